"""The aisles: their floor, their margins and their names."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame
from cap_designer.drawing.plan.signs import centred, claim, outline, paint_margin
from cap_designer.drawing.text import write
from cap_designer.drawing.theme import Theme, elided, pen, text_width
from cap_designer.model.base.plane import Box
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.network import Floats
from cap_designer.text.words import with_unit

NAME_SIZE = 10
LEAST_NAMED = 7.0  # in a narrower aisle a name would cover the facilities
_TRIES = 12


def paint_aisles(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    if corridor := plan.geometry.corridor:
        painter.fillRect(frame.rect(corridor), theme.corridor)
        return
    aisles = plan.geometry.building.aisles
    for aisle in aisles:
        if aisle.margin:
            paint_margin(painter, frame.rect(aisle.kept_free), theme)
    # All edges first, so that the floors cover them where aisles meet.
    for aisle in aisles:
        if aisle.width:
            outline(painter, frame.rect(aisle.floor), pen(theme.aisle_edge, 1.6))
    for aisle in aisles:
        painter.fillRect(frame.rect(aisle.floor), theme.aisle)
    for aisle in aisles:
        if not aisle.width:
            painter.setPen(pen(theme.aisle_edge, 2, dashed=True))
            painter.drawLine(QLineF(frame.point(aisle.start), frame.point(aisle.end)))


def paint_selected_aisle(painter: QPainter, plan: Plan, frame: Frame, theme: Theme) -> None:
    if plan.section:
        aisle, start, end = plan.section
        low, high = plan.geometry.floor.span(aisle.axis)  # a corridor has no ends
        ends = aisle.point(max(start, low)), aisle.point(min(end, high))
        across = aisle.width * frame.scale / 2
        dx, dy = (across, 0.0) if aisle.axis else (0.0, across)
        rect = frame.rect(Box.around(*ends)).adjusted(-dx, -dy, dx, dy)
        outline(painter, rect, pen(theme.accent, 2.4))
    if isinstance(plan.fixture, Aisle):
        outline(painter, frame.rect(plan.fixture.floor), pen(theme.accent, 2.4))


def name_aisles(
    painter: QPainter, plan: Plan, frame: Frame, view: QRectF, taken: list[QRectF], theme: Theme
) -> None:
    """On each, with its width where there is room, and where it hides the least."""
    aisles = () if plan.geometry.corridor else plan.geometry.building.aisles
    floors = {aisle.name: frame.rect(aisle.floor) for aisle in aisles}
    legs = _legs(plan) if aisles else np.empty((0, 5))
    for aisle in aisles:
        if 0 < aisle.width * frame.scale < LEAST_NAMED:
            continue
        size = min(NAME_SIZE, max(8, int(aisle.width * frame.scale - 3)))
        name = elided(aisle.name, size, 130)
        sized = [f"{name}, {with_unit(aisle.width, plan.unit)}"] if aisle.width else []
        for text in (name,) if plan.overview else (*sized, name):
            others = [floor for other, floor in floors.items() if other != aisle.name]
            places = _places(legs, aisle, frame, view, text_width(text, size) + 6, size + 1)
            clear = (place for place in places if not any(map(place.intersects, others)))
            if place := claim(clear, taken, 3):
                painter.fillRect(place, theme.aisle if aisle.width else theme.floor)
                at = place.center()
                write(painter, at.x(), at.y(), text, theme.muted, size, upright=bool(aisle.axis))
                break


def _legs(plan: Plan) -> Floats:
    """The box and the trips of each straight piece of a band or a route."""
    legs = [(*Box.around(*one.ends), one.trips) for one in plan.traffic]
    for route in (*plan.routes, *plan.focus_routes):
        legs += [(*Box.around(*leg), route.exchange.amount) for leg in pairwise(route.points)]
    return np.reshape(legs, (-1, 5))


def _places(
    legs: Floats, aisle: Aisle, frame: Frame, view: QRectF, length: float, height: float
) -> Iterator[QRectF]:
    """Along the part in view, the least used first. Beside the band of traffic, if they can be."""
    seen = Box.around(frame.on_floor(view.topLeft()), frame.on_floor(view.bottomRight()))
    low, high = aisle.line.shared_with(seen).span(aisle.axis)
    half = length / 2 / frame.scale
    low, high = low + half + 8 / frame.scale, high - half - 8 / frame.scale
    beside = (legs[:, :2] <= aisle.floor[2:]) & (legs[:, 2:4] >= aisle.floor[:2])
    used = legs[beside.all(axis=1)]
    starts, ends, trips = used[:, aisle.axis], used[:, aisle.axis + 2], used[:, 4]
    alongs = np.linspace(low, high, _TRIES + 1 if low < high else 0)[:, None]
    hidden = (np.minimum(ends, alongs + half) - np.maximum(starts, alongs - half)).clip(0) * trips
    aside = max(aisle.width * frame.scale - height - 1, 0.0) / 2 if len(used) else 0.0
    for along in alongs[hidden.sum(axis=1).argsort(kind="stable"), 0].tolist():
        at = frame.point(aisle.point(along))
        if aisle.axis:
            yield centred(at, height, length).translated(-aside, 0)
        else:
            yield centred(at, length, height).translated(0, -aside)
