"""What our own DXF export and the import agree on."""

import msgspec
from msgspec import Struct

from cap_designer.model.base.plane import Point
from cap_designer.model.plant.plant import Objective
from cap_designer.model.plant.shape import NO_SERVICE, Service
from cap_designer.model.site.aisle import AisleSide, Side

PREFIX = "CAP_"  # of our layers and blocks, so that they mix with none of the building's
APPLICATION = "CAP_DESIGNER"  # the name of the extended data that holds an entity's facts
NAME_TAG = "NAME"
LONGEST_NAME = 100  # characters that are taken from a text


class HallFacts(Struct, omit_defaults=True):
    """On a line from the plan's origin along its x axis, which is `axis` long."""

    axis: float
    unit: str
    objective: Objective
    max_length: float | None = None
    max_depth: float | None = None
    clearance: float = 0.0
    corridor_width: float | None = None  # None in a hall of aisles
    one_sided: bool = False
    max_row_depth: tuple[float | None, float | None] = (None, None)
    gaps: bool = False


class Facts(Struct, omit_defaults=True):
    """What a shape does not tell. Size and place are not among them, so CAD can change those."""

    name: str = ""  # of a facility only where its attribute cannot hold that
    aisle: str | None = None  # that serves a facility or a gate
    side: Side | None = None  # of the corridor
    axis: int = 0  # of an aisle
    margin: float = 0.0
    sides: tuple[AisleSide, ...] | None = None
    has_depth: bool = True
    rotatable: bool = True
    fixed: bool = False
    within: str | None = None
    service: Service = NO_SERVICE
    infeed: Point | None = None
    outfeed: Point | None = None
    hall: HallFacts | None = None


def read_facts(text: str) -> Facts | None:
    """Without them, a shape is read like anyone else's."""
    try:
        return msgspec.json.decode(text, type=Facts) if text else None
    except (msgspec.DecodeError, RecursionError):
        return None
