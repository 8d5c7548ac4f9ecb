"""A from-to chart, full or one triangle, with its rows and columns in any order."""

import re

import numpy as np

from cap_designer.files.tables.headings import heading, mentions
from cap_designer.files.tables.names import Directory, Names
from cap_designer.files.tables.notices import Series
from cap_designer.files.tables.numbers import rating, typed
from cap_designer.files.tables.reading.flows.amounts import Chart, FlowContext
from cap_designer.files.tables.reading.flows.chart_axis import Axis, Lines
from cap_designer.files.tables.reading.flows.closeness import Rated, are_ratings, read_ratings
from cap_designer.files.tables.sheet import Cells, cell_text, quoted
from cap_designer.files.tables.table import Table
from cap_designer.text.words import counted

_DOWN = re.compile(r"[↓⬇▼行]|\b(rows?|zeilen?)\b", re.IGNORECASE)
_ACROSS = re.compile(r"[→➡►▶列]|\b(columns?|spalten?)\b", re.IGNORECASE)


def read_chart(context: FlowContext, known: Directory) -> Chart:
    context.check_columns()
    table = context.table
    label_column = table.columns["labels"]
    rows = {
        row: {column: cell for column, cell in cells.items() if column > label_column}
        for row, cells in table.body
    }
    row_labels = {row: cell for row in rows if (cell := context.cell(row, "labels")) is not None}
    column_labels = {c: cell for c, cell in table.header.items() if c > label_column}
    columns: Lines = {column: {} for column in column_labels}
    for row, cells in rows.items():
        for column, cell in cells.items():
            columns.setdefault(column, {})[row] = cell

    senders = known.best_for(row_labels.values())
    receivers = known.best_for(column_labels.values(), _own_ids(context, senders, row_labels))
    _check_corner(table, receivers, column_labels)
    down = Axis(context, rows, row_labels, senders, vertical=True)
    across = Axis(context, columns, column_labels, receivers, vertical=False)
    sources, targets = down.facilities(across.named), across.facilities(down.named)
    _check_not_bare(table, list(sources.values()), list(targets.values()), len(senders.labels))
    return read_cells(context, known, rows, sources, targets)


def read_cells(
    context: FlowContext,
    known: Directory,
    rows: Lines,
    sources: dict[int, int],
    targets: dict[int, int],
) -> Chart:
    """`sources` and `targets` hold the facility of each row and column that has one."""
    table, count = context.table, len(known.names.labels)
    table.more_columns, table.rows_left_out = set(targets), rows.keys() - sources.keys()
    if table.kind != "spacing" and any(
        map(rating, {cell for row in sources for cell in rows[row].values()})
    ):
        entries = [
            Rated(source, targets[column], cell, table.place(row, column))
            for row, source in sources.items()
            for column, cell in rows[row].items()
            if targets.get(column, source) != source
        ]
        if are_ratings(entry.cell for entry in entries):
            return read_ratings(context, count, entries)
    chart = np.zeros((count, count))
    for row, source in sources.items():
        for column, cell in rows[row].items():
            if (target := targets.get(column)) is None:
                continue
            if target != source:
                chart[source, target] = context.amount(cell, row, column)
            elif context.numbers.loosely(cell):
                text = f"{quoted(cell)} on the diagonal travels nowhere, and is left out"
                context.notices.add(table.place(row, column), text, Series.DIAGONAL)
    if table.kind == "chart" and _rows_receive(table):
        context.note("as its labels say, flows run from the columns to the rows")
        chart = chart.T
    return chart if table.kind == "spacing" else _count_pairs(context, chart)


def _own_ids(context: FlowContext, senders: Names, row_labels: Cells) -> Names:
    """Columns are often headed by numbers that the chart itself sets beside its row labels."""
    table = context.table
    label_column = table.columns["labels"]
    after = heading(table.header.get(label_column + 1)).role == "id"
    ids = [""] * len(senders.labels)
    for row, label in row_labels.items():
        for position in senders.matches(label)[:1]:
            ids[position] = cell_text(table.sheet.shown(row, label_column + (1 if after else -1)))
    return Names(ids)


def _check_corner(table: Table, names: Names, column_labels: Cells) -> None:
    """Some programs write no corner cell, which shifts each name over the column before its own."""
    label_column = table.columns["labels"]
    corner = table.header.get(label_column)
    matches = names.matches(corner)
    if matches and matches not in map(names.matches, column_labels.values()):
        raise table.error(
            label_column,
            f"{quoted(corner)} stands in the chart's corner, and heads no flows; "
            "move this row one cell to the right, or write From/To here",
        )


def _check_not_bare(table: Table, sources: list[int], targets: list[int], count: int) -> None:
    """Where names are numbers, the first row and column of a bare matrix can pass for them."""
    label_column = table.columns["labels"]
    if table.choice or not all(map(typed, table.header.values())):
        return
    if label_column in table.header:
        bare = min(len(sources), len(targets)) < count
    else:
        all_but_one = (list(range(count - 1)), list(range(1, count)))
        triangle = (sources, targets) in (all_but_one, all_but_one[::-1])
        bare = len(sources) == len(targets) == count - 1 and not triangle
    if bare:
        raise table.error(
            label_column,
            "these numbers could be names or flows; a chart needs the facilities' names above "
            "and beside it, with From/To in their corner. If it has no names, say so",
            table.sheet.table_flag("matrix"),
        )


def _rows_receive(table: Table) -> bool:
    """The corner decides, as in 'To/From' or 'From → / To ↓'; or else a 'From' above the names."""
    label_column = table.columns["labels"]
    parts = re.split(r"[/\\]", cell_text(table.header.get(label_column)))
    if len(parts) == 2:
        rows, columns = parts
        if _ACROSS.search(rows) or _DOWN.search(columns):
            rows, columns = columns, rows
        return mentions(rows, "to") and mentions(columns, "from")
    above = table.sheet.rows.get(table.header_row - 1, {})
    titles = [heading(cell) for column, cell in above.items() if column > label_column]
    return {title.role for title in titles if title.exact} & {"from", "to"} == {"from"}


def _count_pairs(context: FlowContext, chart: Chart) -> Chart:
    table = context.table
    pairs = np.triu((chart > 0) | (chart.T > 0))
    unequal = int(np.count_nonzero(pairs & ~np.isclose(chart, chart.T, rtol=1e-12, atol=0)))
    if pairs.any() and not unequal:
        table.symmetric = True
        if context.options.symmetric == "once":
            text = "the chart is symmetric, so each pair counts once; you can choose both ways"
            context.note(f"{text} (--symmetric both)")
            return np.triu(chart)
    elif 0 < unequal <= pairs.sum() / 5:
        context.note(
            f"the chart is symmetric but for {counted(unequal, 'pair')}, so both ways count"
        )
    return chart
