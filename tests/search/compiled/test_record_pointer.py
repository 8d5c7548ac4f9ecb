from typing import Annotated, Protocol

import numba
import numpy as np
import pytest
from numpy.typing import NDArray

from cap_designer.search.compiled.jit import record_in
from cap_designer.search.compiled.record import record_dtype


class Fields(Protocol):
    flag: bool
    small: Annotated[NDArray[np.uint8], 3]
    total: float
    table: Annotated[NDArray[np.float32], (2, 3, 4)]


def shuffle_fields(record, row, column):
    record.small[column] += 7
    record.table[row, column, 3] = record.small[column] + record.table[1, 2, row]
    record.total += record.table[row, column, 3]
    record.flag = not record.flag


def compiled(**options):
    shuffle = numba.njit(**options)(shuffle_fields)
    return numba.njit(**options)(lambda records, *index: shuffle(record_in(records, 0), *index))


def test_a_kernel_reads_and_writes_what_numpy_does():
    records = np.zeros(1, record_dtype(Fields))
    records["table"] = np.arange(24).reshape(2, 3, 4)
    expected, kernel = records.copy().view(np.recarray), compiled()
    for index in np.ndindex(2, 3):
        kernel(records, *index)
        shuffle_fields(expected[0], *index)
        assert records[0] == expected[0]
    assert records["total"] > 0


def test_an_index_beyond_its_axis_is_caught_when_bounds_are_checked():
    records = np.zeros(1, record_dtype(Fields))
    with pytest.raises(IndexError):
        compiled(boundscheck=True)(records, 2, 0)
