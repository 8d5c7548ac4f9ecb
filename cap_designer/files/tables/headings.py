"""What a column's header says about it."""

import re
from functools import lru_cache
from typing import NamedTuple

from cap_designer.files.tables.plant_vocabulary import machine_role
from cap_designer.files.tables.sheet import Cell, cell_text
from cap_designer.files.tables.vocabulary import (
    ANY_PERIOD,
    AREA_UNITS,
    AXES,
    FILLER_WORDS,
    HEADER_WORDS,
    LONE_WORDS,
    PER_PIECE,
    PIVOT_PREFIX,
    SIZE_LETTERS,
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
    r"(.{3,}?)[ns]?(lange|laenge|breite|flache|flaeche|tiefe|name"
    r"|bezeichnung|nummer|nr|menge|anzahl|bedarf|gewicht|stuckzahl|fluss|folge)"
)
_LETTER = re.compile(r"[^\W\d]")
_BRACKETS = re.compile(r"[(\[【]([^)\]】]*)[)\]】]")
_ASIDE = re.compile(r"[(\[].*?[)\]]|['\u2019]s\b")
_AREA_UNITS = "|".join(map(re.escape, sorted(AREA_UNITS, key=len, reverse=True)))
_AREA_UNIT = re.compile(rf"(?<![a-z])({_AREA_UNITS})(?![a-z0-9])")
_PER = re.compile(r"/ ?(m|sq|ft)|\b(per|pro|je)\b")
_TIMES = re.compile(r" ?[x×*] ?| by ")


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
    if (area := _AREA_UNIT.search(text)) and not re.fullmatch(r"[A-Z]+2", cell.strip()):
        role, rank = _role(_telling(tokens(_BRACKETS.sub(" ", text.replace(area[0], " ")))))
        if role in ("", "area", "size", "amount") and not _PER.search(text):
            return Heading("area", rank if role == "area" else 1, AREA_UNITS[area[0]])
    units = [UNITS.get(inner.strip().removeprefix("in ")) for inner in _BRACKETS.findall(text)]
    words = tokens(_BRACKETS.sub(" ", text))
    if len(words) > 1 and words[-1] in UNITS:
        units.append(UNITS[words.pop()])
    role, rank = _role(_telling(words))
    if role == "amount" or (not role and "/" in text):
        timeless = tokens(ANY_PERIOD.sub(" ", _BRACKETS.sub(" ", text)))
        role, rank = ("ratio", rank) if PER_PIECE.search(text) else _role(_telling(timeless))
    if machine_role(cell).startswith(("service", "infeed", "outfeed")):  # as 'Side clearance'
        role, rank = "", _LOOSE
    elif sides_named(cell):
        role, rank = "size", 0
    elif role == "size" and (axes := AXES.keys() & words):
        role, rank = AXES[min(axes)], 1
    elif words in (["dx"], ["dy"], ["dz"]):
        role, rank = AXES[words[0][1]], 1
    return Heading(role, rank, next(filter(None, units), None))


def header_words(cell: Cell | None) -> str:
    """Plain, and without punctuation or what stands in brackets."""
    return " ".join(re.findall(r"[^\W_]+", _ASIDE.sub(" ", plain(cell_text(cell)[:80]))))


def sides_named(cell: Cell | None) -> list[str]:
    """['length', 'width'] for a header such as 'L x W' or 'Size (length × width)'."""
    for part in re.split(r"[()\[\],:]", plain(cell_text(cell)[:80])):
        pieces = [tokens(piece) for piece in _TIMES.split(part)]
        if 1 < len(pieces) < 4 and all(pieces):
            words = [pieces[0][-1], *(piece[0] for piece in pieces[1:])]
            sides = [SIZE_LETTERS.get(word) or _WORDS.get(word, ("",))[0] for word in words]
            if set(sides) <= {*SIZES, "height"}:
                return sides
    return []


def _telling(words: list[str]) -> list[str]:
    return [word for word in words if word not in FILLER_WORDS and not word.isdigit()]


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
    if known[-1][0] == "size" and {"lot", "batch", "part", "order"} & set(words):
        return "", _LOOSE
    decisive = sizes or ends or roles & {"measure"} or roles & {"height"}
    role = decisive.pop() if decisive else known[-1][0]  # the last word is the noun: 'Machine ID'
    if "product" in roles and role in ("name", "id"):
        role = "product"
    rank = min(rank for found, rank in known if found == role)
    mixed = role in SIZES and not roles <= {role, "name"}
    return role, rank + _LOOSE * (mixed or len(known) < len(words))
