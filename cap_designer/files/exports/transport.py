"""What travels, as tables: by flow, by means of transport, by product, and on each aisle.

A table has no rows where the project lacks what it is about.
"""

import math
from collections.abc import Sequence

from cap_designer.files.exports.subject import Subject
from cap_designer.files.exports.tables import Cell, Column, Table
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plan.traffic import busiest_sections
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.comparison import percent_change
from cap_designer.model.project.key_figures import cost_unit
from cap_designer.model.project.transport import ranked_flows, ranked_products, transport_by_means
from cap_designer.text.words import in_unit

NO_MEANS = "No means named"


def _cost_column(problem: Problem, title: str = "Cost") -> Column:
    """In money where that is entered."""
    if problem.complete_money:
        return Column(in_unit(title, f"{problem.currency or 'money'} a year"), "total")
    return Column(in_unit(title, cost_unit(problem)))


def _cost(problem: Problem, cost: float) -> float:
    return money.yearly(cost) if (money := problem.complete_money) else cost


def _share(cost: float, layout: Layout) -> float:
    return 100 * cost / layout.cost if layout.cost else 0.0


def _in_time(problem: Problem, unit: str) -> str:
    return f"{unit} per {problem.time_unit.key if problem.time_unit else 'period'}"


def _trips_unit(problem: Problem) -> str:
    what = "trips" if problem.means or problem.products else "amount"
    return problem.flow_unit or _in_time(problem, what)


def _layouts(subject: Subject) -> list[Layout]:
    """Before and after, or the layout alone."""
    return [*filter(None, [subject.compared]), subject.layout]


def _titles(subject: Subject, alone: str, before: str, after: str) -> Sequence[str]:
    return (before, after) if subject.compared else (alone,)


def flow_table(subject: Subject, limit: int | None = None) -> Table:
    """The flows, costliest first. Those of a facility that is not placed have no way yet."""
    problem, layout, unplaced = subject.problem, subject.layout, set(subject.layout.unplaced)
    by_means = bool(problem.means)
    columns = (
        *(Column(title, "text") for title in ("From", "To", "Means")[: 2 + by_means]),
        Column(in_unit("Amount", problem.flow_unit or "per period")),
        Column(in_unit("Distance", problem.unit)),
        _cost_column(problem),
        Column("Share of cost", "share"),
    )
    rows = [
        (
            *(flow.source, flow.target, flow.means)[: 2 + by_means],
            *(flow.amount, flow.distance, _cost(problem, flow.cost), _share(flow.cost, layout)),
        )
        for flow in ranked_flows(problem, layout, limit, subject.period)
        if unplaced.isdisjoint(flow[:2])
    ]
    return Table(columns, rows)


def means_table(subject: Subject) -> Table:
    """Distance and hours include the empty returns. The last of several rows is their total."""
    problem = subject.problem
    way, hours = _in_time(problem, problem.unit or "distance"), _in_time(problem, "hours")
    columns = [Column("Means", "text"), Column(in_unit("Amount", _trips_unit(problem)), "total")]
    for title in _titles(subject, "Distance", "Distance before", "Distance after"):
        columns.append(Column(in_unit(title, way), "total"))
    for title in _titles(subject, "Time", "Time before", "Time after"):
        columns.append(Column(in_unit(title, hours)))
    costs = _titles(subject, "Cost", "Cost before", "Cost after")
    columns += [_cost_column(problem, title) for title in costs]
    layouts = _layouts(subject) if problem.means else []
    found = [transport_by_means(problem, one, subject.period) for one in layouts]
    figures = [
        [
            own[0].trips,
            *(one.distance for one in own),
            *(one.hours for one in own),
            *(_cost(problem, one.cost) for one in own),
        ]
        for own in zip(*found, strict=True)
    ]
    names = [one.means or NO_MEANS for one in found[0]] if figures else []
    if len(figures) > 1:
        columnwise = zip(*figures, strict=True)
        figures.append([None if None in cells else math.fsum(cells) for cells in columnwise])
        names.append("Total")
    rows: list[list[Cell]] = [[name, *own] for name, own in zip(names, figures, strict=True)]
    return Table(columns, rows).without_empty_columns()


def product_table(subject: Subject) -> Table:
    """Costliest first."""
    problem = subject.problem
    *before, now = (ranked_products(problem, one, subject.period) for one in _layouts(subject))
    earlier = [{one.name: one.cost for one in products} for products in before]
    columns = (
        Column("Product", "text"),
        Column(in_unit("Amount", _trips_unit(problem)), "total"),
        Column(in_unit("Distance", _in_time(problem, problem.unit or "distance")), "total"),
        *(_cost_column(problem, t) for t in _titles(subject, "Cost", "Cost before", "Cost after")),
        Column("Share of cost", "share"),
    )
    rows: list[tuple[Cell, ...]] = [
        (
            one.name,
            one.trips,
            one.distance,
            *(_cost(problem, costs[one.name]) for costs in earlier),
            *(_cost(problem, one.cost), _share(one.cost, subject.layout)),
        )
        for one in now
    ]
    return Table(columns, rows)


def traffic_table(subject: Subject) -> Table:
    """Each section of aisle with the trips at its busiest point, and who makes them afterwards."""
    problem, unit = subject.problem, _trips_unit(subject.problem)
    if not (problem.aisles or problem.means):
        return Table([], [])
    carriers = list(problem.trips.by_means())
    carriers = carriers if len(carriers) > 1 else []
    after = _titles(subject, "Traffic", "Before", "After")[-1]
    columns = (
        Column("Aisle", "text"),
        *(Column(in_unit(title, problem.unit)) for title in ("Start", "End")),
        *(Column(in_unit(title, unit), "total") for title in ("Before", after)),
        Column("Change", "change"),
        *(Column(in_unit(f"Of which: {name or NO_MEANS}", unit), "total") for name in carriers),
    )
    rows = [
        (
            busy.section.aisle.name or "Corridor",
            *(at if math.isfinite(at) else None for at in busy.section[1:]),
            *(busy.before, busy.trips, percent_change(busy.trips, busy.before)),
            *(busy.by_means.get(name, 0.0) for name in carriers),
        )
        for busy in busiest_sections(
            problem, subject.layout, subject.compared, period=subject.period
        )
    ]
    return Table(columns, rows).without_empty_columns()
