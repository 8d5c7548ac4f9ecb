"""Where each name goes: inside its facility if it can be read there, else beside its row."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.text import LINE_HEIGHT, SMALL
from cap_designer.drawing.theme import text_width
from cap_designer.model.plan_geometry import Footprint

LARGEST, SMALLEST = 13, 9
MARK = 13.0  # the room that a mark takes in a facility's far corner
PADDING = 2.0
LEADER = 9.0
LONGEST_CALLOUT = 130.0
CALLOUT_GAP = 10.0
# With more names outside than this share, all go there: a mixture is hard to read.
MOST_OUTSIDE = 0.45

_BREAK = re.compile(r"(?<=[ /\-\u2e80-\u9fff])(?=\S)")


class Label(NamedTuple):
    lines: tuple[str, ...]
    size: int
    upright: bool
    inset: float = 0.0  # how much of the facility's far side is left to its marks


class Names(NamedTuple):
    inside: dict[str, Label]
    top: list[Footprint]
    bottom: list[Footprint]


@lru_cache(maxsize=4096)
def _wrappings(name: str) -> list[tuple[tuple[str, ...], float]]:
    """The name in one, two and three even lines, each with its width at size 1."""
    name = " ".join(name.split())
    breaks = [match.start() for match in _BREAK.finditer(name)]
    found = []
    for count in range(1, min(3, len(breaks) + 1) + 1):
        ideals = (len(name) * part / count for part in range(1, count))
        cuts = sorted({min((abs(at - ideal), at) for at in breaks)[1] for ideal in ideals})
        lines = tuple(name[start:stop].strip() for start, stop in pairwise([0, *cuts, len(name)]))
        found.append((lines, max(text_width(line, LARGEST) for line in lines) / LARGEST))
    return found


@lru_cache(maxsize=8192)
def _label(name: str, width: int, height: int, marked: bool) -> Label | None:
    inset = MARK if marked else 0.0
    across, down = width - 2 * PADDING, height - PADDING - inset
    options = [(False, across, down, inset), (True, down - 2 * PADDING, across, inset)]
    if marked:
        options.insert(1, (False, across - 2 * MARK, height - PADDING, 0.0))
    best = None
    for upright, along, over, kept_free in options:
        if best and upright:
            break
        for lines, unit_width in _wrappings(name):
            size = int(min(LARGEST, along / (unit_width or 1), over / (LINE_HEIGHT * len(lines))))
            if size >= SMALLEST and (best is None or size > best.size):
                best = Label(lines, size, upright, kept_free)
    return best


def place_names(plan: Plan, scale: float) -> Names:
    inside = {}
    footprints = plan.geometry.footprints
    marked = plan.ruled | plan.changes.moved | plan.changes.turned
    for slot, _, box, _ in footprints:
        width, height = int(slot.length * scale), int((box.top - box.bottom) * scale)
        if label := _label(slot.name, width, height, slot.rotated or slot.name in marked):
            inside[slot.name] = label
    if len(footprints) - len(inside) > max(4, MOST_OUTSIDE * len(footprints)):
        inside = {}
    outside = [footprint for footprint in footprints if footprint.slot.name not in inside]
    top = [footprint for footprint in outside if footprint.in_top_row]
    return Names(inside, top, outside[len(top) :])


def callout_width(footprint: Footprint) -> float:
    return min(text_width(footprint.slot.name, SMALL) + 1, LONGEST_CALLOUT)


def lie_flat(callouts: Sequence[Footprint], row_width: float) -> bool:
    """Whether these names have room side by side, without being stood upright."""
    return sum(callout_width(callout) + CALLOUT_GAP for callout in callouts) < 0.8 * row_width


def band_height(callouts: Sequence[Footprint], row_width: float) -> float:
    """The room that these names need beside their row."""
    if not callouts:
        return 0.0
    if lie_flat(callouts, row_width):
        return LEADER + SMALL * LINE_HEIGHT + PADDING
    return LEADER + max(callout_width(callout) for callout in callouts) + PADDING


def spread(
    wanted: Sequence[float], widths: Sequence[float], low: float, high: float
) -> list[float]:
    """Centres as near to the wanted ones as they can be, in order and without overlap."""
    offsets, edge = [], 0.0
    for width in widths:
        offsets.append(edge + width / 2)
        edge += width
    # Less the offsets, the centres only have to be in order: pool neighbours that are not.
    pools: list[tuple[float, int]] = []
    for centre, offset in zip(wanted, offsets, strict=True):
        total, count = centre - offset, 1
        while pools and pools[-1][0] / pools[-1][1] > total / count:
            earlier = pools.pop()
            total, count = total + earlier[0], count + earlier[1]
        pools.append((total, count))
    starts = (max(low, min(total / n, high - edge)) for total, n in pools for _ in range(n))
    return [start + offset for start, offset in zip(starts, offsets, strict=True)]
