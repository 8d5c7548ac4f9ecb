"""Recognise the sheets that CAP Designer has written, whatever has been done to them since."""

from collections.abc import Iterable, Sequence
from itertools import islice

from cap_designer.files.tables.headings import header_words
from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.options import NEEDED_ROLES, OWN_KINDS, ROLES, Kind
from cap_designer.files.tables.own_sheets import MARK, OTHER_SHEETS, SETTINGS, SHEETS
from cap_designer.files.tables.sheet import Place, Sheet, plain_text
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import plain

_MOST_TITLES = 10


def own_table(sheet: Sheet, *, is_marked: bool) -> Table | None:
    """Anyone may head facilities or flows as we do, so those count only in a marked workbook."""
    kinds = [kind for kind in ROLES if kind in SHEETS] if is_marked else OWN_KINDS
    return next(filter(None, (_table(sheet, kind) for kind in kinds)), None)


def _table(sheet: Sheet, kind: Kind) -> Table | None:
    """The sheet's first table if it has our header, in any case and order, below any titles."""
    roles = {plain(column.label): column.role for column in SHEETS[kind].columns if column.role}
    needed = set(NEEDED_ROLES[kind] if kind in OWN_KINDS else roles.values())
    rows_of_figures = 0
    for row, cells in islice(sheet.rows.items(), _MOST_TITLES + 1):
        words = {header_words(cells[c]): c for c in sorted(cells)[:50][::-1]}
        columns = {role: words[text] for text, role in roles.items() if text in words}
        if needed <= columns.keys():
            return Table(sheet, kind, row, columns, min(cells), max(columns.values()))
        rows_of_figures += any(map(typed, cells.values()))
        if rows_of_figures > 2:
            break
    return None


def own_files(sheets: Iterable[Sheet]) -> set[str]:
    """The workbooks that CAP Designer has written."""
    return {
        sheet.file
        for sheet in sheets
        if _table(sheet, "settings")
        for cells in sheet.rows.values()
        if {*map(plain, MARK)} <= {*map(plain_text, cells.values())}
    }


def is_output(sheet: Sheet) -> bool:
    return plain(sheet.name) in map(plain, OTHER_SHEETS)


def check_own_rows(sheet: Sheet, tables: Sequence[Table]) -> None:
    """A rule or a setting must not be lost because its header was changed, or sorted away."""
    kind = next((k for k in OWN_KINDS if plain(SHEETS[k].title) == plain(sheet.name)), None)
    if kind is None or any(table.kind != kind for table in tables):
        return
    header = ", ".join(column.label for column in SHEETS[kind].columns)
    labels = {plain(s.label) for s in SETTINGS.values() if s.role not in ("name", "unit")}
    telling = labels if kind == "settings" else SHEETS[kind].records.keys()
    for row, cells in sheet.rows.items():
        is_read = len(cells) < 2 or any(row >= table.header_row for table in tables)
        if not is_read and not telling.isdisjoint(map(plain_text, cells.values())):
            raise Place(sheet, row, min(cells)).question(
                f"this row can be read only below the header {header}; "
                "put that above it, or do not use the sheet",
                sheet.ignoring(),
            )
