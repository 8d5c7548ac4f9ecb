"""Numbers as people type them: 1,200.5 or 1.200,5 or 1 200, with or without a unit."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from cap_designer.files.tables.options import DecimalMark
from cap_designer.files.tables.sheet import Cell, Measure, Place, Unreadable, quoted
from cap_designer.files.tables.vocabulary import (
    CURRENCY,
    CURRENCY_SIGNS,
    LIKE_TOTAL,
    MONEY,
    NAMED_CURRENCY,
    NO_FLOW,
    TOTAL,
    is_unit,
    plain,
    scale,
)
from cap_designer.text.figures import localised

_HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x2212: "-", 0x2013: "-"}
_SIMPLE = re.compile(r"([0-9]{1,20})(?:([.,])([0-9]{1,20}))?")
_TYPED = re.compile(
    r"'?([+-]?[.,]?[0-9](?:[0-9.,]|[\s'\u2019](?=[0-9]{3}))*)([eE][+-]?[0-9]+)?\s*(.*)", re.DOTALL
)
_FEET_AND_INCHES = re.compile(
    r"([0-9]+) ?(?:['\u2032\u2019]|ft\.?|feet)[ -]*([0-9]+(?:\.[0-9]+)?)"
    r"(?:[ -]([0-9]+)/([1-9][0-9]?))?"
    r" ?(?:[\"\u2033\u201d]|''|in\.?|inch(?:es)?)"
)
_TIMES = re.compile(r"[xX×*\uff58\uff0a]| by ")
_PRICE = re.compile(r"([^\d-]{0,12})(\d(?:[\d.,'\s]{0,30}\d)?)([^\d-]{0,20})")
_RATING = re.compile(r"\s*([AEIOUX]|XX)(?:\s*[/(:,-]?\s*\d[\d\s,;]*\)?)?\s*", re.IGNORECASE)


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    group = rf"[{group}\s'\u2019]"
    grouped = rf"[1-9]\d{{0,2}}(?:{group}\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}}(?![,\d])"
    return re.compile(rf"([+-]?)({grouped}|\d*)(?:[{mark}](\d*))?")


_PATTERNS = (_pattern(".", ","), _pattern(",", "."))


class Typed(NamedTuple):
    """A number's value under either decimal mark (None where it does not fit), and its unit."""

    point: float | None
    comma: float | None
    unit: str = ""

    @property
    def ambiguous(self) -> bool:
        return None not in (self.point, self.comma) and self.point != self.comma


def typed(cell: Cell | None) -> Typed | None:
    """None unless the cell is a number, perhaps followed by a unit that we know."""
    if isinstance(cell, float):
        return Typed(cell, cell)
    return _typed_text(cell) if isinstance(cell, str) and len(cell) <= 400 else None


@lru_cache(maxsize=100_000)
def _typed_text(cell: str) -> Typed | None:
    if simple := _SIMPLE.fullmatch(cell):  # a short cut for the usual case
        whole, mark, decimals = simple.groups()
        value = float(cell.replace(",", "."))
        if not mark:
            return Typed(value, value)
        may_group = len(decimals) == 3 and len(whole) <= 3 and whole[0] != "0"
        grouped = float(whole + decimals) if may_group else None
        return Typed(value, grouped) if mark == "." else Typed(grouped, value)
    text = cell.translate(_HALF_WIDTH).strip().strip("\u200b\ufeff")
    if imperial := _FEET_AND_INCHES.fullmatch(text):
        inches = float(imperial[2]) + float(imperial[3] or 0) / float(imperial[4] or 1)
        feet = float(imperial[1]) + inches / 12
        return Typed(feet, feet, "ft")
    if not (parts := _TYPED.fullmatch(text)):
        return None
    unit = plain(parts[3])
    if unit and not is_unit(unit.rstrip(".")):
        return None
    point, comma = (_value(pattern, parts[1], parts[2] or "") for pattern in _PATTERNS)
    return None if point is None and comma is None else Typed(point, comma, unit.rstrip("."))


def _value(pattern: re.Pattern[str], digits: str, exponent: str) -> float | None:
    if not (parts := pattern.fullmatch(digits)):
        return None
    whole = re.sub(r"\D", "", parts[2])
    if exponent and whole != parts[2]:
        return None
    return float(f"{parts[1]}{whole or 0}.{parts[3] or 0}{exponent}")


def sides(cell: Cell | None) -> list[str]:
    """The two or three numbers of a cell such as '6 x 4 m'. Any other cell has none."""
    parts = _TIMES.split(cell) if isinstance(cell, str) and len(cell) < 100 else []
    return [part.strip() for part in parts] if 1 < len(parts) < 4 and all(map(typed, parts)) else []


def is_size(cell: Cell | None) -> bool:
    return typed(cell) is not None or bool(sides(cell))


