"""A chart's axes, with round figures."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.text import write
from cap_designer.drawing.theme import LIGHT, Theme, pen
from cap_designer.text.figures import format_tick, round_step

TEXT = 12


class Axis(NamedTuple):
    low: float
    high: float
    step: float

    @classmethod
    def around(cls, values: Sequence[float], intervals: int = 6, whole: bool = False) -> "Axis":
        """An axis that holds these values, with some air at both ends."""
        least, most = min(values), max(values)
        span = most - least if most - least > 1e-9 * most else 0.5 * most or 1.0
        low, high = least - 0.08 * span, most + 0.1 * span
        low = low if least < 0 else max(-0.03 * span, low)
        step = round_step((high - low) / intervals / 1.3)
        return cls(low, high, max(step, 1.0) if whole else step)

    def share(self, value: float) -> float:
        """How far along the axis the value lies, from 0 to 1."""
        return (value - self.low) / (self.high - self.low)

    def ticks(self) -> list[tuple[float, str]]:
        steps = range(math.ceil(self.low / self.step), math.floor(self.high / self.step) + 1)
        return [(count * self.step, format_tick(count * self.step, self.step)) for count in steps]


def paint_grid(
    painter: QPainter, plot: QRectF, across: Axis, up: Axis, theme: Theme = LIGHT
) -> None:
    for value, text in across.ticks():
        x = plot.left() + across.share(value) * plot.width()
        painter.setPen(pen(theme.grid, 0.8))
        painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()))
        write(painter, x, plot.bottom() + 13, text, theme.muted, TEXT)
    for value, text in up.ticks():
        y = plot.bottom() - up.share(value) * plot.height()
        painter.setPen(pen(theme.grid, 0.8))
        painter.drawLine(QLineF(plot.left(), y, plot.right(), y))
        write(painter, plot.left() - 7, y, text, theme.muted, TEXT, anchor=1)
    painter.setPen(pen(theme.muted))
    painter.drawPolyline([plot.topLeft(), plot.bottomLeft(), plot.bottomRight()])
