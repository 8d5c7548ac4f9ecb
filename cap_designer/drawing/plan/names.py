"""Where each name goes: inside its facility if it can be read there, else beside its row."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.marks import marks_of
from cap_designer.drawing.plan.text import LINE_HEIGHT, SMALL
from cap_designer.drawing.theme import elided, text_width
from cap_designer.model.plan_geometry import Footprint

LARGEST, SMALLEST = 13, 9
MARK = 13.0  # the room that a mark takes in a facility's far corner
PADDING = 2.0
LEADER = 9.0
LONGEST_CALLOUT, SHORTENED_CALLOUT = 220.0, 130.0
CALLOUT_GAP = 10.0
# How far names that lie flat may reach beyond either end of their row.
LEAST_OVERHANG, MOST_OVERHANG = 30.0, 280.0
FLAT_BAND = LEADER + 2 * SMALL * LINE_HEIGHT + PADDING  # the most that they take
LEAST_UPRIGHT_BAND = 50.0
# Names that need no more than this band stand upright rather than drift so far from their facility.
SHORT_BAND, MOST_DRIFT = 120.0, 45.0
# With fewer names inside than this share, all stand upright outside: a mixture is hard to read.
LEAST_INSIDE = 0.55

_BREAK = re.compile(r"(?<=[ /\-\u2e80-\u9fff])(?=\S)")


class Label(NamedTuple):
    lines: tuple[str, ...]
    size: int
    upright: bool
    inset: float = 0.0  # how much of the facility's far side is left to its marks


class Room(NamedTuple):
    """What there is for names outside: the most height beside a row, and the picture's width."""

    band: float
    width: float


class Callouts(NamedTuple):
    """The names beside one row, and the room that they take. Upright ones have no `lines`."""

    footprints: Sequence[Footprint] = ()
    lines: Sequence[tuple[str, ...]] = ()
    band: float = 0.0
    overhang: float = CALLOUT_GAP

    @property
    def upright(self) -> bool:
        return bool(self.footprints) and not self.lines

    @property
    def flat_widths(self) -> list[float]:
        return [callout_width(lines) + CALLOUT_GAP for lines in self.lines]


class Names(NamedTuple):
    inside: dict[str, Label]
    top: Callouts
    bottom: Callouts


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
def _label(name: str, width: int, height: int, marks: int) -> Label | None:
    inset = MARK if marks else 0.0
    across, down = width - 2 * PADDING, height - PADDING - inset
    options = [(False, across, down, inset), (True, down - 2 * PADDING, across, inset)]
    if marks in (1, 2):  # they keep to the corners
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


@lru_cache(maxsize=4)
def place_names(plan: Plan, scale: float, room: Room) -> Names:
    """A name goes inside; else flat beside its row; else upright there; else inside, cut short."""
    footprints = plan.geometry.footprints
    inside = _fitting_labels(plan, scale)
    row_width = plan.layout.length * scale
    spare = (room.width - plan.extent.right * scale) / 2 - CALLOUT_GAP
    overhang = min(max(spare, LEAST_OVERHANG), MOST_OVERHANG)

    def beside_rows() -> list[Callouts]:
        outside = [footprint for footprint in footprints if footprint.slot.name not in inside]
        rows = ([f for f in outside if f.in_top_row == top] for top in (True, False))
        return [_callouts(row, scale, row_width, overhang, room.band) for row in rows]

    rows = beside_rows()
    if room.band < LEAST_UPRIGHT_BAND:
        for footprint in (f for row in rows if row.upright for f in row.footprints):
            inside[footprint.slot.name] = _cut_short(footprint, scale)
        rows = beside_rows()
    elif 0 < len(inside) < LEAST_INSIDE * len(footprints) and any(row.upright for row in rows):
        inside.clear()
        rows = beside_rows()
    return Names(inside, *rows)


def _fitting_labels(plan: Plan, scale: float) -> dict[str, Label]:
    labels = {}
    for slot, _, box, _ in plan.geometry.footprints:
        width, height = int(slot.length * scale), int((box.top - box.bottom) * scale)
        if label := _label(slot.name, width, height, len(marks_of(plan, slot))):
            labels[slot.name] = label
    # Sizes that differ much look restless, so none is far above those of the tighter names.
    sizes = sorted(label.size for label in labels.values())
    largest = max(SMALL, sizes[len(sizes) // 4] + 1) if sizes else 0
    return {
        n: one._replace(size=largest) if one.size > largest else one for n, one in labels.items()
    }


def _cut_short(footprint: Footprint, scale: float) -> Label:
    slot, _, box, _ = footprint
    width, height = slot.length * scale, (box.top - box.bottom) * scale
    upright = height - MARK > width
    room = int(max(width, height - MARK) - 2 * PADDING)
    text = elided(slot.name, SMALLEST, room) if min(width, height) >= SMALLEST else ""
    return Label((text,), SMALLEST, upright, MARK if upright or height > MARK + SMALLEST else 0.0)


@lru_cache(maxsize=4096)
def callout_width(lines: tuple[str, ...]) -> float:
    return min(max(text_width(line, SMALL) for line in lines) + 1, LONGEST_CALLOUT)


@lru_cache(maxsize=4096)
def _whole(name: str, most_lines: int) -> tuple[str, ...]:
    """On one line where that is short enough, and else on two."""
    one, *more = (lines for lines, _ in _wrappings(name))
    wraps = most_lines > 1 or callout_width(one) >= LONGEST_CALLOUT
    return more[0] if more and wraps else one


@lru_cache(maxsize=4096)
def _shortened(name: str) -> tuple[str, ...]:
    return tuple(elided(line, SMALL, SHORTENED_CALLOUT) for line in _whole(name, 2))


def _callouts(
    footprints: Sequence[Footprint],
    scale: float,
    row_width: float,
    overhang: float,
    most_band: float,
) -> Callouts:
    if not footprints:
        return Callouts()
    names = tuple(footprint.slot.name for footprint in footprints)
    doors = [footprint.slot.x * scale for footprint in footprints]
    upright_band = LEADER + callout_width(names) + PADDING
    may_stand = most_band >= LEAST_UPRIGHT_BAND and upright_band <= min(most_band, SHORT_BAND)
    for written in (partial(_whole, most_lines=1), partial(_whole, most_lines=2), _shortened):
        lines = _side_by_side(map(written, names), 0.8 * row_width + 2 * overhang)
        band = LEADER + max(map(len, lines), default=0) * SMALL * LINE_HEIGHT + PADDING
        flat = Callouts(footprints, lines, band, overhang)
        if lines and not (may_stand and _drift(flat, doors, row_width) > MOST_DRIFT):
            return flat
    return Callouts(footprints, (), min(most_band, upright_band))


def _drift(row: Callouts, doors: Sequence[float], row_width: float) -> float:
    """How far from its facility the most displaced name stands."""
    centres = spread(doors, row.flat_widths, -row.overhang, row_width + row.overhang)
    return max(abs(centre - door) for centre, door in zip(centres, doors, strict=True))


def _side_by_side(names: Iterable[tuple[str, ...]], room: float) -> list[tuple[str, ...]]:
    """All of them if they fit, and else none."""
    placed = []
    for lines in names:
        room -= callout_width(lines) + CALLOUT_GAP
        if room <= 0:
            return []
        placed.append(lines)
    return placed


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
