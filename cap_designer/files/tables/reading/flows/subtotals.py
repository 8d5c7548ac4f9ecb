"""Rows inside a list of flows, routes or quantities that add up the rows beside them."""

from collections import Counter
from collections.abc import Collection, Iterator

from cap_designer.files.tables.numbers import adds_up, is_total, typed
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.rows import data_rows
from cap_designer.files.tables.sheet import Cells
from cap_designer.files.tables.table import Table

_KEY_ROLES = ("from", "to", "route", "product")


def without_subtotals(context: Context, used: Collection[int] = ()) -> Iterator[tuple[int, Cells]]:
    totals = subtotals(context)
    for row, cells in data_rows(context, used):
        if row in totals:
            context.leave_out(row, "is a total")
        else:
            yield row, cells


def subtotals(context: Context) -> set[int]:
    """Such a row repeats what its group has in common, and says 'Total' or nothing elsewhere."""
    table, found = context.table, set[int]()
    if "amount" not in table.columns or context.verbatim:
        return found
    body, labels, keys = table.body, _labels(table), _keys(table)
    for index, (row, cells) in enumerate(body):
        for step in (-1, 1):
            beside = body[index + step][1] if 0 <= index + step < len(body) else {}
            if row in found or not (row in labels or len(cells) < len(beside)):
                continue
            count = _rows_added(context, index, step, labels)
            # An empty cell further left may only continue the name above, as in a pivot table.
            is_short = max(keys, default=-1) not in cells and (count > 1 or step < 0)
            if count and (row in labels or is_short):
                found.add(row)
            elif count > 1 and keys <= cells.keys():
                empty = beside.keys() - cells.keys() - table.more_columns - table.periods.keys()
                if empty:
                    raise _question(table, row, min(empty))
        if row in labels and row not in found and keys - {labels[row]} <= cells.keys():
            is_plain = is_total(cells[labels[row]], exactly=True)
            if is_plain and labels[row] not in keys:
                raise _question(table, row, labels[row])
    return found


def _keys(table: Table) -> set[int]:
    return {table.columns[role] for role in table.having(_KEY_ROLES)}


def _labels(table: Table) -> dict[int, int]:
    """By row, the column that calls it a total. What most rows are called is no such label."""
    labels: dict[int, int] = {}
    for column in {*table.free_columns, table.columns.get("product", -1)} - table.more_columns:
        counts = Counter(table.values(column))
        words = set(filter(is_total, counts))
        if words and 2 * sum(counts[word] for word in words) <= len(table.body):
            labels |= {row: column for row, cells in table.body if cells.get(column) in words}
    return labels


def _rows_added(context: Context, index: int, step: int, labels: dict[int, int]) -> int:
    """How many rows above or below this one it is the sum of."""
    table, number = context.table, context.numbers.loosely
    (row, cells), amounts = table.body[index], table.columns["amount"]
    keys = _keys(table) | table.more_columns
    shared = [c for c in cells if c != labels.get(row) and (c in keys or not typed(cells[c]))]
    parts: list[float] = []
    while (shared or row in labels) and 0 <= (index := index + step) < len(table.body):
        other, line = table.body[index]
        is_finer = row in labels or len(line) > len(cells)
        if other in labels or not is_finer or any(line.get(c) != cells[c] for c in shared):
            break
        parts.append(number(line.get(amounts)) or 0.0)
    return len(parts) if any(parts) and adds_up(number(cells.get(amounts)), sum(parts)) else 0


def _question(table: Table, row: int, column: int) -> Exception:
    return table.place(row, column).question(
        "this row may be a total of other rows; delete such rows, "
        "or leave this column out to count them",
        *[table.skipping(column)] * (column in table.free_columns),
    )
