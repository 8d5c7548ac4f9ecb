"""How kernels are compiled: with no GIL, and cached where an edit to any callee is noticed."""

import hashlib
import inspect
import os
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])

_CONFIG_LOCK = threading.Lock()
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls."""
    with _CONFIG_LOCK:
        configured = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = _cache_folder(Path(inspect.getfile(function)).parent)
        try:
            return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
        except RuntimeError:  # no folder is writable
            return cast(Function, numba.njit(**_OPTIONS)(function))
        finally:
            numba.config.CACHE_DIR = configured


def subkernel(function: Function) -> Function:
    """Compile a function that only kernels call, and that creates no array.

    Without a Python wrapper it compiles faster, and without reference counts it runs faster.
    Calling it from Python crashes: tests wrap it in a kernel.
    """
    compiler = numba.njit(no_cpython_wrapper=True, _nrt=False, forceinline=True, **_OPTIONS)
    return cast(Function, compiler(function))


@cache
def _cache_folder(package: Path) -> str:
    """numba checks only a kernel's own file, so the folder is named after all it may call."""
    sources = sorted({*package.glob("*.py"), *Path(__file__).parent.glob("*.py")})
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("cap-designer", appauthor=False)
    return str(Path(root, f"{package.name}-{digest[:16]}"))
