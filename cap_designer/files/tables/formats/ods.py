"""ODS, streamed cell by cell, so that empty rows repeated a million times cost nothing."""

from cap_designer.files.tables.formats.filler import Filler
from cap_designer.files.tables.formats.number_formats import as_shown
from cap_designer.files.tables.formats.zipped import Attributes, LocalNames, Package
from cap_designer.files.tables.sheet import (
    DATE,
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
# Comments and drawings have paragraphs of their own, which are not the cell's text.
_ASIDES = ("annotation", "frame", "custom-shape", "shapes", "tracked-changes", "dde-links")


def read_ods(package: Package) -> list[Sheet]:
    reader = _Reader(package.file)
    for _ in package.stream(CONTENT, reader.start, reader.end, reader.text):
        pass
    return reader.sheets


def _is_hidden(attributes: Attributes) -> bool:
    return attributes.get("table:visibility") in ("collapse", "filter")


class _Reader:
    def __init__(self, file: str) -> None:
        self.sheets: list[Sheet] = []
        self._file = file
        self._local = LocalNames()
        self._filler = Filler()
        self._style = ""
        self._hidden_styles: set[str] = set()
        self._row = self._column = self._repeats = self._asides = 0
        self._cells: Cells = {}
        self._attributes: Attributes = {}
        self._paragraphs: list[str] = []
        self._in_paragraph = self._row_hidden = False

    def start(self, tag: str, attributes: Attributes) -> None:
        tag = self._local[tag]
        if tag in _ASIDES:
            self._asides += 1
        if self._asides:
            return
        if tag in _CELL_TAGS:
            self._attributes, self._paragraphs = attributes, []
        elif tag == "p":
            self._paragraphs.append("")
            self._in_paragraph = True
        elif tag == "s":
            self.text(" " * min(int(attributes.get("text:c", 1)), 100))
        elif tag in ("tab", "line-break"):
            self.text("\t" if tag == "tab" else "\n")
        elif tag == "table-row":
            self._repeats = max(1, int(attributes.get("table:number-rows-repeated", 1)))
            self._column, self._cells = 0, {}
            self._row_hidden = _is_hidden(attributes)
        elif tag == "table-column":
            first = self._column
            self._column += int(attributes.get("table:number-columns-repeated", 1))
            if _is_hidden(attributes):
                self.sheets[-1].hidden_columns.update(range(first, min(self._column, _LAST_COLUMN)))
        elif tag == "table":
            name = attributes.get("table:name", f"Sheet{len(self.sheets) + 1}")
            hidden = attributes.get("table:style-name") in self._hidden_styles
            self.sheets.append(Sheet(self._file, name, hidden))
            self._row = self._column = 0
        elif tag == "style":
            self._style = attributes.get("style:name", "")
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)

    def text(self, text: str) -> None:
        if self._in_paragraph and not self._asides:
            self._paragraphs[-1] += text

    def end(self, tag: str) -> None:
        tag = self._local[tag]
        if self._asides:
            self._asides -= tag in _ASIDES
        elif tag == "p":
            self._in_paragraph = False
        elif tag in _CELL_TAGS:
            self._end_cell(covered=tag == "covered-table-cell")
        elif tag == "table-row":
            self._filler.add_row(self.sheets[-1], self._row, self._cells, self._repeats)
            if self._row_hidden and self._row in self.sheets[-1].rows:
                self.sheets[-1].hidden_rows.update(range(self._row, self._row + self._repeats))
            self._row += self._repeats

    def _end_cell(self, covered: bool) -> None:
        repeats = max(1, int(self._attributes.get("table:number-columns-repeated", 1)))
        cell = "" if covered else self._cell()
        if not isinstance(cell, str) or cell.strip():
            room = MAX_CELLS_IN_ROW + 1 - len(self._cells)  # one too many is enough to be refused
            for repeat in range(min(repeats, room)):
                self._cells[self._column + repeat] = cell
            span = int(self._attributes.get("table:number-rows-spanned", 1))
            self.sheets[-1].merge(self._column, self._row, self._row + span - 1)
        self._column += repeats

    def _cell(self) -> Cell:
        attributes, text = self._attributes, "\n".join(self._paragraphs)
        kind = attributes.get("office:value-type")
        if attributes.get("calcext:value-type") == "error":
            return error_cell(text)
        if kind in ("float", "percentage", "currency") and "office:value" in attributes:
            number = float(attributes["office:value"])
            if number or self._paragraphs or "table:formula" not in attributes:
                return as_shown(number, text)
        if kind in ("date", "time"):
            return DATE
        if kind == "boolean":
            return attributes.get("office:boolean-value", text).upper()
        if "table:formula" in attributes and kind != "string" and not self._paragraphs:
            return NO_VALUE
        return attributes.get("office:string-value") or text
