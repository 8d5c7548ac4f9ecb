"""Compiled kernels on disk. A missing, damaged or unwritable file costs only a compile.

numba's own cache misses a change to a function or constant from another file, and fails or
crashes on a damaged file. Here a file is named after everything that went into it, and begins
with a checksum.
"""

import dis
import hashlib
import inspect
import os
import pickle
import secrets
import sys
from collections.abc import Iterator
from contextlib import suppress
from enum import EnumType
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import llvmlite
import numba
import numpy as np
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps
from platformdirs import user_cache_path

_LIBRARIES = {library.__name__: library.__version__ for library in (llvmlite, numba, np)}
_CHECKSUM_BYTES = hashlib.sha256().digest_size


class KernelCache(NullCache):
    def __init__(self, dispatcher: Any) -> None:
        self._dispatcher = dispatcher

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        for path in self._paths(signature, context.codegen()):
            with suppress(Exception):  # whatever is wrong, compiling puts it right
                content = path.read_bytes()
                checksum, data = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
                if checksum == _checksum(path, data):
                    return CompileResult._rebuild(context, *pickle.loads(data))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:  # it holds addresses of this process
            return
        data = dumps(compiled._reduce())
        for path in self._paths(signature, compiled.codegen):
            scratch = path.with_name(f"{secrets.token_hex(8)}.tmp")
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
                scratch.write_bytes(_checksum(path, data) + data)
                scratch.replace(path)
                return
            except OSError:
                with suppress(OSError):
                    scratch.unlink()

    def _paths(self, signature: Any, codegen: Any) -> list[Path]:
        """The file in the user's cache folder, and where it goes if that cannot be written."""
        tools = (sys.version, _LIBRARIES, codegen.magic_tuple(), numba.config.BOUNDSCHECK)
        facts = [repr(tools), _compiler_digest(), *_describe((self._dispatcher, signature), set())]
        digest = hashlib.sha256("\n".join(facts).encode()).hexdigest()
        function = self._dispatcher.py_func
        name = f"{function.__name__}-{digest[:24]}.kernel"
        root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("cap-designer", appauthor=False)
        return [Path(root, name), Path(inspect.getfile(function)).parent / "__pycache__" / name]


@cache
def _compiler_digest() -> str:
    """Of this folder's code, which shapes every kernel although no kernel names it."""
    sources = sorted(Path(__file__).parent.glob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()


def _checksum(path: Path, data: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + data).digest()


def _describe(value: Any, seen: set[FunctionType]) -> Iterator[str]:
    """All that the compiler takes from a value, following the functions that it calls."""
    parts: Any = ()
    if isinstance(value, FunctionType):
        yield f"{value.__module__}.{value.__qualname__}"
        if value not in seen and _is_ours(value.__module__):
            seen.add(value)
            cells = [cell.cell_contents for cell in value.__closure__ or ()]
            parts = (value.__code__, value.__defaults__, *cells, *_globals_read_by(value))
    elif isinstance(value, CodeType):
        yield repr((value.co_code, value.co_names, value.co_varnames))
        parts = value.co_consts
    elif isinstance(value, np.ndarray):
        yield repr((value.dtype, value.shape, value.tobytes()))
    elif isinstance(value, ModuleType):
        yield value.__name__
    elif isinstance(value, EnumType):
        parts = list(value)
    elif isinstance(value, tuple | numba.types.BaseTuple):
        yield f"{len(value)} items"
        parts = (getattr(value, "instance_class", type(value)), *value)
    elif hasattr(value, "__wrapped__"):  # a kernel, a subkernel or an intrinsic
        yield repr(sorted(getattr(value, "targetoptions", {}).items()))
        parts = [value.__wrapped__]
    else:  # a constant, or a class such as a NamedTuple
        yield repr(
            (value, getattr(value, "_fields", None), getattr(value, "_field_defaults", None))
        )
    for part in parts:
        yield from _describe(part, seen)


def _is_ours(module: str) -> bool:
    package = module.partition(".")[0]
    return package not in _LIBRARIES and package not in sys.stdlib_module_names


def _globals_read_by(function: FunctionType) -> Iterator[Any]:
    for first, *attributes in _dotted_names(function.__code__):
        value = function.__globals__.get(first)
        for name in attributes:
            if isinstance(value, ModuleType) and _is_ours(value.__name__):
                value = getattr(value, name, None)
        yield value


@cache
def _dotted_names(code: CodeType) -> list[list[str]]:
    """Each global that the code reads, followed by the attributes that it takes from it."""
    found: list[list[str]] = []
    name: list[str] = []
    for instruction in dis.get_instructions(code):
        if instruction.opname == "LOAD_GLOBAL":
            found.append(name := [instruction.argval])
        elif instruction.opname in ("LOAD_ATTR", "LOAD_METHOD"):
            name.append(instruction.argval)
        elif instruction.opname != "EXTENDED_ARG":
            name = []
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            found += _dotted_names(constant)
    return found
