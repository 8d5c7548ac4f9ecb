"""ODS, streamed cell by cell, so that empty rows repeated a million times cost nothing."""

import re
from bisect import bisect_right
from functools import cache

from cap_designer.files.tables.dates import iso_date
from cap_designer.files.tables.formats.filler import Filler
from cap_designer.files.tables.formats.number_formats import as_shown
from cap_designer.files.tables.formats.ods_styles import Styles
from cap_designer.files.tables.formats.rich_text import Look, Run, seen_text
from cap_designer.files.tables.formats.zipped import Attributes, LocalNames, Package
from cap_designer.files.tables.sheet import (
    MAX_CELLS_IN_ROW,
    NO_VALUE,
    Cell,
    Cells,
    Sheet,
    error_cell,
)

CONTENT = "content.xml"
_LAST_COLUMN = 16_384
_CELL_TAGS = ("table-cell", "covered-table-cell")
# All else in a cell is a comment or a drawing, whose paragraphs are not the cell's text.
_TEXT_TAGS = ("p", "h", "list", "list-item")
_ASIDES = ("annotation", "frame", "shapes", "tracked-changes", "dde-links")
_ERROR = re.compile(r"#[^\W\d].*|[^\W\d]+:5\d\d")  # as #DIV/0! and Err:502, in any language
_FIGURE = re.compile(r"[-\d.,\s]*\d")
_PLAIN = Look()


def read_ods(package: Package) -> list[Sheet]:
    styles = Styles()
    for tag, attributes in package.elements("styles.xml"):
        styles.add(tag, attributes)
    reader = _Reader(package.file, styles)
    for _ in package.stream(CONTENT, reader.start, reader.end, reader.text):
        pass
    return reader.sheets


def _is_hidden(attributes: Attributes) -> bool:
    return attributes.get("table:visibility") in ("collapse", "filter")


class _Reader:
    def __init__(self, file: str, styles: Styles) -> None:
        self.sheets: list[Sheet] = []
        self._file = file
        self._local = LocalNames()
        self._filler = Filler()
        self._styles, self._look, self._divisor = styles, cache(styles.look), cache(styles.divisor)
        self._style = self._row_style = ""
        self._column_starts: list[int] = []
        self._column_styles = [""]  # from each of those starts on
        self._row = self._column = self._repeats = self._asides = 0
        self._cells: Cells = {}
        self._attributes: Attributes = {}
        self._runs: list[Run] = []
        self._looks: list[Look] = []  # of the cell, and of each tag that is open within it
        self._paragraphs = self._open_paragraphs = 0
        self._row_hidden = False

    def start(self, tag: str, attributes: Attributes) -> None:
        tag = self._local[tag]
        is_drawn = self._looks and not self._open_paragraphs and tag not in _TEXT_TAGS
        if self._asides or is_drawn or tag in _ASIDES:
            self._asides += 1
        elif self._looks:
            self._start_in_cell(tag, attributes)
        elif tag in _CELL_TAGS:
            self._attributes, self._runs, self._paragraphs = attributes, [], 0
            self._style = attributes.get("table:style-name") or self._row_style
            self._style = (
                self._style or self._column_styles[bisect_right(self._column_starts, self._column)]
            )
            self._looks.append(self._look(self._style, _PLAIN))
        elif tag == "table-row":
            self._repeats = max(1, int(attributes.get("table:number-rows-repeated", 1)))
            self._column, self._cells = 0, {}
            self._row_hidden = _is_hidden(attributes)
            self._row_style = attributes.get("table:default-cell-style-name", "")
        elif tag == "table-column":
            first = self._column
            self._column_starts.append(first)
            self._column_styles.append(attributes.get("table:default-cell-style-name", ""))
            self._column += int(attributes.get("table:number-columns-repeated", 1))
            if _is_hidden(attributes):
                self.sheets[-1].hidden_columns.update(range(first, min(self._column, _LAST_COLUMN)))
        elif tag == "table":
            name = attributes.get("table:name", f"Sheet{len(self.sheets) + 1}")
            hidden = self._styles.is_hidden(attributes.get("table:style-name", ""))
            self.sheets.append(Sheet(self._file, name, hidden))
            self._row = self._column = 0
            self._column_starts, self._column_styles = [], [""]
        elif not self.sheets:
            self._styles.add(tag, attributes)

    def _start_in_cell(self, tag: str, attributes: Attributes) -> None:
        self._looks.append(self._look(attributes.get("text:style-name", ""), self._looks[-1]))
        if tag in ("p", "h"):
            self._open_paragraphs += 1
            self._paragraphs += 1
            if self._paragraphs > 1:
                self.text("\n")
        elif tag == "s":
            self.text(" " * min(int(attributes.get("text:c", 1)), 100))
        elif tag in ("tab", "line-break"):
            self.text("\t" if tag == "tab" else "\n")

    def text(self, text: str) -> None:
        if self._open_paragraphs and not self._asides:
            self._runs.append((text, self._looks[-1]))

    def end(self, tag: str) -> None:
        tag = self._local[tag]
        if self._asides:
            self._asides -= 1
        elif self._looks:
            self._open_paragraphs -= tag in ("p", "h")
            if len(self._looks) == 1:
                self._end_cell(covered=tag == "covered-table-cell")
            self._looks.pop()
        elif tag == "table-row":
            sheet = self.sheets[-1]
            self._filler.add_row(sheet, self._row, self._cells, self._repeats)
            rows = range(self._row, self._row + self._repeats) if self._row in sheet.rows else ()
            if self._row_hidden:
                sheet.hidden_rows.update(rows)
            if struck := sheet.struck.get(self._row):
                sheet.struck |= dict.fromkeys(rows, struck)
            self._row += self._repeats

    def _end_cell(self, covered: bool) -> None:
        repeats = max(1, int(self._attributes.get("table:number-columns-repeated", 1)))
        cell = "" if covered else self._cell()
        if not isinstance(cell, str) or cell.strip():
            room = MAX_CELLS_IN_ROW + 1 - len(self._cells)  # one too many is enough to be refused
            struck = self._column in self.sheets[-1].struck.get(self._row, ())
            for column in range(self._column, self._column + min(repeats, room)):
                self._cells[column] = cell
                if struck or (self._looks[0].struck and not self._runs):
                    self.sheets[-1].strike(self._row, column)
            span = int(self._attributes.get("table:number-rows-spanned", 1))
            self.sheets[-1].merge(self._column, self._row, self._row + span - 1)
        self._column += repeats

    def _cell(self) -> Cell:
        attributes, runs = self._attributes, self._runs
        if len(runs) == 1 and runs[0][1] == _PLAIN:
            text = runs[0][0]
        else:
            text = seen_text(runs, self.sheets[-1], self._row, self._column)
        kind = attributes.get("office:value-type")
        has_failed = kind not in (None, "string") and _ERROR.fullmatch(text)
        if has_failed or attributes.get("calcext:value-type") == "error":
            return error_cell(text)
        if kind in ("float", "percentage", "currency") and "office:value" in attributes:
            number = float(attributes["office:value"])
            if number or self._paragraphs or "table:formula" not in attributes:
                return as_shown(number, _FIGURE.sub("", text), self._divisor(self._style))
        if kind in ("date", "time"):
            return iso_date(attributes.get(f"office:{kind}-value", ""))
        if kind == "boolean":
            return attributes.get("office:boolean-value", text).upper()
        if "table:formula" in attributes and kind != "string" and not self._paragraphs:
            return NO_VALUE
        return attributes.get("office:string-value") or text
