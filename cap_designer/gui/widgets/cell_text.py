"""Numbers as the planner's own spreadsheet writes and reads them."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from PySide6.QtCore import QLocale

from cap_designer.files.tables.numbers import typed
from cap_designer.model.base.errors import InputError

LARGEST = 1e15  # what a spreadsheet holds exactly, and far from where costs overflow
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_OTHER_GROUPING = re.compile(r"(?<=\d)[\s'\u2019](?=\d{3}(\D|$))")


@contextmanager
def at(place: str) -> Iterator[None]:
    """Name the cell or field in any refusal."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from error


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
