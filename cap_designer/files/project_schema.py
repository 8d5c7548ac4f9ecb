"""The project file's fields, for msgspec to check. See docs/reference/file-format.md."""

from typing import Annotated, Any

from msgspec import Meta, Struct, field

from cap_designer.model.base.limits import MAX_FACILITIES, MAX_NAME, MAX_PARAMETERS
from cap_designer.model.plant.facility import End
from cap_designer.model.plant.plant import Objective
from cap_designer.model.project.project import DEFAULT_METHOD, DEFAULT_SECONDS, DEFAULT_SEED
from cap_designer.model.site.aisle import Side

FORMAT = "cap-designer"
VERSION = 3

# The limits of what only a file can make long. The model checks the others, in plainer words.
Name = Annotated[str, Meta(max_length=MAX_NAME)]
_ROW = Meta(max_length=MAX_FACILITIES)
_FEW = Meta(max_length=MAX_PARAMETERS)
Parameters = Annotated[dict[Name, Annotated[dict[Name, float], _FEW]], _FEW]


class Header(Struct):
    """What is read first, since a newer version's other fields may mean anything."""

    format: Any = None
    version: Any = None


class Record(Struct, forbid_unknown_fields=True, omit_defaults=True):
    """Unknown fields are refused: a misspelt rule must not be dropped in silence."""


class FixedRecord(Record):
    side: Side
    x: float
    rotated: bool = False


class FacilityRecord(Record):
    name: str
    length: float
    depth: float | None = None
    rotatable: bool = True
    side: Side | None = None
    end: End | None = None
    fixed: FixedRecord | None = None
    moving_cost: float | None = None


class FlowRecord(Record, gc=False):
    source: str = field(name="from")
    target: str = field(name="to")
    amount: float


class ApartRecord(Record):
    between: tuple[str, str]
    distance: float


class RowDepthsRecord(Record):
    top: float | None = None
    bottom: float | None = None


class ZoneRecord(Record, kw_only=True):
    name: str = "Kept free"
    start: float = field(name="from")
    end: float = field(name="to")
    side: Side | None = None


class GateRecord(Record):
    name: str
    x: float
    side: Side | None = None


class MoneyRecord(Record, omit_defaults=False):
    rate: float | None
    periods_per_year: float | None = 1.0
    years: float = 3.0
    currency: str = ""


class SettingsRecord(Record):
    method: Name = DEFAULT_METHOD
    time: float = DEFAULT_SECONDS
    seed: int = DEFAULT_SEED
    threads: int | None = None
    parameters: Parameters = field(default_factory=dict)


class PlaceRecord(Record):
    name: Name
    rotated: bool = False
    x: float | None = None


class RowsRecord(Record):
    top: Annotated[list[PlaceRecord], _ROW]
    bottom: Annotated[list[PlaceRecord], _ROW]


class KeptRecord(Record, omit_defaults=False):
    name: str
    top: Annotated[list[PlaceRecord], _ROW] = field(default_factory=list)
    bottom: Annotated[list[PlaceRecord], _ROW] = field(default_factory=list)
    today: bool = False


Size = Annotated[float, Meta(gt=0)]


class SlotRecord(Record, gc=False):
    name: Name
    rotated: bool
    x: float
    length: Size
    depth: Size | None


class LayoutRecord(Record):
    cost: Annotated[float, Meta(ge=0)]
    length: Size
    depth: Size | None
    corridor_width: Annotated[float, Meta(ge=0)]
    top: Annotated[list[SlotRecord], _ROW]
    bottom: Annotated[list[SlotRecord], _ROW]
    moving: Annotated[float, Meta(ge=0)] | None = None
    moved: Annotated[tuple[Name, ...], _ROW] = ()

    def __post_init__(self) -> None:
        if not (self.top or self.bottom):
            raise ValueError("a layout of the result holds no facility")


class ResultRecord(Record):
    method: Name
    objective: Objective
    seed: int
    seconds: float
    proven: bool
    fingerprint: Name
    front: list[LayoutRecord]
    closest: LayoutRecord | None = None


class ProjectRecord(Struct, forbid_unknown_fields=True, kw_only=True):
    format: str
    version: int
    name: str = ""
    note: str = ""
    unit: str = "m"
    flow_unit: str = ""
    objective: Objective = "area"
    corridor_width: float
    facilities: list[FacilityRecord]
    flows: list[FlowRecord]
    clearance: float = 0.0
    max_length: float | None = None
    max_depth: float | None = None
    adjacent: list[tuple[str, str]] = field(default_factory=list)
    apart: list[ApartRecord] = field(default_factory=list)
    gaps: bool = False
    one_sided: bool = False
    max_row_depth: RowDepthsRecord | None = None
    keep_free: list[ZoneRecord] = field(default_factory=list)
    gates: list[GateRecord] = field(default_factory=list)
    max_moves: int | None = None
    moving_cost: float | None = None
    money: MoneyRecord | None = None
    settings: SettingsRecord = field(default_factory=SettingsRecord)
    layouts: list[KeptRecord] = field(default_factory=list)
    draft: RowsRecord | None = None
    imports: dict[str, Any] | None = None
    result: ResultRecord | None = None
