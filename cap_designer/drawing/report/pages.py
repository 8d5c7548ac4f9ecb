"""Blocks that flow down A4 pages: headings, paragraphs, pictures and tables."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QLineF, QRectF, QSizeF
from PySide6.QtGui import QColor, QPainter, QTextLayout, QTextOption

from cap_designer.drawing.plan.text import write
from cap_designer.drawing.theme import LIGHT, elided, faded, font, pen, text_width
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.tables import Table

PAGE = QSizeF(1122.5, 793.7)  # A4 landscape, at 96 units an inch
BODY = QRectF(52, 48, PAGE.width() - 104, PAGE.height() - 110)
TEXT = 12
LINE = 17.0
SECTION = 40.0
_PADDING = 13.0
_ROW_PADDING = 4.0
_MOST_CELL_LINES = 6

Paint = Callable[[QPainter, QRectF], None]


class Pages:
    """All pages are laid out before any is painted, so that each can say how many there are."""

    def __init__(self) -> None:
        self.pages: list[list[tuple[QRectF, Paint]]] = []
        self._y = BODY.bottom()

    @property
    def room(self) -> float:
        """The height that is left on this page."""
        return BODY.bottom() - self._y

    def turn(self) -> None:
        self.pages.append([])
        self._y = BODY.top()

    def add(self, height: float, paint: Paint) -> None:
        if height > self.room + 0.01:
            self.turn()
        self.pages[-1].append((QRectF(BODY.left(), self._y, BODY.width(), height), paint))
        self._y += height

    def add_section(self, title: str, needs: float = 4 * LINE) -> None:
        """`needs` is the height that must follow the title on its page."""
        if SECTION + LINE + needs > self.room:
            self.turn()
        else:
            self._y += LINE

        def paint(painter: QPainter, rect: QRectF) -> None:
            write(painter, rect.left(), rect.top() + 16, title, LIGHT.text, 17, anchor=0, bold=True)

        self.add(SECTION, paint)

    def add_paragraph(self, text: str, colour: QColor = LIGHT.text) -> None:
        def paint(line: str, painter: QPainter, rect: QRectF) -> None:
            write(painter, rect.left(), rect.center().y(), line, colour, TEXT, anchor=0)

        for line in _wrapped(one_line(text), BODY.width()):
            self.add(LINE, partial(paint, line))
        self._y += LINE / 3

    def add_table(self, table: Table, bold_row: int = 0) -> None:
        """The heading is repeated on each page. `bold_row` counts from 1."""
        titles, rows = [one_line(column.title) for column in table.columns], table.texts()
        left = [column.kind == "text" for column in table.columns]
        widths = _column_widths([titles, *rows])

        def block(texts: Sequence[str], number: int) -> tuple[float, Paint]:
            bold = number in (0, bold_row)
            cells = [
                _cell_lines(text, width - 2 * _PADDING, bold)
                for text, width in zip(texts, widths, strict=True)
            ]
            fill = faded(LIGHT.facility, 0.35 * (1 - number % 2) if number != bold_row else 1)
            paint = partial(_paint_row, cells, widths, left, fill if number else None, bold)
            return LINE * max(map(len, cells)) + _ROW_PADDING, paint

        heading = block(titles, 0)
        for number, row in enumerate(rows, 1):
            height, paint = block(row, number)
            if number == 1 or height > self.room:
                if heading[0] + height > self.room:
                    self.turn()
                self.add(*heading)
            self.add(height, paint)
        self._y += LINE / 2


def _column_widths(rows: Sequence[Sequence[str]]) -> list[float]:
    """Spare room is shared out evenly; if there is too little, the widest columns wrap."""
    widths = [
        max(text_width(text, TEXT, True) for text in column) + 2 * _PADDING + 1
        for column in zip(*rows, strict=True)
    ]
    room = BODY.width()
    for done, at in enumerate(sorted(range(len(widths)), key=widths.__getitem__)):
        widths[at] = min(widths[at], room / (len(widths) - done))
        room -= widths[at]
    return [width + room / len(widths) for width in widths]


def _cell_lines(text: str, width: float, bold: bool) -> list[str]:
    lines = _wrapped(text, width, bold)
    if len(lines) > _MOST_CELL_LINES:
        rest = " ".join(lines[_MOST_CELL_LINES - 1 :])
        lines[_MOST_CELL_LINES - 1 :] = [elided(rest, TEXT, width, bold)]
    return lines


def _wrapped(text: str, width: float, bold: bool = False) -> list[str]:
    if text_width(text, TEXT, bold) <= width:
        return [text]
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout = QTextLayout(text, font(TEXT, bold))
    layout.setTextOption(option)
    layout.beginLayout()
    units, lines = text.encode("utf-16-le"), []  # Qt counts UTF-16 units
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        start, stop = line.textStart(), line.textStart() + line.textLength()
        lines.append(units[2 * start : 2 * stop].decode("utf-16-le").rstrip())
    layout.endLayout()
    return lines


def _paint_row(
    cells: Sequence[Sequence[str]],
    widths: Sequence[float],
    left: Sequence[bool],
    fill: QColor | None,
    bold: bool,
    painter: QPainter,
    rect: QRectF,
) -> None:
    """With no `fill`, it is the heading."""
    if fill is None:
        painter.setPen(pen(LIGHT.muted))
        painter.drawLine(QLineF(rect.bottomLeft(), rect.bottomRight()))
    elif fill.alpha():
        painter.fillRect(rect, fill)
    x = rect.left()
    for lines, width, is_left in zip(cells, widths, left, strict=True):
        edge = x + _PADDING if is_left else x + width - _PADDING
        for number, line in enumerate(lines):
            y = rect.top() + _ROW_PADDING / 2 + (number + 0.5) * LINE
            write(painter, edge, y, line, LIGHT.text, TEXT, anchor=float(not is_left), bold=bold)
        x += width
