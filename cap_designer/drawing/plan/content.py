"""What a plan shows."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cached_property, lru_cache
from typing import NamedTuple

from cap_designer.model.base.plane import TOUCH, Box, bounds
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import moved_between
from cap_designer.model.plan.flow_routes import (
    Exchange,
    Exchanges,
    Route,
    exchanges_of,
    flow_routes,
    lane_room,
)
from cap_designer.model.plan.geometry import Footprint, PlanGeometry, plan_geometry
from cap_designer.model.plan.traffic import Section, Stretch, aisle_traffic
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.move_list import move_numbers
from cap_designer.model.rules.base import Violation
from cap_designer.model.rules.fixed import Fixed
from cap_designer.model.rules.rotatable import NotRotatable
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.zone import Region, Zone
from cap_designer.model.underlay.underlay import Underlay

MOST_FLOW_LINES = 100
FEW_FLOW_LINES = 15
MOST_IN_AISLES = 25
MOST_OVERLAPS = 300
MOST_ARROWS = 4  # more would be a tangle, and the numbers say the same
MOST_OLD_PLACES = 15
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

    `selected` is a facility or gate whose flows stand out, `flow` a pair whose flow alone does,
    and `product` one whose route does. `fixture` and `section` are outlined.
    `show_traffic` puts bands in the place of flow lines. `means` and `period` narrow both down.
    The widest band stands for at least `busiest` trips, so that two plans can share a scale.
    With `before`, the plan numbers what moves from there, and with `after` what will move to there.
    An `overview` is one of a pair for a manager: it leaves out old places and all detail.
    `spare` leaves free floor to drop facilities on, where no wall is in the way.
    """

    layout: Layout
    problem: Problem | None = None
    unit: str = ""  # the problem's, if there is one
    show_flows: bool = True
    show_traffic: bool = False
    means: str | None = None
    period: str | None = None
    busiest: float = 0.0
    selected: str | None = None
    fixture: Zone | Region | Aisle | None = None
    flow: tuple[str, str] | None = None
    product: str | None = None
    section: Section | None = None
    before: Layout | None = None
    after: Layout | None = None
    overview: bool = False
    spare: bool = False
    legend: bool = True
    underlay: Underlay | None = None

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
        old = (one.box for one in (*(shift.old for shift in self.shifts), *self.removed))
        gates = (Box(x, y, x, y) for x, y in geometry.gates.values())
        zones = (zone.box for zone in geometry.zones)
        used = bounds([geometry.floor, geometry.outline, *old, *gates, *zones])
        if self.underlay and geometry.corridor and not self.layout.stands:
            return bounds([used, self.underlay.extent])  # it is all there is to see
        if self.site is None:
            return used
        margin = MOST_SITE_MARGIN * used.height / 2
        furthest = max((1 + MOST_SITE_MARGIN) * used.right, FREE_ASPECT * used.height)
        near = Box(0.0, used.bottom - margin, furthest, used.top + margin)
        return bounds([used, self.site.shared_with(near)])

    @cached_property
    def waiting(self) -> list[str]:
        """The facilities that are not placed, of those that are there in the period."""
        if self.problem is None or self.overview:
            return []
        there = self.problem.there_in(self.period)
        return [n for n in self.problem.names if n in there and n not in self.geometry.by_name]

    @cached_property
    def shifts(self) -> list[Shift]:
        if self.before is None or self.overview:
            return []
        now, moved = self.geometry.by_name, set(moved_between(self.before, self.layout))
        old = self.geometry.footprints_of(self.before)
        return [Shift(one, now[one.name]) for one in old if one.name in moved]

    @cached_property
    def removed(self) -> list[Footprint]:
        """The old places of those that leave the hall."""
        if self.before is None or self.problem is None or self.overview:
            return []
        gone = (
            self.before.by_name.keys()
            - self.problem.there_in(self.period)
            - self.layout.by_name.keys()
        )
        return (
            [old for old in self.geometry.footprints_of(self.before) if old.name in gone]
            if gone
            else []
        )

    @cached_property
    def arrows(self) -> list[Shift]:
        return self._few_or_selected(MOST_ARROWS)

    @cached_property
    def old_places(self) -> list[Shift]:
        return self._few_or_selected(MOST_OLD_PLACES)

    def _few_or_selected(self, few: int) -> list[Shift]:
        return [s for s in self.shifts if len(self.shifts) <= few or s.new.name == self.selected]

    @cached_property
    def numbers(self) -> dict[str, int]:
        """Of what moves or is new, as in the move list."""
        if self.before is None and self.after is None:
            return {}
        tolerance = self.problem.tolerance if self.problem else TOUCH
        return move_numbers(self.before or self.layout, self.after or self.layout, tolerance)

    @cached_property
    def moved(self) -> frozenset[str]:
        return frozenset(self.numbers.keys() & self.layout.by_name.keys()) - self.new

    @cached_property
    def new(self) -> frozenset[str]:
        """Those that had no place before."""
        return frozenset(self.layout.by_name.keys() - (self.before or self.layout).by_name.keys())

    @cached_property
    def quiet(self) -> bool:
        """Whether what stays steps back behind what changes."""
        return bool(self.numbers)

    @cached_property
    def violations(self) -> list[Violation]:
        return [] if self.problem is None else violations(self.problem, self.layout, self.period)

    @cached_property
    def broken(self) -> frozenset[str]:
        return frozenset(name for violation in self.violations for name in violation.facilities)

    @cached_property
    def fixed(self) -> frozenset[str]:
        return frozenset(self.problem.fixed_stands if self.problem else ())

    @cached_property
    def ruled(self) -> frozenset[str]:
        """Those that a rule names. A padlock has its own sign, and too many may not rotate."""
        rules = self.problem.rules if self.problem else ()
        flagged = (rule for rule in rules if not isinstance(rule, Fixed | NotRotatable))
        return frozenset(name for rule in flagged for name in rule.names)

    @property
    def shows_dimensions(self) -> bool:
        """A pair of plans needs none of a building that is the same in both."""
        return not (self.overview and self.geometry.walled)

    @cached_property
    def shows_fronts(self) -> bool:
        """Where all four turns differ, a line along the front shows how each facility is turned."""
        plain = all(stand.shape.is_plain for stand in self.layout.stands)
        return not (self.overview or (plain and self.geometry.corridor))

    @cached_property
    def traffic(self) -> list[Stretch]:
        if self.problem is None or not self.show_traffic:
            return []
        return aisle_traffic(self.problem, self.layout, self.means, self.period)

    @cached_property
    def exchanges(self) -> Exchanges | None:
        if self.problem is None:
            return None
        return _exchanges(self.problem, self.means, self.period).among(self.geometry.doors)

    @property
    def _most_lines(self) -> int:
        return MOST_FLOW_LINES if self.geometry.corridor else MOST_IN_AISLES

    @cached_property
    def routes(self) -> list[Route]:
        """The flow lines that are on show whatever is selected."""
        if not self.show_flows or self.show_traffic or self.exchanges is None:
            return []
        # A long hall's aisles are thin in the picture, and many lines would merge into a band.
        room = 1000 * lane_room(self.geometry) / self.geometry.floor.right
        most = (
            FEW_FLOW_LINES if self.quiet else int(min(max(room, FEW_FLOW_LINES), self._most_lines))
        )
        return flow_routes(self.geometry, self.exchanges.heaviest(most))

    @cached_property
    def focus(self) -> tuple[str, ...]:
        """The facilities and gates that are highlighted."""
        names: Iterable[str | None] = self.flow or (self.selected,)
        if self.product is not None:
            names = dict.fromkeys(name for one in self._of_product for name in one[:2])
        return tuple(name for name in names if name and name in self.geometry.doors)

    @cached_property
    def _of_product(self) -> list[Exchange]:
        if self.problem is None:
            return []
        own = _exchanges(self.problem, None, self.period, self.product)
        return own.among(self.geometry.doors).heaviest(MOST_FLOW_LINES)

    @cached_property
    def focus_routes(self) -> list[Route]:
        if not self.focus or self.exchanges is None:
            return []
        if self.product is not None:
            return flow_routes(self.geometry, self._of_product)
        return flow_routes(self.geometry, self.exchanges.heaviest(self._most_lines, self.focus))


_exchanges = lru_cache(maxsize=4)(exchanges_of)
