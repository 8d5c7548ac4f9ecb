"""Our icon in the format of Windows. Qt's own writer puts only one size into a file."""

import struct
from pathlib import Path

from PySide6.QtCore import QBuffer, Qt
from PySide6.QtGui import QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgRenderer

SIZES = (16, 24, 32, 48, 64, 256)
_HEADER = struct.Struct("<HHH")  # 0, 1 for an icon, and the number of pictures
_ENTRY = struct.Struct("<BBxxHHII")  # width, height, planes, bits a pixel, length and offset


def write_icon(svg: Path, target: Path) -> None:
    pictures = [_png(svg, size) for size in SIZES]
    head = _HEADER.pack(0, 1, len(SIZES))
    offset = _HEADER.size + _ENTRY.size * len(SIZES)
    for size, picture in zip(SIZES, pictures, strict=True):
        head += _ENTRY.pack(size % 256, size % 256, 1, 32, len(picture), offset)
        offset += len(picture)
    target.write_bytes(head + b"".join(pictures))


def _png(svg: Path, size: int) -> bytes:
    image = QImage(size, size, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(svg)).render(painter)
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())
