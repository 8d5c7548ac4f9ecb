"""Recognise a matrix of flows that has no names, or has them along one side only."""

from collections.abc import Sequence

from cap_designer.files.tables.finding.charts import holds_clearances
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.numbers import is_figure, is_void, typed
from cap_designer.files.tables.options import FLOW_KINDS
from cap_designer.files.tables.sheet import Cell, Cells, Sheet
from cap_designer.files.tables.table import Table
from cap_designer.model.base.limits import MAX_FACILITIES

_MOST_ON_SHEET = 20
_MOST_ROWS = 2 * MAX_FACILITIES + 100  # the facilities, a matrix below them, and titles


def add_matrices(found: dict[Sheet, list[Table]], sheets: list[Sheet], known: Directory) -> None:
    """Search these `sheets`. Bare figures are taken for flows only where no table has names."""
    flows = [table for tables in found.values() for table in tables if table.kind in FLOW_KINDS]
    labels = [label for table in flows for label in _labels(table)]
    is_open = all(map(is_figure, labels))
    named = any(label in known for label in labels)
    for sheet in (sheet for sheet in sheets if len(sheet.rows) <= _MOST_ROWS):
        if (tables := found[sheet]) and not is_open:
            continue
        for matrix in _matrices(sheet, [table for table in tables if table not in flows], known):
            charts = [t for t in flows if t.sheet is sheet and t.header_row >= matrix.header_row]
            may_be_flows = not named or (charts and _is_full_matrix(matrix, known))
            if (is_open and may_be_flows) or (not tables and holds_clearances(matrix)):
                tables[:] = [*(table for table in tables if table not in charts), matrix]


def is_square(sheet: Sheet) -> bool:
    rows = sheet.rows.values()
    return all(len(row) == len(rows) > 2 and all(map(is_figure, row.values())) for row in rows)


def _labels(table: Table) -> list[Cell]:
    """What heads a flow table's columns, without a chart's corner."""
    corner = table.columns.get("labels", -1)
    header = table.sheet.rows.get(table.header_row, {})
    return [cell for column, cell in header.items() if corner < column <= table.reach]


def _matrices(sheet: Sheet, found: Sequence[Table], known: Directory) -> list[Table]:
    """Each block of figures that is no part of a table that was `found`."""
    rows, blocks = sheet.rows, list[list[int]]()
    goes_on = False
    for row in sorted(rows):
        if not _is_matrix_row(rows[row], known):
            goes_on = False
        elif goes_on and (row - 1 in rows or not found):
            blocks[-1].append(row)
        else:
            blocks.append([row])
            goes_on = True
    tables = []
    for block in blocks:
        cells = [rows[row] for row in block]
        columns = {column for line in cells for column in line}
        above = rows.get(block[0] - 1, {})
        headed = len(above) > 1
        if len(block) < 2 or len(columns) < 2 or (headed and not _is_axis(above, known)):
            continue
        labelled = not all(is_figure(cell) for line in cells for cell in line.values())
        if (found or labelled) and not _has_void_diagonal(cells, min(columns) + labelled):
            continue
        titles = (row for row in rows if row < block[0])
        header_row = max(titles, default=-1) if headed or not found else block[0] - 1
        tables.append(Table(sheet, "matrix", header_row, {}, min(columns), max(columns)))
    return tables[:_MOST_ON_SHEET]


def _is_full_matrix(table: Table, known: Directory) -> bool:
    """Whether this is a bare matrix beyond doubt, though its numbers are facilities' names too."""
    count = known.facility_count
    cells = [line for _, line in table.body]
    is_square = len(cells) == count and all(len(line) == count for line in cells)
    return is_square and _has_void_diagonal(cells, table.left)


def _is_matrix_row(cells: Cells, known: Directory) -> bool:
    first, *rest = (cells[column] for column in sorted(cells))
    return all(map(is_figure, rest)) and (is_figure(first) or first in known)


def _is_axis(cells: Cells, known: Directory) -> bool:
    """Names, or a corner and then numbers."""
    _, *rest = (cells[column] for column in sorted(cells))
    return all(cell in known for cell in cells.values()) or all(map(typed, rest))


def _has_void_diagonal(cells: list[Cells], left: int) -> bool:
    return all(is_void(line.get(left + number)) for number, line in enumerate(cells))
