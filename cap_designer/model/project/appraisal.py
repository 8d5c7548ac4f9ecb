"""What layouts save and cost, in sentences."""

from collections.abc import Sequence

from cap_designer.model.base.numbers import exceeds
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import moved_between
from cap_designer.model.problem.objectives import second_objective
from cap_designer.model.project.savings import Savings
from cap_designer.text.figures import format_number, money_text, percent_text
from cap_designer.text.words import counted, listed, years_text

NAMES_IN_A_SENTENCE = 5


class Appraisal(Savings):
    """The figures, and their sentences."""

    @property
    def baseline_note(self) -> str:
        """Why savings are not counted against today's layout; empty where they are."""
        if not (self.today and self.baseline_stands_in):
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
