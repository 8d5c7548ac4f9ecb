"""Why a hall of aisles plainly has no layout."""

from collections.abc import Collection, Iterator

import numpy as np

from cap_designer.model.plant.facility import Facility
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.frontage import Frontage
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.network import Door
from cap_designer.text.figures import format_number
from cap_designer.text.words import point_text, quoted


def aisle_conflicts(problem: Problem) -> Iterator[str]:
    if found := list(_at_narrow_aisles(problem)):
        yield from found  # the cause, and not every partner that suffers from it
        return
    frontages = [Frontage(problem, row) for row in problem.site.rows]
    today = problem.today_layout
    faulty = (
        {name for fault in violations(problem, today) for name in fault.facilities} if today else ()
    )
    settled = problem.today_stands.keys() - (() if problem.accept_today else faulty)
    movable = [facility for facility in problem.facilities if not facility.fixed]
    to_place = [facility for facility in movable if facility.name not in settled]
    periods = [period.name for period in problem.periods] if problem.has_stages else [None]
    for period in periods:
        reach = reachable_aisles(problem, period)
        if found := _without_place(problem, frontages, reach, settled):
            yield from found
            break
    for there in problem.presence if problem.has_stages else [frozenset(problem.names)]:
        own = [facility for facility in to_place if facility.name in there]
        if shortage := _shortage(problem, own, frontages) or _lack_of_floor(problem, own):
            yield shortage
            break


def _pinned(problem: Problem) -> dict[str, str]:
    """The aisle of each gate and each fixed facility."""
    gates = {gate.name: problem.site.door_of(gate).aisle for gate in problem.gates}
    return gates | {name: stand.aisle for name, stand in problem.fixed_stands.items()}


def _at_narrow_aisles(problem: Problem) -> Iterator[str]:
    pinned, widest = _pinned(problem), max(aisle.width for aisle in problem.aisles)
    for carrier, flows in problem.trips.by_means().items():
        means = problem.trips.means_named(carrier)
        if not 0 < means.needs_width <= widest:
            continue
        served = (flows.names[at] for at in np.union1d(flows.sources, flows.targets))
        for name in (name for name in served if name in pinned):
            if (aisle := problem.site.aisle(pinned[name])).width < means.needs_width:
                width, needed = map(problem.in_unit, (aisle.width, means.needs_width))
                yield (
                    f"'{name}' stays at '{aisle.name}', which is {width} wide, so '{means.name}' "
                    f"cannot reach it: that needs {needed}. Widen the aisle, or let another means "
                    "carry these trips."
                )


def _without_place(
    problem: Problem, frontages: list[Frontage], reach: np.ndarray, settled: Collection[str]
) -> list[str]:
    found: list[str] = []
    for facility, own in zip(problem.facilities, reach, strict=True):
        if not facility.fixed and facility.name not in settled:
            found += _fits_nowhere(problem, facility, frontages, own)
        elif not (facility.fixed or own.any()):
            found.append(_unreachable(problem, facility.name))
    return found


def near_miss_notes(problem: Problem) -> list[str]:
    """Aisles that look joined and are not."""
    notes = []
    for aisle, other, joined in problem.site.near_misses():
        end = joined.end if joined.end != aisle.end else joined.start
        notes.append(
            f"'{aisle.name}' stops just short of the middle line of '{other.name}', so no trip "
            f"turns there. To join them, let it end at {point_text(end)}."
        )
    return notes


def cut_off_note(problem: Problem) -> str:
    """Empty if every aisle can be reached from the first."""
    doors = [Door(*aisle.start, aisle.name) for aisle in problem.aisles]
    others = np.arange(len(doors))
    ways = problem.site.network().distances(doors, 0 * others, others) if doors else ()
    cut_off = [door.aisle for door, way in zip(doors, ways, strict=True) if np.isinf(way)]
    if not cut_off:
        return ""
    return f"No way leads from '{doors[0].aisle}' to {quoted(cut_off)}. Draw an aisle between them."


