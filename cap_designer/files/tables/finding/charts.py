"""Recognise a from-to chart: facilities along a row, and down a column to their left."""

from cap_designer.files.tables.headings import mentions
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.numbers import is_dash, typed
from cap_designer.files.tables.sheet import Cell, Cells, Sheet, cell_text
from cap_designer.files.tables.table import Table

ROWS_SAMPLED = 3


def chart_at(
    sheet: Sheet, row: int, header: Cells, below: list[Cells], known: Directory
) -> Table | None:
    """The chart that these cells head, if any. `below` holds the next few filled rows."""
    named = [column for column in sorted(header) if header[column] in known]
    if not named and not any(map(_says_from_to, header.values())) and not _counts_up(header):
        return None
    for column in _label_columns(header, below, known):
        own_ids = {cell_text(cells.get(column - 1)) for cells in below}
        right = [c for c in sorted(header) if c > column]
        labels = [c for c in right if header[c] in known or cell_text(header[c]) in own_ids]
        declared = _says_from_to(header.get(column))
        if declared and not labels and len(right) > 1:
            # None of the names fits, which the reader will say more clearly than "no chart".
            labels = right if all(_is_amount(below[0].get(c)) for c in right) else []
        two_only = len(known.names.labels) == 2 and column not in header
        if len(labels) < (1 if declared or two_only else 2):
            continue
        if any(_is_name(below[0].get(c), known) for c in labels):
            continue
        if len({header[c] for c in labels}) > len(labels) / 2:
            beside = column - 1 if own_ids != {""} and _is_id_column(below, column - 1) else column
            return Table(sheet, "chart", row, {"labels": column}, beside, labels[-1])
    return None


def _label_columns(header: Cells, below: list[Cells], known: Directory) -> list[int]:
    """Columns that could hold the row labels, the likeliest first."""
    worded = [c for c in sorted(header) if _is_name(header[c], known)]
    candidates = {
        column
        for cells in below
        for column, cell in cells.items()
        if _says_from_to(header.get(column))
        or (column < max(header) and header.get(column) not in known and cell in known)
    }
    if worded:
        candidates = {column for column in candidates if column < worded[-1]}

    def unlikeliness(column: int) -> tuple[bool, int]:
        in_words = any(_is_name(cells.get(column), known) for cells in below)
        return not in_words, -column if in_words else column

    return sorted(candidates, key=unlikeliness)[:4]


def _says_from_to(cell: Cell | None) -> bool:
    return isinstance(cell, str) and mentions(cell, "from") and mentions(cell, "to")


def _counts_up(header: Cells) -> bool:
    return {"1", "2"} <= set(map(cell_text, header.values()))


def _is_id_column(below: list[Cells], column: int) -> bool:
    return all(column in cells for cells in below[:2])


def _is_name(cell: Cell | None, known: Directory) -> bool:
    return not _is_amount(cell) and cell in known


def _is_amount(cell: Cell | None) -> bool:
    return cell is None or is_dash(cell) or typed(cell) is not None
