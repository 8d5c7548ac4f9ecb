"""How kernels are compiled: with no GIL, and kept on disk for the next start."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from cap_designer.search.core.kernel_cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls."""
    dispatcher = numba.njit(**_OPTIONS)(function)
    dispatcher._cache = KernelCache(dispatcher)  # where `cache=True` puts numba's own
    return cast(Function, dispatcher)


def subkernel(function: Function) -> Function:
    """Compile a function that only kernels call, and that creates no array.

    Without a Python wrapper it compiles faster, and without reference counts it runs faster.
    Calling it from Python crashes: tests wrap it in a kernel.
    """
    compiler = numba.njit(no_cpython_wrapper=True, _nrt=False, forceinline=True, **_OPTIONS)
    return cast(Function, compiler(function))
