"""Everything that a project file holds."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_KEPT, MAX_NOTE, check_count, check_text
from cap_designer.model.base.names import check_name
from cap_designer.model.base.numbers import check_whole, positive
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import measure, refit
from cap_designer.model.layout.stages import as_plan
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.appraisal import Appraisal, appraise
from cap_designer.model.project.result import Result
from cap_designer.model.project.title_block import TitleBlock
from cap_designer.model.underlay.underlay import Underlay

DEFAULT_METHOD = "miss-plus"
DEFAULT_SECONDS = 10.0
DEFAULT_SEED = 1
TODAY_NAME = "Today"  # of today's layout, until the planner gives it another


@dataclass(frozen=True)
class Settings:
    """How Run searches. `threads` None means all cores; `parameters` are kept by method."""

    method: str = DEFAULT_METHOD
    time: float = DEFAULT_SECONDS
    seed: int = DEFAULT_SEED
    threads: int | None = None
    parameters: Mapping[str, Mapping[str, float]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        positive(self.time, "the time")
        check_whole(self.seed, 0, "the seed")
        if self.threads is not None:
            check_whole(self.threads, 1, "the number of threads")


@dataclass(frozen=True)
class KeptLayout:
    """A layout that the planner has named. It holds no figures, so it outlives edits."""

    name: str
    arrangement: Arrangement
    today: bool = False


@dataclass(frozen=True)
class Project:
    """`draft` is the layout that is being edited by hand; `note` is free text.

    The kept layout that is marked as today's decides `problem.today`, and always has positions.
    """

    problem: Problem = field(default_factory=Problem)
    settings: Settings = field(default_factory=Settings)
    result: Result | None = None
    kept: tuple[KeptLayout, ...] = ()
    draft: Arrangement | None = None
    note: str = ""
    imports: Mapping[str, Any] = field(default_factory=dict)  # what the import remembers
    title_block: TitleBlock = field(default_factory=TitleBlock)
    underlay: Underlay | None = None

    def __post_init__(self) -> None:
        check_text(self.note, "the note", MAX_NOTE)
        check_count(len(self.kept), MAX_KEPT, "kept layouts")
        for name, times in Counter(layout.name for layout in self.kept).items():
            check_name(name, "a kept layout's")
            if times > 1:
                raise InputError(f"there is already a kept layout named '{name}'")
        if sum(layout.today for layout in self.kept) > 1:
            raise InputError("only one kept layout can be today's")
        kept = tuple(self._with_positions(layout) for layout in self.kept)
        today = next((layout.arrangement for layout in kept if layout.today), None)
        object.__setattr__(self, "kept", kept)
        if today != self.problem.today:
            object.__setattr__(self, "problem", replace(self.problem, today=today))

    def _with_positions(self, kept: KeptLayout) -> KeptLayout:
        """Today's layout never changes by itself, so none of it may follow a neighbour."""
        rows = kept.arrangement
        if kept.today and rows.later:
            return self._with_positions(replace(kept, arrangement=rows.stages[0]))
        if not kept.today or rows.positions.keys() | rows.poses.keys() >= set(rows.names):
            return kept
        measured = measure(self.problem, self.problem.without_deleted(rows))
        return replace(kept, arrangement=measured.placement)

    def with_today(self, arrangement: Arrangement) -> "Project":
        """Put this in the place of today's layout, or keep it as that under a free name."""
        return self._with_today(arrangement).edited_from(self)

    def edited_from(self, before: "Project") -> "Project":
        """An edit that gives a project its today's layout also accepts what that layout breaks."""
        if before.problem.today is not None or self.problem.today is None:
            return self
        return replace(self, problem=replace(self.problem, accept_today=True))

    def _with_today(self, arrangement: Arrangement) -> "Project":
        if any(kept.today for kept in self.kept):
            kept = (replace(k, arrangement=arrangement) if k.today else k for k in self.kept)
            return replace(self, kept=tuple(kept))
        name = self.unused_layout_name(TODAY_NAME)
        return replace(self, kept=(*self.kept, KeptLayout(name, arrangement, today=True)))

    def with_problem(self, problem: Problem) -> "Project":
        """Put another problem in place. If that brings a today's layout, it is taken too.

        Periods in a year that were meant for another unit of time follow the new one.
        """
        money, unit = problem.money, problem.time_unit
        left_over = money == self.problem.money and unit != self.problem.time_unit
        if money and unit and left_over and not unit.fits(money.periods_per_year or 0):
            problem = replace(problem, money=replace(money, periods_per_year=None))
        project = replace(self, problem=problem)
        return project if problem.today is None else project._with_today(problem.today)

    def thinned(self, most: int) -> "Project":
        """With at most so many layouts in its front: evenly spread, and those that are marked."""
        if self.result is None or len(front := self.result.front) <= most:
            return self
        kept = {self.appraisal.balanced_index, self.appraisal.recommended_index}
        kept.update(np.linspace(0, len(front) - 1, max(most - 2, 2)).round().astype(int).tolist())
        fewer = tuple(front[index] for index in sorted(kept))
        return replace(self, result=replace(self.result, front=fewer, proven=False))

    def unused_layout_name(self, stem: str) -> str:
        taken = {kept.name for kept in self.kept}
        names = (stem if number == 1 else f"{stem} {number}" for number in count(1))
        return next(name for name in names if name not in taken)

    @property
    def out_of_date(self) -> bool:
        """Whether there is a result, and the problem has changed since it was found."""
        return self.result is not None and self.result.fingerprint != self.problem.fingerprint

    @property
    def front(self) -> tuple[Layout, ...]:
        """The result's layouts, unless they are out of date."""
        return () if self.result is None or self.out_of_date else self.result.front

    @property
    def today(self) -> Layout | None:
        return self.problem.today_layout

    @cached_property
    def appraisal(self) -> Appraisal:
        return appraise(self.problem, self.front)

    def measured(self, arrangement: Arrangement, today: bool = False) -> Layout:
        """A kept or drafted arrangement, with the problem's present facilities and flows.

        Packed rows close up and take in new facilities. Today's layout, a plan in stages and rows
        with gaps stay as they are, and new facilities are not placed.
        """
        problem = self.problem
        if today or problem.has_gaps or (arrangement.later and problem.has_periods):
            return (measure if today else as_plan)(problem, problem.without_deleted(arrangement))
        return measure(problem, refit(problem, arrangement))
