"""What a plan shows."""

from dataclasses import dataclass, field, fields
from functools import cached_property, lru_cache

from cap_designer.model.comparison import Differences
from cap_designer.model.layout import Layout
from cap_designer.model.plan_geometry import (
    Box,
    PlanGeometry,
    Route,
    Traffic,
    flow_routes,
    plan_geometry,
    traffic,
)
from cap_designer.model.problem import Problem
from cap_designer.model.rules import Violation, violations

MOST_FLOW_LINES = 100
# A site far larger than the layout is cut off, so that the facilities stay readable.
MOST_SITE_MARGIN = 0.5
FREE_ASPECT = 2.5  # up to this shape, a longer picture costs the facilities no room


@dataclass(frozen=True, eq=False)
class Plan:
    """With no `problem`, as for a layout that is out of date, there are no flows and no rules.

    `selected` is a facility whose flows stand out, and `flow` a pair whose flow alone does.
    """

    layout: Layout
    problem: Problem | None = None
    unit: str = ""  # the problem's, if there is one
    show_flows: bool = True
    selected: str | None = None
    flow: tuple[str, str] | None = None
    changes: Differences = field(default_factory=Differences)
    legend: bool = True

    def __post_init__(self) -> None:
        if self.problem is not None:
            object.__setattr__(self, "unit", self.problem.unit)

    def looks_like(self, other: "Plan") -> bool:
        return all(getattr(self, f.name) == getattr(other, f.name) for f in fields(self))

    @cached_property
    def geometry(self) -> PlanGeometry:
        return plan_geometry(self.layout)

    @cached_property
    def site(self) -> Box | None:
        return None if self.problem is None else self.geometry.site(self.problem)

    @cached_property
    def extent(self) -> Box:
        """All the floor that is drawn."""
        outline, site = self.geometry.outline, self.site or self.geometry.outline
        depth = outline.top - outline.bottom
        margin = min(max(site.top - outline.top, 0.0), MOST_SITE_MARGIN * depth / 2)
        furthest = max((1 + MOST_SITE_MARGIN) * outline.right, FREE_ASPECT * depth)
        right = min(max(site.right, outline.right), furthest)
        return Box(0.0, outline.bottom - margin, right, outline.top + margin)

    @cached_property
    def violations(self) -> list[Violation]:
        return [] if self.problem is None else violations(self.problem, self.layout)

    @cached_property
    def broken(self) -> frozenset[str]:
        return frozenset(name for violation in self.violations for name in violation.facilities)

    @cached_property
    def ruled(self) -> frozenset[str]:
        if self.problem is None:
            return frozenset()
        pairs = (*self.problem.adjacent, *(apart.between for apart in self.problem.apart))
        own = (f.name for f in self.problem.facilities if f.side or f.end or not f.rotatable)
        return frozenset((*own, *(name for pair in pairs for name in pair)))

    @cached_property
    def traffic(self) -> Traffic | None:
        return None if self.problem is None else _traffic(self.problem)

    @cached_property
    def routes(self) -> list[Route]:
        """The flow lines that are on show whatever is selected."""
        if self.traffic is None or not self.show_flows:
            return []
        return flow_routes(self.geometry, self.traffic.heaviest(MOST_FLOW_LINES))

    @cached_property
    def focus(self) -> tuple[str, ...]:
        """The facilities that are highlighted."""
        names = self.flow or (self.selected,)
        return tuple(name for name in names if name and name in self.geometry.by_name)

    @cached_property
    def focus_routes(self) -> list[Route]:
        if self.traffic is None or not self.focus:
            return []
        return flow_routes(self.geometry, self.traffic.heaviest(MOST_FLOW_LINES, self.focus))


_traffic = lru_cache(maxsize=2)(traffic)
