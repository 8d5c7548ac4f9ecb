"""The project file's fields, for msgspec to check. See docs/reference/file-format.md."""

from typing import Annotated, Any

from msgspec import Meta, Struct, field

from cap_designer.model.base.limits import MAX_FACILITIES, MAX_NAME, MAX_PARAMETERS, MAX_PERIODS
from cap_designer.model.base.plane import Point
from cap_designer.model.plant.facility import End
from cap_designer.model.plant.plant import Objective
from cap_designer.model.project.project import DEFAULT_METHOD, DEFAULT_SECONDS, DEFAULT_SEED
from cap_designer.model.site.aisle import AisleSide, Side

FORMAT = "cap-designer"
VERSION = 3

# The limits of what only a file can make long. The model checks the others, in plainer words.
Name = Annotated[str, Meta(max_length=MAX_NAME)]
_ROW = Meta(max_length=MAX_FACILITIES)
_STAGES = Meta(max_length=MAX_PERIODS)
_FEW = Meta(max_length=MAX_PARAMETERS)
Parameters = Annotated[dict[Name, Annotated[dict[Name, float], _FEW]], _FEW]


class Header(Struct):
    """What is read first, since a newer version's other fields may mean anything."""

    format: Any = None
    version: Any = None


class Record(Struct, forbid_unknown_fields=True, omit_defaults=True):
    """Unknown fields are refused: a misspelt rule must not be dropped in silence."""


class FixedRecord(Record, kw_only=True):
    """Beside one corridor it has a `side`, and in a hall of aisles a `y`."""

    side: Side | None = None
    aisle: Name | None = None
    x: float
    y: float | None = None
    rotated: bool = False
    turn: int | None = None


class ServiceRecord(Record):
    front: float = 0.0
    back: float = 0.0
    left: float = 0.0
    right: float = 0.0


class FacilityRecord(Record):
    name: str
    length: float
    depth: float | None = None
    rotatable: bool = True
    side: Side | None = None
    end: End | None = None
    fixed: FixedRecord | None = None
    moving_cost: float | None = None
    within: str | None = None
    service: ServiceRecord | None = None
    infeed: Point | None = None
    outfeed: Point | None = None
    arrives: str | None = None
    leaves: str | None = None


class FlowRecord(Record, gc=False):
    source: str = field(name="from")
    target: str = field(name="to")
    amount: float
    means: str | None = None
    period: str | None = None


class PairRecord(Record):
    between: tuple[str, str]
    distance: float


class RowDepthsRecord(Record):
    top: float | None = None
    bottom: float | None = None


class ZoneRecord(Record, kw_only=True):
    name: str = "Kept free"
    start: float | Point = field(name="from")
    end: float | Point = field(name="to")
    side: Side | None = None


class RegionRecord(Record):
    name: str
    start: Point = field(name="from")
    end: Point = field(name="to")


class AisleRecord(RegionRecord):
    width: float
    margin: float = 0.0
    sides: tuple[AisleSide, ...] | None = None


class MeansRecord(Record):
    name: str
    weight: float = 1.0
    needs_width: float = 0.0
    empty: float = 0.0
    speed: float | None = None


class GroupRecord(Record):
    name: str
    shares: dict[str, float]


class StepRecord(Record, gc=False):
    at: str
    per_load: float | None = None
    means: str | None = None


class ProductRecord(Record):
    name: str
    route: list[str | StepRecord]
    quantity: float | dict[str, float] = 1.0
    per_load: float = 1.0
    means: str | None = None


class PeriodRecord(Record):
    name: str
    years: float = 1.0


class GateRecord(Record):
    name: str
    x: float
    side: Side | None = None
    y: float | None = None
    aisle: str | None = None


class MoneyRecord(Record, omit_defaults=False):
    rate: float | None
    periods_per_year: float | None = 1.0
    years: float = 3.0
    currency: str = ""


class TitleBlockRecord(Struct, forbid_unknown_fields=True, omit_defaults=True):
    author: str = ""
    revision: str = ""
    logo: bytes = b""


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
    turn: int | None = None
    y: float | None = None


class PoseRecord(Record, kw_only=True):
    name: Name
    aisle: Name | None = None
    x: float
    y: float
    turn: int = 0


