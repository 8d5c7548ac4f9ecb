"""Teach numba to reach the fields of a record through bare pointers.

numba builds a whole array object for each access to a record's array field, which makes compiling
up to a quarter slower. A field here can only be indexed, by one number for each axis, and a
negative index does not count from the end.
NUMBA_BOUNDSCHECK=1 checks the indices, as for an array.
"""

import operator
from typing import Any

from numba.core import cgutils, types
from numba.core.types.containers import BaseTuple
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_global
from numba.extending import (
    infer_getattr,
    intrinsic,
    lower_builtin,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
)


class _RecordPointer(types.Type):
    def __init__(self, record: Any) -> None:
        self.record = record
        super().__init__(f"pointer to {record}")

    @property
    def mangling_args(self) -> Any:
        return "pointer", (self.record,)


class _FieldPointer(types.Type):
    def __init__(self, field: Any) -> None:
        self.dtype, self.shape = field.dtype, field.shape
        super().__init__(f"pointer to {field}")


register_model(_RecordPointer)(models.OpaqueModel)
register_model(_FieldPointer)(models.PointerModel)


@intrinsic
def pointer_to_record(typing_context: Any, records: Any, index: Any) -> Any:
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(records)(context, builder, arguments[0]).data
        return builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)

    return _RecordPointer(records.dtype)(records, types.intp), lower


@infer_getattr
class _Fields(AttributeTemplate):
    key = _RecordPointer

    def generic_resolve(self, pointer: _RecordPointer, name: str) -> Any:
        field = pointer.record.typeof(name)
        return _FieldPointer(field) if isinstance(field, types.NestedArray) else field


@infer_global(operator.getitem)
@infer_global(operator.setitem)
class _Items(AbstractTemplate):
    def generic(self, arguments: Any, keywords: Any) -> Any:
        field, index, *value = arguments
        if not isinstance(field, _FieldPointer):
            return None
        return types.none(field, index, field.dtype) if value else field.dtype(field, index)


def _field_address(context: Any, builder: Any, record: Any, pointer: Any, name: str) -> Any:
    field = record.typeof(name)
    address = builder.gep(pointer, [cgutils.intp_t(record.offset(name))], inbounds=True)
    return builder.bitcast(
        address, context.get_data_type(getattr(field, "dtype", field)).as_pointer()
    )


@lower_getattr_generic(_RecordPointer)
def _get_field(context: Any, builder: Any, kind: _RecordPointer, pointer: Any, name: str) -> Any:
    field = kind.record.typeof(name)
    address = _field_address(context, builder, kind.record, pointer, name)
    is_array = isinstance(field, types.NestedArray)
    return address if is_array else context.unpack_value(builder, field, address)


@lower_setattr_generic(_RecordPointer)
def _set_field(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    record = signature.args[0].record
    value = context.cast(builder, arguments[1], signature.args[1], record.typeof(name))
    address = _field_address(context, builder, record, arguments[0], name)
    context.pack_value(builder, record.typeof(name), value, address)


def _item_address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    (field, kinds), (address, indices) = signature.args[:2], arguments[:2]
    if isinstance(kinds, BaseTuple):
        indices = cgutils.unpack_tuple(builder, indices)
    else:
        kinds, indices = [kinds], [indices]
    offset = None
    for kind, index, size in zip(kinds, indices, map(cgutils.intp_t, field.shape), strict=True):
        index = context.cast(builder, index, kind, types.intp)
        if context.enable_boundscheck:
            cgutils.do_boundscheck(context, builder, index, size)
        offset = index if offset is None else builder.add(builder.mul(offset, size), index)
    return builder.gep(address, [offset], inbounds=True)


@lower_builtin(operator.getitem, _FieldPointer, types.Any)
def _get_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.load(_item_address(context, builder, signature, arguments))


@lower_builtin(operator.setitem, _FieldPointer, types.Any, types.Any)
def _set_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    builder.store(arguments[2], _item_address(context, builder, signature, arguments))
    return context.get_dummy_value()
