"""Something that the pointer drags over the plan, until it is let go."""

from abc import ABC, abstractmethod
from collections.abc import Iterable

from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan import Frame, Plan
from cap_designer.drawing.plan.signs import centred
from cap_designer.drawing.text import SMALL, write
from cap_designer.drawing.theme import Theme, elided, faded, pen, text_width
from cap_designer.model.plan.placing import Snapping, grid_step
from cap_designer.model.underlay.underlay import Underlay
from cap_designer.text.figures import format_number
from cap_designer.text.words import with_unit

# In pixels: how far a guide attracts, and the least spacing of the grid.
REACH, GRID = 6.0, 4.0
HANDLE = 5.0  # how near an edge must be taken hold of


def snapping_for(frame: Frame, exact: bool = False, underlay: Underlay | None = None) -> Snapping:
    """Zooming in makes the grid finer. With `exact` there are no guides, and a step is a pixel."""
    if exact:
        return Snapping(0.0, grid_step(0.5 / frame.scale))
    return Snapping(REACH / frame.scale, grid_step(GRID / frame.scale), underlay)


class Gesture(ABC):
    """`plan` and `frame` are those at its start. The view holds still until its end."""

    def __init__(self, plan: Plan, frame: Frame, pressed_at: QPointF) -> None:
        self._plan, self._frame, self._pressed_at = plan, frame, pressed_at

    @abstractmethod
    def follow(self, pointer: QPointF, snapping: Snapping) -> bool:
        """Whether the layout that would result is now another."""

    @abstractmethod
    def paint(self, painter: QPainter, theme: Theme) -> None: ...

    @abstractmethod
    def finish(self) -> None: ...

    def rotate(self) -> bool:
        """Turn what is held by a quarter, if it can be. The answer is as for `follow`."""
        return False

    def _paint_ghost(self, painter: QPainter, rect: QRectF, theme: Theme) -> None:
        painter.setPen(pen(theme.accent, 1.5))
        painter.setBrush(faded(theme.selected, 0.75))
        painter.drawRect(rect)

    def _paint_readout(
        self, painter: QPainter, edges: Iterable[float], text: str, theme: Theme
    ) -> None:
        """A line from each edge down to the ruler, and what it reads there."""
        floor = self._frame.rect(self._plan.extent)
        across = [self._frame.point((x, 0)).x() for x in edges]
        painter.setPen(pen(theme.accent, 1, dashed=True))
        painter.drawLines([QLineF(x, floor.top(), x, floor.bottom() + 10) for x in across])
        paint_tag(painter, QPointF(sum(across) / len(across), floor.bottom() + 18), text, theme)

    def _paint_beside(
        self, painter: QPainter, rect: QRectF, text: str, theme: Theme, below: bool = False
    ) -> None:
        y = rect.bottom() + 13 if below else rect.top() - 13
        paint_tag(painter, QPointF(rect.center().x(), y), text, theme)

    def _stretch_text(self, start: float, end: float) -> str:
        return f"{format_number(start)} to {with_unit(end, self._plan.unit)}"


def paint_tag(painter: QPainter, centre: QPointF, text: str, theme: Theme) -> None:
    text = elided(text, SMALL, 360, True)
    tag = centred(centre, text_width(text, SMALL, True) + 8, 16)
    tag.moveLeft(max(0.0, min(tag.left(), painter.window().width() - tag.width())))
    tag.moveTop(max(0.0, min(tag.top(), painter.window().height() - tag.height())))
    painter.fillRect(tag, theme.selected)
    write(painter, tag.center().x(), tag.center().y(), text, theme.text, bold=True)