class StageRecord(Record):
    top: Annotated[list[PlaceRecord], _ROW] | None = None
    bottom: Annotated[list[PlaceRecord], _ROW] | None = None
    places: Annotated[list[PoseRecord], _ROW] | None = None


class DraftRecord(StageRecord):
    later: Annotated[list[StageRecord], _STAGES] = field(default_factory=list)


class KeptRecord(Record):
    name: str
    today: bool = False
    top: Annotated[list[PlaceRecord], _ROW] | None = None
    bottom: Annotated[list[PlaceRecord], _ROW] | None = None
    places: Annotated[list[PoseRecord], _ROW] | None = None
    later: Annotated[list[StageRecord], _STAGES] = field(default_factory=list)


Size = Annotated[float, Meta(gt=0)]


class SlotRecord(Record, gc=False):
    name: Name
    rotated: bool
    x: float
    length: Size
    depth: Size | None


class StandRecord(Record, gc=False, array_like=True):
    """A facility of a result that two plain rows cannot hold: the fields of `Stand` and `Shape`."""

    name: Name
    aisle: Name
    side: AisleSide
    along: float
    edge: float
    quarters: Annotated[int, Meta(ge=0, le=3)]
    length: Size
    depth: Size | None
    service: tuple[float, float, float, float] = (0.0, 0.0, 0.0, 0.0)
    infeed: Point | None = None
    outfeed: Point | None = None


class LayoutRecord(Record):
    cost: Annotated[float, Meta(ge=0)]
    length: Size
    depth: Size | None
    corridor_width: Annotated[float, Meta(ge=0)]
    top: Annotated[list[SlotRecord], _ROW] | None = None
    bottom: Annotated[list[SlotRecord], _ROW] | None = None
    stands: Annotated[list[StandRecord], _ROW] | None = None
    moving: Annotated[float, Meta(ge=0)] | None = None
    moved: Annotated[tuple[Name, ...], Meta(max_length=MAX_FACILITIES * MAX_PERIODS)] = ()
    period_costs: Annotated[tuple[float, ...], _STAGES] = ()
    stages: Annotated[tuple["LayoutRecord", ...], _STAGES] = ()  # a plan stands as its first

    def __post_init__(self) -> None:
        if not (self.top or self.bottom or self.stands or self.stages):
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


class UnderlayRecord(Record, kw_only=True):
    name: Name
    scale: float
    origin: Point = (0.0, 0.0)
    turn: float = 0.0
    hidden: list[str] = field(default_factory=list)
    shown: bool = True
    in_exports: bool = False
    drawing: bytes


class ProjectRecord(Struct, forbid_unknown_fields=True, kw_only=True):
    format: str
    version: int
    name: str = ""
    note: str = ""
    unit: str = "m"
    flow_unit: str = ""
    objective: Objective = "area"
    corridor_width: float | None = None  # required unless there are aisles
    facilities: list[FacilityRecord]
    flows: list[FlowRecord]
    clearance: float = 0.0
    max_length: float | None = None
    max_depth: float | None = None
    adjacent: list[tuple[str, str]] = field(default_factory=list)
    apart: list[PairRecord] = field(default_factory=list)
    gaps: bool = False
    one_sided: bool = False
    max_row_depth: RowDepthsRecord | None = None
    keep_free: list[ZoneRecord] = field(default_factory=list)
    gates: list[GateRecord] = field(default_factory=list)
    max_moves: int | None = None
    moving_cost: float | None = None
    money: MoneyRecord | None = None
    aisles: list[AisleRecord] = field(default_factory=list)
    regions: list[RegionRecord] = field(default_factory=list)
    accept_today: bool = False
    clearances: list[PairRecord] = field(default_factory=list)
    means: list[MeansRecord] = field(default_factory=list)
    periods: list[PeriodRecord] = field(default_factory=list)
    groups: list[GroupRecord] = field(default_factory=list)
    products: list[ProductRecord] = field(default_factory=list)
    title_block: TitleBlockRecord | None = None
    settings: SettingsRecord = field(default_factory=SettingsRecord)
    layouts: list[KeptRecord] = field(default_factory=list)
    draft: DraftRecord | None = None
    imports: dict[str, Any] | None = None
    result: ResultRecord | None = None
    underlay: UnderlayRecord | None = None
