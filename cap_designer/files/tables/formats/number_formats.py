"""What a cell's number format says about its number."""

import re
from collections.abc import Callable
from functools import lru_cache

from cap_designer.files.tables.sheet import Cell, Measure, date_cell
from cap_designer.files.tables.vocabulary import is_unit, plain, scale

Reading = Callable[[float], Cell]

_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard', re.IGNORECASE)
_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(?i:general)|(.)')


def as_date(number: float) -> Cell:
    return date_cell(number)


def reading(code: str) -> Reading:
    """How to read a number that has this format of Excel's."""
    bare = _LITERALS.sub("", code).lower()
    if re.search("[dmyhs]", bare) and not re.search(r"[#?]|^[0., ]+[a-z ]+$", bare):
        return as_date
    shown = ""
    for piece in _PIECE.finditer(code):
        if piece[4] == ";":  # the formats of negative numbers, zero and text follow
            break
        if not piece[4] or piece[4] not in "0#?.,":
            shown += "".join(filter(None, piece.groups()))
    # Each comma after the digits divides by 1,000: with `0.0, "m"`, 6000 shows as 6.0 m.
    commas = re.search(r"[0#?](,+)(?![0#?,])", bare.partition(";")[0])
    divisor = 1000 ** len(commas[1]) if commas else 1
    return (lambda number: as_shown(number, shown, divisor)) if shown or commas else float


def as_shown(number: float, beside: str, divisor: float) -> float:
    """The number of a cell that shows it divided by `divisor`, with this text beside it."""
    unit, factor = _meaning(beside)
    if unit or factor != 1:
        return Measure(number * factor / divisor, unit)
    return number if divisor == 1 else Measure(number, "")


@lru_cache(maxsize=1000)
def _meaning(beside: str) -> tuple[str, float]:
    unit = plain(beside).strip("()[]. ")
    return (unit, 1) if is_unit(unit) else ("", scale(unit))
