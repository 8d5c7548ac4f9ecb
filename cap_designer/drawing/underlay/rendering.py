"""Paint a drawing as a CAD viewer does, in small steps so that a window can stay lively."""

import math
from collections.abc import Iterator
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QByteArray, QDataStream, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QPainter,
    QPainterPath,
    QPen,
    QTransform,
)

from cap_designer.drawing.theme import Theme, faded
from cap_designer.drawing.underlay.scans import picture_of
from cap_designer.model.underlay.drawing import INK, Drawing, Label, Numbers, Style
from cap_designer.model.underlay.underlay import Underlay

BATCH_POINTS = 3000
BATCH_FILLS = 100
TILES = 8  # along each side, so that a batch lies in one part of the drawing
# In the picture's pixels.
SHORTEST_DASHES = 6.0
LOWEST_TEXT = 1.5
TEXT_SIZE = 48  # at which text is laid out
LINE_SPACING = 5 / 3  # in capitals' heights
TINT = 0.25
_ELEMENT = np.dtype([("kind", ">i4"), ("x", ">f8"), ("y", ">f8")])


class _Batch:
    """Strokes of one style, measured from the drawing's middle since it may lie far from 0."""

    def __init__(self, drawing: Drawing, strokes: Numbers) -> None:
        self._drawing, self._strokes = drawing, strokes
        self.style = drawing.styles[drawing.style_of[strokes[0]]]
        boxes, middle = drawing.boxes[strokes], drawing.extent.centre
        self.low = boxes[:, :2].min(axis=0) - middle - self.style.width
        self.high = boxes[:, 2:].max(axis=0) - middle + self.style.width

    @cached_property
    def paths(self) -> list[QPainterPath]:
        """Fills that overlap in one path would cancel out."""
        apart = self.style.kind in ("fill", "tint")
        return list(map(self._path, self._strokes[:, None] if apart else [self._strokes]))

    def _path(self, strokes: Numbers) -> QPainterPath:
        """Through Qt's stream format, which is a hundred times as quick as point by point."""
        drawing = self._drawing
        numbers = drawing.point_numbers(strokes)
        elements = np.ones(len(numbers), _ELEMENT)
        elements["kind"][np.isin(numbers, drawing.starts[strokes])] = 0
        elements["x"], elements["y"] = (drawing.points[numbers] - drawing.extent.centre).T
        data = QByteArray(len(numbers).to_bytes(4) + elements.tobytes() + bytes(8))
        path = QPainterPath()
        QDataStream(data) >> path
        return path


