"""A facility on its way from one place to another."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from cap_designer.drawing.plan import Frame
from cap_designer.drawing.plan.text import SMALL, write
from cap_designer.drawing.theme import Theme, elided, faded, pen, text_width
from cap_designer.model.geometry import measure
from cap_designer.model.hand_edits import dropped
from cap_designer.model.layout import Layout
from cap_designer.model.problem import Problem


class Drag:
    """`layout` is what would result if the facility were let go now."""

    def __init__(self, problem: Problem, base: Layout, name: str, grip: QPointF) -> None:
        self.problem, self.name, self.layout = problem, name, base
        self._base = base
        self._grip = grip  # from the pointer to the facility's centre
        self._centre = QPointF()

    @property
    def has_moved(self) -> bool:
        return self.layout.arrangement != self._base.arrangement

    def follow(self, pointer: QPointF, frame: Frame) -> bool:
        """Whether the facility would now land somewhere else."""
        self._centre = pointer + self._grip
        x, y = frame.on_floor(self._centre)[0], frame.on_floor(pointer)[1]
        arrangement = dropped(self._base, self.name, "top" if y > 0 else "bottom", x)
        if arrangement == self.layout.arrangement:
            return False
        self.layout = measure(self.problem, arrangement)
        return True

    def paint(self, painter: QPainter, landing: QRectF, frame: Frame, theme: Theme) -> None:
        """Mark the landing place, and show the facility under the pointer."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(theme.background)
        painter.setPen(pen(theme.accent, 2, dashed=True))
        painter.drawRect(landing)
        above = landing.center().y() < frame.y
        tip = QPointF(landing.center().x(), landing.top() - 3 if above else landing.bottom() + 3)
        back = -9 if above else 9
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.accent)
        painter.drawPolygon(QPolygonF([tip, tip + QPointF(-6, back), tip + QPointF(6, back)]))

        ghost = QRectF(landing)
        ghost.moveCenter(self._centre)
        painter.setPen(pen(theme.accent, 1.5))
        painter.setBrush(faded(theme.selected, 0.75))
        painter.drawRect(ghost)
        name = elided(self.name, SMALL, 200, True)
        tag = QRectF(0, 0, text_width(name, SMALL, True) + 8, 16)
        tag.moveCenter(self._centre)
        painter.fillRect(tag, theme.selected)
        write(painter, self._centre.x(), self._centre.y(), name, theme.text, bold=True)
