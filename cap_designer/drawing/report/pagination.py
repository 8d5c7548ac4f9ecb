"""Which block goes on which page, so that no page is half empty."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

PAGE = QSizeF(1122.5, 793.7)  # A4 landscape, at 96 units an inch
BODY = QRectF(52, 48, PAGE.width() - 104, PAGE.height() - 110)
GAP = 10.0
_PAGE_PRICE = 0.03  # as bad as a page of which a sixth is empty
_POOR_END_PRICE = 0.16  # as one of which two fifths are

Paint = Callable[[QPainter, QRectF], None]
Page = list[tuple[QRectF, Paint]]


class Block(NamedTuple):
    height: float
    paint: Paint
    gap: float = 0.0  # above it, unless it begins a page
    give: float = 0.0  # how much lower it may be made to fit its page
    grow: float = 0.0  # how much higher, to fill it
    with_next: bool = False
    poor_end: bool = False  # a page ends with it only if another would be half empty otherwise
    heading: "Block | None" = None  # what comes first if it begins a page


def paginate(blocks: Sequence[Block]) -> list[Page]:
    """With the breaks that leave the least empty room, spread as evenly as can be."""
    groups = list(_kept_together(blocks))
    # By group: how bad the pages from there on are at best, and where the first of them ends.
    best = {len(groups): (0.0, len(groups))}
    for start in reversed(range(len(groups))):
        options, least, most = list[tuple[float, int]](), 0.0, 0.0
        for stop in range(start + 1, len(groups) + 1):
            for block in _opening(groups[start]) if stop == start + 1 else groups[stop - 1]:
                least += block.gap + block.height - block.give
                most += block.gap + block.height + block.grow
            if options and least > BODY.height() + 0.01:
                break
            empty = max(1 - most / BODY.height(), 0.0)
            flaw = _POOR_END_PRICE * groups[stop - 1][-1].poor_end
            options.append((best[stop][0] + _PAGE_PRICE + flaw + empty**2, stop))
        best[start] = min(options, key=lambda option: (round(option[0], 6), -option[1]))
    pages, start = [], 0
    while start < len(groups):
        stop = best[start][1]
        pages.append(placed(_opening(list(chain(*groups[start:stop]))), BODY.height()))
        start = stop
    return pages


def least_fill(pages: Sequence[Page]) -> float:
    return min((page[-1][0].bottom() - BODY.top()) / BODY.height() for page in pages)


def _kept_together(blocks: Sequence[Block]) -> Iterator[list[Block]]:
    group: list[Block] = []
    for number, block in enumerate(blocks, 1):
        group.append(block)
        too_high = sum(one.height - one.give for one in group) > BODY.height()
        if too_high and len(group) > 1:
            yield group[:-1]
            group = [block]
        if not block.with_next or number == len(blocks):
            yield group
            group = []


def _opening(blocks: Sequence[Block]) -> list[Block]:
    first, *rest = blocks
    return [*filter(None, [first.heading]), first._replace(gap=0.0), *rest]


def placed(blocks: Sequence[Block], height: float) -> Page:
    """Down one page. They give or grow to fill it, as far as they can."""
    spare = height - sum(block.gap + block.height for block in blocks)
    leeway = [block.grow if spare > 0 else -block.give for block in blocks]
    share = min(spare / sum(leeway), 1.0) if any(leeway) else 0.0
    page, top = [], BODY.top()
    for block, change in zip(blocks, leeway, strict=True):
        rect = QRectF(BODY.left(), top + block.gap, BODY.width(), block.height + share * change)
        page.append((rect, block.paint))
        top = rect.bottom()
    return page
