"""A layout as an order along the corridor: of one parent, or of two."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeVar

import numpy as np

from cap_designer.search.core.instance import FREE, Floats, Instance, Ints
from cap_designer.search.hall.placement import Placement

Value = TypeVar("Value")


class Ordering(NamedTuple):
    """A layout before it is split into rows. All but `order` are by facility."""

    order: Ints  # along the corridor
    row: Ints  # FREE where it has no wish
    rotated: Ints  # FREE likewise


def remembering(function: Callable[[Ints], Value]) -> Callable[[Ints], Value]:
    """For a function of a parent's code: the same few parents are picked again and again."""
    by_bytes = lru_cache(256)(lambda code: function(np.frombuffer(code, np.int64).copy()))
    return lambda code: by_bytes(code.tobytes())


def bare_ordering(order: Ints) -> Ordering:
    return Ordering(order, np.full_like(order, FREE), np.full_like(order, FREE))


def doors_of(instance: Instance, code: Ints) -> tuple[Floats, Ints]:
    """Each facility's door and row; of a plan, in its first stage."""
    if instance.gaps:
        placement = Placement.of(code, len(instance.side))
        return placement.x[0], placement.row[0]
    n, split = len(instance.side), code[2 * len(instance.side)]
    order = code[:n]
    pitch = instance.lengths[order, code[n + order]] + instance.clearance
    centres = np.cumsum(pitch) - pitch / 2
    centres[split:] -= pitch[:split].sum()
    doors, rows = np.empty(n), np.zeros(n, np.int64)
    doors[order] = centres
    rows[order[split:]] = 1
    return doors, rows


def ordering_of(instance: Instance, code: Ints) -> Ordering:
    doors, rows = doors_of(instance, code)
    return Ordering(np.argsort(doors, kind="stable"), rows, code[len(rows) : 2 * len(rows)] & 1)


def recombine(mother: Ordering, father: Ordering, start: int, stop: int) -> Ordering:
    """The mother, with this stretch of her line ordered and sided as the father has it."""
    father_rank = np.argsort(father.order)
    ranks = father_rank[mother.order]
    if np.dot(ranks - ranks.mean(), np.arange(len(ranks))) < 0:
        father_rank = -father_rank
    stretch = mother.order[start:stop]
    stretch = stretch[np.argsort(father_rank[stretch])]
    order, row, rotated = mother.order.copy(), mother.row.copy(), mother.rotated.copy()
    order[start:stop] = stretch
    upside_down = np.mean(row[stretch] != father.row[stretch]) > 0.5
    row[stretch] = father.row[stretch] ^ upside_down
    rotated[stretch] = FREE
    return Ordering(order, row, rotated)
