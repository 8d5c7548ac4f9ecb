"""Compiling faster than `njit` does, by way of numba's internals. `jit.py` tries them first."""

import gc
from types import SimpleNamespace
from typing import Any

import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.types.misc import unliteral

from cap_designer.search.compiled.kernel_cache import KernelCache

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "no_rewrites": True}


def cached_kernel(function: Any) -> Any:
    dispatcher = numba.njit(pipeline_class=_KernelCompiler, **_OPTIONS)(function)
    dispatcher._cache = KernelCache(dispatcher)  # where `cache=True` puts numba's own
    return dispatcher


def inline_only(function: Any) -> Any:
    """Without a Python wrapper it compiles faster, and without reference counts it runs faster."""
    options = {"no_cpython_wrapper": True, "_nrt": False, "forceinline": True, **_OPTIONS}
    dispatcher = numba.njit(pipeline_class=_InlineOnlyCompiler, **options)(function)
    template = dispatcher.get_call_template
    # numba would compile it anew for each constant that it is called with.
    dispatcher.get_call_template = lambda args, kws: template([*map(unliteral, args)], kws)
    return dispatcher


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