@lru_cache(maxsize=2)
def _batches(drawing: Drawing) -> list[_Batch]:
    """Fills come first, so that they hide no line."""
    kinds = [style.kind for style in drawing.styles]
    filled = np.isin(kinds, ("fill", "tint"))[drawing.style_of]
    seen = np.flatnonzero(np.isin(kinds, "edge", invert=True)[drawing.style_of])
    extent = drawing.extent
    tiles = (drawing.boxes[:, :2] - extent[:2]) * TILES // (max(extent.width, extent.height) or 1)
    order = seen[np.lexsort((*tiles[seen].T, drawing.style_of[seen], ~filled[seen]))]
    effort = np.diff(drawing.starts) + filled * (BATCH_POINTS // BATCH_FILLS)
    changes = np.diff(effort[order].cumsum() // BATCH_POINTS) | np.diff(drawing.style_of[order])
    ends = [0, *(np.flatnonzero(changes) + 1).tolist(), len(order)]
    return [_Batch(drawing, order[start:end]) for start, end in pairwise(ends) if end > start]


def from_middle(underlay: Underlay, plan_to_picture: QTransform) -> QTransform:
    """From the drawing, measured from its middle, to the picture."""
    (xx, xy), (yx, yy) = (underlay.axes * underlay.scale).tolist()
    x, y = underlay.to_plan(underlay.drawing.extent.centre).tolist()
    return QTransform(xx, xy, yx, yy, x, y) * plan_to_picture


def render(
    image: QImage, underlay: Underlay, transform: QTransform, theme: Theme, line_width: float
) -> Iterator[None]:
    """Each step takes some milliseconds. `transform` is as `from_middle` gives it."""
    drawing, shown = underlay.drawing, underlay.layer_is_shown
    view = transform.inverted()[0].mapRect(QRectF(image.rect()))
    low, high = np.array([view.left(), view.top()]), np.array([view.right(), view.bottom()])
    zoom = math.sqrt(abs(transform.determinant()))
    if drawing.picture:
        with _painter(image, transform) as painter:
            _paint_picture(painter, drawing, zoom, theme)
    for batch in _batches(drawing):
        if shown[batch.style.layer] and (batch.low <= high).all() and (batch.high >= low).all():
            with _painter(image, transform) as painter:
                _paint_batch(painter, batch, zoom, theme, line_width)
            yield
    readable = [
        label for label in drawing.labels if label.height * zoom >= LOWEST_TEXT * line_width
    ]
    (x, y), (left, bottom), (right, top) = drawing.extent.centre, low.tolist(), high.tolist()
    for label in readable:
        reach = label.height * (len(label.text) * label.stretch + 2)
        near = (
            left - reach < label.x - x < right + reach
            and bottom - reach < label.y - y < top + reach
        )
        if near and shown[label.layer] and label.height * zoom < 2 * image.height():
            with _painter(image, transform) as painter:
                painter.translate(label.x - x, label.y - y)
                _paint_label(painter, label, theme)
            yield


def _painter(image: QImage, transform: QTransform) -> QPainter:
    painter, hints = QPainter(image), QPainter.RenderHint
    painter.setRenderHints(
        hints.Antialiasing | hints.TextAntialiasing | hints.SmoothPixmapTransform
    )
    painter.setTransform(transform)
    return painter


@lru_cache(maxsize=1024)
def colour_of(rgb: int, theme: Theme) -> QColor:
    """A drawing's colours are chosen for a black screen or for paper, and must show on both."""
    if rgb == INK:
        return theme.text
    colour, dark = QColor.fromRgb(rgb & 0xFFFFFF), theme.background.lightness() < 128
    light = 0.3 * colour.redF() + 0.59 * colour.greenF() + 0.11 * colour.blueF()
    ink = max(1 - 0.5 / max(1 - light if dark else light, 0.5), 0.0)
    parts = (colour.redF(), colour.greenF(), colour.blueF())
    red, green, blue = (part + ink * (dark - part) for part in parts)
    return QColor.fromRgbF(red, green, blue)


def _paint_batch(painter: QPainter, batch: _Batch, zoom: float, theme: Theme, width: float) -> None:
    style, colour = batch.style, colour_of(batch.style.colour, theme)
    if style.kind in ("fill", "tint"):
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour if style.kind == "fill" else faded(colour, TINT))
    else:
        painter.setPen(_pen(style, colour, zoom, width))
    for path in batch.paths:
        painter.drawPath(path)


def _pen(style: Style, colour: QColor, zoom: float, least: float) -> QPen:
    width = min(max(style.width * zoom, least), 2000.0)
    pen = QPen(colour, width, c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.MiterJoin)
    pen.setCosmetic(True)
    if len(style.dashes) % 2 == 0 and 0.1 < (period := sum(style.dashes) * zoom) < 1e4:
        zoom *= max(SHORTEST_DASHES * least / period, 1)  # so that it still looks dashed
        pen.setDashPattern([max(length * zoom, least) / width for length in style.dashes])
    return pen


def _paint_picture(painter: QPainter, drawing: Drawing, zoom: float, theme: Theme) -> None:
    width, height = drawing.picture_size
    halvings = int(math.log2(max(picture_of(drawing).width() / (width * zoom), 1)))
    picture = picture_of(drawing, min(halvings, 6), theme.background.lightness() < 128)
    painter.scale(1, -1)
    painter.drawImage(QRectF(-width / 2, -height / 2, width, height), picture)


@lru_cache(maxsize=1)
def _font() -> tuple[QFont, QFontMetricsF]:
    font = QFont(["Arial", "Liberation Sans", "Helvetica"])
    font.setPixelSize(TEXT_SIZE)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font, QFontMetricsF(font)


def _paint_label(painter: QPainter, label: Label, theme: Theme) -> None:
    font, metrics = _font()
    capital = metrics.capHeight() or 0.7 * TEXT_SIZE
    size = label.height / capital
    # Our font is wider than many of CAD's, and should not break lines where they do not.
    room = 1.05 * label.wrap / size / (label.stretch or 1) or math.inf
    lines = [line for text in label.text.split("\n") for line in _wrapped(text, room, metrics)]
    painter.rotate(label.angle)
    painter.scale(size * label.stretch, -size)
    painter.setFont(font)
    painter.setPen(colour_of(label.colour, theme))
    above_last = (len(lines) - 1) * LINE_SPACING * capital
    top = label.up * (above_last + capital) - above_last
    for number, line in enumerate(lines):
        x = -label.across * metrics.horizontalAdvance(line) if label.across else 0.0
        painter.drawText(QPointF(x, top + number * LINE_SPACING * capital), line)


def _wrapped(text: str, room: float, metrics: QFontMetricsF) -> list[str]:
    if room == math.inf:
        return [text]
    first, *words = text.split(" ")
    lines = [first]
    for word in words:
        if metrics.horizontalAdvance(longer := f"{lines[-1]} {word}") <= room:
            lines[-1] = longer
        else:
            lines.append(word)
    return lines
