"""Numbers and blocks of cells as the planner's own spreadsheet writes and reads them."""

import csv
import html
import io
import re
import unicodedata
from functools import cache

from PySide6.QtCore import QLocale, QMimeData

from cap_designer.files.tables.numbers import typed
from cap_designer.model.base.errors import InputError

Block = list[list[str]]

OWN_CELLS = "application/x-cap-designer-cells"  # on the clipboard: the decimal mark is ours
LARGEST = 1e15  # what a spreadsheet holds exactly, and far from where costs overflow
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_OTHER_GROUPING = re.compile(r"(?<=\d)[\s'\u2019](?=\d{3}(\D|$))")


def number_text(value: float | None) -> str:
    """Every digit that a spreadsheet keeps, with the system's decimal mark and no grouping."""
    return "" if value is None else f"{value:.15g}".replace(".", QLocale().decimalPoint())


def parse_number(text: str, unit: str = "") -> float:
    """Read a number as this system writes it. Either decimal mark does where it is no grouping."""
    digits = _OTHER_GROUPING.sub("", text.strip().removesuffix(unit).strip())
    group = "." if QLocale().decimalPoint() == "," else ","
    if _grouped(group).fullmatch(digits):
        digits = digits.replace(group, "")
    digits = digits.replace(QLocale().decimalPoint(), ".")
    if not _PLAIN.fullmatch(digits):
        raise InputError(f"'{text.strip()}' is not a number" if digits else "a number is needed")
    number = float(digits.replace(",", "."))
    if number and not 1 / LARGEST <= abs(number) <= LARGEST:
        raise InputError(f"'{text.strip()}' is too large or too small; use another unit")
    return number


def parse_optional(text: str, unit: str = "") -> float | None:
    return parse_number(text, unit) if text.strip() else None


def parse_price(text: str, currency: str) -> float | None:
    """A spreadsheet copies a price with its currency, in front or behind."""
    bare = "".join(letter for letter in text if unicodedata.category(letter) != "Sc")
    return parse_optional(bare.strip().removeprefix(currency), currency)


def parse_whole(text: str) -> int | None:
    value = parse_optional(text)
    if value is not None and not value.is_integer():
        raise InputError(f"'{text}' is not a whole number")
    return None if value is None else int(value)


def is_number(text: str) -> bool:
    """With either decimal mark."""
    return typed(text) is not None


@cache
def _grouped(group: str) -> re.Pattern[str]:
    decimal = "," if group == "." else "."
    return re.compile(rf"[+-]?[1-9]\d{{0,2}}([{group}]\d{{3}})+([{decimal}]\d*)?")


def parse_block(text: str) -> Block:
    """The clipboard's cells, as a rectangle."""
    lines = io.StringIO(text, newline="").readlines()
    try:
        rows = list(csv.reader(lines, csv.excel_tab, strict=True))
    except csv.Error:  # a quotation mark that is part of the text
        rows = [line.rstrip("\r\n").split("\t") for line in lines]
    width = max([1, *map(len, rows)])
    return [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]


def block_data(block: Block) -> QMimeData:
    @cache
    def quoted(cell: str) -> str:
        special = cell.startswith('"') or "\t" in cell or "\n" in cell
        return '"' + cell.replace('"', '""') + '"' if special else cell

    data = QMimeData()
    data.setData(OWN_CELLS, b"1")
    data.setText("".join("\t".join(map(quoted, row)) + "\n" for row in block))
    if any(map(_reads_as_formula, set().union(*block))):
        rows = ("<tr>" + "".join(map(_html_cell, row)) + "</tr>" for row in block)
        data.setHtml(f'<meta charset="utf-8"><table>{"".join(rows)}</table>')
    return data


def _reads_as_formula(cell: str) -> bool:
    return cell.startswith(("=", "+", "-", "@"))


def _html_cell(cell: str) -> str:
    """Spreadsheets prefer the clipboard's HTML, where a cell can be marked as text."""
    as_text = ' style="mso-number-format:\'\\@\'" sdnum="1033;0;@"'
    return f"<td{as_text if _reads_as_formula(cell) else ''}>{html.escape(cell)}</td>"
