"""Recognise the sheets that CAP Designer has written, whatever has been done to them since."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice

from cap_designer.files.tables.finding.columns.hall import hall_role
from cap_designer.files.tables.headings import SIZES, header_words, heading
from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.options import OWN_KINDS, ROLES, Kind
from cap_designer.files.tables.own.own_columns import Column, OwnSheet
from cap_designer.files.tables.own.own_sheets import (
    MARK,
    OTHER_SHEETS,
    SETTINGS,
    SHEETS,
    WHOLE_PROBLEM,
)
from cap_designer.files.tables.own.plant_sheets import PLANT_SHEETS
from cap_designer.files.tables.sheet import Cell, Cells, Place, Sheet, plain_text
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import UNITS, WEIGHT_UNIT, plain

_MOST_TITLES = 10
# A header with one of these beside ours is that of a planner's facilities, flows or routes.
_OF_OTHER_TABLES = {*SIZES, "size", "area", "from", "to", "route", "product", "amount"}


def own_table(sheet: Sheet, *, is_marked: bool) -> Table | None:
    """Anyone may head facilities, flows or products as we do, so those need a marked workbook."""
    kinds = [kind for kind in ROLES if kind in SHEETS]
    kinds = [k for k in kinds if is_marked or (k in OWN_KINDS and not SHEETS[k].private)]
    kinds.sort(key=lambda kind: plain(SHEETS[kind].title) != plain(sheet.name))
    return next(filter(None, (_table(sheet, kind) for kind in kinds)), None)


def own_columns(own: OwnSheet, header: Cells, *, may_say_name: bool) -> dict[str, int]:
    """The columns of this header by role, in any case and order."""
    found: dict[str, int] = {}
    cells = {column: header[column] for column in sorted(header)[:50]}
    for column in (column for column in own.columns if column.role):
        fitting = [c for c in cells if c not in found.values() and _heads(cells[c], column)]
        if may_say_name and column is own.columns[0]:
            fitting += (c for c in cells if header_words(cells[c]) in ("name", "bezeichnung"))
        if fitting:
            found[column.role] = fitting[0]
    return found


def _heads(cell: Cell, column: Column) -> bool:
    words, whole = header_words(cell), re.findall(r"[^\W_]+", plain_text(cell)[:80])
    if words == header_words(column.label):
        return True
    if not (column.also and whole) or WEIGHT_UNIT.fullmatch(whole[-1]):
        return False
    bare = re.sub(rf"( in)? ({'|'.join(map(re.escape, UNITS))}|km)( (s|h|min))?$", "", words)
    return any(re.fullmatch(column.also, text) for text in (words, bare, " ".join(whole)) if text)


def _is_of_other_table(header: Cell) -> bool:
    found = heading(header)
    return bool((found.exact and found.role in _OF_OTHER_TABLES) or hall_role(header))


def _table(sheet: Sheet, kind: Kind) -> Table | None:
    """The sheet's first table if it has our header, below any titles."""
    own, rows_of_figures = SHEETS[kind], 0
    is_titled = bool(
        re.fullmatch(rf"({own.title.lower()}|{own.titles})(\.\w+)?", plain(sheet.title))
    )
    for row, cells in islice(sheet.rows.items(), _MOST_TITLES + 1):
        columns = own_columns(own, cells, may_say_name=is_titled)
        if columns.keys() >= set(own.needed_roles) and len(columns) > 1:
            others = [cells[c] for c in cells.keys() - columns.values()]
            is_other = any(map(_is_of_other_table, others))
            is_other |= len(others) >= len(columns) and not is_titled
            if kind in PLANT_SHEETS and is_other:
                return None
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


def check_own_rows(sheet: Sheet, tables: Sequence[Table], *, is_marked: bool) -> None:
    """A rule or a setting must not be lost because its header was changed, or sorted away."""
    kinds = [kind for kind in OWN_KINDS if is_marked or kind in (*WHOLE_PROBLEM, "aisles")]
    kind = next((k for k in kinds if plain(SHEETS[k].title) == plain(sheet.name)), None)
    if kind in PLANT_SHEETS and not SHEETS[kind].private:  # 'From X' and 'To X' pass for flows
        tables = [table for table in tables if table.kind != "list"]
    if kind is None or any(table.kind != kind for table in tables):
        return
    header = ", ".join(column.label for column in SHEETS[kind].columns if not column.rare)
    labels = {plain(s.label) for s in SETTINGS.values() if s.role not in ("name", "unit")}
    telling = labels if kind == "settings" else SHEETS[kind].records.keys()
    for row, cells in sheet.rows.items():
        is_read = len(cells) < 2 or any(row >= table.header_row for table in tables)
        is_lost = kind in PLANT_SHEETS and not tables and (is_marked or len(cells) > 4)
        if not is_read and (is_lost or not telling.isdisjoint(map(plain_text, cells.values()))):
            raise Place(sheet, row, min(cells)).question(
                f"this row can be read only below the header {header}; "
                "put that above it, or do not use the sheet",
                sheet.ignoring(),
            )
