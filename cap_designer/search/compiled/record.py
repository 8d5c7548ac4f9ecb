"""A kernel's working state as one numpy record, so that it is passed around as a single pointer."""

from typing import get_args, get_type_hints

import numpy as np
from numpy.typing import NDArray

# An array of one record: numba is slow to tell the type of a bare record that Python passes.
RecordArray = NDArray[np.void]
Indices = NDArray[np.uint32]  # unsigned, so that numba checks no index for wrapping around
Flags = NDArray[np.uint8]

_SCALARS = {int: np.int64, float: np.float64, bool: np.bool_}


def record_dtype(fields: type) -> np.dtype[np.void]:
    """The record that a class declares, so that mypy and numba read the same declaration.

    A field is an int, a float, a bool, or `Annotated[NDArray[element], shape]`.
    """
    layout: list[tuple[str, type, int | tuple[int, ...]]] = []
    for name, hint in get_type_hints(fields, include_extras=True).items():
        if hint in _SCALARS:
            layout.append((name, _SCALARS[hint], ()))
        else:
            array, shape = get_args(hint)
            (element,) = get_args(get_args(array)[-1]) or get_args(array)
            layout.append((name, element, shape))
    return np.dtype(layout, align=True)
