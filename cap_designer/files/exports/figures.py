"""The figures of layouts as tables: one layout beside today's, and the whole front."""

from collections.abc import Callable
from operator import attrgetter
from typing import NamedTuple

from cap_designer.files.exports.subject import Subject, current_front
from cap_designer.files.exports.tables import Cell, Column, Kind, Table
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.transport import Period
from cap_designer.model.problem.objectives import second_objective
from cap_designer.model.project.comparison import percent_change
from cap_designer.model.project.key_figures import cost_unit
from cap_designer.model.project.project import Project
from cap_designer.text.words import area_unit, in_unit

BY_PERIOD = "period"  # the key of the front's columns with each period's cost
_SHORT_NAMES = {"cost": "Cost", "area": "Area", "length": "Length"}


class Measure(NamedTuple):
    """`relative` ones are counted from today's layout, so a change in percent means nothing."""

    key: str
    title: str
    value: Callable[[Layout], float | None]
    relative: bool = False
    kind: Kind = "number"


def measures(project: Project) -> dict[str, Measure]:
    """By key, which for an objective is the objective's. A hall's size is no figure of a move."""
    problem, of = project.problem, project.appraisal.of
    unit, currency = problem.unit, problem.currency
    found = [Measure("cost", in_unit("Handling cost", cost_unit(problem)), attrgetter("cost"))]
    if not second_objective(problem).from_today:
        found += [
            Measure("area", in_unit("Floor area", area_unit(unit)), attrgetter("area")),
            Measure("length", in_unit("Length", unit), attrgetter("length")),
            Measure("depth", in_unit("Depth", unit), attrgetter("depth")),
            Measure(
                "used",
                "Floor used",
                lambda one: one.floor_used and 100 * one.floor_used,
                kind="share",
            ),
        ]
    if problem.has_later_stages or (project.today and (problem.has_gaps or problem.has_prices)):
        counted, priced = ("moves", "moving") if problem.moves_in_money else ("moving", "price")
        found.append(Measure(counted, "Moves", lambda one: len(of(one).moved), True))
        if problem.has_prices:
            title = in_unit("Cost of moving", currency)
            price = problem.price_of_moving
            found.append(Measure(priced, title, lambda one: price(of(one).moved), True))
    if problem.complete_money:
        cost, saving = in_unit("Yearly handling cost", currency), in_unit("Yearly saving", currency)
        found += [
            Measure("yearly", cost, lambda one: of(one).yearly_cost, kind="total"),
            Measure("saving", saving, lambda one: of(one).yearly_saving, True, "total"),
            Measure("payback", "Payback (years)", project.appraisal.paid_after, True, "years"),
        ]
    return {measure.key: measure for measure in found}


def traded_measure(project: Project) -> Measure:
    """What a chart sets against the handling cost. Where nothing is traded, that is the length."""
    problem = project.problem
    nothing = problem.objective == "cost" or (
        problem.objective == "area" and not problem.has_depths
    )
    known = measures(project)
    length = Measure("length", in_unit("Length", problem.unit), attrgetter("length"))
    return length if nothing else known.get(problem.objective, length)


def figure_table(subject: Subject) -> Table:
    """The key figures, beside those of the baseline where there is one."""
    rows: list[list[Cell]] = []
    for measure in summary_measures(subject):
        value = measure.value(subject.entry.layout)
        was = measure.value(subject.baseline) if subject.baseline else None
        title = f"{measure.title} (%)" if measure.kind == "share" else measure.title
        rows.append([title, value, was, None if measure.relative else percent_change(value, was)])
    columns = (
        Column("Figure", "text"),
        Column("This layout"),
        Column(subject.baseline_title),
        Column("Change", "change"),
    )
    return Table(columns, rows).without_empty_columns()


def summary_measures(subject: Subject) -> list[Measure]:
    """The rows of `figure_table`."""
    layout = subject.entry.layout
    return [m for m in measures(subject.project).values() if m.value(layout) is not None]


def front_table(project: Project) -> Table:
    """The current front, cheapest first, with the changes against the baseline."""
    baseline, known = project.appraisal.baseline, measures(project).values()
    against = "today" if baseline is project.today else "baseline"

    def change(measure: Measure) -> Measure:
        was = measure.value(baseline) if baseline else None
        title = f"{_SHORT_NAMES[measure.key]} vs {against}"
        return Measure(
            "", title, lambda one: percent_change(measure.value(one), was), kind="change"
        )

    def in_period(number: int, period: Period) -> Measure:
        title = f"Handling cost in {period.name}"
        return Measure(BY_PERIOD, title, lambda one: one.period_costs[number])

    traded, periods = traded_measure(project), project.problem.periods
    shown = [measure for measure in known if not measure.relative]
    shown.append(change(shown[0]))
    if not traded.relative:
        shown.append(change(traded))
    shown += [measure for measure in known if measure.relative]
    shown += [in_period(*item) for item in enumerate(periods)] if len(periods) > 1 else []
    columns = [Column(measure.title, measure.kind, measure.key) for measure in shown]
    rows = [
        (entry.number, *(measure.value(entry.layout) for measure in shown), entry.mark)
        for entry in current_front(project)
    ]
    return Table([Column("Layout"), *columns, Column("Note", "text")], rows).without_empty_columns()
