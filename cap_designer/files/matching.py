"""Which of a drawing's shapes is which of the tables' facilities, and which way it lies."""

import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence

from cap_designer.model.base.plane import Box, Point
from cap_designer.model.plant.facility import Facility
from cap_designer.model.project.editing.edits import unused_name

LONGEST_CODE = 3  # letters
SAME_SIZE = 0.02  # two sizes that differ by a smaller share are not worth a word


def words_of(name: str) -> tuple[str, ...]:
    """The same for "Lathe 1", "LATHE-01" and "lathe_1"."""
    parts = re.findall(r"\d+|[^\W\d_]+", unicodedata.normalize("NFKC", name).casefold())
    return tuple(part.lstrip("0") or "0" for part in parts)


def _holds(text: tuple[str, ...], name: tuple[str, ...]) -> bool:
    """Whether it is the name with a code, as "M-2010 Lathe 1" is. "Lathe 2" is not "Lathe"."""
    for at in range(len(text) - len(name) + 1):
        before, after = text[:at], text[at + len(name) :]
        if text[at] == name[0] and text[at : at + len(name)] == name:
            is_code = all(word.isdigit() or len(word) <= LONGEST_CODE for word in before + after)
            counts_on = bool(after) and after[0].isdigit() and len(after[0]) < LONGEST_CODE
            return is_code and not counts_on and not "".join(name).isdigit()
    return False


def matches(
    offered: Sequence[Sequence[str]],
    names: Collection[str],
    boxes: Sequence[Box] = (),
    places: Mapping[str, Point] | None = None,
    aliases: Sequence[Mapping[str, str]] = (),
) -> dict[int, str]:
    """By shape, each of which offers some names. Only what fits one way alone is a match.

    A shape whose names tell nothing is the facility whose place is in its box.
    Each of `aliases` holds another word for the names, such as their IDs.
    """
    found: dict[int, str] = {}

    def settle(fitting: Callable[[int], Collection[str]]) -> None:
        taken = set(found.values())
        options = {n: {*fitting(n)} - taken for n in range(len(offered)) if n not in found}
        wanted = Counter(name for own in options.values() for name in own)
        found.update(
            (n, name) for n, own in options.items() for name in own if len(own) == wanted[name] == 1
        )

    def by_key(key: Callable[[str], object], alias: Mapping[str, str] | None = None) -> None:
        index = defaultdict(list)
        for name in names:
            word = name if alias is None else alias.get(name, "")
            index[key(word) or name].append(name)
        settle(lambda n: [name for text in offered[n][:1] for name in index.get(key(text), ())])
        settle(lambda n: [name for text in offered[n] for name in index.get(key(text), ())])

    by_key(str)
    by_key(words_of)
    by_key(lambda name: "".join(words_of(name)))
    for alias in aliases:
        by_key(words_of, alias)
    left = {name: words_of(name) for name in names if name not in found.values() and words_of(name)}

    def held(n: int) -> list[str]:
        texts = list(map(words_of, offered[n]))
        own = [name for name, words in left.items() if any(_holds(text, words) for text in texts)]
        longest = max((len(left[name]) for name in own), default=0)
        return [name for name in own if len(left[name]) == longest]

    settle(held)
    if places:
        settle(
            lambda n: [
                name
                for name, place in places.items()
                if name in names and boxes[n].contains(*place)
            ]
        )
    return found


def lies_across(facility: Facility, length: float, depth: float) -> tuple[bool, float | None]:
    """Whether it fits this size better when rotated, and if it differs, that size over its own."""
    own = facility.length, facility.depth or depth
    straight, crossed = (
        max(abs(math.log(drawn / known)) for drawn, known in zip(size, own, strict=True))
        for size in ((length, depth), (depth, length))
    )
    ratio = math.sqrt(length * depth / math.prod(own))
    return crossed < straight - 1e-9, ratio if min(straight, crossed) > SAME_SIZE else None


def distinct(wanted: Sequence[str], taken: Collection[str], stem: str) -> list[str]:
    """Those that are empty, alike or taken get numbers."""
    counts, used = Counter(name.casefold() for name in wanted), {name.casefold() for name in taken}
    kept = {name for name in wanted if name and counts[name.casefold()] == 1} - {
        name for name in wanted if name.casefold() in used
    }
    others, found = {*taken, *kept}, []
    for name in wanted:
        first = 1 + (name.casefold() in used)
        found.append(name if name in kept else unused_name(others, name or stem, first))
        others.add(found[-1])
    return found
