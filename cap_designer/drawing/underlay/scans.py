"""A PNG, a JPEG or a page of a PDF as a drawing."""

import hashlib
import re
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import numpy as np
from PySide6.QtCore import QBuffer, QByteArray, Qt
from PySide6.QtGui import QImage, QImageReader, QImageWriter

from cap_designer.files.cad.dxf.reader import Opened, read_dxf
from cap_designer.files.cad.dxf.records import Progress
from cap_designer.files.cad.kinds import drawing_kind, kind_by_content
from cap_designer.files.disk import read_bytes
from cap_designer.files.project.underlay import packed_drawing
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_PIXELS
from cap_designer.model.underlay.drawing import Drawing
from cap_designer.text.figures import format_number

LONGEST_SIDE = 7000  # pixels; a larger picture is kept at this size
_JPEG_SCAN = re.compile(rb"\xff\xda\0(\x08\x01|\x0c\x03|\x0e\x04)")


def open_drawing(path: Path, progress: Progress, page: int = 1) -> Opened:
    """Of any kind. It is refused now if a project could not hold it."""
    if drawing_kind(path) not in ("pdf", "picture"):
        opened = read_dxf(path, progress)
    else:
        data = read_bytes(path)
        try:
            reader = _read_page if kind_by_content(data) == "pdf" else _read_picture
            digest = f"{hashlib.sha256(data).hexdigest()} {page}"
            opened = reader(Drawing(path.name, digest), data, page, progress)
        except InputError as error:
            raise InputError(f"{path}: {error}") from error
    packed_drawing(opened.drawing)
    return opened


def _read_picture(blank: Drawing, data: bytes, page: int, progress: Progress) -> Opened:
    image = _decoded(data)
    progress(0.5)
    size = float(image.width()), float(image.height())
    if max(size) > LONGEST_SIDE:
        data = _encoded(_shrunk(image, LONGEST_SIDE), b"png" if data[1:4] == b"PNG" else b"jpeg")
    return Opened(replace(blank, picture=data, picture_size=size))


def _read_page(blank: Drawing, data: bytes, page: int, progress: Progress) -> Opened:
    from cap_designer.files.cad.pdf import read_page  # which loads a large library

    drawing, pixels, pages = read_page(blank, data, page, progress)
    height, width, _ = pixels.shape
    image = QImage(pixels.data, width, height, 3 * width, QImage.Format.Format_RGB888)
    return Opened(replace(drawing, picture=_encoded(image, b"png")), pages=pages)


def _decoded(data: bytes) -> QImage:
    if kind_by_content(data) != "picture":
        raise InputError("this is no PDF, PNG or JPEG file, or its beginning is damaged")
    buffer = QBuffer()
    buffer.setData(QByteArray(data))
    reader = QImageReader(buffer, b"png" if data[1:4] == b"PNG" else b"jpeg")
    reader.setAutoTransform(True)  # a photograph may be stored on its side
    if (pixels := reader.size().width() * reader.size().height()) > MAX_PIXELS:
        raise InputError(
            f"the picture has {format_number(pixels)} pixels; the limit is "
            f"{format_number(MAX_PIXELS)}. Save it at a lower resolution"
        )
    QImageReader.setAllocationLimit(8 * MAX_PIXELS // 2**20 + 1)
    if _is_cut_off(data) or (image := reader.read()).isNull():
        raise InputError("the picture is damaged. Copy or save it again")
    return image


def _is_cut_off(data: bytes) -> bool:
    """Qt fills up a JPEG with grey if its last scan has no end."""
    return data[1:4] != b"PNG" and bool(_JPEG_SCAN.search(data, data.rfind(b"\xff\xd9") + 1))


def _without_paper(image: QImage) -> QImage:
    """White becomes clear, so that the aisles under it keep their colour."""
    image = image.convertToFormat(QImage.Format.Format_RGBA8888_Premultiplied)
    channels = np.frombuffer(image.bits(), np.uint8).reshape(-1, 4).T
    white = np.minimum(np.minimum(channels[0], channels[1]), channels[2])
    for channel in channels:
        channel -= white
    return image.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)


def _encoded(image: QImage, kind: bytes) -> bytes:
    buffer = QBuffer()
    writer = QImageWriter(buffer, kind)
    writer.setQuality(80)  # for a PNG, this asks for quick compression
    writer.write(image)
    return bytes(buffer.data().data())


def _shrunk(image: QImage, side: int) -> QImage:
    ratio, smooth = Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
    return image.scaled(side, side, ratio, smooth)


@lru_cache(maxsize=6)
def picture_of(drawing: Drawing, halvings: int = 0, inverted: bool = False) -> QImage:
    """Smaller copies keep thin lines that would get lost between the pixels."""
    if not (halvings or inverted):
        try:
            return _without_paper(_decoded(drawing.picture))
        except InputError:  # the project file has been altered
            return QImage()
    image = picture_of(drawing)
    image = _shrunk(image, max(max(image.width(), image.height()) >> halvings, 1))
    if inverted:
        image.invertPixels()
    return image
