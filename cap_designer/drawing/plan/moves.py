"""What moves: an outline where each facility stood, and an arrow to where it goes."""

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPainterPathStroker

from cap_designer.drawing.plan.content import Plan, Shift
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.signs import paint_arrowhead, paint_old_place
from cap_designer.drawing.theme import Theme, faded, pen
from cap_designer.model.plan.geometry import Footprint

MOST_BOLD_ARROWS = 10  # more than these would hide the plan, so they are drawn faintly
_INSET = 11.0  # how far into a facility an arrow reaches, short of its name
_LEAST_CURVE = 26.0


def _opacity(plan: Plan, shift: Shift) -> float:
    if shift.new.slot.name in plan.focus:
        return 1.0
    usual = max(0.3, min(1.0, MOST_BOLD_ARROWS / len(plan.shifts)))
    return 0.5 * usual if plan.focus else usual


def paint_old_places(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    for shift in plan.arrows:
        paint_old_place(painter, frame.rect(shift.old.box), theme, _opacity(plan, shift))


def paint_move_arrows(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    for number, shift in enumerate(plan.arrows):
        opacity = _opacity(plan, shift)
        colour, width = faded(theme.changed_edge, opacity), 0.6 + 1.6 * opacity
        start, *_, behind, tip = points = _curve(shift, frame, number)
        head = min(5.5 * width, QLineF(start, tip).length())
        if head < 2:  # it is rotated where it stands
            continue
        neck = QLineF(tip, behind)
        neck.setLength(0.9 * head)
        path = QPainterPath(start)
        path.cubicTo(points[1], behind, neck.p2())
        if opacity == 1:
            painter.strokePath(path, pen(faded(theme.background, 0.8), width + 2.5))
        painter.strokePath(path, pen(colour, width))
        paint_arrowhead(painter, tip, behind, head, colour)
        if QLineF(start, tip).length() > 2 * head:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.drawEllipse(start, 1.5 * width, 1.5 * width)


def bold_arrows(plan: Plan, frame: Frame) -> list[QPainterPath]:
    """The room that they take, which figures keep clear of."""
    paths = []
    for number, shift in enumerate(plan.shifts if len(plan.shifts) <= MOST_BOLD_ARROWS else ()):
        start, *controls = _curve(shift, frame, number)
        paths.append(QPainterPath(start))
        paths[-1].cubicTo(*controls)
    return [QPainterPathStroker().createStroke(path) for path in paths]


def _curve(shift: Shift, frame: Frame, number: int) -> tuple[QPointF, QPointF, QPointF, QPointF]:
    """The control points. Like the facility, the arrow takes the way through the corridor."""
    old, new = shift
    inset = min(_INSET, 0.25 * frame.scale * min(old.box.height, new.box.height))
    start, tip = _inside(old, frame, inset), _inside(new, frame, inset)
    span = tip.x() - start.x()
    same_row = old.in_top_row == new.in_top_row
    if same_row and abs(span) < max(_LEAST_CURVE, frame.scale * new.box.width):
        return start, start + (tip - start) / 3, tip - (tip - start) / 3, tip
    # Clear of the doors, so that the arrows of an exchange do not end on each other.
    toward = 1 if span > 0 else -1
    start += QPointF(toward * min(0.35 * frame.scale * old.box.width, abs(span) / 4), 0)
    tip -= QPointF(toward * min(0.25 * frame.scale * new.box.width, abs(span) / 4), 0)
    half = max(abs(frame.y - tip.y()) - inset, 6.0)
    # Those that go right keep below those that go left, so that two ways do not coincide.
    lane = frame.y + half * toward * (0.7 + 0.25 * (number % 3))
    if same_row:
        lane = lane / 2 + (frame.y + (half if new.in_top_row else -half)) / 2
    lead = (tip.x() - start.x()) * 0.12
    return start, QPointF(start.x() + lead, lane), QPointF(tip.x() - lead, lane), tip


def _inside(footprint: Footprint, frame: Frame, inset: float) -> QPointF:
    door = frame.point((footprint.box.centre[0], footprint.door[1]))
    return door + QPointF(0, -inset if footprint.in_top_row else inset)
