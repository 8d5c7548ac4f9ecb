"""Recognise a from-to chart: facilities along a row, and down a column to their left."""

from cap_designer.files.tables.headings import SIZES, heading, mentions
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.numbers import is_dash, rating, typed
from cap_designer.files.tables.plant_vocabulary import CLEARANCES
from cap_designer.files.tables.sheet import Cell, Cells, Sheet, cell_text
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import plain

ROWS_SAMPLED = 3
_MOST_CANDIDATES = 4


def chart_at(
    sheet: Sheet, row: int, header: Cells, below: list[Cells], known: Directory
) -> Table | None:
    """The chart that `header`, a part of this row, heads. `below` holds the next filled rows."""
    if not below:
        return None
    for column in _label_columns(sheet.rows[row], header, below, known):
        id_column = column + 1 if heading(header.get(column + 1)).role == "id" else column - 1
        ids = {cell_text(cells[id_column]) for cells in below if id_column in cells}
        right = [c for c in sorted(header) if c > column]
        labels = [c for c in right if header[c] in known or cell_text(header[c]) in ids]
        declared = _says_from_to(header.get(column))
        two_only = len(known.names.labels) == 2 and column not in header
        if len(labels) < (1 if declared or two_only else 2):
            continue
        holds_names = 2 * sum(_is_name(below[0].get(c), known) for c in labels) >= len(labels)
        holds_names &= not _holds_ratings(header, labels, below, column)
        if not holds_names and len({header[c] for c in labels}) > len(labels) / 2:
            left = min(column, id_column) if len(ids) > 1 else column
            return Table(sheet, "chart", row, {"labels": column}, left, labels[-1])
    return _chart_of_strangers(sheet, row, header, below)


def holds_clearances(chart: Table) -> bool:
    """The nearest title that says anything decides."""
    for title in (*chart.titles, chart.sheet.title):
        if (is_about := bool(CLEARANCES.search(plain(title[:200])))) or mentions(title, "amount"):
            return is_about
    return False


def _chart_of_strangers(sheet: Sheet, row: int, header: Cells, below: list[Cells]) -> Table | None:
    """A chart by its shape alone. Its reader can then say which name is unknown."""
    column = min(below[0])
    right = [c for c in sorted(header) if c > column]
    if len(right) < 2 or not all(_is_amount(x := below[0].get(c)) or rating(x) for c in right):
        return None
    mirrored = {header[c] for c in right} & {cells.get(column) for cells in below}
    if _says_from_to(header.get(column)) or sum(not _is_amount(cell) for cell in mirrored) > 1:
        return Table(sheet, "chart", row, {"labels": column}, column, right[-1])
    return None


def _holds_ratings(header: Cells, labels: list[int], below: list[Cells], column: int) -> bool:
    """Facilities named A to E look like ratings, but a chart has its own names beside it too."""
    across = {header[label] for label in labels}
    cells = [below[0].get(label) for label in labels]
    mirrored = all(row.get(column) in across for row in below[:2])
    return mirrored and all(_is_amount(cell) or rating(cell) for cell in cells)


def _label_columns(whole: Cells, header: Cells, below: list[Cells], known: Directory) -> list[int]:
    """Columns that could hold the row labels, the likeliest first."""
    last = max((c for c in header if _is_name(header[c], known)), default=max(header))

    def may_be_corner(column: int) -> bool:
        if column in header:
            return header[column] not in known and heading(header[column]).role not in SIZES
        return column not in whole

    candidates = {
        column
        for cells in below
        for column, cell in cells.items()
        if column < last
        and (_says_from_to(header.get(column)) or (may_be_corner(column) and cell in known))
    }

    def unlikeliness(column: int) -> tuple[int, int]:
        if any(_is_name(cells.get(column), known) for cells in below):
            return 0, -column
        return 1 if header.get(column + 1) in known else 2, column

    return sorted(candidates, key=unlikeliness)[:_MOST_CANDIDATES]


def _says_from_to(cell: Cell | None) -> bool:
    if not isinstance(cell, str) or heading(cell).role or typed(cell):
        return False
    return mentions(cell, "from") and mentions(cell, "to")


def _is_name(cell: Cell | None, known: Directory) -> bool:
    return not _is_amount(cell) and cell in known


def _is_amount(cell: Cell | None) -> bool:
    return cell is None or is_dash(cell) or typed(cell) is not None
