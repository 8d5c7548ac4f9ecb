"""What layouts save against today's, what getting there costs, and which one is recommended."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, repeat
from typing import NamedTuple

from cap_designer.model.base.numbers import exceeds
from cap_designer.model.layout.front import knee
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import with_moves
from cap_designer.model.layout.stages import Stage, stages_of
from cap_designer.model.problem.balance import Balance, Span
from cap_designer.model.problem.objectives import second_objective
from cap_designer.model.problem.problem import Problem

_Moves = tuple[tuple[str, ...], float]  # who moves, and the cost of moving


class Payback(NamedTuple):
    """One layout's figures. Each is None where what it needs has not been entered."""

    moved: tuple[str, ...]
    moving: float | None  # from today's layout; a move with no price counts 1
    yearly_cost: float | None
    yearly_saving: float | None  # against the baseline
    payback_years: float | None  # by the mean saving; None where there is none, or no price
    gain: float | None  # the saving in the years allowed, less the moving beyond the baseline's


@dataclass(frozen=True)
class Savings:
    """It goes by the problem's present today's layout, prices and money, not by the search's."""

    problem: Problem
    front: Sequence[Layout] = ()
    completed: Layout | None = None  # today's layout, with those that it lacks in free places

    @cached_property
    def today(self) -> Layout | None:
        """None also while nothing is placed in it."""
        today = self.problem.today_layout
        return today if today and today.stands else None

    @cached_property
    def baseline(self) -> Layout | None:
        """Today's layout; where that lacks a facility, the layout that moves least.

        That is one of the front, or else `completed`.
        So it is for plans with no today's layout, which are held against never rearranging.
        """
        if not (self.today.unplaced if self.today else self.problem.has_later_stages):
            return self.today
        offers = [*self.front, *filter(None, [self.completed])]
        return min(offers, key=lambda layout: self._measured(layout)[1], default=None)

    @property
    def baseline_stands_in(self) -> bool:
        """Whether savings are counted against another layout than today's."""
        return self.baseline is not None and self.baseline is not self.today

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
        counts = bool(self.today or layout.stages)
        figures = Payback(moved, moving if counts else None, yearly_cost, None, None, None)
        if money is None or baseline is None or layout.unplaced:
            return figures
        saving = money.yearly(_less(baseline, layout))
        if not self.problem.has_prices or self.unpriced(moved):
            return figures._replace(yearly_saving=saving)
        outlay = moving - self._baseline_moves[1]
        years = max(outlay, 0.0) / saving if saving > 0 else None
        gain = self.problem.years_to_pay * saving - outlay
        return figures._replace(yearly_saving=saving, payback_years=years, gain=gain)

    def stages(self, layout: Layout) -> list[Stage]:
        return stages_of(self.problem, layout, self.today)

    def balance(self, layout: Layout, extras: Sequence[float] = ()) -> Balance | None:
        """Against the baseline; None where a gain is. `extras` add to the first stages' outlays."""
        problem, money = self.problem, self.problem.complete_money
        if money is None or self.baseline is None or self.of_measured(layout).gain is None:
            return None
        years = (
            [p.years for p in problem.periods] if problem.has_periods else [problem.years_to_pay]
        )
        stages = zip(years, self.stages(layout), self._baseline_stages, strict=True)
        spans = []
        for (length, own, base), extra in zip(stages, chain(extras, repeat(0.0)), strict=False):
            outlay = problem.cost_of_moving(own.moved) - problem.cost_of_moving(base.moved) + extra
            spans.append(Span(length, outlay, money.yearly(_less(base.layout, own.layout))))
        return Balance(tuple(spans))

    def paid_after(self, layout: Layout, figures: Payback | None = None) -> float | None:
        """The payback that is shown. With periods it follows their savings, and not the mean."""
        figures = figures or self.of(layout)
        if figures.payback_years is None or not self.problem.has_periods:
            return figures.payback_years
        balance = self.balance(layout)
        return balance.paid_after if balance else None

    @cached_property
    def _baseline_stages(self) -> list[Stage]:
        return self.stages(self.baseline) if self.baseline else []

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

    @property
    def baseline_price(self) -> float | None:
        return self.problem.price_of_moving(self._baseline_moves[0])

    @cached_property
    def _baseline_moves(self) -> _Moves:
        return self._measured(self.baseline) if self.baseline else ((), 0.0)

    def _moves(self, layout: Layout) -> _Moves:
        measured = with_moves(self.problem, layout)
        return measured.moved, measured.moving or 0.0

    def _measured(self, layout: Layout) -> _Moves:
        """A front against moving has its moves measured already, which spares a run the work."""
        if second_objective(self.problem).from_today and layout.moving is not None:
            return layout.moved, layout.moving
        return self._moves(layout)


def _less(baseline: Layout, layout: Layout) -> float:
    """By how much its handling cost is lower, beyond rounding error."""
    differs = exceeds(baseline.cost, layout.cost) or exceeds(layout.cost, baseline.cost)
    return baseline.cost - layout.cost if differs else 0.0
