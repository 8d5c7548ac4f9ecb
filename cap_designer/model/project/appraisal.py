"""What layouts save against today's, what getting there costs, and which one is recommended."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from cap_designer.model.base.numbers import exceeds
from cap_designer.model.layout.front import knee
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import moved_between
from cap_designer.model.problem.objectives import second_objective
from cap_designer.model.problem.problem import Problem
from cap_designer.text.figures import format_number, money_text, percent_text
from cap_designer.text.words import counted, listed, years_text

NAMES_IN_A_SENTENCE = 5
_Moves = tuple[tuple[str, ...], float]  # who moves, and the cost of moving


class Payback(NamedTuple):
    """One layout's figures. Each is None where what it needs has not been entered."""

    moved: tuple[str, ...]
    moving: float | None  # from today's layout; a move with no price counts 1
    yearly_cost: float | None
    yearly_saving: float | None  # against the baseline
    payback_years: float | None  # also None where nothing is saved, or a move has no price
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
        return today if today and today.stands else None

    @cached_property
    def baseline(self) -> Layout | None:
        """Today's layout; where that lacks a facility, the front's layout that moves least."""
        if self.today is None or not self.today.unplaced:
            return self.today
        return min(self.front, key=lambda layout: self._measured(layout)[1], default=None)

    @property
    def baseline_note(self) -> str:
        """Why savings are not counted against today's layout; empty where they are."""
        if self.today is None or not self.today.unplaced or self.baseline is None:
            return ""
        return (
            f"Today's layout lacks {facilities_named(self.today.unplaced)}, so savings are counted "
            "against the baseline: the layout that finds room with the least moving."
        )

    @property
    def price_note(self) -> str:
        """Which prices of moving are still wanted; empty where none is."""
        if missing := self.problem.missing_prices:
            return f"To see which moves pay, enter a price for moving {facilities_named(missing)}."
        if self.problem.complete_money and not self.problem.has_prices:
            return "To see which moves pay, enter the price of a move."
        return ""

    @property
    def time_note(self) -> str:
        """What is missing or doubtful about the periods in a year; empty where nothing is."""
        money, unit = self.problem.money, self.problem.time_unit
        if money is None or money.rate is None:
            return ""
        if money.periods_per_year is None:
            return "For yearly figures, say whether the flows are per day, per week or per year."
        if unit is None or unit.fits(money.periods_per_year):
            return ""
        return (
            f"Check the yearly figures: the flows are per {unit.key}, and are counted "
            f"{format_number(money.periods_per_year)} times a year, "
            f"where {format_number(unit.usual)} is usual."
        )

    @property
    def notes(self) -> list[str]:
        """What a reader must know to judge the figures of any layout."""
        weighs_moves = self.has_savings or second_objective(self.problem).from_today
        notes = self.baseline_note, self.time_note, self.price_note if weighs_moves else ""
        return [note for note in notes if note]

    @property
    def has_savings(self) -> bool:
        return self.problem.complete_money is not None and self.baseline is not None

    @cached_property
    def judges_by_money(self) -> bool:
        """Whether every layout of the front has a gain, so that the greatest can be told."""
        if not (self.has_savings and self.problem.has_prices):
            return False
        return not any(self.unpriced(self._measured(layout)[0]) for layout in self.front)

    def unpriced(self, moved: Sequence[str]) -> list[str]:
        """Of these moves and the baseline's, those that keep a payback from being worked out."""
        lacking = self.problem.unpriced
        names = dict.fromkeys((*moved, *self._baseline_moves[0])) if lacking else {}
        return [name for name in names if name in lacking]

    def of(self, layout: Layout) -> Payback:
        return self._of(layout, *self._moves(layout))

    def of_measured(self, layout: Layout) -> Payback:
        """Like `of`, but quicker, for a layout that has been found or measured for this problem."""
        return self._of(layout, *self._measured(layout))

    def _of(self, layout: Layout, moved: tuple[str, ...], moving: float) -> Payback:
        money, baseline = self.problem.complete_money, self.baseline
        yearly_cost = money.yearly(layout.cost) if money else None
        figures = Payback(moved, moving if self.today else None, yearly_cost, None, None, None)
        if money is None or baseline is None or layout.unplaced:
            return figures
        differs = exceeds(baseline.cost, layout.cost) or exceeds(layout.cost, baseline.cost)
        saving = money.yearly(baseline.cost - layout.cost) if differs else 0.0
        if not self.problem.has_prices or self.unpriced(moved):
            return figures._replace(yearly_saving=saving)
        outlay = moving - self._baseline_moves[1]
        years = max(outlay, 0.0) / saving if saving > 0 else None
        gain = money.years * saving - outlay
        return figures._replace(yearly_saving=saving, payback_years=years, gain=gain)

    @cached_property
    def balanced_index(self) -> int:
        """The knee of the front, as its chart shows it."""
        shown = second_objective(self.problem).shown
        return knee([(layout.cost, shown(self.problem, layout)) for layout in self.front])

    @cached_property
    def recommended_index(self) -> int:
        """The layout that gains most, and of equals moves least; without gains, the balanced."""
        if not (self.judges_by_money and self.front):
            return self.balanced_index
        paybacks = map(self.of_measured, self.front)
        merits = [(figures.gain or 0.0, -(figures.moving or 0.0)) for figures in paybacks]
        return merits.index(max(merits))

    @property
    def no_move_pays(self) -> bool:
        """Whether, in money, no layout of the front does better than the baseline."""
        if not (self.judges_by_money and self.front):
            return False
        return (self.of(self.front[self.recommended_index]).gain or 0.0) <= 0

    def sentence(self, layout: Layout) -> str:
        """What to do to get this layout, and what that brings; empty with no baseline."""
        baseline, money, figures = self.baseline, self.problem.complete_money, self.of(layout)
        if baseline is None or self.today is None or layout.unplaced:
            return ""
        new = [name for name in self.today.unplaced if name in layout.by_name]
        tasks = [f"move {facilities_named(figures.moved)}"] if figures.moved else []
        tasks += [f"install {facilities_named(new)}"] if new else []
        task = ", and ".join(tasks) or "keep today's layout"
        task = task[0].upper() + task[1:]
        if not tasks or not moved_between(baseline, layout):
            if money and self.no_move_pays and second_objective(self.problem).from_today:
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
            return f"{task}: this {saves}. {no_payback(self.unpriced(figures.moved))}".strip()
        outlay = figures.moving - self._baseline_moves[1]
        more = " more" if outlay != figures.moving else ""
        late = ""
        if money and figures.payback_years > money.years:
            late = f", which is later than the {years_text(money.years)} allowed"
        return (
            f"{task}: this costs {self.in_money(outlay)}{more}, {saves} "
            f"and pays back in {years_text(figures.payback_years)}{late}."
        )

    def in_money(self, amount: float) -> str:
        return f"{money_text(amount)} {self.problem.currency}".strip()

    @property
    def baseline_price(self) -> float | None:
        return self.problem.price_of_moving(self._baseline_moves[0])

    @cached_property
    def _baseline_moves(self) -> _Moves:
        return self._measured(self.baseline) if self.baseline else ((), 0.0)

    def _moves(self, layout: Layout) -> _Moves:
        moved = moved_between(self.today, layout) if self.today else ()
        return moved, self.problem.cost_of_moving(moved)

    def _measured(self, layout: Layout) -> _Moves:
        """A front against moving has its moves measured already, which spares a run the work."""
        if second_objective(self.problem).from_today and layout.moving is not None:
            return layout.moved, layout.moving
        return self._moves(layout)


def no_payback(unpriced: Sequence[str]) -> str:
    """Why there is no payback; empty if no price is missing."""
    if not unpriced:
        return ""
    names = facilities_named(unpriced)
    return f"The payback is unknown, because there is no price for moving {names}."


def facilities_named(names: Sequence[str]) -> str:
    """For a sentence: their names, or their number if there are many."""
    many = len(names) > NAMES_IN_A_SENTENCE
    return counted(len(names), "facility", "facilities") if many else listed(names)
