"""A list of flows: from, to, amount. Repeats add up."""

from itertools import islice

import numpy as np

from cap_designer.files.tables.names import Directory, Names
from cap_designer.files.tables.numbers import adds_up
from cap_designer.files.tables.reading.closeness import Rated, are_ratings, read_ratings
from cap_designer.files.tables.reading.context import Chart, Context, is_total
from cap_designer.files.tables.sheet import Cells


def read_list(context: Context, known: Directory) -> Chart:
    context.check_columns()
    table = context.table
    sender, receiver, amounts = (table.columns[role] for role in ("from", "to", "amount"))
    senders, receivers = (
        known.best_for(table.values(sender)),
        known.best_for(table.values(receiver)),
    )
    chart = np.zeros((len(known.names.labels),) * 2)
    used = set(table.columns.values())
    so_far = 0.0
    is_rated, ratings = are_ratings(islice(table.values(amounts), 1000)), []
    for row, cells in context.rows(used):
        sources, targets = (
            senders.matches(cells.get(sender)),
            receivers.matches(cells.get(receiver)),
        )
        if len(sources) != 1 or len(targets) != 1:
            if _is_total(context, row, cells, senders, so_far):
                context.leave_out(row, cells, "is a total")
                continue
            sources = [_end(context, row, "from", senders)]
            targets = [_end(context, row, "to", receivers)]
        if amounts not in cells:
            raise context.missing(row, "amount", "the amount")
        source, target = sources[0], targets[0]
        if is_rated:
            if source != target:
                ratings.append(Rated(source, target, cells[amounts], table.place(row, amounts)))
            continue
        amount = context.amount(cells[amounts], row, amounts)
        so_far += amount
        chart[source, target] = float(chart[source, target]) + amount
        if source == target and amount and not context.verbatim:
            text = "a flow from a facility to itself travels nowhere, and costs nothing"
            context.notices.add(context.place(row, "to"), text, "such flows")
    context.note_matching(senders, receivers)
    context.note_unused_columns(used)
    return read_ratings(context, len(chart), ratings) if is_rated else chart


def _end(context: Context, row: int, role: str, names: Names) -> int:
    cell = context.required(row, role, f"the facility under '{role}'")
    return names.flow_end(cell, context.place(row, role))


def _is_total(context: Context, row: int, cells: Cells, names: Names, so_far: float) -> bool:
    source, target = (cells.get(context.table.columns[role]) for role in ("from", "to"))
    if source is None and target is None:
        amount = context.numbers.loosely(context.cell(row, "amount"))
        return any(map(is_total, cells.values())) or adds_up(amount, so_far)
    if source is None or target is None:
        label = target if source is None else source
        return is_total(label) and label not in names
    # 'Saw, Total, 80' is a subtotal, or a flow to a facility that the table lacks.
    return is_total(source, exactly=True) and source not in names and target not in names
