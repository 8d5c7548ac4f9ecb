"""What handling and moving cost in money. All of it is optional."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QFormLayout, QVBoxLayout

from cap_designer.gui.document import Document
from cap_designer.gui.editing.cell_text import number_text, parse_optional, parse_price
from cap_designer.gui.editing.fields import Field, Setting, hint_label
from cap_designer.gui.editing.notice import Notice
from cap_designer.gui.editing.scrolling import Scrolling
from cap_designer.model import edits
from cap_designer.model.money import Money
from cap_designer.model.problem import Problem
from cap_designer.model.project import Project

USUAL = Money(rate=0, periods_per_year=250)


class MoneyTab(Scrolling):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._begun = USUAL  # holds the other figures until there is a price of carrying
        document.opened.connect(self._start_over)

        def price(text: str, unit: str) -> float | None:
            return parse_price(text, self._money(document.problem).currency)

        def figure(text: str, unit: str) -> float | None:
            return parse_optional(text)

        rate = Setting(lambda problem: problem.money and problem.money.rate, self._with_rate)
        usual = Setting(lambda problem: problem.moving_cost, edits.set_moving_cost)
        self.currency = Field(document, self._part("currency"), "Currency", empty="such as EUR")
        self.rate = Field(document, rate, "Price of carrying", price)
        self.periods = Field(document, self._part("periods_per_year"), "Periods in a year", figure)
        self.moving_cost = Field(document, usual, "Price of a move", price)
        self.years = Field(document, self._part("years"), "Must pay back within", figure)
        self.check = Notice()
        self._assemble()
        self.setFocusProxy(self.currency)
        document.changed.connect(self._follow)
        self._follow()

    def _assemble(self) -> None:
        def currency(problem: Problem) -> str:
            return self._money(problem).currency

        def per_distance(problem: Problem) -> str:
            return f"{currency(problem)} per {problem.unit or 'unit'}".strip()

        form = QFormLayout()
        form.setVerticalSpacing(3)
        for field, unit, hint in (
            (self.currency, lambda _: "", ""),
            (self.rate, per_distance, "For one unit of a flow, such as one trip. A forklift that "
             f"costs 36 an hour and covers 3600 m in that time makes {number_text(0.01)} per m."),
            (self.periods, lambda _: "", "Flows per working day: about 250. Per week: about 50. "
             "Per month: 12. Per year: 1."),
            (self.moving_cost, currency, "For each facility that has no moving price of its own "
             "under Facilities."),
            (self.years, lambda _: "years", "The recommended layout gains most in this time."),
        ):  # fmt: skip
            form.addRow(field.label, field.with_unit(unit, digits=12))
            if hint:
                form.addRow(hint_label(hint, below=8))
        column = QVBoxLayout(self.page)
        column.addWidget(hint_label("Optional. With these, you see savings and payback.", below=4))
        column.addLayout(form)
        column.addWidget(self.check)
        column.addStretch()

    def _money(self, problem: Problem) -> Money:
        return problem.money or self._begun

    def _part(self, attribute: str) -> Setting:
        def write(project: Project, value: Any) -> Project:
            given = {attribute: getattr(USUAL, attribute) if value is None else value}
            money = replace(self._money(project.problem), **given)
            if project.problem.money is None:
                self._begun = money
                return project
            return edits.change_problem(project, money=money)

        return Setting(lambda problem: getattr(self._money(problem), attribute), write)

    def _with_rate(self, project: Project, rate: float | None) -> Project:
        self._begun = self._money(project.problem)
        money = None if rate is None else replace(self._begun, rate=rate)
        return edits.change_problem(project, money=money)

    def _start_over(self) -> None:
        self._begun = USUAL

    def _follow(self) -> None:
        if text := _check(self._document.project):
            self.check.inform(text)
        else:
            self.check.dismiss()


def _check(project: Project) -> str:
    """A figure that the planner can hold against the books, and what is still missing."""
    problem, today, sentences = project.problem, project.today, []
    if problem.money and today and today.slots:
        yearly = project.appraisal.in_money(problem.money.yearly(today.cost))
        sentences.append(f"By these figures, today's handling costs {yearly} a year.")
    if note := project.appraisal.price_note:
        sentences.append(note)
    if problem.has_prices and not problem.money:
        sentences.append("For the payback, enter the price of carrying.")
    return " ".join(sentences)
