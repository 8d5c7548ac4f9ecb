"""Where each name goes: inside its shape if it can be read there, else above or below the floor."""

from collections.abc import Iterable, Sequence
from functools import lru_cache, partial
from statistics import median
from typing import NamedTuple

from cap_designer.drawing.plan.content import MOST_OVERLAPS, Plan
from cap_designer.drawing.plan.labels import (
    MARK,
    PADDING,
    SMALLEST,
    Label,
    abridged,
    fitting_label,
    wrappings,
)
from cap_designer.drawing.plan.marks import marks_of
from cap_designer.drawing.plan.signs import badge_width
from cap_designer.drawing.text import LINE_HEIGHT, SMALL
from cap_designer.drawing.theme import elided, text_width
from cap_designer.model.base.plane import Point
from cap_designer.model.plan.geometry import Footprint, ZoneShape

READABLE = 32.0  # a box with this shorter side has room for a name
# Where so many move, at this share of the readable scale, their badges would hide the plan.
MOST_BADGES, CROWDED = 20, 0.7
TOO_SMALL = 0.33  # below this share, not even numbers fit
GATE_BAND = 22.0
LEADER = 9.0
LONGEST_CALLOUT, SHORTENED_CALLOUT = 220.0, 130.0
CALLOUT_GAP = 10.0
# How far names that lie flat may reach beyond either end of their row.
LEAST_OVERHANG, MOST_OVERHANG = 30.0, 280.0
FLAT_BAND = LEADER + 2 * SMALL * LINE_HEIGHT + PADDING  # the most that they take
LEAST_UPRIGHT_BAND = 50.0
# Names that need no more than this band stand upright rather than drift so far from their facility.
SHORT_BAND, MOST_DRIFT = 120.0, 45.0

Named = Footprint | ZoneShape


class Room(NamedTuple):
    """For names outside: the most height above or below the floor, and the picture's width."""

    band: float
    width: float


class Callouts(NamedTuple):
    """The names at one edge of the floor, and their room. Upright ones have no `lines`."""

    shapes: Sequence[Named] = ()
    lines: Sequence[tuple[str, ...]] = ()
    band: float = 0.0
    overhang: float = CALLOUT_GAP

    @property
    def upright(self) -> bool:
        return bool(self.shapes) and not self.lines

    @property
    def flat_widths(self) -> list[float]:
        return [callout_width(lines) + CALLOUT_GAP for lines in self.lines]


class Names(NamedTuple):
    inside: dict[Named, Label]
    top: Callouts
    bottom: Callouts
    as_numbers: bool = False  # those of the moves stand in the place of the names


@lru_cache(maxsize=4)
def place_names(plan: Plan, scale: float, room: Room) -> Names:
    """A name goes inside; else flat at the nearer edge; else upright; else inside, cut short."""
    shapes = _shapes(plan)
    inside = _fitting_labels(plan, shapes, scale)
    if plan.geometry.corridor is None:
        return _among_aisles(plan, inside, scale)
    row_width = plan.extent.right * scale
    spare = (room.width - row_width) / 2 - CALLOUT_GAP
    overhang = min(max(spare, LEAST_OVERHANG), MOST_OVERHANG)

    def callouts() -> list[Callouts]:
        wanted = (s for s in shapes if isinstance(s, Footprint) or not plan.overview)
        outside = [shape for shape in wanted if shape not in inside]
        rows = ([s for s in outside if is_above(plan, s) == above] for above in (True, False))
        return [_callouts(row, scale, row_width, overhang, room.band) for row in rows]

    rows = callouts()
    if room.band < LEAST_UPRIGHT_BAND:
        for shape in (shape for row in rows if row.upright for shape in row.shapes):
            inside[shape] = _cut_short(plan, shape, scale)
        rows = callouts()
    return Names(inside, rows[0], rows[1])


def _among_aisles(plan: Plan, inside: dict[Named, Label], scale: float) -> Names:
    """The floor's edge is too far away for names, but a gate in a wall has its name beyond it."""
    walled = {side for point in plan.geometry.gates.values() if (side := wall_side(plan, point))}
    top, bottom = (Callouts(band=GATE_BAND * (side in walled)) for side in (1, -1))
    if len(plan.numbers) > MOST_BADGES and scale < CROWDED * readable_scale(plan):
        others = {s: label for s, label in inside.items() if not _reads_as_a_move(plan, s)}
        numbers = _numbers(plan, scale) if scale > TOO_SMALL * readable_scale(plan) else {}
        return Names(others | numbers, top, bottom, as_numbers=True)
    cut = {f: _cut_short(plan, f, scale) for f in plan.geometry.footprints if f not in inside}
    return Names(inside | cut, top, bottom)


def _reads_as_a_move(plan: Plan, shape: Named) -> bool:
    return shape.name in plan.numbers or shape.name.isdigit()


def wall_side(plan: Plan, point: Point) -> int:
    """In a hall of aisles: 1 for a point in its upper wall, -1 in its lower, and else 0."""
    floor, (x, y) = plan.geometry.floor, point
    if plan.geometry.corridor or not floor.left < x < floor.right:
        return 0
    return (y >= floor.top) - (y <= floor.bottom)


