"""XLSX, streamed cell by cell.

The usual libraries either allocate the whole rectangle up to the furthest cell, or hand over an
error or a formula with no stored value as an empty cell, which would read as "no flow".
"""

import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache

from cap_designer.files.tables.dates import iso_date
from cap_designer.files.tables.formats.filler import Filler
from cap_designer.files.tables.formats.number_formats import Reading, as_date, reading
from cap_designer.files.tables.formats.rich_text import Look, seen_text
from cap_designer.files.tables.formats.zipped import Attributes, LocalNames, Package
from cap_designer.files.tables.sheet import (
    NO_VALUE,
    Cell,
    Cells,
    Sheet,
    column_index,
    error_cell,
)

_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_TRUE = ("1", "true")
_LAST_COLUMN = 16_384
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_SPAN = re.compile(r"([A-Z]{1,3})(\d+):[A-Z]+(\d+)")
_DIGITS = "0123456789"
_PLAIN = Look()
_UNSEEN = ("rPh", "Fallback")  # a phonetic guide, and the same again for other programs
_String = str | list[tuple[str, Look | None]]
_column = lru_cache(maxsize=None)(column_index)


def workbook_part(package: Package) -> str | None:
    """The part that lists the sheets. Programs name it freely."""
    linked = (part for _, kind, part in _links(package, "") if kind == "officeDocument")
    parts = (part for part in (*linked, "xl/workbook.xml") if part.endswith(".xml"))
    has_sheets = (p for p in parts if any(tag == "sheets" for tag, _ in package.elements(p)))
    return next(has_sheets, None)


def read_xlsx(package: Package, workbook: str) -> list[Sheet]:
    links = _links(package, workbook)
    parts = {key: part for key, _, part in links}
    by_type = {kind: part for _, kind, part in links}
    elements = package.elements(workbook)
    reader = _Reader(
        *_styles(package, by_type.get("styles", "")),
        _SharedStrings(package, by_type.get("sharedStrings", "")),
        any(tag == "calcPr" and found.get("fullCalcOnLoad") in _TRUE for tag, found in elements),
    )
    sheets = []
    for tag, attributes in elements:
        if tag == "sheet" and attributes.get("id"):
            hidden = attributes.get("state", "visible") != "visible"
            sheets.append(Sheet(package.file, attributes["name"], hidden))
            reader.begin(sheets[-1])
            for _ in package.stream(parts[attributes["id"]], reader.start, reader.end, reader.text):
                if sheets[-1].cut_short:
                    break
    return sheets


