"""A list of flows: from, to, amount. Repeats add up."""

from collections import Counter, defaultdict
from itertools import groupby, islice, pairwise

import numpy as np

from cap_designer.files.tables.finding.columns.content import figure_columns
from cap_designer.files.tables.names import Directory, Names
from cap_designer.files.tables.notices import Series
from cap_designer.files.tables.numbers import adds_up, is_total
from cap_designer.files.tables.reading.flows.amounts import Chart, FlowContext
from cap_designer.files.tables.reading.flows.closeness import Rated, are_ratings, read_ratings
from cap_designer.files.tables.reading.flows.doubts import check_lot_sizes
from cap_designer.files.tables.reading.flows.subtotals import subtotals, without_subtotals
from cap_designer.files.tables.sheet import Cell, Cells, cell_text
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import GROUP, PIVOT_PREFIX, plain
from cap_designer.model.plant.trips import Tag


def read_list(context: FlowContext, known: Directory) -> dict[Tag, Chart]:
    context.check_columns()
    context.check_load(table := context.table)
    check_lot_sizes([table], table)
    sender, receiver, amounts = (table.columns.get(role, -1) for role in ("from", "to", "amount"))
    if amounts < 0:
        _confirm_counting(context)
    senders, receivers = (known.best_for(table.cells(role)) for role in ("from", "to"))
    count = len(known.names.labels)
    charts: dict[Tag, Chart] = defaultdict(lambda: np.zeros((count, count)))
    is_plain = not (table.periods or table.period or table.having(("load", "means", "period")))
    plain_chart, columns = charts[Tag()], table.periods.keys() or {amounts}
    so_far = 0.0
    is_rated, ratings = are_ratings(islice(table.values(amounts), 1000)), []
    unsaid, headings = _groups(context, known)
    for row, cells in without_subtotals(context):
        if row in unsaid and not _is_total(context, row, cells, known, so_far):
            cells = cells | unsaid[row]
        sources = senders.matches(cells.get(sender))
        targets = receivers.matches(cells.get(receiver))
        if len(sources) != 1 or len(targets) != 1:
            if row in headings or _is_total(context, row, cells, known, so_far):
                context.leave_out(row, "is a total")
                continue
            sources = [_end(context, row, cells, "from", senders)]
            targets = [_end(context, row, cells, "to", receivers)]
        if amounts >= 0 and cells.keys().isdisjoint(columns):
            raise context.missing(row, "amount", "the amount")
        source, target = sources[0], targets[0]
        if is_rated:
            if source != target:
                ratings.append(Rated(source, target, cells[amounts], table.place(row, amounts)))
            continue
        if is_plain:  # a short cut, for a million rows
            amount = context.amount(cells[amounts], row, amounts) if amounts >= 0 else 1.0
            plain_chart[source, target] = float(plain_chart[source, target]) + amount
        else:
            amount = _add_trips(context, row, charts, source, target)
        so_far += amount
        if source == target and amount and not context.verbatim:
            text = "a flow from a facility to itself travels nowhere, and costs nothing"
            context.notices.add(context.place(row, "to"), text, Series.SELF_FLOWS)
    context.note_matching(senders, receivers)
    context.note_load()
    context.note_unused_columns()
    if is_rated:
        return {Tag(None, context.period(-1)): read_ratings(context, count, ratings)}
    return charts


def _add_trips(
    context: FlowContext, row: int, charts: dict[Tag, Chart], source: int, target: int
) -> float:
    """Returns the row's first amount."""
    columns, facts = context.table.columns, context.carrying(row)
    amounts = context.amounts(row) if "amount" in columns else {context.period(row): 1.0}
    if "load" in columns and "load" not in facts and any(amounts.values()):
        raise context.missing(row, "load", "the number of pieces per load")
    for period, amount in amounts.items():
        chart = charts[Tag(facts.get("means"), period)]
        chart[source, target] = float(chart[source, target]) + amount / facts.get("load", 1.0)
    return next(iter(amounts.values()))


def _confirm_counting(context: FlowContext) -> None:
    """A log of moves has no amounts, and its numbers are those of orders or days."""
    table = context.table
    if "amount" not in table.picked:
        raise table.question(
            table.left,
            "no column was recognised as 'amount'; count each row as one move, or pick the column",
            table.picking("amount", None, "Count each row as one move"),
            *(table.picking("amount", column) for column in figure_columns(table)[:3]),
        )
    context.note("the list has no amounts, so each row counts as one move")


def _groups(context: FlowContext, known: Directory) -> tuple[dict[int, Cells], set[int]]:
    """A pivot table names one end once for a group of rows, perhaps in a row of its own.

    Returns the names that rows leave unsaid, and the rows that only head a group.
    """
    table = context.table
    first, second = sorted(table.columns[role] for role in ("from", "to"))
    halves = {row: cells for row, cells in table.body if (first in cells) != (second in cells)}
    totals = subtotals(context) if halves else set()
    if not (lone := [cells for row, cells in halves.items() if row not in totals]):
        return {}, set()
    named = Counter(c for cells in lone for c in (first, second) if cells.get(c) in known)
    if named[first] > named[second]:
        first, second = second, first
    unsaid: dict[int, Cells] = {}
    leaders: dict[int, int] = {}
    leader, name = -1, None
    for row, cells in table.body:
        if first in cells:
            leader, name = row, cells[first] if cells[first] in known else None
        elif second in cells and name and table.sheet.shown(row, first) is None:
            unsaid[row], leaders[row] = {first: name}, leader
    headings = set()
    for leader, rows in groupby(leaders, leaders.__getitem__):
        total, *parts = (
            context.numbers.loosely(context.cell(r, "amount")) for r in (leader, *rows)
        )
        is_sum = total is None or adds_up(total, sum(filter(None, parts)))
        if second not in table.sheet.rows[leader] and is_sum:
            headings.add(leader)
    if not unsaid or not (headings or _is_grouped(table, first, len(unsaid))):
        return {}, set()
    text = "a row that leaves this column empty takes the facility from the row above"
    context.notices.add(table.place(min(unsaid), first), text)
    return unsaid, headings


def _is_grouped(table: Table, column: int, blanks: int) -> bool:
    """One empty cell may be a slip, and so may several in a list that repeats other names."""
    names: list[Cell | None] = [cells.get(column) for _, cells in table.body]
    is_pivot = any(map(is_total, names)) or PIVOT_PREFIX.match(plain(table.titles[0]))
    return bool(is_pivot or blanks > 1) and not any(a and a == b for a, b in pairwise(names))


def _end(context: FlowContext, row: int, cells: Cells, role: str, names: Names) -> int:
    cell = cells.get(context.table.columns[role])
    if cell is None:
        cell = context.required(row, role, f"the facility under '{role}'")
    return names.flow_end(cell, context.place(row, role))


def _is_total(
    context: FlowContext, row: int, cells: Cells, known: Directory, so_far: float
) -> bool:
    source, target = (cells.get(context.table.columns[role]) for role in ("from", "to"))
    if source is None and target is None:
        amount = context.numbers.loosely(context.cell(row, "amount"))
        return any(map(is_total, cells.values())) or adds_up(amount, so_far)
    if source is None or target is None:
        label = target if source is None else source
        return bool(is_total(label) or GROUP.fullmatch(cell_text(label))) and label not in known
    # 'Saw, Total, 80' is a subtotal, or a flow to a facility that the table lacks.
    return is_total(source, exactly=True) and source not in known and target not in known
