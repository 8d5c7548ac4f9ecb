"""How many trips pass along each stretch of aisle. Empty returns are not counted."""

from bisect import bisect
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.model.base.plane import TOUCH, Point
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import Ends
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.network import Floats


class Section(NamedTuple):
    """An aisle from one junction or end to the next. It is the same in every layout."""

    aisle: Aisle
    start: float
    end: float

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.aisle.point(self.start), self.aisle.point(self.end)


class Stretch(NamedTuple):
    """A part of a section on which no trip starts or ends. Both directions are added."""

    section: Section
    start: float
    end: float
    trips: float
    by_means: dict[str | None, float]

    @property
    def ends(self) -> tuple[Point, Point]:
        return self.section.aisle.point(self.start), self.section.aisle.point(self.end)


class BusySection(NamedTuple):
    """The trips at the section's busiest point. `before` is None with no layout to compare."""

    section: Section
    trips: float
    before: float | None
    by_means: dict[str | None, float]


def aisle_traffic(
    problem: Problem, layout: Layout, means: str | None = None, period: str | None = None
) -> list[Stretch]:
    """Aisle by aisle, and along each, where anything passes.

    By default it counts every means, as the mean over the periods.
    """
    site, ends = problem.site, Ends(problem, layout.stands)
    charts = problem.trips.by_means(period)
    carriers = [name for name in charts if means in (None, name)]
    legs = [ends.legs(charts[n], problem.trips.means_named(n).needs_width) for n in carriers]
    network, stretches = site.network(), list[Stretch]()
    for aisle, stops in zip(site.aisles, network.stops, strict=True):
        own = [by_aisle.get(aisle.name, np.empty((0, 3))) for by_aisle in legs]
        junctions = network.junctions[stops, aisle.axis].tolist()
        if any(map(len, own)):
            stretches += _stretches(aisle, junctions, dict(zip(carriers, own, strict=True)))
    return stretches


def _stretches(
    aisle: Aisle, junctions: list[float], legs: dict[str | None, Floats]
) -> Iterator[Stretch]:
    cuts = np.unique(np.concatenate([junctions, *(own[:, :2].ravel() for own in legs.values())]))
    changes = np.zeros((len(cuts), len(legs)))
    for column, own in enumerate(legs.values()):
        for places, sign in ((own[:, 0], 1), (own[:, 1], -1)):
            changes[:, column] += sign * np.bincount(
                cuts.searchsorted(places), own[:, 2], len(cuts)
            )
    loads = changes.cumsum(axis=0)
    loads[loads <= TOLERANCE * loads.max()] = 0.0  # what rounding leaves of trips that have ended
    low, high = aisle.line.span(aisle.axis)
    limits, at = [low, *junctions, high], cuts.tolist()
    for start, end, load in zip(at, at[1:], loads.tolist(), strict=False):
        if end - start > TOUCH and any(load):
            number = bisect(junctions, (start + end) / 2)
            section = Section(aisle, *limits[number : number + 2])
            yield Stretch(section, start, end, sum(load), dict(zip(legs, load, strict=True)))


def peaks(stretches: list[Stretch]) -> dict[Section, Stretch]:
    """The busiest stretch of each section, and of equals the longest."""
    ordered = sorted(stretches, key=lambda one: (one.trips, one.end - one.start))
    return {one.section: one for one in ordered}


def busiest_sections(
    problem: Problem,
    layout: Layout,
    before: Layout | None = None,
    means: str | None = None,
    period: str | None = None,
) -> list[BusySection]:
    """Those that either layout uses, by the greater of their two figures."""
    now = peaks(aisle_traffic(problem, layout, means, period))
    then = peaks(aisle_traffic(problem, before, means, period)) if before else {}
    found = []
    for section in now | then:
        trips, by_means = now[section][3:] if section in now else (0.0, {})
        was = then[section].trips if section in then else 0.0 if before else None
        found.append(BusySection(section, trips, was, by_means))
    return sorted(found, key=lambda busy: -max(busy.trips, busy.before or 0.0))
