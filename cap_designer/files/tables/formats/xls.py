"""XLS, the workbook of Excel 97 to 2003."""

import io
from itertools import pairwise

import xlrd

from cap_designer.files.tables.formats.filler import Filler
from cap_designer.files.tables.formats.number_formats import Reading, reading
from cap_designer.files.tables.formats.rich_text import Look, seen_text
from cap_designer.files.tables.sheet import NO_VALUE, Cell, Cells, Sheet, date_cell, error_cell

_EMPTY_RESULT = (xlrd.XL_CELL_TEXT, "")


def read_xls(data: bytes, file: str) -> list[Sheet]:
    # Ragged rows keep a stray cell far down and to the right from filling the whole rectangle.
    book = xlrd.open_workbook(
        file_contents=data,
        ragged_rows=True,
        formatting_info=True,
        on_demand=True,
        logfile=io.StringIO(),
    )
    # xlwt, which signs as "None", cannot calculate and stores empty text for every formula.
    never_calculated = book.user_name in ("None", "")
    formats = {key: reading(found.format_str or "") for key, found in book.format_map.items()}
    styles = [formats.get(style.format_key, float) for style in book.xf_list]
    looks = [Look(font.escapement == 1, bool(font.struck_out)) for font in book.font_list]
    fonts = [style.font_index for style in book.xf_list]
    filler = Filler()
    sheets = []
    for number in range(book.nsheets):
        source = book.sheet_by_index(number)
        sheet = Sheet(file, source.name, hidden=bool(source.visibility))
        for row in range(source.nrows):
            typed = enumerate(zip(source.row_types(row), source.row_values(row), strict=True))
            cells: Cells = {
                column: _cell(kind, value, styles[source.cell_xf_index(row, column)])
                for column, (kind, value) in typed
                if str(value).strip() or (never_calculated and (kind, value) == _EMPTY_RESULT)
            }
            for column, cell in cells.items():
                font = fonts[source.cell_xf_index(row, column)]
                if isinstance(cell, str) and (row, column) in source.rich_text_runlist_map:
                    starts = [(0, font), *source.rich_text_runlist_map[row, column], (None, font)]
                    runs = [(cell[a:b], looks[n]) for (a, n), (b, _) in pairwise(starts)]
                    cells[column] = seen_text(runs, sheet, row, column)
                elif font < len(looks) and looks[font].struck:
                    sheet.strike(row, column)
            filler.add_row(sheet, row, cells)
        sheet.hidden_rows = {row for row, info in source.rowinfo_map.items() if info.hidden}
        sheet.hidden_columns = {c for c, info in source.colinfo_map.items() if info.hidden}
        for top, below, column, _ in source.merged_cells:
            sheet.merge(column, top, below - 1)
        sheets.append(sheet)
        book.unload_sheet(number)
    return sheets


def _cell(kind: int, value: str | float, style: Reading) -> Cell:
    if kind == xlrd.XL_CELL_DATE:
        return date_cell(float(value))
    if kind == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code.get(value, "#N/A"))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if value else "FALSE"
    return (value or NO_VALUE) if isinstance(value, str) else style(float(value))
