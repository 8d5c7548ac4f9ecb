"""The top of an exported picture or report: the project, the layout and its key figures."""

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan.text import write
from cap_designer.drawing.theme import LIGHT, elided, pen, text_width
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.comparison import Figure, key_figures

HEIGHT = 70.0
_GAP = 20.0
_MOST_FIGURES_SHARE = 0.66


def paint_heading(painter: QPainter, rect: QRectF, subject: Subject) -> None:
    figures = key_figures(subject.layout, subject.problem.unit, subject.today)
    size = 20
    while size > 9 and _width(figures, size) > _MOST_FIGURES_SHARE * rect.width():
        size -= 1
    x = rect.right() - _width(figures, size) + _GAP
    room, top = x - rect.left() - 2 * _GAP, rect.top()
    name = elided(one_line(subject.name), 24, room, True)
    write(painter, rect.left(), top + 18, name, LIGHT.text, 24, anchor=0, bold=True)
    title = elided(one_line(subject.title), 15, room)
    write(painter, rect.left(), top + 47, title, LIGHT.muted, 15, anchor=0)
    for figure in figures:
        painter.setPen(pen(LIGHT.grid))
        painter.drawLine(QLineF(x - _GAP / 2, top + 2, x - _GAP / 2, top + 60))
        write(painter, x, top + 9, figure.label, LIGHT.muted, anchor=0)
        write(painter, x, top + 31, one_line(figure.text), LIGHT.text, size, anchor=0, bold=True)
        colour = {True: LIGHT.good, False: LIGHT.bad, None: LIGHT.muted}[figure.better]
        write(painter, x, top + 53, _change(figure), colour, anchor=0)
        x += _width([figure], size)


def _change(figure: Figure) -> str:
    return f"{figure.change} vs today" if figure.change else ""


def _width(figures: list[Figure], size: int) -> float:
    return sum(
        1.4 * _GAP
        + max(text_width(f.text, size, True), text_width(f.label, 11), text_width(_change(f), 11))
        for f in figures
    )
