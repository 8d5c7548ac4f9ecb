"""The sheet Hall: zones, gates and fixed facilities, one a row."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from cap_designer.files.tables.names import Names
from cap_designer.files.tables.own_sheets import FIXED, HALL_FIELDS, HALL_RULES
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.settings import check_own_columns, member
from cap_designer.files.tables.reading.sizes import convert, read_size, unit_of_column
from cap_designer.files.tables.vocabulary import NO, SIDES, YES
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.pose import Place
from cap_designer.model.rules import rule_of

_KINDS: dict[str, type] = {**HALL_RULES, FIXED: Place}
_ALLOWED = ", ".join(HALL_RULES) + f" or {FIXED}"


def read_hall_rules(context: Context, unit: str) -> dict[str, list[Any]]:
    """The rules that name no facility, as arguments of `Problem`."""
    found: dict[str, list[Any]] = {}
    for row, kind in _rows(context):
        if kind is not Place:
            rule = _made(context, row, kind, unit)
            found.setdefault(rule_of(rule).key, []).append(rule)
    return found


def read_fixed(context: Context, names: Names, unit: str) -> dict[str, Place]:
    rows = (row for row, kind in _rows(context) if kind is Place)
    return {
        member(context, row, "subject", names): _made(context, row, Place, unit) for row in rows
    }


def _rows(context: Context) -> Iterator[tuple[int, type]]:
    check_own_columns(context)
    for row, _ in context.rows(set(context.table.columns.values())):
        if (kind := context.word(row, "what", _KINDS, _ALLOWED)) is None:
            raise context.missing(row, "what", f"the word {_ALLOWED}")
        yield row, kind


def _made(context: Context, row: int, kind: type, unit: str) -> Any:
    values = {f.name: _value(context, row, HALL_FIELDS[f.name], unit) for f in fields(kind)}
    try:
        return kind(**values)
    except InputError as error:
        raise context.place(row, "what").error(str(error)) from None


def _value(context: Context, row: int, role: str, unit: str) -> object:
    if role == "subject":
        return context.name(row, role, "the name")
    if role == "side":
        return context.word(row, role, SIDES | {"both": None}, "top or bottom")
    if role == "rotated":
        return context.word(row, role, YES | NO, "yes or no")
    cell = context.required(row, role, "the position")
    size = read_size(
        context, cell, context.place(row, role), "the position", unit_of_column(context.table, role)
    )
    return convert(size.value, size.unit, unit)
