"""Check what the planner has said against the sheets, and take out what is to be skipped."""

from collections.abc import Sequence

from cap_designer.files.tables.options import NO_COLUMN, PICKED_ROLES, Options
from cap_designer.files.tables.sheet import Sheet, column_index, is_letter
from cap_designer.files.tables.vocabulary import plain
from cap_designer.model.base.errors import InputError


def corrected(sheets: Sequence[Sheet], options: Options) -> list[Sheet]:
    sheets = [sheet.addressed_among(sheets) for sheet in sheets]
    named = [choice.sheet for choice in options.tables] + [name for name, _ in options.skips]
    for name in named:
        if not any(sheet.answers_to(name) for sheet in sheets):
            titles = ", ".join(f"'{sheet.address}'" for sheet in sheets)
            raise InputError(f"there is no sheet or text file '{name}'; there is {titles}")
    for role, header in options.columns.items():
        if role not in PICKED_ROLES:
            raise InputError(f"a column cannot be '{role}'; it can be {', '.join(PICKED_ROLES)}")
        if (
            header != NO_COLUMN
            and not is_letter(header)
            and not any(_holds(sheet, header) for sheet in sheets)
        ):
            raise InputError(f"no column is headed '{header}', which was picked as '{role}'")
    return [_skipped(sheet, options) for sheet in sheets]


def _holds(sheet: Sheet, text: str) -> bool:
    text = plain(text)
    cells = (cell for cells in sheet.rows.values() for cell in cells.values())
    return any(isinstance(cell, str) and plain(cell) == text for cell in cells)


def _skipped(sheet: Sheet, options: Options) -> Sheet:
    rows = set(sheet.hidden_rows if options.skip_hidden else ())
    columns = set(sheet.hidden_columns if options.skip_hidden else ())
    for name, line in options.skips:
        if not sheet.answers_to(name):
            continue
        if line.isascii() and line.isdigit() and len(line) < 10:
            rows.add(int(line) - 1)
        elif line.isascii() and line.isalpha():
            columns.add(column_index(line))
        else:
            raise InputError(f"'{line}' is neither a row's number nor a column's letter")
    if options.struck == "skip" and sheet.struck:
        sheet = sheet.without_struck()
    return sheet.without(rows, columns) if rows or columns else sheet