def reachable_aisles(problem: Problem, period: str | None = None) -> np.ndarray:
    """By facility and aisle: whether its flows could get to the gates and fixed ones from there."""
    site, names = problem.site, problem.flows.names
    pinned = _pinned(problem)
    allowed = np.ones((len(names), len(site.aisles)), np.bool_)
    for width, flows in problem.trips.weighted(period).items():
        linked = _linked(problem, width)
        allowed[np.union1d(flows.sources, flows.targets)] &= linked.diagonal()
        for number, name in enumerate(names):
            if name in pinned:
                partners = np.union1d(
                    flows.sources[flows.targets == number], flows.targets[flows.sources == number]
                )
                allowed[partners] &= linked[site.aisle_numbers[pinned[name]]]
    return allowed[: len(problem.facilities)]


def _linked(problem: Problem, width: float) -> np.ndarray:
    aisles: tuple[Aisle, ...] = problem.site.aisles
    doors = [Door(*aisle.line.nearest((0, 0)), aisle.name) for aisle in aisles]
    sources, targets = np.indices((len(aisles),) * 2).reshape(2, -1)
    ways = problem.site.network(width).distances(doors, sources, targets)
    return np.isfinite(ways).reshape(len(aisles), -1)


def _fits_nowhere(
    problem: Problem, facility: Facility, frontages: list[Frontage], reach: np.ndarray
) -> Iterator[str]:
    def fits(frontage: Frontage) -> bool:
        return any(next(frontage.places(facility, q), None) for q in facility.turns)

    numbers = problem.site.aisle_numbers
    if any(fits(one) for one in frontages if reach[numbers[one.row.aisle.name]]):
        return
    if any(map(fits, frontages)):
        yield _unreachable(problem, facility.name)
        return
    size = f"{problem.in_unit(facility.length)} by {problem.in_unit(facility.depth or 0)}"
    where = f"within '{facility.within}'" if facility.within else "in the hall"
    yield (
        f"'{facility.name}' is {size}, and fits at no aisle {where}, between the walls, the zones "
        "and the other aisles. Check its size, its service space and whether it may rotate, or "
        "make room for it."
    )


def _unreachable(problem: Problem, name: str) -> str:
    number = problem.index[name]
    used = {
        tag.means
        for tag, flows in problem.trips.charts
        if number in flows.sources or number in flows.targets
    }
    wide = [means.name for means in problem.means if means.name in used and means.needs_width]
    by = f" by {quoted(wide)}" if wide else ""
    return (
        f"'{name}' cannot be reached{by} from its gates and fixed partners, wherever it stands. "
        f"{'Widen or join' if wide else 'Join'} the aisles."
    )


def _shortage(problem: Problem, facilities: list[Facility], frontages: list[Frontage]) -> str:
    if not facilities:
        return ""
    shapes = [[facility.shapes[q] for q in facility.turns] for facility in facilities]
    needed = sum(min(shape.length for shape in own) for own in shapes)
    shallowest = min(shape.reach for own in shapes for shape in own)
    overhang = max(shape.length for own in shapes for shape in own) / 2
    free = sum(frontage.length_for(shallowest, overhang) for frontage in frontages)
    if needed <= free * (1 + 1e-5):
        return ""
    return (
        f"The aisles have {problem.in_unit(free)} of free frontage, but the facilities need at "
        f"least {problem.in_unit(needed)}. Add or lengthen an aisle, open more of their sides, or "
        "take out facilities."
    )


def _lack_of_floor(problem: Problem, facilities: list[Facility]) -> str:
    """Rows that are back to back share their floor, so there can be frontage and still no room."""
    walls = problem.site.walls
    boxes = np.clip([a.kept_free for a in problem.aisles], walls[:2] * 2, walls[2:] * 2)
    xs, ys = (np.unique([*boxes[:, axis::2].flat, *walls.span(axis)]) for axis in (0, 1))
    cells = np.outer(np.diff(xs), np.diff(ys))
    for box in boxes:
        cells[slice(*xs.searchsorted(box[::2])), slice(*ys.searchsorted(box[1::2]))] = 0
    needed, free = sum(f.length * (f.depth or 0.0) for f in facilities), float(cells.sum())
    if needed <= free * (1 + 1e-5):
        return ""
    unit = f" {problem.unit}²" if problem.unit else ""
    return (
        f"The hall has {format_number(free)}{unit} of floor beside its aisles, but the facilities "
        f"cover {format_number(needed)}{unit}. Make the hall larger, or take out facilities."
    )
