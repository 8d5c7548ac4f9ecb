"""Fill sheets row by row, and stop as soon as there is too much."""

from itertools import islice

from cap_designer.files.tables.finding.survey import survey
from cap_designer.files.tables.headings import heading
from cap_designer.files.tables.numbers import is_size
from cap_designer.files.tables.options import Options
from cap_designer.files.tables.sheet import (
    MAX_CELLS,
    MAX_CELLS_IN_ROW,
    MAX_ROWS,
    Cells,
    Sheet,
    too_large,
)
from cap_designer.model.base.limits import MAX_FACILITIES

_SURELY_TOO_MANY = 2 * MAX_FACILITIES  # some rows may be totals
_ROWS_JUDGED = 3 * MAX_FACILITIES


class Filler:
    """Fills the sheets of one file. Its reader can stop with a sheet that is `cut_short`."""

    def __init__(self) -> None:
        self._cells = self._rows = 0

    def add_row(self, sheet: Sheet, row: int, cells: Cells, repeats: int = 1) -> None:
        if not cells or sheet.cut_short:
            return
        self._cells += len(cells) * repeats
        self._rows += repeats
        if len(cells) > MAX_CELLS_IN_ROW:
            raise too_large(sheet, MAX_CELLS_IN_ROW, f"filled cells in row {row + 1}")
        if self._rows > MAX_ROWS:
            raise too_large(sheet, MAX_ROWS, "rows")
        if self._cells > MAX_CELLS:
            raise too_large(sheet, MAX_CELLS, "filled cells")
        for repeat in range(repeats):
            sheet.rows[row + repeat] = cells
        if len(sheet.rows) == _ROWS_JUDGED:
            sheet.cut_short = _lists_too_many(sheet)


def _lists_too_many(sheet: Sheet) -> bool:
    """Whether a column that should hold facilities already holds far more than there can be."""
    tables = survey([sheet], Options(), None)
    for table in tables:
        if table.kind == "facilities":
            count = sum(map(is_size, table.values(table.size_column)))
        else:
            ends = (table.columns.get(role, -1) for role in ("from", "to"))
            count = max(len(set(table.values(column))) for column in ends)
        if count > _SURELY_TOO_MANY:
            return True
    start = (cell for cells in islice(sheet.rows.values(), 10) for cell in cells.values())
    if tables or any(heading(cell).role == "product" for cell in start):  # products have no limit
        return False
    texts: dict[int, list[str]] = {}
    for cells in sheet.rows.values():
        for column, cell in cells.items():
            if isinstance(cell, str) and not is_size(cell):
                texts.setdefault(column, []).append(cell)
    # Flows have several columns of words, or one whose words repeat.
    worded = [words for words in texts.values() if len(words) > MAX_FACILITIES]
    widest = max(map(len, sheet.rows.values()))
    return len(worded) == 1 and len(set(worded[0])) > _SURELY_TOO_MANY and widest > 2
