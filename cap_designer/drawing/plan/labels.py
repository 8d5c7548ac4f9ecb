"""How one name fits into one box: wrapped, upright, smaller, or cut short."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from cap_designer.drawing.text import LINE_HEIGHT
from cap_designer.drawing.theme import elided, text_width

LARGEST, SMALLEST = 13, 8
MARK = 14.0  # the room that a mark takes in a facility's far corner
ON_EDGE = 4  # what it takes if it stands on the edge
PADDING = 2.0
_BREAK = re.compile(r"(?<=[ /\-\u2e80-\u9fff])(?=\S)")


class Label(NamedTuple):
    lines: tuple[str, ...]
    size: int
    upright: bool
    inset: float = 0.0  # how much of the facility's far side is left to its marks
    fills_box: bool = False  # its marks find no room inside


@lru_cache(maxsize=4096)
def wrappings(name: str) -> list[tuple[tuple[str, ...], float]]:
    """The name in one, two and three even lines, each with its width at size 1."""
    name = " ".join(name.split())
    breaks = [match.start() for match in _BREAK.finditer(name)]
    found = []
    for count in range(1, min(3, len(breaks) + 1) + 1):
        ideals = (len(name) * part / count for part in range(1, count))
        cuts = sorted({min((abs(at - ideal), at) for at in breaks)[1] for ideal in ideals})
        lines = tuple(name[start:stop].strip() for start, stop in pairwise([0, *cuts, len(name)]))
        found.append((lines, max(text_width(line, LARGEST) for line in lines) / LARGEST))
    return found


@lru_cache(maxsize=8192)
def fitting_label(name: str, width: int, height: int, marks: float) -> Label | None:
    """`marks` is the room that they take in either corner."""
    inset = MARK if marks else 0.0
    across, down = width - 2 * PADDING, height - PADDING - inset
    options = [(False, across, down, inset), (True, down - PADDING, width - PADDING, inset)]
    if marks:
        options.insert(1, (False, across - 2 * marks, height - PADDING, 0.0))
    best = None
    for upright, along, over, kept_free in options:
        if best and upright:
            break
        for lines, unit_width in wrappings(name):
            size = int(min(LARGEST, along / (unit_width or 1), over / (LINE_HEIGHT * len(lines))))
            if size >= SMALLEST and (best is None or size > best.size):
                best = Label(lines, size, upright, kept_free)
    if best is None and marks and (bare := fitting_label(name, width, height - ON_EDGE, 0)):
        return bare._replace(inset=ON_EDGE, fills_box=True)
    return best


@lru_cache(maxsize=4096)
def abridged(name: str, room: int) -> str:
    """Empty if too little is left to tell anything."""
    *words, last = name.split()
    tail = last if words and len(last) <= 3 else ""
    head = elided(" ".join(words) if tail else name, SMALLEST, room - text_width(tail, SMALLEST))
    if head.endswith("…"):  # a number that is cut short would read as another
        return head + tail if len(head) > 3 and not head[-2].isdigit() else ""
    return f"{head} {tail}".strip() if head else ""
