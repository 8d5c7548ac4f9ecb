"""A stretch on which nothing stands: a pillar, an exit, a cross aisle."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from cap_designer.model.errors import InputError
from cap_designer.model.limits import MAX_ZONES, check_count
from cap_designer.model.numbers import format_number, not_negative
from cap_designer.model.place import SIDES, Side, check_choice, check_name
from cap_designer.model.rules.base import Rule, Violation, distance_text

if TYPE_CHECKING:
    from cap_designer.model.hall_plan import Hall
    from cap_designer.model.layout import Layout
    from cap_designer.model.problem import Problem


@dataclass(frozen=True)
class Zone(Rule):
    """A stretch from `start` to `end` that is kept free; with no `side`, in both rows."""

    key, label, implies_gaps = "keep_free", "zones that are kept free", True

    name: str
    start: float
    end: float
    side: Side | None = None

    def __post_init__(self) -> None:
        check_name(self.name, "a zone's")
        for edge in ("start", "end"):
            value = not_negative(getattr(self, edge), f"the {edge} of the zone '{self.name}'")
            object.__setattr__(self, edge, value)
        if self.end <= self.start:
            raise InputError(
                f"the zone '{self.name}' must end after it starts, "
                f"but runs from {format_number(self.start)} to {format_number(self.end)}"
            )
        if self.side is not None:
            check_choice(self.side, SIDES, f"the side of the zone '{self.name}'")

    @classmethod
    def of(cls, problem: Problem) -> tuple[Zone, ...]:
        return problem.keep_free

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> tuple[Zone, ...]:
        zones = tuple(value)
        check_count(len(zones), MAX_ZONES, "zones")
        for zone in zones:
            if not isinstance(zone, Zone):
                raise InputError(f"keep_free must hold Zones, but holds {zone!r}")
        return zones

    def facts(self, problem: Problem) -> object:
        return self.start, self.end, self.side

    def words(self, problem: Problem, about: str | None = None) -> str:
        start, end = distance_text(problem, self.start), distance_text(problem, self.end)
        rows = f"the {self.side} row" if self.side else "both rows"
        return f"{self.name}: kept free from {start} to {end} in {rows}"

    def lifted(self, problem: Problem) -> Problem:
        return replace(problem, keep_free=tuple(z for z in problem.keep_free if z != self))

    def on_plan(self, problem: Problem, hall: Hall) -> Hall:
        return hall._replace(zones=(*hall.zones, self))

    def violations(self, problem: Problem, layout: Layout) -> Iterator[Violation]:
        for slot in layout.rows[self.side] if self.side else layout.slots:
            if (
                slot.left < self.end - problem.tolerance
                and slot.right > self.start + problem.tolerance
            ):
                message = f"'{slot.name}' stands on '{self.name}', which must be kept free"
                yield self.broken(message, slot.name)

    def tells_rows_apart(self, problem: Problem) -> bool:
        return self.side is not None

    def blocked(self, problem: Problem, side: Side) -> Iterator[tuple[float, float]]:
        if self.side in (None, side):
            yield self.start, self.end
