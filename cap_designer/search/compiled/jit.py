"""What kernels are written with. They hold no GIL, and are kept on disk for the next start.

- A `kernel` is a function that Python calls.
- A `subkernel` is one that only kernels call, and that creates no array. Calling it from Python
  crashes, so tests wrap it in a kernel.
- `record_in(records, index)` is a record of an array, which must outlive its use.

Where numba's internals differ from what the shortcuts expect, plain `njit` takes their place. The
results are the same, but every start then compiles anew.
"""

import warnings
from collections.abc import Callable
from typing import Any, NamedTuple, Protocol, TypeVar, cast

import numba
import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])

# In a kernel, `int` would leave an unsigned number unsigned, and sums with it would be floats.
signed = cast(Callable[[Any], int], np.int64)


class _Decorator(Protocol):
    def __call__(self, function: Function, /) -> Function: ...


class _Tools(NamedTuple):
    kernel: _Decorator
    subkernel: _Decorator
    record_in: Callable[[Any, int], Any]
    trailing_zeros: Callable[[np.uint64], int]


def _shortcuts() -> _Tools:
    """Raises whatever goes wrong in using each of them once."""
    from numba.cpython.unsafe.numbers import trailing_zeros

    from cap_designer.search.compiled.record_pointer import pointer_to_record
    from cap_designer.search.compiled.shortcuts import cached_kernel, inline_only

    zeros_in = inline_only(lambda record: trailing_zeros(record.words[1]))

    def probe(records: Any) -> int:
        return zeros_in(pointer_to_record(records, 1))

    if cached_kernel(probe)(np.array([([1, 2],), ([4, 8],)], [("words", np.uint64, 2)])) != 3:
        raise ArithmeticError("a field of a record was misread")
    return _Tools(cached_kernel, inline_only, pointer_to_record, trailing_zeros)


def _plain_njit() -> _Tools:
    njit = numba.njit(nogil=True, error_model="numpy")
    lowest_bit = njit(lambda word: int(np.log2(word & (~word + np.uint64(1)))))
    return _Tools(njit, njit, njit(lambda records, index: records[index]), lowest_bit)


def _tools() -> _Tools:
    try:
        return _shortcuts()
    except Exception as error:
        warnings.warn(
            f"The solver compiles slowly with numba {numba.__version__}: {error!r}", stacklevel=1
        )
        return _plain_njit()


kernel, subkernel, record_in, trailing_zeros = _tools()
