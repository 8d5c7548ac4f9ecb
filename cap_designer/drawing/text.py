"""Plain text, wrapped into lines and placed by an anchor."""

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter, QTextLayout, QTextOption

from cap_designer.drawing.theme import font, text_width

SMALL = 11  # dimensions, legend and names outside their facility
LINE_HEIGHT = 1.2


def write(
    painter: QPainter,
    x: float,
    y: float,
    text: str,
    colour: QColor,
    size: int = SMALL,
    *,
    anchor: float = 0.5,
    upright: bool = False,
    bold: bool = False,
) -> None:
    """`anchor` is the share of the text that lies before (x, y). Upright text reads upward."""
    painter.setFont(font(size, bold))
    painter.setPen(colour)
    before, baseline = anchor * text_width(text, size, bold), 0.36 * size
    if upright:
        painter.save()
        painter.translate(x, y)
        painter.rotate(-90)
        painter.drawText(QPointF(-before, baseline), text)
        painter.restore()
    else:
        painter.drawText(QPointF(x - before, y + baseline), text)


def wrapped(text: str, width: float, size: int, bold: bool = False) -> list[str]:
    if text_width(text, size, bold) <= width:
        return [text]
    option = QTextOption()
    option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
    layout = QTextLayout(text, font(size, bold))
    layout.setTextOption(option)
    layout.beginLayout()
    units, lines = text.encode("utf-16-le"), []  # Qt counts UTF-16 units
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        start, stop = line.textStart(), line.textStart() + line.textLength()
        lines.append(units[2 * start : 2 * stop].decode("utf-16-le").rstrip())
    layout.endLayout()
    return lines
