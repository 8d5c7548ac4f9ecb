"""What a plan shows."""

from collections import Counter
from dataclasses import dataclass, fields
from functools import cached_property, lru_cache
from typing import NamedTuple

from cap_designer.model.base.plane import Box, bounds
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import moved_between
from cap_designer.model.plan.flow_routes import Route, Traffic, flow_routes, lane_room, traffic
from cap_designer.model.plan.geometry import Footprint, PlanGeometry, plan_geometry
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.problem import Problem
from cap_designer.model.rules.base import Violation
from cap_designer.model.site.zone import Zone

MOST_FLOW_LINES = 100
FEW_FLOW_LINES = 15
MOST_OVERLAPS = 300
MOST_ARROWS = 60
# A site far larger than the layout is cut off, so that the facilities stay readable.
MOST_SITE_MARGIN = 0.5
FREE_ASPECT = 2.5  # up to this shape, a longer picture costs the facilities no room


class Shift(NamedTuple):
    """A moved facility, where it stood and where it goes."""

    old: Footprint
    new: Footprint


@dataclass(frozen=True, eq=False)
class Plan:
    """With no `problem`, as for a layout that is out of date, there is no hall, flow or rule.

    `selected` is a facility or gate whose flows stand out, and `flow` a pair whose flow alone does.
    With `before`, the plan shows what moves from there; `marked` facilities look moved, with no
    arrows. `spare` leaves free floor to drop facilities on, where no wall is in the way.
    """

    layout: Layout
    problem: Problem | None = None
    unit: str = ""  # the problem's, if there is one
    show_flows: bool = True
    selected: str | None = None
    selected_zone: Zone | None = None
    flow: tuple[str, str] | None = None
    before: Layout | None = None
    marked: frozenset[str] = frozenset()
    spare: bool = False
    legend: bool = True

    def __post_init__(self) -> None:
        if self.problem is not None:
            object.__setattr__(self, "unit", self.problem.unit)

    def looks_like(self, other: "Plan") -> bool:
        return all(getattr(self, f.name) == getattr(other, f.name) for f in fields(self))

    @cached_property
    def geometry(self) -> PlanGeometry:
        return plan_geometry(self.layout, self.problem, self.spare)

    @cached_property
    def site(self) -> Box | None:
        return None if self.problem is None else self.geometry.site(self.problem)

    @cached_property
    def extent(self) -> Box:
        """All the floor that is drawn."""
        geometry = self.geometry
        old = (shift.old.box for shift in self.shifts)
        gates = (Box(x, y, x, y) for x, y in geometry.gates.values())
        zones = (zone.box for zone in geometry.zones)
        used = bounds([geometry.floor, geometry.outline, *old, *gates, *zones])
        if self.site is None:
            return used
        margin = MOST_SITE_MARGIN * used.height / 2
        furthest = max((1 + MOST_SITE_MARGIN) * used.right, FREE_ASPECT * used.height)
        near = Box(0.0, used.bottom - margin, furthest, used.top + margin)
        return bounds([used, self.site.shared_with(near)])

    @cached_property
    def waiting(self) -> list[str]:
        """The facilities that are not placed."""
        facilities = self.problem.facilities if self.problem else ()
        return [one.name for one in facilities if one.name not in self.geometry.by_name]

    @cached_property
    def shifts(self) -> list[Shift]:
        if self.before is None:
            return []
        now, moved = self.geometry.by_name, set(moved_between(self.before, self.layout))
        old = self.geometry.footprints_of(self.before)
        return [Shift(one, now[one.name]) for one in old if one.name in moved]

    @cached_property
    def arrows(self) -> list[Shift]:
        """The moves that are drawn: where there are very many, only a selected facility's."""
        few = len(self.shifts) <= MOST_ARROWS
        return [shift for shift in self.shifts if few or shift.new.name in self.focus]

    @cached_property
    def moved(self) -> frozenset[str]:
        return self.marked | {shift.new.name for shift in self.shifts}

    @cached_property
    def new(self) -> frozenset[str]:
        """Those that had no place before."""
        return frozenset(self.layout.by_name.keys() - (self.before or self.layout).by_name.keys())

    @cached_property
    def quiet(self) -> bool:
        """Whether what stays steps back behind what changes."""
        return bool(self.moved or self.new)

    @cached_property
    def violations(self) -> list[Violation]:
        return [] if self.problem is None else violations(self.problem, self.layout)

    @cached_property
    def broken(self) -> frozenset[str]:
        return frozenset(name for violation in self.violations for name in violation.facilities)

    @cached_property
    def fixed(self) -> frozenset[str]:
        return frozenset(self.problem.fixed_stands if self.problem else ())

    @cached_property
    def ruled(self) -> frozenset[str]:
        """Those that a rule names, unless the padlock says all."""
        rules = self.problem.rules if self.problem else ()
        counts = Counter(name for rule in rules for name in rule.names)
        return frozenset(name for name, count in counts.items() if count > (name in self.fixed))

    @cached_property
    def traffic(self) -> Traffic | None:
        return None if self.problem is None else _traffic(self.problem).among(self.geometry.doors)

    @cached_property
    def routes(self) -> list[Route]:
        """The flow lines that are on show whatever is selected."""
        if self.traffic is None or not self.show_flows:
            return []
        # A long hall's aisles are thin in the picture, and many lines would merge into a band.
        room = 1000 * lane_room(self.geometry) / self.geometry.floor.right
        most = (
            FEW_FLOW_LINES if self.quiet else int(min(max(room, FEW_FLOW_LINES), MOST_FLOW_LINES))
        )
        return flow_routes(self.geometry, self.traffic.heaviest(most))

    @cached_property
    def focus(self) -> tuple[str, ...]:
        """The facilities and gates that are highlighted."""
        names = self.flow or (self.selected,)
        return tuple(name for name in names if name and name in self.geometry.doors)

    @cached_property
    def focus_routes(self) -> list[Route]:
        if self.traffic is None or not self.focus:
            return []
        return flow_routes(self.geometry, self.traffic.heaviest(MOST_FLOW_LINES, self.focus))


_traffic = lru_cache(maxsize=2)(traffic)
