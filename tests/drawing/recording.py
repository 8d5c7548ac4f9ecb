"""Painting a plan so that a test can read it."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from cap_designer.drawing.plan import paint_plan
from cap_designer.drawing.theme import LIGHT

RECT = QRectF(0, 0, 900, 400)


class Recorder(QPainter):
    """Paints as usual, and notes every text."""

    def __init__(self, device):
        super().__init__(device)
        self.texts = []

    def drawText(self, point, text):
        self.texts.append(text)
        super().drawText(point, text)


def painted(plan, rect=RECT, theme=LIGHT):
    image = QImage(rect.size().toSize(), QImage.Format.Format_RGB32)
    with Recorder(image) as painter:
        paint_plan(painter, rect, plan, theme)
    return image, painter.texts
