"""Text whose look carries meaning: a raised footnote mark, or words that are struck out."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from cap_designer.files.tables.sheet import Sheet
from cap_designer.files.tables.vocabulary import UNITS, plain

_RAISED_DIGITS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_FOOTNOTE = re.compile(r"[\s(\[]*(\d(, ?\d)*|[a-z]|[*†‡]+)[\s)\]]*")


class Look(NamedTuple):
    raised: bool = False
    struck: bool = False


Run = tuple[str, Look]


def seen_text(runs: Sequence[Run], sheet: Sheet, row: int, column: int) -> str:
    """The cell's text, without a footnote mark or a correction. The sheet notes what was there."""
    kept = [(text, look) for text, look in runs if not look.struck]
    left_out = [text for text, look in runs if look.struck]
    if not any(text.strip() for text, _ in kept):
        if any(map(str.strip, left_out)):
            sheet.strike(row, column)
        kept, left_out = list(runs), []
    while kept and not kept[-1][0].strip():
        kept.pop()
    if len(kept) > 1 and kept[-1][1].raised and _is_footnote(kept[-2][0], kept[-1][0]):
        left_out.append(kept.pop()[0])
    if trimmed := "".join(left_out).strip():
        sheet.trimmed[row, column] = trimmed
    return "".join(text.translate(_RAISED_DIGITS) if look.raised else text for text, look in kept)


def _is_footnote(before: str, mark: str) -> bool:
    """Not the 2 of square metres, nor what may be a power of ten."""
    word = re.split(r"[\W\d_]", plain(before))[-1]
    is_power = mark.strip() in ("2", "3") and word in UNITS
    is_power |= mark.strip().isdigit() and bool(re.search(r"[x×*·] ?10$", before))
    return bool(_FOOTNOTE.fullmatch(mark)) and not is_power
