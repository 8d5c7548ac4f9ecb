"""Split a route that is written in one cell, where a name may itself hold a hyphen or a comma."""

import re
from collections.abc import Sequence
from functools import lru_cache

from cap_designer.files.tables.names import Names
from cap_designer.files.tables.sheet import Cell, Place, quoted
from cap_designer.files.tables.vocabulary import plain
from cap_designer.text.words import counted

ARROW = r"[-=–\u2014]*[>\uff1e]+|[\u2192\u21d2\u21e8\u2794-\u27be\u27f6\u27f9»\u203a]+"
_MARKS = (
    r"[\r\n]+",
    r"[;|\uff1b]",
    r"\s[-–\u2014]+\s",
    r"[,\uff0c\u3001]",
    r"[-–\u2014\uff0d]+",
    "/",
)
_ANY = re.compile("|".join((ARROW, *_MARKS)))
# Beside an arrow, a slash or a comma may mean "either", so only these can be mixed.
_MIXED = rf"{ARROW}|[-–\u2014\uff0d\r\n]+"
# The plainest separator that gives known names wins.
_SEPARATORS = tuple(map(re.compile, (rf"\s({ARROW})\s", ARROW, *_MARKS, _MIXED, r"\s+")))
_MOST_PIECES_IN_NAME = 8
_LONGEST = 20_000
_STEP_LABEL = re.compile(r"(\D{0,12})([0-9]{1,12}(?:[-.,/_][0-9]{1,12})*)([a-z]\b)?.*|([a-z])")
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")

Route = tuple[int, ...]
StepLabel = tuple[str, tuple[float, ...], str]


def rough_steps(cell: Cell) -> list[Cell]:
    """What may be names in a route, for choosing the column that they are looked up in."""
    return [cell, *_ANY.split(cell)] if isinstance(cell, str) else [cell]


def step_labels(texts: Sequence[str]) -> list[StepLabel | None]:
    """'OP 10a' as ('op', (10,), 'a'). Letters and Roman numerals number steps too."""
    words = [plain(text[:80]).rstrip(".") for text in texts]
    if set(words) <= set(_ROMAN):
        return [("", (_ROMAN.index(word) + 1,), "") for word in words]
    return list(map(_step_label, words))


@lru_cache(maxsize=10_000)
def _step_label(text: str) -> StepLabel | None:
    if not (parts := _STEP_LABEL.fullmatch(text)):
        return None
    digits = (parts[2] or "0").replace(",", ".")
    numbers = re.split("[-/_]" if digits.count(".") < 2 else "[-/_.]", digits)
    return (parts[1] or "").strip(" .-_#"), tuple(map(float, numbers)), parts[3] or parts[4] or ""


def split_route(text: str, names: Names, place: Place) -> Route:
    if len(text) > _LONGEST:
        raise place.error(f"the route is longer than the limit of {counted(_LONGEST, 'character')}")
    present = [separator for separator in _SEPARATORS if separator.search(text.strip())]
    faults = []
    for separator in present:
        routes, fault = _readings(text, separator, names)
        if len(routes) > 1:
            one, other = (" > ".join(names.labels[step] for step in route) for route in routes)
            raise place.error(
                f"the route could be {quoted(one)} or {quoted(other)}; separate its steps with >"
            )
        if routes:
            return routes[0]
        faults.append(fault)
    _, unknown = max(faults, key=lambda fault: fault[0], default=(0, text))
    names.flow_end(unknown, place)
    if faults:
        raise place.error(f"the route {quoted(text)} cannot be split into facilities")
    return (names.flow_end(text, place),)


def _readings(
    text: str, separator: re.Pattern[str], names: Names
) -> tuple[list[Route], tuple[int, str]]:
    """Up to two ways to read the text as names; and how far reading got, with the piece there."""
    cuts = [0, *(edge for mark in separator.finditer(text) for edge in mark.span()), len(text)]
    pieces = [(a, b) for a, b in zip(cuts[::2], cuts[1::2], strict=True) if text[a:b].strip()]
    if not pieces:
        return [], (0, text)
    ways: list[list[Route]] = [[()], *([] for _ in pieces)]
    for first, (start, _) in enumerate(pieces):
        for last in range(first, min(first + _MOST_PIECES_IN_NAME, len(pieces))):
            matches = names.matches(text[start : pieces[last][1]].strip()) if ways[first] else []
            longer = [(*way, match) for way in ways[first] for match in matches]
            ways[last + 1] = [*ways[last + 1], *longer][:2]
    stuck = max((n for n, found in enumerate(ways[:-1]) if found), default=0)
    start, end = pieces[stuck]
    return ways[-1], (start, text[start:end])
