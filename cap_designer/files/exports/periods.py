"""The periods as tables: their figures side by side, and any other table stage by stage."""

from collections.abc import Callable, Sequence

from cap_designer.files.exports.subject import Subject
from cap_designer.files.exports.tables import Cell, Column, Kind, Table
from cap_designer.model.layout.layout import Layout
from cap_designer.model.project.appraisal import Appraisal
from cap_designer.model.project.comparison import percent_change
from cap_designer.model.project.key_figures import cost_in_words, cost_unit

CHARTED = "charted"  # the key of the columns that the chart of the balance also shows


def period_table(appraisal: Appraisal, layout: Layout, between: str = " ") -> Table:
    """Each period's moves and cost, beside the baseline's. It has no rows without periods.

    `between` separates a heading from its unit.
    """
    problem, baseline = appraisal.problem, appraisal.baseline
    money = problem.complete_money

    def in_unit(title: str, unit: str) -> str:
        return f"{title}{between}({unit})" if unit else title

    if not problem.has_periods:
        return Table([], [])
    stages, scale = appraisal.stages(layout), money.yearly(1.0) if money else 1.0
    unit = f"{problem.currency or 'money'} a year" if money else cost_unit(problem)
    kind: Kind = "total" if money else "number"
    costs = [scale * stage.layout.cost for stage in stages]
    columns: dict[Column, Sequence[Cell]] = {
        Column("Period", "text"): [stage.period for stage in stages],
        Column("Years", key=CHARTED): [period.years for period in problem.periods],
    }
    if layout.stages or any(stage.moved for stage in stages):
        columns[Column("Moves")] = [len(stage.moved) for stage in stages]
        prices = [problem.price_of_moving(stage.moved) for stage in stages]
        columns[Column(in_unit("Moving", problem.currency), "total")] = prices
    columns[Column(in_unit("Handling", unit), kind)] = costs
    if baseline and not layout.unplaced and not appraisal.is_baseline(layout):
        before = [scale * stage.layout.cost for stage in appraisal.stages(baseline)]
        title = "Baseline" if appraisal.baseline_stands_in else "Today's layout"
        columns[Column(in_unit(title, unit), kind)] = before
        columns[Column("Change", "change")] = list(map(percent_change, costs, before))
        if balance := appraisal.shown_balance(layout):
            columns[Column(in_unit("End balance", problem.currency), "total", CHARTED)] = (
                balance.at_ends
            )
    return Table(list(columns), list(zip(*columns.values(), strict=True))).without_empty_columns()


def by_stage(subject: Subject, table_of: Callable[[Subject], Table]) -> Table:
    """The tables of its stages as one, with the period in front where there is one."""
    tables = [(stage.period, table_of(stage)) for stage in subject.stages]
    if tables[0][0] is None:
        return tables[0][1]
    filled = sorted((table for _, table in tables if table.rows), key=lambda t: -len(t.columns))
    columns = list(dict.fromkeys(column for table in filled for column in table.columns))
    rows = [
        [period, *map(dict(zip(table.columns, row, strict=True)).get, columns)]
        for period, table in tables
        for row in table.rows
    ]
    return Table([Column("Period", "text"), *columns], rows)


def stage_summary(stage: Subject) -> str:
    cost = cost_in_words(stage.project.appraisal, stage.layout.cost)
    when = f"In {stage.period}" if stage.stage else f"Now, for {stage.period}"
    if not (stage.before or stage.entry.layout.stages):
        return f"In {stage.period}, handling costs {cost}."
    return f"{when}: {stage.work}. Handling then costs {cost}."
