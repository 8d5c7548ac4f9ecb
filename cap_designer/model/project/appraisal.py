"""What layouts save and cost, in sentences."""

from collections.abc import Sequence

from cap_designer.model.base.numbers import exceeds
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import moved_between
from cap_designer.model.layout.stages import Stage
from cap_designer.model.problem.balance import Balance
from cap_designer.model.problem.objectives import second_objective
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.completed_today import completed_today
from cap_designer.model.project.savings import Savings
from cap_designer.text.figures import format_number, money_text, percent_text
from cap_designer.text.words import counted, listed, sentence, years_text

NAMES_IN_A_SENTENCE = 5


class Appraisal(Savings):
    """The figures, and their sentences."""

    @property
    def baseline_note(self) -> str:
        """Why savings are not counted against today's layout; empty where they are."""
        if not self.baseline_stands_in:
            return ""
        if self.today is None:
            return (
                "With no today's layout, the first stage is free, and savings are counted against "
                "the baseline: the layout that moves least later."
            )
        new = facilities_named(self.today.unplaced)
        if self.baseline is self.completed:
            return (
                f"Savings are counted against the baseline: today's layout with {new} added "
                "where there is room, and with no move."
            )
        return (
            f"Today's layout lacks {new}, so savings are counted "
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
        baseline = self.baseline
        if baseline is None or layout.unplaced or not (self.today or layout.stages):
            return ""
        if layout.stages:
            parts = self.headline(layout), self._outcome(layout, baseline)
            return " ".join(sentence(part) for part in parts if part)
        stage = Stage(None, layout, self.today)
        tasks = [f"move {facilities_named(stage.moved)}"] if stage.moved else []
        tasks += [f"install {facilities_named(stage.installed)}"] if stage.installed else []
        task, outcome = (
            ", and ".join(tasks) or "keep today's layout",
            self._outcome(layout, baseline),
        )
        return sentence(f"{task}: {outcome}" if outcome else f"{task}.")

    def headline(self, plan: Layout) -> str:
        """Such as "Now: move 3 machines. In 2029: move 2 more." """
        sentences, more = list[str](), False
        for stage in self.stages(plan):
            if not sentences:
                sentences.append(f"Now: {work_in_words(stage)}.")
            elif stage.takes_work:
                sentences.append(f"In {stage.period}: {work_in_words(stage, more)}.")
            more = more or bool(stage.moved)
        return " ".join([*sentences, *["Nothing moves later."] * (len(sentences) == 1)])

    def is_baseline(self, layout: Layout) -> bool:
        """Whether it stands as the baseline does, in every period."""
        pairs = zip(self.stages(layout), self._baseline_stages, strict=False)
        return not any(moved_between(base.layout, own.layout) for own, base in pairs)

    def shown_balance(self, layout: Layout) -> Balance | None:
        """None where there is nothing to chart: no periods, no money, or no difference."""
        shown = self.problem.has_periods and not self.is_baseline(layout)
        return self.balance(layout) if shown else None

    def _outcome(self, layout: Layout, baseline: Layout) -> str:
        """The end of a sentence; empty where there is nothing to say."""
        problem, figures = self.problem, self.of(layout)
        allowed = years_text(problem.years_to_pay)
        if self.is_baseline(layout):
            if self.no_move_pays and second_objective(problem).from_today:
                return f"no {'further ' if figures.moved else ''}move pays within {allowed}."
            return ""
        if not exceeds(baseline.cost, layout.cost):
            return "this saves no handling cost."
        share = percent_text(100 * (1 - layout.cost / baseline.cost))
        if figures.yearly_saving is None:
            return f"this cuts the handling cost by {share}."
        mean = " on average" if problem.has_periods else ""
        saves = f"saves {self.in_money(figures.yearly_saving)} a year{mean} ({share})"
        if figures.payback_years is None or figures.moving is None:
            return f"this {saves}. {no_payback(self.unpriced(figures.moved))}".strip()
        outlay = figures.moving - self._baseline_moves[1]
        costs = f"costs {self.in_money(outlay)}{' more' if outlay != figures.moving else ''}"
        if (years := self.paid_after(layout, figures)) is None:
            return f"this {costs}, {saves} and never pays back."
        if not years:
            return f"this {costs} and {saves}. Its savings cover its moves at all times."
        late = f", which is later than the {allowed} allowed" * (years > problem.years_to_pay)
        return f"this {costs}, {saves} and pays back in {years_text(years)}{late}."

    def in_money(self, amount: float) -> str:
        return f"{money_text(amount)} {self.problem.currency}".strip()


def appraise(problem: Problem, front: Sequence[Layout]) -> Appraisal:
    """As a planner is shown it. A front that ignores moves holds no layout close to today's."""
    today = problem.today_layout
    lacks = today and today.stands and today.unplaced
    wanted = front and lacks and not second_objective(problem).from_today
    return Appraisal(problem, front, completed_today(problem) if wanted else None)


def payback_text(years: float) -> str:
    """It is 0 where the balance never falls below 0."""
    return years_text(years) if years else "at once"


def work_in_words(stage: Stage, more: bool = False) -> str:
    """What is done at its start, as a clause. `more` says that others have moved before."""
    if stage.before is None:
        return "set up the first layout"
    count = len(stage.moved)
    moved = f"{format_number(count)} more" if more else counted(count, "machine")
    tasks = [f"remove {facilities_named(stage.removed)}"] if stage.removed else []
    tasks += [f"move {moved}"] if count else []
    tasks += [f"install {facilities_named(stage.installed)}"] if stage.installed else []
    return listed(tasks) or "move nothing"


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
