"""The key figures of the shown layout."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from cap_designer.drawing.text import SMALL, write
from cap_designer.drawing.theme import Theme, elided, text_width, theme_for
from cap_designer.model.project.key_figures import Figure

MARGIN = 12
VALUE_SIZE = 18
CHANGE_SIZE = 12
FULL_HEIGHT = 54  # of a figure whose remark has a line of its own
NARROWEST, WIDEST = 176, 230


class KeyFigures(QWidget):
    """In a column beside the plan, or in a line below it. It is painted, so it never reflows."""

    def __init__(self) -> None:
        super().__init__()
        self.figures: Sequence[Figure] = ()
        self._out_of_date = False
        self._beside = False
        self.setAccessibleName("Key figures")
        self.stand_beside(False)

    def stand_beside(self, beside: bool) -> None:
        self._beside = beside
        fixed, free = QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored
        self.setSizePolicy(*((fixed, free) if beside else (free, fixed)))

    def sizeHint(self) -> QSize:
        label = max((text_width(figure.label, SMALL) for figure in self.figures), default=0)
        return QSize(min(max(NARROWEST, round(label) + 2 * MARGIN), WIDEST), 44)

    def show_figures(self, figures: Sequence[Figure], out_of_date: bool) -> None:
        self.figures, self._out_of_date = figures, out_of_date
        lines = (f"{figure.label}: {figure.text} {figure.remark}".strip() for figure in figures)
        self.setAccessibleDescription("; ".join(lines))
        self.updateGeometry()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = theme_for(self.palette())
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.background)
            if self.figures:
                (self._paint_column if self._beside else self._paint_line)(painter, theme)

    def _paint_column(self, painter: QPainter, theme: Theme) -> None:
        count = len(self.figures)
        pitch = min(68, self.height() / count)
        top = (self.height() - pitch * count) / 2
        painter.fillRect(QRectF(0, top + 4, 1, pitch * count - 8), theme.grid)
        room, full = self.width() - MARGIN - 6, pitch >= FULL_HEIGHT
        for number, figure in enumerate(self.figures):
            y = top + (number + 0.5) * pitch - (18 if full else 10)
            if full:
                self._paint_figure(painter, figure._replace(change="", note=""), MARGIN, y, room)
                _paint_remark(painter, MARGIN, y + 35, figure, room, theme)
            else:
                self._paint_figure(painter, figure, MARGIN, y, room)

    def _paint_line(self, painter: QPainter, theme: Theme) -> None:
        painter.fillRect(QRectF(MARGIN, 0, self.width() - 2 * MARGIN, 1), theme.grid)
        x, room = float(MARGIN), self.width() - MARGIN
        needs = [_width(figure, figure.remark) for figure in self.figures]
        if sum(needs) > room:
            needs = [_width(figure, figure.change) for figure in self.figures]
        for figure, need in zip(self.figures, needs, strict=True):
            width = need / sum(needs) * room
            self._paint_figure(painter, figure, x, 11, width - 8)
            x += width

    def _paint_figure(
        self, painter: QPainter, figure: Figure, x: float, y: float, room: float
    ) -> None:
        """The label, and below it the value with as much of the remark as there is room for."""
        theme = theme_for(self.palette())
        write(painter, x, y, elided(figure.label, SMALL, room), theme.muted, anchor=0)
        size = _fitting(figure.text, room - text_width(figure.change, CHANGE_SIZE, True) - 7)
        write(painter, x, y + 18, figure.text, self._ink(theme), size, anchor=0, bold=True)
        used = text_width(figure.text, size, True) + 7
        _paint_remark(painter, x + used, y + 20, figure, room - used, theme)

    def _ink(self, theme: Theme) -> QColor:
        return theme.muted if self._out_of_date else theme.text


def _width(figure: Figure, remark: str) -> float:
    value = text_width(figure.text, VALUE_SIZE, True) + text_width(remark, CHANGE_SIZE, True)
    return max(text_width(figure.label, SMALL), value + 7) + 16


def _fitting(text: str, room: float) -> int:
    return max(8, min(VALUE_SIZE, int(VALUE_SIZE * room / text_width(text, VALUE_SIZE, True))))


def _paint_remark(
    painter: QPainter, x: float, y: float, figure: Figure, room: float, theme: Theme
) -> None:
    start = paint_change(painter, x, y, figure, theme) + 5 if figure.change else x
    if start + text_width(figure.note, SMALL) <= x + room:
        write(painter, start, y, figure.note, theme.muted, anchor=0)


def paint_change(painter: QPainter, x: float, y: float, figure: Figure, theme: Theme) -> float:
    """Returns where the text ends."""
    colour = {True: theme.good, False: theme.bad, None: theme.muted}[figure.better]
    write(painter, x, y, figure.change, colour, CHANGE_SIZE, anchor=0, bold=True)
    return x + text_width(figure.change, CHANGE_SIZE, True)
