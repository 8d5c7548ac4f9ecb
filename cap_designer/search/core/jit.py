"""How kernels are compiled: with no GIL, and kept on disk for the next start."""

import gc
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.types.misc import unliteral

from cap_designer.search.core.kernel_cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "no_rewrites": True}

# In a kernel, `int` would leave an unsigned number unsigned, and sums with it would be floats.
signed = cast(Callable[[Any], int], np.int64)


def kernel(function: Function) -> Function:
    """Compile a function that Python calls."""
    dispatcher = numba.njit(pipeline_class=_KernelCompiler, **_OPTIONS)(function)
    dispatcher._cache = KernelCache(dispatcher)  # where `cache=True` puts numba's own
    return cast(Function, dispatcher)


def subkernel(function: Function) -> Function:
    """Compile a function that only kernels call, and that creates no array.

    Without a Python wrapper it compiles faster, and without reference counts it runs faster.
    Calling it from Python crashes: tests wrap it in a kernel.
    """
    options = {"no_cpython_wrapper": True, "_nrt": False, "forceinline": True, **_OPTIONS}
    dispatcher = numba.njit(pipeline_class=_InlineOnlyCompiler, **options)(function)
    template = dispatcher.get_call_template
    # numba would compile it anew for each constant that it is called with.
    dispatcher.get_call_template = lambda args, kws: template([*map(unliteral, args)], kws)
    return cast(Function, dispatcher)


class _KernelCompiler(Compiler):
    def compile_extra(self, function: Any) -> Any:
        """Without the garbage collector, which would take a tenth of the time."""
        was_enabled = gc.isenabled()
        gc.disable()
        try:
            return super().compile_extra(function)
        finally:
            if was_enabled:
                gc.enable()


class _InlineOnlyLibrary(JITCodeLibrary):
    """Code that is optimised and turned into machine code only as part of the kernel that calls it.

    numba would do both for every subkernel, and again for each one above it.
    """

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0

    @property
    def codegen(self) -> Any:
        # Once it is final, numba asks only to store an environment, which needs machine code.
        return SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen


class _InlineOnlyCompiler(Compiler):
    def define_pipelines(self) -> Any:
        self.state.library = _InlineOnlyLibrary(self.state.targetctx.codegen(), "subkernel")
        return super().define_pipelines()
