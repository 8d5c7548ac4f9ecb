"""Which placement rules a layout breaks, and by how much."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from cap_designer.model.layout import Layout
from cap_designer.model.numbers import TOLERANCE, exceeds, format_number
from cap_designer.model.problem import Problem

Rule = Literal["rotatable", "side", "end", "max_length", "max_depth", "adjacent", "apart"]


class Violation(NamedTuple):
    rule: Rule
    facilities: tuple[str, ...]
    message: str


def violations(problem: Problem, layout: Layout) -> list[Violation]:
    """Every rule that the layout breaks. It must have been measured for this problem."""
    return [
        *_facility_violations(problem, layout),
        *_site_violations(problem, layout),
        *_pair_violations(problem, layout),
    ]


def _distance(problem: Problem, value: float) -> str:
    return f"{format_number(value)} {problem.unit}".strip()


def _count(number: int) -> str:
    return "1 facility stands" if number == 1 else f"{number} facilities stand"


def _facility_violations(problem: Problem, layout: Layout) -> Iterator[Violation]:
    for side, row in (("top", layout.top), ("bottom", layout.bottom)):
        for before, slot in enumerate(row):
            name = slot.name
            facility = problem.facilities[problem.index[name]]
            after = len(row) - 1 - before
            if slot.rotated and not facility.rotatable:
                yield Violation("rotatable", (name,), f"'{name}' is rotated, but may not be")
            if facility.side not in (None, side):
                message = f"'{name}' must be in the {facility.side} row, but is in the {side} row"
                yield Violation("side", (name,), message)
            if facility.end == "start" and before:
                message = f"'{name}' must be first in its row, but {_count(before)} before it"
                yield Violation("end", (name,), message)
            if facility.end == "finish" and after:
                message = f"'{name}' must be last in its row, but {_count(after)} after it"
                yield Violation("end", (name,), message)


def _site_violations(problem: Problem, layout: Layout) -> Iterator[Violation]:
    limits: tuple[tuple[Rule, str, float | None, float | None], ...] = (
        ("max_length", "longer", layout.length, problem.max_length),
        ("max_depth", "deeper", layout.depth, problem.max_depth),
    )
    for rule, adjective, extent, limit in limits:
        if extent is not None and limit is not None and exceeds(extent, limit):
            excess, site = _distance(problem, extent - limit), _distance(problem, limit)
            yield Violation(rule, (), f"The layout is {excess} {adjective} than the site's {site}")


def _pair_violations(problem: Problem, layout: Layout) -> Iterator[Violation]:
    slots = {slot.name: slot for slot in layout.slots}
    places = {
        slot.name: (side, position)
        for side, row in enumerate((layout.top, layout.bottom))
        for position, slot in enumerate(row)
    }
    for first, second in problem.adjacent:
        between = abs(places[first][1] - places[second][1]) - 1
        same_row = places[first][0] == places[second][0]
        if between or not same_row:
            fault = f"{_count(between)} between them" if same_row else "are in different rows"
            message = f"'{first}' and '{second}' must be next to each other, but {fault}"
            yield Violation("adjacent", (first, second), message)
    for (first, second), distance in problem.apart:
        one, other = slots[first], slots[second]
        gap = max(0.0, one.left - other.right, other.left - one.right)
        if distance - gap > TOLERANCE * layout.length:
            message = (
                f"'{first}' and '{second}' must be {_distance(problem, distance)} apart, "
                f"but are {_distance(problem, distance - gap)} too close"
            )
            yield Violation("apart", (first, second), message)
