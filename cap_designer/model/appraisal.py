"""What layouts save against today's, what getting there costs, and which one is recommended."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from cap_designer.model.comparison import percent_text
from cap_designer.model.front import balanced_index
from cap_designer.model.geometry import moved_between
from cap_designer.model.layout import Layout
from cap_designer.model.numbers import exceeds, format_number
from cap_designer.model.problem import Problem

NAMES_IN_A_SENTENCE = 5


class Payback(NamedTuple):
    """One layout's figures. Each is None where what it needs has not been entered."""

    moved: tuple[str, ...]
    moving: float | None  # from today's layout; the number of moves until prices are entered
    yearly_cost: float | None
    yearly_saving: float | None  # against the baseline
    payback_years: float | None  # also None where nothing is saved
    gain: float | None  # the saving in the years allowed, less the moving beyond the baseline's


@dataclass(frozen=True)
class Appraisal:
    """It goes by the problem's present today's layout, prices and money, not by the search's."""

    problem: Problem
    front: Sequence[Layout] = ()

    @cached_property
    def today(self) -> Layout | None:
        """None also while nothing is placed in it."""
        today = self.problem.today_layout
        return today if today and today.slots else None

    @cached_property
    def baseline(self) -> Layout | None:
        """Today's layout; where that lacks a facility, the front's layout that moves least."""
        if self.today is None or not self.today.unplaced:
            return self.today
        return min(self.front, key=self._found_moving, default=None)

    @property
    def baseline_note(self) -> str:
        """Why savings are not counted against today's layout; empty where they are."""
        if self.today is None or not self.today.unplaced or self.baseline is None:
            return ""
        return (
            f"Today's layout lacks {_listed(self.today.unplaced)}, so savings are counted against "
            "the baseline: the layout that finds room with the least moving."
        )

    @property
    def judges_by_money(self) -> bool:
        return self.problem.money is not None and self.baseline is not None

    def of(self, layout: Layout) -> Payback:
        moved = moved_between(self.today, layout) if self.today else ()
        return self._of(layout, moved, self.problem.cost_of_moving(moved) if self.today else None)

    def of_measured(self, layout: Layout) -> Payback:
        """Like `of`, but quicker, for a layout that has been found or measured for this problem."""
        return self._of(layout, layout.moved, self._found_moving(layout) if self.today else None)

    def _of(self, layout: Layout, moved: tuple[str, ...], moving: float | None) -> Payback:
        money, baseline = self.problem.money, self.baseline
        yearly_cost = money.yearly(layout.cost) if money else None
        if money is None or baseline is None or moving is None or layout.unplaced:
            return Payback(moved, moving, yearly_cost, None, None, None)
        differs = exceeds(baseline.cost, layout.cost) or exceeds(layout.cost, baseline.cost)
        saving = money.yearly(baseline.cost - layout.cost) if differs else 0.0
        outlay = moving - self.baseline_moving
        years = max(outlay, 0.0) / saving if saving > 0 and self.problem.has_prices else None
        return Payback(moved, moving, yearly_cost, saving, years, money.years * saving - outlay)

    @cached_property
    def recommended_index(self) -> int:
        """The layout that gains most, and of equals moves least; with no money, the balanced."""
        if not (self.judges_by_money and self.front):
            return balanced_index(self.front, self.problem.objective)
        paybacks = map(self.of_measured, self.front)
        merits = [(figures.gain or 0.0, -(figures.moving or 0.0)) for figures in paybacks]
        return merits.index(max(merits))

    @property
    def no_move_pays(self) -> bool:
        """Whether, in money, no layout of the front does better than the baseline."""
        gain = self.of(self.front[self.recommended_index]).gain if self.front else None
        return gain is not None and gain <= 0

    def sentence(self, layout: Layout) -> str:
        """What to do to get this layout, and what that brings; empty with no baseline."""
        baseline, money, figures = self.baseline, self.problem.money, self.of(layout)
        if baseline is None or self.today is None or layout.unplaced:
            return ""
        new = [name for name in self.today.unplaced if name in layout.by_name]
        tasks = [f"move {_listed(figures.moved)}"] if figures.moved else []
        tasks += [f"install {_listed(new)}"] if new else []
        task = ", and ".join(tasks) or "keep today's layout"
        task = task[0].upper() + task[1:]
        if not tasks or not moved_between(baseline, layout):
            if money and self.no_move_pays and self.problem.second_objective.from_today:
                further = "further " if figures.moved else ""
                return f"{task}: no {further}move pays within {years_text(money.years)}."
            return f"{task}."
        if not exceeds(baseline.cost, layout.cost):
            return f"{task}: this saves no handling cost."
        share = percent_text(100 * (1 - layout.cost / baseline.cost))
        if figures.yearly_saving is None:
            return f"{task}: this cuts the handling cost by {share}."
        saves = f"saves {self.in_money(figures.yearly_saving)} a year ({share})"
        if figures.payback_years is None or figures.moving is None:
            return f"{task}: this {saves}."
        outlay = figures.moving - self.baseline_moving
        more = " more" if outlay != figures.moving else ""
        late = ""
        if money and figures.payback_years > money.years:
            late = f", which is later than the {years_text(money.years)} allowed"
        return (
            f"{task}: this costs {self.in_money(outlay)}{more}, {saves} "
            f"and pays back in {years_text(figures.payback_years)}{late}."
        )

    def in_money(self, amount: float) -> str:
        currency = self.problem.money.currency if self.problem.money else ""
        return f"{money_text(amount)} {currency}".strip()

    def _moving(self, layout: Layout) -> float:
        return self.problem.cost_of_moving(moved_between(self.today, layout) if self.today else ())

    @cached_property
    def baseline_moving(self) -> float:
        return self._moving(self.baseline) if self.baseline else 0.0

    def _found_moving(self, layout: Layout) -> float:
        """A front against moving has it measured already, which spares a run the work."""
        measured = layout.moving if self.problem.second_objective.from_today else None
        return self._moving(layout) if measured is None else measured


def money_text(amount: float) -> str:
    """Without small change, unless the sum is small."""
    return format_number(round(amount) if abs(amount) >= 100 else amount)


def years_text(years: float) -> str:
    """Such as "8 months" or "2.4 years"."""
    if years < 1 / 12:
        return "less than a month"
    value, unit = (round(years * 12), "month") if years * 12 < 11.5 else (round(years, 1), "year")
    return f"{format_number(value)} {unit}{'' if value == 1 else 's'}"


def _listed(names: Sequence[str]) -> str:
    if len(names) > NAMES_IN_A_SENTENCE:
        return f"{len(names)} facilities"
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]
