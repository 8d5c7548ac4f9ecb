"""What moves: its number, an outline where it stood, and for a few an arrow to where it goes."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPainterPathStroker

from cap_designer.drawing.plan.content import Plan, Shift
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.signs import (
    BADGE,
    badge_width,
    centred,
    claim,
    paint_arrowhead,
    paint_badge,
    paint_old_place,
    paint_tag,
    tag_at,
)
from cap_designer.drawing.text import SMALL
from cap_designer.drawing.theme import Theme, elided, faded, pen
from cap_designer.model.site.aisle import FRAMES

_INSET = 11.0  # how far into a facility an arrow reaches, short of its name
_LEAST_CURVE = 26.0


def paint_old_places(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    for old in (*(shift.old for shift in plan.old_places), *plan.removed):
        paint_old_place(painter, frame.rect(old.box), theme)


def paint_numbers(
    painter: QPainter,
    plan: Plan,
    frame: Frame,
    places: dict[str, QRectF],
    names: list[QRectF],
    theme: Theme,
) -> None:
    """An old place has its number on a corner, since another facility may stand on it now."""
    taken = [*places.values(), *names]
    for old, _ in plan.old_places:
        rect, number = frame.rect(old.box).adjusted(4, 4, -4, -4), plan.numbers[old.name]
        corners = [rect.topRight(), rect.topLeft(), rect.bottomLeft(), rect.bottomRight()]
        spots = (
            centred(at, badge_width(number), BADGE)
            for at in corners[:: -1 if old.below_aisle else 1]
        )
        if min(rect.width(), rect.height()) > BADGE / 2 and (spot := claim(spots, taken, -1)):
            paint_badge(painter, spot.center(), number, theme, hollow=True)
    for old in plan.removed:
        rect, text = frame.rect(old.box), f"{elided(old.name, SMALL, 90)} leaves"
        tags = (
            tag_at(QPointF(rect.center().x(), y), text)
            for y in (rect.center().y(), rect.top(), rect.bottom())
        )
        if tag := claim(tags, taken):
            paint_tag(painter, tag, text, theme, True)
    for name, place in places.items():
        paint_badge(painter, place.center(), plan.numbers[name], theme)


def paint_move_arrows(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    for number, shift in enumerate(plan.arrows):
        opacity = 1.0 if not plan.focus or shift.new.name in plan.focus else 0.5
        colour, width = faded(theme.changed_edge, opacity), 0.6 + 1.6 * opacity
        start, *_, behind, tip = points = _curve(plan, shift, frame, number)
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


def arrow_shapes(plan: Plan, frame: Frame) -> list[QPainterPath]:
    """The room that they take, which figures keep clear of."""
    paths = []
    for number, shift in enumerate(plan.arrows):
        start, *controls = _curve(plan, shift, frame, number)
        paths.append(QPainterPath(start))
        paths[-1].cubicTo(*controls)
    return [QPainterPathStroker().createStroke(path) for path in paths]


def _curve(plan: Plan, shift: Shift, frame: Frame, number: int) -> list[QPointF]:
    """The control points. Like the facility, the arrow takes the way through the aisle."""
    old, new = shift
    side, aisle = FRAMES[new.stand.side], plan.geometry.building.aisle(new.stand.aisle)
    inset = min(_INSET / frame.scale, 0.25 * min(old.depth, new.depth))
    start, tip = old.inward(inset), new.inward(inset)
    span, same_row = new.stand.along - old.stand.along, old.stand.shares_row(new.stand)
    line = QLineF(frame.point(start), frame.point(tip))
    near = same_row and line.length() < max(_LEAST_CURVE, frame.scale * new.stand.length)
    if near or old.stand.aisle != aisle.name:
        return [line.pointAt(third / 3) for third in range(4)]
    # Clear of the doors, so that the arrows of an exchange do not end on each other.
    toward, across = 1 if span > 0 else -1, 1 - side.axis
    first = old.stand.along + toward * min(0.35 * old.stand.length, abs(span) / 4)
    last = new.stand.along - toward * min(0.25 * new.stand.length, abs(span) / 4)
    half = max(aisle.width / 2, 6.0 / frame.scale)
    # The two directions keep to different sides, so that two ways do not coincide.
    off_middle = half * toward * (0.7 + 0.25 * (number % 3))
    lane = aisle.start[across] - ((off_middle + half * side.away) / 2 if same_row else off_middle)
    lead = (last - first) * 0.12
    way = (first, start[across]), (first + lead, lane), (last - lead, lane), (last, tip[across])
    return [frame.point(side.point(*point)) for point in way]
