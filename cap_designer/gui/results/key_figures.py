"""The key figures of the shown layout."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from cap_designer.drawing.plan.text import SMALL, write
from cap_designer.drawing.theme import Theme, text_width, theme_for
from cap_designer.model.comparison import Figure

MARGIN = 12
VALUE_SIZE = 18
CHANGE_SIZE = 12
AGAINST = "against today"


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
        return QSize(176, 50)

    def show_figures(self, figures: Sequence[Figure], out_of_date: bool) -> None:
        self.figures, self._out_of_date = figures, out_of_date
        self.setAccessibleDescription("; ".join(" ".join(figure[:3]) for figure in figures))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = theme_for(self.palette())
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.background)
            if self.figures:
                (self._paint_column if self._beside else self._paint_line)(painter, theme)

    def _paint_column(self, painter: QPainter, theme: Theme) -> None:
        changes = any(figure.change for figure in self.figures)
        pitch = min(70 if changes else 56, self.height() / len(self.figures))
        top = (self.height() - pitch * len(self.figures)) / 2
        painter.fillRect(QRectF(0, top + 4, 1, pitch * len(self.figures) - 8), theme.grid)
        room = self.width() - MARGIN - 6
        for number, figure in enumerate(self.figures):
            y = top + (number + 0.5) * pitch - (18 if changes and pitch >= 52 else 10)
            write(painter, MARGIN, y, figure.label, theme.muted, anchor=0)
            size = _fitting(figure.text, room)
            write(painter, MARGIN, y + 18, figure.text, self._ink(theme), size, anchor=0, bold=True)
            if figure.change and pitch >= 52:
                end = paint_change(painter, MARGIN, y + 36, figure, theme)
                if number == 0:
                    write(painter, end + 5, y + 36, AGAINST, theme.muted, anchor=0)
            elif figure.change:
                x = MARGIN + text_width(figure.label, SMALL) + 5
                paint_change(painter, x, y, figure, theme)

    def _paint_line(self, painter: QPainter, theme: Theme) -> None:
        painter.fillRect(QRectF(MARGIN, 0, self.width() - 2 * MARGIN, 1), theme.grid)
        shares = (0.29, 0.23, 0.31, 0.17)
        x = float(MARGIN)
        for number, (figure, share) in enumerate(zip(self.figures, shares, strict=False)):
            width = share * (self.width() - MARGIN)
            room = width - text_width(figure.change, CHANGE_SIZE, True) - 16
            size = _fitting(figure.text, room)
            label = f"{figure.label}, {AGAINST}" if figure.change and number == 0 else figure.label
            write(painter, x, 13, label, theme.muted, anchor=0)
            write(painter, x, 32, figure.text, self._ink(theme), size, anchor=0, bold=True)
            paint_change(painter, x + text_width(figure.text, size, True) + 7, 34, figure, theme)
            x += width

    def _ink(self, theme: Theme) -> QColor:
        return theme.muted if self._out_of_date else theme.text


def _fitting(text: str, room: float) -> int:
    return max(8, min(VALUE_SIZE, int(VALUE_SIZE * room / text_width(text, VALUE_SIZE, True))))


def paint_change(painter: QPainter, x: float, y: float, figure: Figure, theme: Theme) -> float:
    """Returns where the text ends."""
    colour = {True: theme.good, False: theme.bad, None: theme.muted}[figure.better]
    write(painter, x, y, figure.change, colour, CHANGE_SIZE, anchor=0, bold=True)
    return x + text_width(figure.change, CHANGE_SIZE, True)
