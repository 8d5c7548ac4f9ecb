"""The small signs on facilities. They are drawn as shapes, since fonts differ in their symbols."""

from functools import cache
from typing import Literal

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPainterPathStroker, QPolygonF

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.theme import Theme
from cap_designer.model.plant.stand import Stand

Mark = Literal["rotated", "fixed", "ruled", "broken", "new"]

SIZE = 10.0


def marks_of(plan: Plan, stand: Stand) -> list[Mark]:
    name = stand.name
    applies: dict[Mark, bool] = {
        "fixed": name in plan.fixed,
        "new": name in plan.new,
        "broken": name in plan.broken,
        "rotated": stand.rotated and not (plan.shows_fronts or plan.overview),
        "ruled": name in plan.ruled and name not in plan.broken and not plan.overview,
    }
    return [mark for mark, holds in applies.items() if holds]


def _polygon(*points: tuple[float, float]) -> QPainterPath:
    path = QPainterPath()
    path.addPolygon(QPolygonF([QPointF(*point) for point in points]))
    path.closeSubpath()
    return path


def _arc(rect: QRectF, start: float, sweep: float, width: float) -> QPainterPath:
    path = QPainterPath()
    path.arcMoveTo(rect, start)
    path.arcTo(rect, start, sweep)
    stroker = QPainterPathStroker()
    stroker.setWidth(width)
    stroker.setCapStyle(Qt.PenCapStyle.FlatCap)
    return stroker.createStroke(path)


def _block(x: float, y: float, width: float, height: float) -> QPainterPath:
    return _polygon((x, y), (x + width, y), (x + width, y + height), (x, y + height))


@cache
def _shape(mark: Mark) -> QPainterPath:
    """The mark, `SIZE` across, centred on the origin."""
    if mark == "rotated":
        head = _polygon((0, -6), (4.2, -3.2), (0, -0.6))
        return _arc(QRectF(-3.8, -3.3, 7.6, 7.6), 88, 280, 1.4).united(head)
    if mark == "new":
        return _block(-5, -1.2, 10, 2.4).united(_block(-1.2, -5, 2.4, 10))
    if mark == "ruled":
        return _block(-3.6, -4.6, 1.3, 9.6).united(_polygon((-3, -4.6), (4.6, -1.8), (-3, 1)))
    if mark == "fixed":
        return _arc(QRectF(-2.6, -5.2, 5.2, 7.4), -10, 200, 1.4).united(
            _block(-4.4, -1.2, 8.8, 6.6)
        )
    sign = _polygon((0, -5.8), (6, 5), (-6, 5))
    return sign.subtracted(_block(-0.7, -2, 1.4, 3.8)).subtracted(_block(-0.7, 2.7, 1.4, 1.4))


def _colour(mark: Mark, theme: Theme) -> QColor:
    colours = {"broken": theme.bad, "fixed": theme.text, "new": theme.changed_edge}
    return colours.get(mark, theme.facility_edge)


def paint_mark(
    painter: QPainter, mark: Mark, x: float, y: float, theme: Theme, size: float = SIZE
) -> None:
    painter.save()
    painter.translate(x, y)
    painter.scale(size / SIZE, size / SIZE)
    painter.fillPath(_shape(mark), _colour(mark, theme))
    painter.restore()
