"""What the pointer can pick on a plan, and where it is in the picture."""

from typing import Literal, NamedTuple

from PySide6.QtCore import QPointF, QRectF

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame, waiting_places
from cap_designer.drawing.plan.layers.hall import gate_tags
from cap_designer.drawing.plan.signs import GATE, centred
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone

_NARROWEST_ZONE = 8.0  # a pillar must not be too thin to hit


class Item(NamedTuple):
    """`rule` is the zone or gate, if it is one. A gate has two items, its sign and its name."""

    kind: Literal["facility", "waiting", "gate", "zone"]
    name: str
    rect: QRectF
    rule: Zone | Gate | None = None


def items(plan: Plan, frame: Frame) -> list[Item]:
    """Topmost first. Of shapes that overlap the narrowest leads, or it could not be picked."""
    geometry = plan.geometry
    gates = {gate.name: gate for gate in geometry.building.gates}
    signs = [(n, centred(frame.point(at), 2 * GATE, 2 * GATE)) for n, at in geometry.gates.items()]
    standing = [Item("facility", f.name, frame.rect(f.box)) for f in geometry.footprints]
    for name, box, zone in geometry.zones:
        rect = frame.rect(box)
        lack = max(_NARROWEST_ZONE - rect.width(), 0) / 2
        standing.append(Item("zone", name, rect.adjusted(-lack, 0, lack, 0), zone))
    return [
        *(Item("gate", n, rect, gates[n]) for n, rect in (*signs, *gate_tags(plan, frame).items())),
        *(Item("waiting", name, tag) for name, tag in waiting_places(plan, frame).items()),
        *sorted(standing, key=lambda item: item.rect.width()),
    ]


def item_at(plan: Plan, frame: Frame, point: QPointF) -> Item | None:
    return next((item for item in items(plan, frame) if item.rect.contains(point)), None)
