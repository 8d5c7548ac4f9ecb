"""XLSX, streamed cell by cell.

The usual libraries either allocate the whole rectangle up to the furthest cell, or hand over an
error or a formula with no stored value as an empty cell, which would read as "no flow".
"""

import posixpath
import re
from functools import lru_cache

from cap_designer.files.tables.formats.zipped import Attributes, LocalNames, Package
from cap_designer.files.tables.sheet import (
    DATE,
    NO_VALUE,
    Cell,
    Cells,
    Filler,
    Sheet,
    column_index,
    error_cell,
)

WORKBOOK = "xl/workbook.xml"
_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard', re.IGNORECASE)
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_SPAN = re.compile(r"([A-Z]{1,3})(\d+):[A-Z]+(\d+)")
_DIGITS = "0123456789"
_column = lru_cache(maxsize=None)(column_index)


def read_xlsx(package: Package) -> list[Sheet]:
    links = [link for _, link in package.elements("xl/_rels/workbook.xml.rels") if "Id" in link]
    parts = {link["Id"]: _part(link["Target"]) for link in links}
    by_type = {link["Type"].rpartition("/")[2]: parts[link["Id"]] for link in links}
    reader = _Reader(_date_styles(package, by_type.get("styles", "")))
    if (strings := by_type.get("sharedStrings", "")) in package:
        package.stream(strings, reader.start, reader.end, reader.text)
    sheets = []
    never_calculated = False
    for tag, attributes in package.elements(WORKBOOK):
        if tag == "sheet" and attributes.get("id"):
            hidden = attributes.get("state", "visible") != "visible"
            sheets.append(Sheet(package.file, attributes["name"], hidden))
            reader.begin(sheets[-1])
            package.stream(parts[attributes["id"]], reader.start, reader.end, reader.text)
        elif tag == "calcPr":
            never_calculated = attributes.get("fullCalcOnLoad") in ("1", "true")
    # Programs that cannot calculate store 0 for every formula, and ask for a recalculation.
    if never_calculated and not reader.has_results:
        for cells, column in reader.zero_formulas:
            cells[column] = NO_VALUE
    return sheets


def _part(target: str) -> str:
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


def _date_styles(package: Package, part: str) -> set[str]:
    is_date = dict.fromkeys(map(str, _DATE_FORMATS), True)
    formats: list[str] = []
    in_cell_styles = False
    for tag, attributes in package.elements(part):
        if tag == "numFmt" and not in_cell_styles:
            code = _LITERALS.sub("", attributes.get("formatCode", "")).lower()
            dated = re.search("[dmyhs]", code) and not re.search(r"[#?]|^[0., ]+[a-z ]+$", code)
            is_date[attributes["numFmtId"]] = bool(dated)
        elif tag in ("cellXfs", "cellStyleXfs"):
            in_cell_styles = tag == "cellXfs"
        elif tag == "xf" and in_cell_styles:
            formats.append(attributes.get("numFmtId", "0"))
    return {str(style) for style, number in enumerate(formats) if is_date.get(number)}


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


class _Reader:
    """Takes the XML events of the shared strings, and then of each sheet."""

    def __init__(self, date_styles: set[str]) -> None:
        self.has_results = False
        self.zero_formulas: list[tuple[Cells, int]] = []
        self._date_styles = date_styles
        self._strings: list[str] = []
        self._local = LocalNames()
        self._filler = Filler()
        self._attributes: Attributes = {}
        self._cells: Cells = {}
        self._text = ""
        self._collecting = self._phonetic = self._formula = False
        self.begin(Sheet(""))

    def begin(self, sheet: Sheet) -> None:
        self._sheet, self._row, self._column = sheet, -1, -1

    def start(self, tag: str, attributes: Attributes) -> None:
        tag = self._local[tag]
        if tag == "c":
            address = attributes.get("r")
            self._column = _column(address.rstrip(_DIGITS)[:4]) if address else self._column + 1
            self._attributes, self._text, self._formula = attributes, "", False
        elif tag == "v" or tag == "t":
            self._collecting = not self._phonetic
        elif tag == "row":
            self._row = int(attributes.get("r", self._row + 2)) - 1
            self._column, self._cells = -1, self._sheet.rows.get(self._row, {})
        elif tag == "f":
            self._formula = True
        elif tag == "si":
            self._text = ""
        elif tag == "rPh":
            self._phonetic = True
        elif tag == "mergeCell" and (span := _SPAN.fullmatch(attributes.get("ref", ""))):
            self._sheet.merge(_column(span[1]), int(span[2]) - 1, int(span[3]) - 1)

    def text(self, text: str) -> None:
        if self._collecting:
            self._text += text

    def end(self, tag: str) -> None:
        tag = self._local[tag]
        self._collecting = False
        if tag == "c":
            cell = self._cell()
            if not isinstance(cell, str) or cell.strip():
                self._cells[self._column] = cell
            if self._formula and cell == 0:
                self.zero_formulas.append((self._cells, self._column))
            elif self._formula and cell is not NO_VALUE:
                self.has_results = True
        elif tag == "row":
            self._filler.add_row(self._sheet, self._row, self._cells)
            self._cells = {}
        elif tag == "si":
            self._strings.append(_unescaped(self._text))
        elif tag == "rPh":
            self._phonetic = False

    def _cell(self) -> Cell:
        kind, text = self._attributes.get("t", "n"), self._text
        if kind in ("str", "inlineStr"):
            return _unescaped(text)
        if not text:
            return NO_VALUE if self._formula else ""
        if kind == "n":
            return DATE if self._attributes.get("s", "0") in self._date_styles else float(text)
        if kind == "s":
            return self._strings[int(text)]
        if kind == "b":
            return "TRUE" if text in ("1", "true") else "FALSE"
        return DATE if kind == "d" else error_cell(text)
