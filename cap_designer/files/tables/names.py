"""Match the names in a flow table to the facilities."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from cap_designer.files.tables.sheet import Cell, Place, TableError, Unreadable, cell_text, flag
from cap_designer.model.base.names import nearest_name, unknown_facility

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\xad]")
_TYPOGRAPHY = str.maketrans("\u2010\u2011–\u2014\u2018\u2019\u201c\u201d", "----''\"\"")


def tidy(text: str) -> str:
    """A name without stray spaces, line breaks and invisible characters."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def folded(text: str) -> str:
    """Equal for names that differ only in case or in the amount of space."""
    return tidy(text).casefold()


@lru_cache(maxsize=1000)
def name_key(name: str) -> str:
    """So that full-width characters or a stray full stop do not cut a route or a group in two."""
    return folded(unicodedata.normalize("NFKC", name)).rstrip(".") or name


def _squeezed(text: str) -> str:
    """Also equal for 'CNC 1' and 'CNC1', and for 10, 10.0 and 010."""
    text = unicodedata.normalize("NFKC", folded(text)).translate(_TYPOGRAPHY)
    text = re.sub(r"(?<!\d) | (?!\d)", "", text)
    if number := re.fullmatch(r"0*(\d+)(?:[.,](\d*?)0*)?", text):
        return f"{number[1]}.{number[2] or ''}"
    return text


_SPELLINGS: tuple[Callable[[str], str], ...] = (str, folded, _squeezed)


class Names:
    """The facilities by one column of their table: the names, or else such as their IDs."""

    def __init__(self, labels: Sequence[str], column_title: str = "") -> None:
        self.labels, self.column_title = labels, column_title
        self.advice = ""  # for a name that is not among them
        self._found: dict[Cell | None, list[int]] = {}
        self._indexes: list[dict[str, list[int]]] = [{} for _ in _SPELLINGS]
        for spell, index in zip(_SPELLINGS, self._indexes, strict=True):
            for position, label in enumerate(labels):
                if label:
                    index.setdefault(spell(label), []).append(position)

    def matches(self, cell: Cell | None) -> list[int]:
        """The facilities that fit the cell most closely."""
        if cell not in self._found:
            text = "" if isinstance(cell, Unreadable) else cell_text(cell)
            spellings = zip(_SPELLINGS, self._indexes, strict=True)
            found = (index.get(spell(text)) for spell, index in spellings)
            self._found[cell] = next(filter(None, found), [])
        return self._found[cell]

    def __contains__(self, cell: Cell | None) -> bool:
        return bool(self.matches(cell))

    def flow_end(self, cell: Cell, place: Place, skip_flag: str = "") -> int:
        """Like `position`, but an unknown name may be a gate, or with `skip_flag` left out."""
        if self.matches(cell) or isinstance(cell, Unreadable):
            return self.position(cell, place)
        name = tidy(cell_text(cell))
        stop = "." if nearest_name(name[:100], self.labels) is None else ""
        advice = "Correct it, or leave it out" if skip_flag else "Correct it"
        cause = f"{unknown_facility(name[:100], self.labels)}{stop} {advice}{self.advice}"
        raise offer_gate(name, place, cause, skip_flag)

    def position(self, cell: Cell, place: Place) -> int:
        matches = self.matches(cell)
        if len(matches) == 1:
            return matches[0]
        if isinstance(cell, Unreadable):
            raise place.error(f"the name cannot be read: {cell.cause}")
        text = tidy(cell_text(cell))[:100]
        if matches:
            options = " or ".join(f"'{self.labels[match]}'" for match in matches[:3])
            raise place.error(f"'{text}' could be {options}; spell it exactly")
        raise place.error(unknown_facility(text, self.labels))


def offer_gate(name: str, place: Place, cause: str, other_flag: str = "") -> TableError:
    flags = filter(None, (other_flag, flag("--gate", f"{name[:100]}=POSITION")))
    advice = "If it takes no room, such as a door or a dock, make it a gate"
    error = place.error(f"{cause}. {advice}", " or ".join(flags))
    error.gate = name
    return error


class Directory:
    """Every column that the facilities can be referred to by. The first is their names."""

    def __init__(self, columns: Sequence[Names], gate_count: int = 0) -> None:
        self.facility_count = len(columns[0].labels) - gate_count
        self.columns = columns
        self.names = columns[0]
        self._known: dict[Cell | None, bool] = {}

    def __contains__(self, cell: Cell | None) -> bool:
        if cell not in self._known:
            self._known[cell] = any(cell in column for column in self.columns)
        return self._known[cell]

    def with_gates(self, gates: Sequence[str]) -> Directory:
        """Gates, and groups too, follow the facilities. With no IDs, they stand in each column."""
        columns = [Names([*names.labels, *gates], names.column_title) for names in self.columns]
        return Directory(columns, len(columns[0].labels) - self.facility_count)

    def best_for(self, cells: Iterable[Cell], *own: Names) -> Names:
        """One column serves a whole table, so that a wrong name cannot pass as another's ID."""
        distinct = set(cells)
        candidates = (self.names, *own, *self.columns[1:])
        return max(candidates, key=lambda names: sum(cell in names for cell in distinct))
