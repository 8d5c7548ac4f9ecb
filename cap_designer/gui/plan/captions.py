"""The name and the figures of each of two plans that are compared."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.text import SMALL, write
from cap_designer.drawing.theme import Theme, elided, text_width
from cap_designer.gui.plan.key_figures import MARGIN, paint_change
from cap_designer.model.project.key_figures import Figure

HEIGHT = 24.0  # above its plan
WIDTH = 230.0  # beside it
SIZE = 13


class Caption(NamedTuple):
    title: str
    figures: Sequence[Figure]


def beyond_caption(strip: QRectF, beside: bool) -> QRectF:
    return strip.adjusted(WIDTH, 1, 0, 0) if beside else strip.adjusted(0, HEIGHT, 0, 0)


def paint_caption(
    painter: QPainter, caption: Caption, strip: QRectF, beside: bool, theme: Theme
) -> None:
    painter.fillRect(QRectF(MARGIN, strip.top(), strip.width() - 2 * MARGIN, 1), theme.grid)
    title = elided(caption.title, SIZE, WIDTH - MARGIN, True)
    x, y = float(MARGIN), strip.top() + 15
    write(painter, x, y, title, theme.text, SIZE, anchor=0, bold=True)
    if beside:
        for number, figure in enumerate(caption.figures):
            if (top := y + 26 + 38 * number) + 24 < strip.bottom():
                write(painter, x, top, figure.label, theme.muted, anchor=0)
                _paint_value(painter, x, top + 16, figure, theme)
        return
    x += text_width(title, SIZE, True)
    for figure in caption.figures[:2]:
        write(painter, x + 20, y + 1, figure.label, theme.muted, anchor=0)
        x = _paint_value(painter, x + 26 + text_width(figure.label, SMALL), y, figure, theme)


def _paint_value(painter: QPainter, x: float, y: float, figure: Figure, theme: Theme) -> float:
    write(painter, x, y, figure.text, theme.text, SIZE, anchor=0)
    return paint_change(painter, x + text_width(figure.text, SIZE) + 6, y, figure, theme)
