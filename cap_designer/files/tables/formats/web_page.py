"""The tables of a web page or a web archive (MHTML), which ERP systems save as "Excel" files."""

import email
import email.policy
import re
from html.parser import HTMLParser

from cap_designer.files.tables.formats.filler import Filler
from cap_designer.files.tables.formats.rich_text import Look, Run, seen_text
from cap_designer.files.tables.sheet import MAX_CELLS_IN_ROW, Cells, Sheet
from cap_designer.model.base.errors import InputError

_PAGE = re.compile(r"\s*<(!doctype html|html|head|meta|body|table|div|style)\b", re.IGNORECASE)
_ARCHIVE = re.compile(rb"(\xef\xbb\xbf)?([\w-]+:.*\n([ \t].*\n)*){0,9}MIME-Version:", re.IGNORECASE)
_STRUCK = ("s", "strike", "del")


def looks_like_page(text: str) -> bool:
    return bool(_PAGE.match(text[:4096]))


def looks_like_archive(data: bytes) -> bool:
    return bool(_ARCHIVE.match(data[:2000]))


def read_archive(data: bytes, file: str) -> list[Sheet]:
    archive = email.message_from_bytes(data.lstrip(b"\xef\xbb\xbf"), policy=email.policy.default)
    pages = (
        part.get_payload(decode=True).decode(part.get_content_charset("utf-8"))  # type: ignore[union-attr]
        for part in archive.walk()
        if part.get_content_type() == "text/html"
    )
    return read_page("".join(pages), file)


def read_page(text: str, file: str) -> list[Sheet]:
    """One sheet, with the tables one below the other, as a spreadsheet shows them."""
    reader = _Reader(Sheet(file))
    try:
        reader.feed(text + "</table>")
    except AssertionError as error:  # the parser's answer to some broken markup
        raise InputError(f"{file}: the web page is damaged: {error}") from None
    if not reader.sheet.rows:
        raise InputError(f"{file}: this web page holds no table; save it as XLSX or CSV")
    return [reader.sheet]


class _Reader(HTMLParser):
    """End tags may be missing, so a cell or a row also ends where the next one starts."""

    def __init__(self, sheet: Sheet) -> None:
        super().__init__()
        self.sheet, self._filler = sheet, Filler()
        self._row, self._column, self._width = -1, 0, 0
        self._cells: Cells = {}
        self._runs: list[Run] | None = None
        self._look = self._row_look = Look()
        self._spanned_to: dict[int, int] = {}  # by column, the last row of a cell from above

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._end(tag)
        found = {key: value or "" for key, value in attrs}
        if tag in ("tr", "caption") or (tag == "table" and self.sheet.rows):
            self._row, self._column = self._row + 1, 0
        if tag in ("td", "th", "caption"):
            self._start_cell(*(_span(found.get(key, "")) for key in ("colspan", "rowspan")))
        if tag in ("br", "p", "div"):
            self.handle_data(" ")
        struck = tag in _STRUCK or "line-through" in found.get("style", "")
        self._look = Look(self._look.raised or tag == "sup", self._look.struck or struck)
        if tag == "tr":
            self._row_look = self._look

    def handle_endtag(self, tag: str) -> None:
        self._end(tag)
        if tag in ("sup", "span", *_STRUCK):
            self._look = Look(struck=self._look.struck and tag == "sup")

    def handle_data(self, data: str) -> None:
        if self._runs is not None:
            self._runs.append((data, self._look))

    def _start_cell(self, width: int, height: int) -> None:
        while self._spanned_to.get(self._column, -1) >= self._row:
            self._column += 1
        self._runs, self._width = [], width
        if height > 1:
            self.sheet.merge(self._column, self._row, self._row + height - 1)
            columns = range(self._column, min(self._column + width, MAX_CELLS_IN_ROW))
            self._spanned_to |= dict.fromkeys(columns, self._row + height - 1)

    def _end(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "caption", "table") and self._runs is not None:
            text = seen_text(self._runs, self.sheet, self._row, self._column)
            if text := " ".join(text.split()):
                self._cells[self._column] = text
            self._runs, self._column = None, self._column + self._width
            self._look = self._row_look
        if tag in ("tr", "table"):
            self._filler.add_row(self.sheet, max(self._row, 0), self._cells)
            self._cells, self._look = {}, Look()


def _span(text: str) -> int:
    return max(int(text), 1) if re.fullmatch("[0-9]{1,6}", text) else 1
