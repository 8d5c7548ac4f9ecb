"""Say what is wrong when a sheet's content was not recognised."""

from collections.abc import Sequence

from cap_designer.files.tables.finding.own_tables import is_output
from cap_designer.files.tables.notices import Notices, Series
from cap_designer.files.tables.numbers import is_size
from cap_designer.files.tables.options import FLOW_KINDS, Options
from cap_designer.files.tables.sheet import (
    Place,
    Sheet,
    TableError,
    cell_text,
    column_letters,
    quoted,
)
from cap_designer.files.tables.table import Table
from cap_designer.text.words import listed


def no_facilities(sheets: Sequence[Sheet], flow_tables: Sequence[Table]) -> TableError:
    # Bare figures with few columns are more likely sizes.
    flow_tables = [
        t for t in flow_tables if t.kind != "matrix" or len(t.body) <= t.reach - t.left + 1
    ]
    others = [sheet for sheet in sheets if all(table.sheet is not sheet for table in flow_tables)]
    filled = [sheet for sheet in others if sheet.rows]
    for sheet in filled:
        numbers = [cell for cells in sheet.rows.values() for cell in cells.values()]
        if len(numbers) == len(sheet.rows) > 1 and all(map(is_size, numbers[1:])):
            row, cells = next(iter(sheet.rows.items()))
            letter = column_letters(min(cells))
            return Place(sheet, row, min(cells)).error(
                "these numbers could be the facilities' lengths or their areas; "
                "write Length or Area above them, or pick the column as one of these",
                f"--column length={letter} or --column area={letter}",
            )
    if flow_tables and not any(map(_first_table_row, filled)):
        return TableError(
            f"{flow_tables[0]}: these are flows, but there is no table of facilities with their "
            "sizes; import it along with them, or import the flows into a project"
        )
    if not filled:
        return TableError(f"{sheets[0].file if sheets else 'the workbook'}: the file is empty")
    place = next(filter(None, map(_first_table_row, filled)), None)
    if place is None:
        return TableError(f"{filled[0].file}: there is no table, project or literature instance")
    return place.error(
        f"no facility table was recognised; this row has {_cells(place)}. Head the columns "
        "Name, Length and Depth, or Name and Area, or pick them",
        "--column name=HEADER --column length=HEADER --column depth=HEADER, or "
        f"{place.sheet.table_flag('facilities')}",
    )


def check_nothing_missed(
    sheets: Sequence[Sheet], tables: Sequence[Table], options: Options, notices: Notices
) -> None:
    """A file with no table is an error; so is a sheet that may hold the flows that are missing."""
    has_flows = any(table.kind in (*FLOW_KINDS, "quantities") for table in tables)
    files_used = {table.sheet.file for table in tables}
    is_own = any(table.kind == "settings" for table in tables)
    for sheet in sheets:
        here = [table for table in tables if table.sheet is sheet]
        if options.choices_on(sheet):
            continue
        if here or (is_own and is_output(sheet)):
            continue
        place = _first_table_row(sheet)
        if place and (sheet.file not in files_used or not has_flows):
            raise place.error(
                f"no flows were recognised; this row has {_cells(place)}. A chart has the "
                "facilities' names on both axes, a list has From, To and Amount, and routes have "
                "Route and Quantity. Otherwise say what it holds",
                f"{sheet.table_flag('chart')}, or matrix, list, routes, places or ignore",
            )
        if not any(other.rows for other in sheets if other.file == sheet.file):
            raise TableError(f"{sheet.file}: the file is empty")
        if sheet.file not in files_used and not sheet.name:
            raise TableError(f"{sheet}: there is no table in this file")
        if sheet.rows:
            notices.add(sheet, "no table was recognised, so the sheet is not used", Series.SHEETS)


def _first_table_row(sheet: Sheet) -> Place | None:
    """Where something starts that has rows, columns and numbers."""
    rows = [row for row in sorted(sheet.rows) if len(sheet.rows[row]) > 1][:50]
    texts = (cell_text(cell).strip() for row in rows for cell in sheet.rows[row].values())
    if len(rows) < 2 or not any(map(is_size, texts)):
        return None
    return Place(sheet, rows[0], min(sheet.rows[rows[0]]))


def _cells(place: Place) -> str:
    return listed(map(quoted, place.sheet.rows[place.row].values()), last="")