def readable_scale(plan: Plan) -> float:
    """That at which most names can be read inside their facilities."""
    sides = [min(one.box.width, one.box.height) for one in plan.geometry.footprints]
    return READABLE / median(sides) if sides else 0.0


def is_above(plan: Plan, shape: Named) -> bool:
    """Whether its name goes above the floor if it does not fit inside."""
    return shape.box.centre[1] > plan.geometry.middle


def _shapes(plan: Plan) -> list[Named]:
    """From left to right. A zone across the corridor is named once."""
    zones = {
        (shape.name, shape.box.left, shape.zone): shape for shape in reversed(plan.geometry.zones)
    }
    shapes: list[Named] = [
        *plan.geometry.footprints,
        *(z for z in zones.values() if z.name.strip()),
    ]
    return sorted(shapes, key=lambda shape: shape.box.centre[0])


def _fitting_labels(plan: Plan, shapes: Sequence[Named], scale: float) -> dict[Named, Label]:
    labels, covered = {}, plan.geometry.overlaps[:MOST_OVERLAPS]
    for shape in shapes:
        box, stand = shape.box, shape.stand if isinstance(shape, Footprint) else None
        marks = _corner_room(plan, shape)
        label = fitting_label(shape.name, int(box.width * scale), int(box.height * scale), marks)
        if label and not any(overlap.contains(*box.centre) for overlap in covered):
            labels[shape] = label if stand else label._replace(size=min(label.size, SMALL))
    # Sizes that differ much look restless, so none is far above those of the tighter names.
    sizes = sorted(label.size for shape, label in labels.items() if isinstance(shape, Footprint))
    largest = max(SMALL, sizes[len(sizes) // 4] + 1) if sizes else SMALL
    return {
        s: one._replace(size=largest) if one.size > largest else one for s, one in labels.items()
    }


def _numbers(plan: Plan, scale: float) -> dict[Named, Label]:
    labels: dict[Named, Label] = {}
    for shape in plan.geometry.footprints:
        if text := str(plan.numbers.get(shape.name, "")):
            width, height = shape.box.width * scale, shape.box.height * scale
            upright = width < min(text_width(text, SMALLEST), height)
            along, over = (height, width) if upright else (width, height)
            size = int(min(SMALL - 1, over + 1, SMALL * along / text_width(text, SMALL)))
            if size >= SMALLEST - 1:
                labels[shape] = Label((text,), size, upright, fills_box=True)
    return labels


def _corner_room(plan: Plan, shape: Named) -> float:
    if not isinstance(shape, Footprint):
        return 0
    number = plan.numbers.get(shape.name)
    return max(MARK * len(marks_of(plan, shape.stand)), badge_width(number) if number else 0.0)


def _cut_short(plan: Plan, shape: Named, scale: float) -> Label:
    """It keeps its last characters, which often tell machines of a kind apart."""
    width, height = shape.box.width * scale, shape.box.height * scale
    inset = MARK if _corner_room(plan, shape) else 0.0
    upright, keyed = height - inset > width, plan.overview and shape.name in plan.numbers
    along, over = (height - inset, width) if upright else (width, height - inset)
    text = abridged(shape.name, int(along - 2 * PADDING)) if over >= SMALLEST and not keyed else ""
    return Label((text,), SMALLEST, upright, inset)


@lru_cache(maxsize=4096)
def callout_width(lines: tuple[str, ...]) -> float:
    return min(max(text_width(line, SMALL) for line in lines) + 1, LONGEST_CALLOUT)


@lru_cache(maxsize=4096)
def _whole(name: str, most_lines: int) -> tuple[str, ...]:
    """On one line where that is short enough, and else on two."""
    one, *more = (lines for lines, _ in wrappings(name))
    wraps = most_lines > 1 or callout_width(one) >= LONGEST_CALLOUT
    return more[0] if more and wraps else one


@lru_cache(maxsize=4096)
def _shortened(name: str) -> tuple[str, ...]:
    return tuple(elided(line, SMALL, SHORTENED_CALLOUT) for line in _whole(name, 2))


def _callouts(
    shapes: Sequence[Named],
    scale: float,
    row_width: float,
    overhang: float,
    most_band: float,
) -> Callouts:
    if not shapes:
        return Callouts()
    names = tuple(shape.name for shape in shapes)
    doors = [shape.box.centre[0] * scale for shape in shapes]
    upright_band = LEADER + callout_width(names) + PADDING
    may_stand = most_band >= LEAST_UPRIGHT_BAND and upright_band <= min(most_band, SHORT_BAND)
    for written in (partial(_whole, most_lines=1), partial(_whole, most_lines=2), _shortened):
        lines = _side_by_side(map(written, names), 0.8 * row_width + 2 * overhang)
        band = LEADER + max(map(len, lines), default=0) * SMALL * LINE_HEIGHT + PADDING
        flat = Callouts(shapes, lines, band, overhang)
        if lines and not (may_stand and _drift(flat, doors, row_width) > MOST_DRIFT):
            return flat
    return Callouts(shapes, (), min(most_band, upright_band))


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
