"""Blocks that flow down A4 pages: headings, paragraphs, pictures and tables."""

import re
from collections.abc import Iterable, Sequence
from functools import partial

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter

from cap_designer.drawing.report.pagination import BODY, Block
from cap_designer.drawing.text import wrapped, write
from cap_designer.drawing.theme import LIGHT, elided, faded, pen, text_width
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.tables import Table

TEXT = 12
STATEMENT = 17
LINE = 17.0
SECTION = 32.0
_PADDING = 10.0
_ROW_PADDING = 4.0
_MOST_CELL_LINES = 6
_ROW_GROWTH = 8.0
SHORT_TABLE = 20  # up to so many rows are never split
_ONE_PAGE = 0.87 * BODY.height()  # what a table's title leaves
_ROWS_TOGETHER = 6  # at either end of a table that runs over pages


class Pages:
    """The report's blocks in order, before they are shared out to pages."""

    def __init__(self) -> None:
        self.blocks: list[Block] = []

    def add(self, block: Block) -> None:
        self.blocks.append(block)

    def add_section(self, title: str) -> None:
        title = elided(one_line(title), 17, BODY.width(), True)

        def paint(painter: QPainter, rect: QRectF) -> None:
            write(painter, rect.left(), rect.top() + 14, title, LIGHT.text, 17, anchor=0, bold=True)

        self.add(Block(SECTION, paint, gap=1.3 * LINE, with_next=True))

    def add_statement(self, text: str) -> None:
        """A sentence that stands out. It is a little smaller if that saves a line."""
        sizes = range(STATEMENT, STATEMENT - 3, -1)
        ways = ((wrapped(one_line(text), BODY.width() - 40, size, True), size) for size in sizes)
        lines, size = min(ways, key=lambda way: len(way[0]))
        lines, pitch = lines[:_MOST_CELL_LINES], 1.4 * size

        def paint(painter: QPainter, rect: QRectF) -> None:
            painter.fillRect(rect, LIGHT.facility)
            painter.fillRect(QRectF(rect.left(), rect.top(), 4, rect.height()), LIGHT.accent)
            for number, line in enumerate(lines):
                x, y = rect.left() + 20, rect.top() + 9 + (number + 0.5) * pitch
                write(painter, x, y, line, LIGHT.text, size, anchor=0, bold=True)

        self.add(Block(len(lines) * pitch + 18, paint, gap=4, with_next=True))

    def add_paragraph(
        self, text: str, colour: QColor = LIGHT.text, with_next: bool = False
    ) -> None:
        def paint(line: str, painter: QPainter, rect: QRectF) -> None:
            write(painter, rect.left(), rect.center().y(), line, colour, TEXT, anchor=0)

        for number, line in enumerate(wrapped(one_line(text), BODY.width(), TEXT)):
            gap = 0.0 if number else LINE / 3
            self.add(Block(LINE, partial(paint, line), gap, with_next=with_next))

    def add_table(self, table: Table, bold_row: int = 0) -> None:
        """The heading is repeated on each page. `bold_row` counts from 1."""
        titles, rows = [one_line(column.title) for column in table.columns], table.texts()
        left = [column.kind == "text" for column in table.columns]
        widths = _column_widths(titles, rows)

        def block(texts: Sequence[str], number: int) -> Block:
            bold = number in (0, bold_row)
            cells = [
                _cell_lines(text, width - 2 * _PADDING, bold)
                for text, width in zip(texts, widths, strict=True)
            ]
            fill = faded(LIGHT.facility, 0.35 * (1 - number % 2) if number != bold_row else 1)
            paint = partial(_paint_row, cells, widths, left, fill if number else None, bold)
            height = LINE * max(map(len, cells)) + _ROW_PADDING
            return Block(height, paint, give=_ROW_PADDING / 2, grow=_ROW_GROWTH)

        heading, *body = (block(texts, number) for number, texts in enumerate([titles, *rows]))
        fits = sum(one.height - one.give for one in (heading, *body)) <= _ONE_PAGE
        short = fits and len(body) <= SHORT_TABLE
        self.add(heading._replace(gap=LINE / 3, with_next=bool(body)))
        for number, row in enumerate(body, 1):
            more = number < len(body)
            inner = _ROWS_TOGETHER <= number <= len(body) - _ROWS_TOGETHER
            tied = more and (short or not inner)
            self.add(row._replace(heading=heading, with_next=tied, poor_end=more and fits))


def _column_widths(titles: Sequence[str], rows: Sequence[Sequence[str]]) -> list[float]:
    """Spare room is shared out evenly. If there is too little, titles wrap, then wide columns."""

    def needed(headings: Iterable[list[str]]) -> list[float]:
        return [
            max(text_width(text, TEXT, True) for text in (*words, *cells)) + 2 * _PADDING + 1
            for words, *cells in zip(headings, *rows, strict=True)
        ]

    room = BODY.width()
    widths = needed([title] for title in titles)
    if sum(widths) > room:
        widths = needed(map(_name_and_unit, titles))
    if sum(widths) > room:
        widths = needed(map(str.split, titles))
    for done, at in enumerate(sorted(range(len(widths)), key=widths.__getitem__)):
        widths[at] = min(widths[at], room / (len(widths) - done))
        room -= widths[at]
    return [width + room / len(widths) for width in widths]


def _name_and_unit(title: str) -> list[str]:
    return re.split(r" (?=\()", title, maxsplit=1)


def _cell_lines(text: str, width: float, bold: bool) -> list[str]:
    parts = _name_and_unit(text) if text_width(text, TEXT, bold) > width else [text]
    lines = [line for part in parts for line in wrapped(part, width, TEXT, bold)]
    if len(lines) > _MOST_CELL_LINES:
        rest = " ".join(lines[_MOST_CELL_LINES - 1 :])
        lines[_MOST_CELL_LINES - 1 :] = [elided(rest, TEXT, width, bold)]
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
    x, top = rect.left(), rect.center().y() - LINE * max(map(len, cells)) / 2
    for lines, width, is_left in zip(cells, widths, left, strict=True):
        edge = x + _PADDING if is_left else x + width - _PADDING
        for number, line in enumerate(lines):
            y = top + (number + 0.5) * LINE
            write(painter, edge, y, line, LIGHT.text, TEXT, anchor=float(not is_left), bold=bold)
        x += width