def price_parts(text: str) -> tuple[str, float, str]:
    """'€ 1.5k' as ('1.5', 1000, '€'): the number, its scale and its currency."""
    parts = _PRICE.fullmatch(text.strip())
    around = f"{parts[1]} {parts[3]}".strip() if parts else ""
    if parts and (factor := scale(around)) != 1:
        number, currency = parts[2], MONEY.search(plain(around))
    else:
        number, factor, currency = CURRENCY.sub("", text).strip(), 1.0, CURRENCY.search(around)
    sign = currency[0].upper() if currency else ""
    return number or text, factor, CURRENCY_SIGNS.get(sign, sign)


def currency_in(text: str) -> str:
    """'EUR' for 'Price (kEUR)', and '€' for '1.500 €'; empty if it names none that is known."""
    found = NAMED_CURRENCY.search(text)
    return found[1].upper()[:3] if found else ""


def rating(cell: Cell | None) -> str | None:
    """The letter of a closeness rating, which may be followed by numbers that give reasons."""
    found = _RATING.fullmatch(cell) if isinstance(cell, str) and len(cell) < 20 else None
    return found[1][0].upper() if found else None


def is_dash(cell: Cell | None) -> bool:
    """Whether the cell says "nothing here"."""
    return isinstance(cell, str) and cell.translate(_HALF_WIDTH).strip().lower() in NO_FLOW


def marks_shown(cells: Iterable[Cell]) -> set[DecimalMark]:
    """The decimal marks that some cell can only be read with."""
    parts = (part for cell in set(cells) for part in (cell, *sides(cell)))
    numbers = [number for number in map(typed, parts) if number]
    marks: set[DecimalMark] = set()
    if any(number.comma is None for number in numbers):
        marks.add("point")
    if any(number.point is None for number in numbers):
        marks.add("comma")
    return marks


class NumberReader:
    """Reads one table's numbers. `mark` is None where the table does not settle it."""

    def __init__(self, mark: DecimalMark | None, *, chosen: bool = False) -> None:
        self.mark, self._chosen = mark, chosen
        self.first_ambiguous: tuple[Place, Cell, float] | None = None

    def read(self, cell: Cell, place: Place, what: str) -> tuple[float, str]:
        """The number and its unit, which may be empty."""
        if isinstance(cell, Unreadable):
            raise place.error(f"{what} cannot be read: {cell.cause}")
        number = typed(cell)
        if number is None:
            raise place.error(f"{what} must be a number, but is {quoted(cell)}")
        if number.ambiguous and not self.mark:
            point, comma = (localised(value or 0, "g") for value in number[:2])
            raise place.error(
                f"{quoted(cell)} is ambiguous: {point} with a decimal point, "
                f"{comma} with a decimal comma; choose the decimal mark",
                "--decimal point or --decimal comma",
            )
        value, other = number[:2] if self.mark == "point" else number[1::-1]
        if value is None and not self._chosen:
            value = other
        if not isinstance(value, float):
            raise place.error(f"{quoted(cell)} is not a number with a decimal {self.mark}")
        if not math.isfinite(value):
            raise place.error(f"{what} must be a finite number, but is {quoted(cell)}")
        if number.ambiguous and not self.first_ambiguous:
            self.first_ambiguous = (place, cell, value)
        return float(value), cell.unit if isinstance(cell, Measure) else number.unit

    def bare(self, cell: Cell) -> float | None:
        """A short cut: the number, if it has no unit and `read` would have nothing to say."""
        if isinstance(cell, float):
            return None if isinstance(cell, Measure) else cell
        number = typed(cell)
        if number is None or number.unit:
            return None
        if not self.first_ambiguous and number.ambiguous:
            return None
        return number.point if self.mark == "point" else number.comma

    def loosely(self, cell: Cell | None) -> float | None:
        """The number if there is one, for checking totals."""
        number = typed(cell)
        if number is None:
            return None
        values = (number.comma, number.point) if self.mark == "comma" else number[:2]
        return next(value for value in values if isinstance(value, float))


def adds_up(total: float | None, parts: float) -> bool:
    """Totals are often rounded."""
    return total is not None and math.isclose(total, parts, rel_tol=0.005)


def is_figure(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(typed(cell) or is_dash(cell) or rating(cell))


def is_void(cell: Cell | None) -> bool:
    number = typed(cell)
    return cell is None or is_dash(cell) or (number is not None and not any(number[:2]))


def is_total(cell: Cell | None, *, exactly: bool = False) -> bool:
    """Whether this is 'Total', or unless `exactly`, something like 'Total out'."""
    if not isinstance(cell, str):
        return False
    text = plain(cell[:80])
    return bool(TOTAL.fullmatch(text) if exactly else LIKE_TOTAL.search(text))
