"""What a column's header says about it."""

import re
from functools import lru_cache
from typing import NamedTuple

from cap_designer.files.tables.sheet import Cell, cell_text
from cap_designer.files.tables.vocabulary import (
    FILLER_WORDS,
    HEADER_WORDS,
    LONE_WORDS,
    PIVOT_PREFIX,
    UNITS,
    plain,
)

SIZES = ("length", "depth", "width")
_LOOSE = 10  # added to the rank of a header that also has words we do not know

_WORDS = {
    word: (role, rank)
    for role, groups in HEADER_WORDS.items()
    for rank, group in enumerate(groups)
    for word in group.split()
}
_CHINESE = sorted((w for w in (*_WORDS, *UNITS) if w >= "\u4e00"), key=len, reverse=True)
_TOKEN = re.compile("|".join((*_CHINESE, r"[\u4e00-\u9fff]|\d+|[^\W\d_\u4e00-\u9fff]+")))
# German joins its words: Maschinenlänge, Transportmenge.
_COMPOUND = re.compile(
    r"(.{3,}?)[ns]?(lange|laenge|breite|tiefe|name|bezeichnung|nummer|nr|menge|anzahl|fluss|folge)"
)
_LETTER = re.compile(r"[^\W\d]")
_BRACKETS = re.compile(r"[(\[【]([^)\]】]*)[)\]】]")


class Heading(NamedTuple):
    """Of two columns with one role, that of the lower `rank` is the better."""

    role: str = ""
    rank: int = _LOOSE
    unit: str | None = None

    @property
    def exact(self) -> bool:
        return self.rank < _LOOSE


@lru_cache(maxsize=20_000)
def heading(cell: Cell | None) -> Heading:
    if not isinstance(cell, str) or len(cell) > 80 or not _LETTER.search(cell):
        return Heading()
    text = plain(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", cell))
    text = PIVOT_PREFIX.sub("", text)
    if text in LONE_WORDS:
        return Heading(LONE_WORDS[text], _LOOSE)
    units = [UNITS.get(inner.strip().removeprefix("in ")) for inner in _BRACKETS.findall(text)]
    words = tokens(_BRACKETS.sub(" ", text))
    if len(words) > 1 and words[-1] in UNITS:
        units.append(UNITS[words.pop()])
    role, rank = _role([word for word in words if word not in FILLER_WORDS and not word.isdigit()])
    return Heading(role, rank, next(filter(None, units), None))


def tokens(text: str) -> list[str]:
    words: list[str] = []
    for word in _TOKEN.findall(text):
        compound = None if word in _WORDS else _COMPOUND.fullmatch(word)
        words += compound.groups() if compound else [word]
    return words


@lru_cache(maxsize=20_000)
def mentions(text: str, role: str) -> bool:
    return any(_WORDS.get(word, ("",))[0] == role for word in tokens(plain(text[:200])))


def numbered(cell: Cell | None) -> tuple[str, int | None]:
    """'Step 2' as ('step', 2)."""
    text = plain(cell_text(cell)[:80])
    number = re.search(r"(\d+)(st|nd|rd|th)?", text)
    stem = re.sub(r"\d+(st|nd|rd|th)?|[\W_一二三四五六七八九十]", "", text)
    return stem, int(number[1]) if number else None


def _role(words: list[str]) -> tuple[str, int]:
    for per in ("per", "pro", "je", "每"):
        if per in words[1:]:
            words = words[: words.index(per, 1)]
    known = [_WORDS[word] for word in words if word in _WORDS]
    roles = {role for role, _ in known}
    sizes, ends = roles.intersection(SIZES), roles & {"from", "to"}
    if not known or len(words) > 6 or len(sizes) > 1 or (len(ends) > 1 and not sizes):
        return "", _LOOSE
    decisive = sizes or ends or roles & {"measure"}
    role = decisive.pop() if decisive else known[-1][0]  # the last word is the noun: 'Machine ID'
    if "product" in roles and role in ("name", "id"):
        role = "product"
    rank = min(rank for found, rank in known if found == role)
    mixed = role in SIZES and not roles <= {role, "name"}
    return role, rank + _LOOSE * (mixed or len(known) < len(words))