def _links(package: Package, part: str) -> list[tuple[str, str, str]]:
    """The id, type and name of each part that this one links to."""
    folder, name = posixpath.split(part)
    return [
        (
            link["Id"],
            link["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join("/", folder, link["Target"])).lstrip("/"),
        )
        for _, link in package.elements(posixpath.join(folder, "_rels", f"{name}.rels"))
        if "Id" in link
    ]


def _styles(package: Package, part: str) -> tuple[dict[str, Reading], set[str]]:
    """How each style's numbers are read, and which styles are struck out."""
    readings: dict[str, Reading] = dict.fromkeys(map(str, _DATE_FORMATS), as_date)
    styles: list[Attributes] = []
    struck_fonts, font = set(), -1
    section = ""
    for tag, attributes in package.elements(part):
        if tag in ("numFmts", "fonts", "cellXfs", "cellStyleXfs", "dxfs"):
            section = tag
        elif tag == "numFmt" and section == "numFmts":
            readings[attributes["numFmtId"]] = reading(attributes.get("formatCode", ""))
        elif tag == "xf" and section == "cellXfs":
            styles.append(attributes)
        elif section == "fonts":
            font += tag == "font"
            if tag == "strike" and attributes.get("val", "1") in _TRUE:
                struck_fonts.add(str(font))
    return (
        {str(n): readings.get(style.get("numFmtId", "0"), float) for n, style in enumerate(styles)},
        {str(n) for n, style in enumerate(styles) if style.get("fontId") in struck_fonts},
    )


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


class _Text:
    """Collects the text of a cell or a shared string, and its runs if they have looks."""

    def __init__(self) -> None:
        self._local = LocalNames()
        self._text = ""
        self._runs: list[tuple[str, Look | None]] = []  # one with no look has the cell's
        self._look: Look | None = None
        self._collecting = False
        self._unseen = 0

    def text(self, text: str) -> None:
        if self._collecting:
            self._text += text

    def _start_within_text(self, tag: str, attributes: Attributes) -> None:
        if tag in _UNSEEN:
            self._unseen += 1
        elif tag in ("r", "rPr") and not self._unseen:
            self._look = None if tag == "r" else _PLAIN
        elif tag == "vertAlign" and self._look:
            self._look = self._look._replace(raised=attributes.get("val") == "superscript")
        elif tag == "strike" and self._look:
            self._look = self._look._replace(struck=attributes.get("val", "1") in _TRUE)

    def _end_within_text(self, tag: str) -> None:
        if tag in _UNSEEN:
            self._unseen -= 1
        elif tag == "r" and not self._unseen:
            self._runs.append((_unescaped(self._text), self._look))
            self._text = ""

    def _take_text(self) -> _String:
        runs, self._runs = self._runs, []
        text, self._text = _unescaped(self._text), ""
        return [*runs, (text, None)] if runs else text


class _SharedStrings(_Text):
    """Parsed only as far as they are asked for, since a sheet may be cut short."""

    def __init__(self, package: Package, part: str) -> None:
        super().__init__()
        self._strings: list[_String] = []
        self._steps: Iterator[None] = iter(())
        if part in package:
            self._steps = package.stream(part, self._start, self._end, self.text)

    def __getitem__(self, index: int) -> _String:
        while index >= len(self._strings) and next(self._steps, True) is None:
            pass
        return self._strings[index]

    def _start(self, tag: str, attributes: Attributes) -> None:
        tag = self._local[tag]
        self._collecting = tag == "t" and not self._unseen
        self._start_within_text(tag, attributes)

    def _end(self, tag: str) -> None:
        tag = self._local[tag]
        self._collecting = False
        if tag == "si":
            self._strings.append(self._take_text())
        else:
            self._end_within_text(tag)


class _Reader(_Text):
    """Takes the XML events of each sheet in turn."""

    def __init__(
        self, styles: dict[str, Reading], struck: set[str], strings: _SharedStrings, stale: bool
    ) -> None:
        super().__init__()
        self._styles, self._struck, self._strings, self._stale = styles, struck, strings, stale
        self._filler = Filler()
        self._attributes: Attributes = {}
        self._cells: Cells = {}
        self._formula = self._has_value = False
        self.begin(Sheet(""))

    def begin(self, sheet: Sheet) -> None:
        self._sheet, self._row, self._column = sheet, -1, -1

    def start(self, tag: str, attributes: Attributes) -> None:
        tag = self._local[tag]
        if tag == "c":
            address = attributes.get("r")
            self._column = _column(address.rstrip(_DIGITS)[:4]) if address else self._column + 1
            self._attributes, self._text = attributes, ""
            self._formula = self._has_value = False
        elif tag == "v" or tag == "t":
            self._collecting, self._has_value = not self._unseen, True
        elif tag == "row":
            self._row = int(attributes.get("r", self._row + 2)) - 1
            self._column, self._cells = -1, self._sheet.rows.get(self._row, {})
            if attributes.get("hidden") in _TRUE or attributes.get("ht") == "0":
                self._sheet.hidden_rows.add(self._row)
        elif tag == "f":
            self._formula = True
        elif tag == "col" and attributes.get("hidden") in _TRUE:
            first, last = int(attributes["min"]), min(int(attributes["max"]), _LAST_COLUMN)
            self._sheet.hidden_columns.update(range(max(first, 1) - 1, last))
        elif tag == "mergeCell" and (span := _SPAN.fullmatch(attributes.get("ref", ""))):
            self._sheet.merge(_column(span[1]), int(span[2]) - 1, int(span[3]) - 1)
        else:
            self._start_within_text(tag, attributes)

    def end(self, tag: str) -> None:
        tag = self._local[tag]
        self._collecting = False
        if tag == "c":
            cell = self._cell()
            struck = self._attributes.get("s") in self._struck
            if isinstance(cell, list):
                runs = [(text, look or Look(struck=struck)) for text, look in cell]
                cell, struck = seen_text(runs, self._sheet, self._row, self._column), False
            if not isinstance(cell, str) or cell.strip():
                self._cells[self._column] = cell
                if struck:
                    self._sheet.strike(self._row, self._column)
        elif tag == "row":
            self._filler.add_row(self._sheet, self._row, self._cells)
            self._cells = {}
        elif tag != "v":
            self._end_within_text(tag)

    def _cell(self) -> Cell | _String:
        kind, text = self._attributes.get("t", "n"), self._text
        # Programs that cannot calculate store 0 or nothing, and ask for a recalculation.
        if self._formula and (not self._has_value or (self._stale and text in ("", "0"))):
            return NO_VALUE
        if kind in ("str", "inlineStr"):
            return self._take_text()
        if not text:
            return NO_VALUE if self._formula else ""
        if kind == "n":
            return self._styles.get(self._attributes.get("s", "0"), float)(float(text))
        if kind == "s":
            return self._strings[int(text)]
        if kind == "b":
            return "TRUE" if text in ("1", "true") else "FALSE"
        return iso_date(text) if kind == "d" else error_cell(text)
