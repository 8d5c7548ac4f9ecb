"""A company's logo: from the planner's picture file to the project, and from there to the page."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QByteArray, QSize, Qt
from PySide6.QtGui import QImage, QImageReader, QImageWriter

from cap_designer.drawing.pictures import written
from cap_designer.files.disk import read_bytes
from cap_designer.model.base.errors import InputError
from cap_designer.text.figures import format_number

KEPT_SIZE = QSize(750, 250)  # enough for print, and within a project's limit even uncompressed
MOST_PIXELS = 40_000_000


def logo_from(path: Path) -> bytes:
    """As a PNG file that is small enough to keep."""
    image = _decoded(read_bytes(path), str(path))
    if image.size().boundedTo(KEPT_SIZE) != image.size():
        fitting = image.size().scaled(KEPT_SIZE, Qt.AspectRatioMode.KeepAspectRatio)
        smooth = Qt.TransformationMode.SmoothTransformation
        image = image.scaled(fitting.expandedTo(QSize(1, 1)), mode=smooth)
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image.convertToFormat(QImage.Format.Format_ARGB32))
    return written(buffer)


def logo_image(logo: bytes) -> QImage:
    return _decoded(logo, "the project's logo")


def _decoded(data: bytes, origin: str) -> QImage:
    buffer = QBuffer()
    buffer.setData(QByteArray(data))
    reader = QImageReader(buffer)
    reader.setAutoTransform(True)
    known = reader.format().data() in (b"png", b"jpeg")
    if known and reader.size().width() * reader.size().height() > MOST_PIXELS:
        limit = format_number(MOST_PIXELS)
        raise InputError(f"{origin}: it has more than {limit} pixels; choose a smaller picture")
    if not known or (image := reader.read()).isNull():
        raise InputError(f"{origin}: it is damaged, or no PNG or JPEG picture; choose another")
    return image
