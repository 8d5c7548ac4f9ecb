"""Which block goes on which page, so that no page is nearly empty."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSizeF
from PySide6.QtGui import QPainter

PAGE = QSizeF(1122.5, 793.7)  # A4 landscape, at 96 units an inch
BODY = QRectF(52, 48, PAGE.width() - 104, PAGE.height() - 110)
FULL_ENOUGH = 0.45

Paint = Callable[[QPainter, QRectF], None]
Page = list[tuple[QRectF, Paint]]


class Block(NamedTuple):
    height: float
    paint: Paint
    gap: float = 0.0  # above it, unless it begins a page
    give: float = 0.0  # how much lower it may be made to fit its page
    with_next: bool = False
    heading: "Block | None" = None  # what comes first if it begins a page


def paginate(blocks: Sequence[Block]) -> list[Page]:
    """Where full pages would leave little for the last, the earlier ones end sooner."""
    groups = list(_kept_together(blocks))
    tries = []
    for percent in range(100, 50, -5):
        tries.append(_filled(groups, BODY.height() * percent / 100))
        if least_fill(tries[-1]) >= FULL_ENOUGH:
            break
    return max(tries, key=least_fill)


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


def _filled(groups: Sequence[list[Block]], enough: float) -> list[Page]:
    """A page takes no more once it is filled to the height `enough`, or has no room."""
    pages: list[Page] = []
    used = BODY.height()
    for group in groups:
        give = sum(block.give for block in group)
        if used >= enough or used + _height(group) - give > BODY.height() + 0.01:
            first, *rest = group
            group = [*filter(None, [first.heading]), first._replace(gap=0.0), *rest]
            pages.append([])
            used = 0.0
        squeeze = max(0.0, used + _height(group) - BODY.height()) / give if give else 0.0
        for block in group:
            height = block.height - min(squeeze, 1.0) * block.give
            top = BODY.top() + used + block.gap
            pages[-1].append((QRectF(BODY.left(), top, BODY.width(), height), block.paint))
            used += block.gap + height
    return pages


def _height(group: Sequence[Block]) -> float:
    return sum(block.gap + block.height for block in group)
