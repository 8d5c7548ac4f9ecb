"""The PDF report."""

from datetime import date
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF
from PySide6.QtGui import QPageLayout, QPageSize, QPainter, QPdfWriter

from cap_designer.drawing.pictures import written
from cap_designer.drawing.report.pagination import BODY, PAGE
from cap_designer.drawing.report.sections import lay_out
from cap_designer.drawing.text import write
from cap_designer.drawing.theme import LIGHT, elided
from cap_designer.files.disk import write_bytes
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject


def write_report(path: Path, subject: Subject) -> None:
    pages, title = lay_out(subject), one_line(f"{subject.name}: {subject.short_title}")
    footer = "  ·  ".join(filter(None, (title, one_line(subject.project.title_block.credit))))
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator("CAP Designer")
    paper = QPageSize(QPageSize.PageSizeId.A4)
    writer.setPageLayout(QPageLayout(paper, QPageLayout.Orientation.Landscape, QMarginsF()))
    with QPainter(writer) as painter:
        scale = writer.width() / PAGE.width()
        painter.scale(scale, scale)
        for number, blocks in enumerate(pages, 1):
            if number > 1:
                writer.newPage()
            for rect, paint in blocks:
                paint(painter, rect)
            _paint_footer(painter, footer, f"Page {number} of {len(pages)}")
    write_bytes(path, written(buffer))


def _paint_footer(painter: QPainter, title: str, page: str) -> None:
    y = BODY.bottom() + 28
    write(painter, BODY.left(), y, elided(title, 10, 0.7 * BODY.width()), LIGHT.muted, 10, anchor=0)
    stamp = f"CAP Designer  ·  {date.today().isoformat()}  ·  {page}"
    write(painter, BODY.right(), y, stamp, LIGHT.muted, 10, anchor=1)
