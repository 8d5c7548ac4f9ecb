"""What handling and moving cost in money. All of it is optional."""

from dataclasses import replace
from operator import attrgetter
from typing import Any, cast

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QSizePolicy, QVBoxLayout, QWidget

from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.boxes import fill
from cap_designer.gui.widgets.cell_text import number_text
from cap_designer.gui.widgets.fields import Field, Setting, hint_label
from cap_designer.gui.widgets.notice import Notice
from cap_designer.gui.widgets.optional_tabs import Links
from cap_designer.gui.widgets.scrolling import Scrolling
from cap_designer.gui.widgets.value_kinds import NUMBER, PRICE, TEXT
from cap_designer.model.problem.money import TIME_UNITS, Money, with_time_unit
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing import edits
from cap_designer.model.project.prices import NO_MONEY, has_plain_trips, rate_of, with_same_prices
from cap_designer.model.project.project import Project
from cap_designer.text.words import years_text


class MoneyTab(Scrolling):
    means_requested = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        usual = Setting(lambda problem: problem.moving_cost, edits.set_moving_cost)
        periods = _part("periods_per_year")
        self.currency = Field(
            document, _part("currency"), TEXT, "Currency", "Change currency", empty="such as EUR"
        )
        self.rate, self.periods, self.moving_cost, self.years = (
            Field(document, *field)
            for field in (
                (_part("rate"), PRICE, "Price of carrying", "Change price of carrying"),
                (periods, NUMBER, "Periods in a year", "Change periods in a year"),
                (usual, PRICE, "Price of a move", "Change price of a move"),
                (_part("years"), NUMBER, "Must pay back within", "Change must pay back within"),
            )
        )
        self.time_unit = QComboBox(placeholderText="choose")
        self.time_unit.addItems([f"per {unit.key}" for unit in TIME_UNITS])
        self.time_unit.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.check, self.means_link = Notice(), Links(self)
        self._assemble()
        self.setFocusProxy(self.currency)
        self.time_unit.activated.connect(self._choose_time_unit)
        document.changed.connect(self._follow)
        self._follow()

    def _assemble(self) -> None:
        def per_distance(problem: Problem) -> str:
            return f"{problem.currency} per {problem.unit or 'unit'}".strip()

        def periods(problem: Problem) -> str:
            return problem.time_unit.plural if problem.time_unit else ""

        self._form = form = QFormLayout()
        self._rate_hint = hint_label("")
        self._periods_hint = hint_label(
            "Change the usual number if you work more or less.", below=8
        )
        self.means_link.setContentsMargins(0, 0, 0, 8)
        form.setVerticalSpacing(3)
        for field, unit, hint in (
            (self.currency, lambda _: "", ""),
            (self.rate, per_distance, ""),
            (self.periods, periods, ""),
            (self.moving_cost, attrgetter("currency"), "For each facility that has no moving price "
             "of its own under Facilities."),
            (self.years, lambda _: "years", ""),
        ):  # fmt: skip
            if field is self.periods:
                form.addRow("The flows are", self.time_unit)
            form.addRow(field.label, field.with_unit(unit, digits=12))
            if field is self.rate:
                form.addRow(self._rate_hint)
                form.addRow(self.means_link)
            if field is self.periods:
                form.addRow(self._periods_hint)
            if hint:
                form.addRow(hint_label(hint, below=8))
        self._years_hint = hint_label("", below=8)
        form.addRow(self._years_hint)
        purpose = hint_label("Optional. With these, you see savings and payback.", below=4)
        fill(QVBoxLayout(self.page), purpose, form, self.check, None)

    def _choose_time_unit(self, index: int) -> None:
        self._document.commit_typing()
        flow_unit = with_time_unit(self._document.problem.flow_unit, TIME_UNITS[index])
        project = edits.change_problem(self._document.project, flow_unit=flow_unit)
        self._document.edit("Change unit of the flows", project)

    def _follow(self) -> None:
        problem = self._document.problem
        unit, hint = problem.time_unit, "For the trips that name no means of transport."
        if not problem.means:
            hint = (
                "For one unit of a flow, such as one trip. A forklift that costs 36 an hour and "
                f"covers 3600 m in that time makes {number_text(0.01)} per m."
            )
        self._rate_hint.setText(hint)
        for part in (cast(QWidget, self.rate.parent()), self._rate_hint):
            self._form.setRowVisible(part, has_plain_trips(problem))
        times = problem.money.periods_per_year if problem.money else None
        plainly_yearly = unit is not None and unit.usual == 1 and times in (None, 1)
        for part in (cast(QWidget, self.periods.parent()), self._periods_hint):
            self._form.setRowVisible(part, not plainly_yearly)
        self._form.setRowVisible(cast(QWidget, self.years.parent()), not problem.has_stages)
        years = years_text(problem.years_to_pay)
        self._years_hint.setText(
            f"The recommended plan gains most in the {years} of its periods."
            if problem.has_stages
            else "The recommended layout gains most in this time."
        )
        link = (
            "Enter the price of each means of transport"
            if problem.means
            else "Add means of transport, each with its price"
        )
        self.means_link.offer({link: self.means_requested.emit})
        self.time_unit.setCurrentIndex(TIME_UNITS.index(unit) if unit else -1)
        self.check.inform(_check(self._document.project))


def _part(attribute: str) -> Setting:
    """A field of the money. Emptied, it is as in a project that has none."""

    def blank(problem: Problem) -> Money:
        return NO_MONEY.counted_in(problem.time_unit)

    def write(project: Project, value: Any) -> Project:
        unset = blank(project.problem)
        given = {attribute: getattr(unset, attribute) if value is None else value}
        money = replace(project.problem.money or unset, **given)
        means = with_same_prices(project.problem, money.rate)
        return edits.change_problem(project, money=None if money == unset else money, means=means)

    return Setting(lambda problem: getattr(problem.money or blank(problem), attribute), write)


def _check(project: Project) -> str:
    """A figure that the planner can hold against the books, and what is still missing."""
    problem, appraisal, sentences = project.problem, project.appraisal, []
    if problem.complete_money and appraisal.today:
        stage = appraisal.stages(appraisal.today)[0]
        yearly = appraisal.in_money(problem.complete_money.yearly(stage.layout.cost))
        when = f" in {stage.period}" if stage.period else ""
        sentences.append(f"By these figures, today's handling costs {yearly} a year{when}.")
    sentences += [appraisal.time_note, appraisal.price_note]
    if problem.has_prices and rate_of(problem) is None:
        prices = (
            "the prices of the means of transport" if problem.means else "the price of carrying"
        )
        sentences.append(f"For the payback, enter {prices}.")
    return " ".join(filter(None, sentences))
