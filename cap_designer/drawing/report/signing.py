"""The foot of the first page: who prepared the report, room to approve it, and the logo."""

from datetime import date

from PySide6.QtCore import QLineF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter

from cap_designer.drawing.logo import logo_image
from cap_designer.drawing.plan.signs import centred, outline
from cap_designer.drawing.report.pagination import Paint
from cap_designer.drawing.text import wrapped, write
from cap_designer.drawing.theme import LIGHT, elided, pen
from cap_designer.files.exports.plain_text import one_line
from cap_designer.model.project.title_block import TitleBlock

HEIGHT = 50.0
LOGO_WIDTH = 150.0
_PADDING = 6.0


def strip_for(block: TitleBlock) -> Paint:
    """What is not entered stays blank, to be filled in by hand."""
    logo = logo_image(block.logo) if block.logo else None
    fields = (
        ("Prepared by", block.author, 0.22),
        ("Revision", block.revision, 0.1),
        ("Issued", date.today().isoformat(), 0.11),
        ("Approved by", "", 0.21),
        ("Date", "", 0.12),
        ("Signature", "", 0.24),
    )

    def paint(painter: QPainter, rect: QRectF) -> None:
        form = QRectF(rect)
        if logo:
            size = QSizeF(logo.size()).scaled(
                LOGO_WIDTH, HEIGHT, Qt.AspectRatioMode.KeepAspectRatio
            )
            place = centred(rect.center(), size.width(), size.height())
            place.moveLeft(rect.left())
            form.setLeft(place.right() + 2 * _PADDING)
            painter.drawImage(place, logo)
        outline(painter, form, pen(LIGHT.muted, 0.8))
        x = form.left()
        for label, value, share in fields:
            room = share * form.width() - 2 * _PADDING
            painter.setPen(pen(LIGHT.muted, 0.8))
            painter.drawLine(QLineF(x, form.top(), x, form.bottom()))
            write(painter, x + _PADDING, form.top() + 10, label, LIGHT.muted, 10, anchor=0)
            lines = wrapped(one_line(value), room, 12)
            lines[1:] = [elided(" ".join(lines[1:]), 12, room)] if lines[1:] else []
            for number, line in enumerate(lines):
                y = form.top() + 26 + 14 * number
                write(painter, x + _PADDING, y, line, LIGHT.text, 12, anchor=0)
            x += share * form.width()

    return paint
