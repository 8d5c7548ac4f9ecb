"""What the pointer can pick on a plan, and where it is in the picture."""

from itertools import pairwise
from typing import Literal, NamedTuple

from PySide6.QtCore import QPointF, QRectF

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame, waiting_places
from cap_designer.drawing.plan.layers.hall import gate_tags
from cap_designer.drawing.plan.signs import GATE, centred
from cap_designer.model.base.plane import Box
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Region, Zone

_NARROWEST = 8.0  # a pillar, or a region's edge, must not be too thin to hit


class Item(NamedTuple):
    """`rule` is the part of the building, if it is one.

    A gate has two items, its sign and its name. A region has one for each edge.
    """

    kind: Literal["facility", "waiting", "gate", "zone", "region", "aisle"]
    name: str
    rect: QRectF
    rule: Aisle | Zone | Region | Gate | None = None


def items(plan: Plan, frame: Frame) -> list[Item]:
    """Topmost first. Of shapes that overlap the narrowest leads, or it could not be picked."""
    geometry = plan.geometry
    gates = {gate.name: gate for gate in geometry.building.gates}
    signs = [(n, centred(frame.point(at), 2 * GATE, 2 * GATE)) for n, at in geometry.gates.items()]
    standing = [Item("facility", f.name, frame.rect(f.box)) for f in geometry.footprints]

    def hit(box: Box) -> QRectF:
        rect = frame.rect(box)
        return centred(rect.center(), max(rect.width(), _NARROWEST), max(rect.height(), _NARROWEST))

    standing += [Item("zone", name, hit(box), zone) for name, box, zone in geometry.zones]
    edges = [
        Item("region", region.name, hit(Box.around(*edge)), region)
        for region in geometry.building.regions
        for edge in pairwise((*region.box.corners, region.start))
    ]
    aisles = () if geometry.corridor else geometry.building.aisles
    floors = [Item("aisle", aisle.name, hit(aisle.floor), aisle) for aisle in aisles]
    return [
        *(Item("gate", n, rect, gates[n]) for n, rect in (*signs, *gate_tags(plan, frame).items())),
        *(Item("waiting", name, tag) for name, tag in waiting_places(plan, frame).items()),
        *sorted(standing, key=lambda item: item.rect.width()),
        *edges,
        *sorted(floors, key=lambda item: item.rect.width() + item.rect.height()),
    ]


def item_at(plan: Plan, frame: Frame, point: QPointF) -> Item | None:
    return next((item for item in items(plan, frame) if item.rect.contains(point)), None)
