"""The top of an exported picture or report: the project, the layout and its key figures."""

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.text import write
from cap_designer.drawing.theme import LIGHT, elided, pen, text_width
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.project.key_figures import Figure

HEIGHT = 70.0
_GAP = 20.0
_MOST_FIGURES_SHARE = 0.66
_WIDEST_SHARE = 0.75  # to keep them larger than their labels


def _width(figure: Figure, size: int) -> float:
    small = (text_width(text, 11) for text in (figure.label, figure.remark))
    return 1.4 * _GAP + max(text_width(figure.text, size, True), *small)


def figure_size(figures: Sequence[Figure], width: float) -> int:
    """Figures shrink to fit, but not once it is their labels that take the room."""
    widths = {size: sum(_width(one, size) for one in figures) for size in range(9, 21)}
    legible = min(widths[15], _WIDEST_SHARE * width)
    room = max(_MOST_FIGURES_SHARE * width, legible, widths[9])
    return max(size for size, taken in widths.items() if taken <= room)


def paint_heading(painter: QPainter, rect: QRectF, subject: Subject) -> None:
    figures = subject.figures
    size = figure_size(figures, rect.width())
    x = rect.right() - sum(_width(figure, size) for figure in figures) + _GAP
    room, top = x - rect.left() - 2 * _GAP, rect.top()
    name = one_line(subject.name)
    large = max(15, min(24, int(24 * room / (text_width(name, 24, True) + 1))))
    name = elided(name, large, room, True)
    write(painter, rect.left(), top + 18, name, LIGHT.text, large, anchor=0, bold=True)
    title = elided(one_line(subject.short_title), 15, room)
    write(painter, rect.left(), top + 47, title, LIGHT.muted, 15, anchor=0)
    for figure in figures:
        painter.setPen(pen(LIGHT.grid))
        painter.drawLine(QLineF(x - _GAP / 2, top + 2, x - _GAP / 2, top + 60))
        write(painter, x, top + 9, one_line(figure.label), LIGHT.muted, anchor=0)
        write(painter, x, top + 31, one_line(figure.text), LIGHT.text, size, anchor=0, bold=True)
        colour = {True: LIGHT.good, False: LIGHT.bad, None: LIGHT.muted}[figure.better]
        write(painter, x, top + 53, figure.remark, colour, anchor=0)
        x += _width(figure, size)
