"""A layout period by period: a plan's stages, or one layout under the flows of each period."""

from dataclasses import replace
from typing import NamedTuple

from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import measure, moved_between
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.plant import Plant
from cap_designer.model.plant.stand import Stand


class Stage(NamedTuple):
    """`layout` has the cost of this period, and lacks only facilities that are there then.

    `before` is the stage before, or today's layout. With no `period` it stands for all of them.
    """

    period: str | None
    layout: Layout
    before: Layout | None

    @property
    def moved(self) -> tuple[str, ...]:
        return moved_between(self.before, self.layout) if self.before else ()

    @property
    def installed(self) -> list[str]:
        before = self.before or self.layout
        return [name for name in self.layout.by_name if name not in before.by_name]

    @property
    def removed(self) -> list[str]:
        return removed_between(self.before or self.layout, self.layout)

    @property
    def takes_work(self) -> bool:
        return bool(self.moved or self.installed or self.removed)


def removed_between(before: Layout, after: Layout) -> list[str]:
    """Those that leave the hall. One that only waits to be placed does not."""
    return [n for n in before.by_name if n not in after.by_name and n not in after.unplaced]


def stage_of(plant: Plant, layout: Layout, number: int, today: Layout | None = None) -> Stage:
    """Counted from 0. Without periods, the layout is its only stage."""
    if not plant.has_periods:
        return Stage(None, layout, today)
    period, there = plant.periods[number].name, plant.presence[number]
    if layout.stages:  # one that is out of date may have fewer
        return Stage(period, layout.stages[: number + 1][-1], (today, *layout.stages[:number])[-1])
    cost = (layout.cost, *layout.period_costs[: number + 1])[-1]
    unplaced = tuple(name for name in layout.unplaced if name in there)
    own = replace(layout, cost=cost, unplaced=unplaced, period_costs=())
    return Stage(period, own, own if number else today)


def stages_of(plant: Plant, layout: Layout, today: Layout | None = None) -> list[Stage]:
    return [stage_of(plant, layout, number, today) for number in range(len(plant.periods) or 1)]


def steps_of(plant: Plant, layout: Layout, today: Layout | None) -> list[Stage]:
    """The times at which work may be done: each stage of a plan, and for one layout only now."""
    return stages_of(plant, layout, today) if layout.stages else [Stage(None, layout, today)]


def as_plan(plant: Plant, arrangement: Arrangement) -> Layout:
    """Where plans are searched for, a single layout is one in which nothing moves later."""
    if plant.has_later_stages and not arrangement.later:
        arrangement = Arrangement.in_stages([arrangement] * 2)  # the last holds to the end
    return measure(plant, arrangement)


def with_stage(plant: Plant, plan: Layout, number: int, arrangement: Arrangement) -> Arrangement:
    """With one stage changed. A facility keeps its new place for as long as it kept the old one."""
    if not plan.stages:
        return arrangement
    old, new = plan.stages[number], measure(plant, arrangement)
    places = [dict(stage.places) for stage in plan.stages]
    places[number] = new.places
    for name in plant.names:
        was = old.by_name.get(name)
        if was == new.by_name.get(name):
            continue
        for later in range(number + 1, len(places)):
            stand = plan.stages[later].by_name.get(name)
            if name not in plant.presence[later] or not _alike(was, stand):
                break
            places[later].pop(name, None)
            places[later] |= {name: new.places[name]} if name in new.places else {}
    return Arrangement.in_stages([Arrangement.of(stage) for stage in places])


def _alike(one: Stand | None, other: Stand | None) -> bool:
    return one.same_place(other) if one and other else one is other
