"""Tell a table's rows of data from the notes and ruled lines among them."""

from collections.abc import Collection, Iterator

from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.sheet import Cell, Cells
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import NOTE, plain


def data_rows(context: Context, used: Collection[int] = ()) -> Iterator[tuple[int, Cells]]:
    """The rows with something in the `used` columns, which by default are those with a role."""
    table = context.table
    used = set(used or table.columns.values())
    last_used = max(used)
    last_full = next((row for row, cells in table.body[::-1] if len(used & cells.keys()) > 1), -1)
    for row, cells in table.body:
        _check_width(table, row, cells, last_used)
        filled = used & cells.keys()
        note = len(filled) == 1 and _is_note(table, row, cells, row > last_full)
        if not filled:
            context.leave_out(row, "has nothing in the columns that are read")
        elif note or all(map(_is_filler, cells.values())):
            context.leave_out(row, "holds no data")
        else:
            yield row, cells


def _is_filler(cell: Cell) -> bool:
    """A ruled line, a dash in a row of units, or the fence around a table that was pasted."""
    return isinstance(cell, str) and not cell.strip(" -=_`–\u2014")


def _is_note(table: Table, row: int, cells: Cells, at_end: bool) -> bool:
    """A lone text is a note if it reads like one, or stands apart below the table."""
    texts = [cell for cell in cells.values() if isinstance(cell, str) and not typed(cell)]
    if len(texts) < len(cells):
        return False
    rows = table.sheet.rows
    top = row
    while at_end and len(rows.get(top - 1, ())) == 1 and row - top < 20:
        top -= 1
    apart = at_end and not table.header.keys() & rows.get(top - 1, {}).keys()
    title_of_next = row + 1 == table.row_limit
    is_footnote = texts[0][0] in "¹²³⁴⁵⁶⁷⁸⁹"
    return apart or title_of_next or is_footnote or bool(NOTE.search(plain(texts[0][:200])))


def _check_width(table: Table, row: int, cells: Cells, last_used: int) -> None:
    """A decimal comma with no quotation marks would shift the rest of its row."""
    sheet, header_row = table.sheet, table.header_row
    if sheet.delimiter != "," or header_row < 0 or header_row >= len(sheet.widths):
        return
    width = sheet.widths[header_row]
    if sheet.widths[row] > width and typed(cells.get(last_used + 1)):
        raise table.place(row, last_used + 1).error(
            f"the row has {sheet.widths[row]} cells, but the header has {width}; "
            "put a number or name that holds a comma in quotation marks"
        )
