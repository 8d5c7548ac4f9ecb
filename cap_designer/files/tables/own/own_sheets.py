"""The sheets that CAP Designer itself writes, declared once for their writer and their reader.

Their words are part of the workbook's format: saved workbooks are recognised by them.
"""

from collections.abc import Iterator, Sequence
from dataclasses import astuple
from typing import Any, Literal

from cap_designer.files.tables import vocabulary
from cap_designer.files.tables.own.own_columns import (
    FACILITY,
    LENGTH,
    POSITION,
    YES_NO,
    Column,
    Number,
    OwnSheet,
    Record,
    Text,
    Value,
    Word,
)
from cap_designer.files.tables.own.plant_sheets import PLANT_SHEETS, PlantKind
from cap_designer.files.tables.plant_vocabulary import TURNS
from cap_designer.model.plant.facility import ENDS
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.plant.shape import Service
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import SIDES, Side
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone
from cap_designer.text.words import listed

OwnKind = Literal["rules", "hall", "settings", PlantKind]
WHOLE_PROBLEM = ("rules", "hall", "settings")  # an import with one of these keeps no open hall

_SIDE = Word(SIDES, vocabulary.SIDES | {"both": None})
_LIMIT = Number("length", "positive")


def _in_row(place: Place) -> tuple[Value, ...]:
    """Beyond a quarter, its turn is in degrees from facing the corridor."""
    return place.side, place.x, place.rotated if place.quarters < 2 else 90 * place.quarters


def in_row(side: Side, x: float, turn: int | None) -> Place:
    """`turn` is yes, no or degrees, as `_in_row` writes it."""
    place = Place(side, x, bool(turn))
    return Place.turned(side, x, turn // 90) if turn and turn > 90 else place


def _facility_rows(problem: Problem) -> Iterator[Sequence[Value]]:
    layout = problem.today_layout
    today = {**layout.places, **problem.today.poses} if layout and problem.today else {}
    for f in problem.facilities:
        place = today.get(f.name)
        in_row = _in_row(place) if isinstance(place, Place) else (None,) * 3
        pose = astuple(place) if isinstance(place, Pose) else (None,) * 4
        if isinstance(place, Pose) and not problem.aisles:
            in_row, pose = (None, place.x, place.turn), (None, place.y, None, None)
        service = f.service if any(f.service) else (None,) * 4
        doors = (*(f.infeed or (None, None)), *(f.outfeed or (None, None)))
        own = f.name, f.length, f.depth, f.rotatable, f.side, f.end
        yield *own, *in_row, *pose, f.moving_cost, *service, *doors, f.within, f.arrives, f.leaves


def _rare(label: str, holds: Text | Number, role: str = "") -> Column:
    return Column(role, label, holds, width=max(13, len(label) + 2), rare=True)


_FACILITY_COLUMNS = (
    Column("name", "Name", Text()),
    Column("length", "Length", _LIMIT),
    Column("depth", "Depth", _LIMIT),
    Column("rotatable", "May rotate", Word(YES_NO.offered)),
    Column("side", "Side", _SIDE, of_corridor=True),
    Column("end", "End", Word(ENDS), optional=True, of_corridor=True),
    # Those with no role are found as in any facility table.
    Column("", "Row today", _SIDE, of_corridor=True),
    Column("", "Position today", POSITION, width=16, of_corridor=True),
    Column("", "Rotated today", YES_NO, width=16, of_corridor=True),
    *(_rare(f"{what} today", POSITION) for what in ("X", "Y", "Turn")),
    _rare("Aisle today", Text()),
    Column("", "Moving price", Number(), width=16),
    *(_rare(f"Service {side}", LENGTH) for side in Service._fields),
    *(_rare(f"{door} {axis}", LENGTH) for door in ("Infeed", "Outfeed") for axis in "XY"),
    *(_rare(label, Text()) for label in ("Within", "Arrives", "Leaves")),
)
_FLOW_COLUMNS = (
    Column("from", "From", Text()),
    Column("to", "To", Text()),
    Column("amount", "Amount", Number()),
    _rare("Means of transport", Text(), "means"),
    _rare("Period", Text(), "period"),
)


def _flow_rows(problem: Problem) -> Iterator[Sequence[Value]]:
    return ((*flow, *tag) for tag, flows in problem.typed_flows.items() for flow in flows)


_PAIR = (
    Column("first", "Facility", FACILITY, "the facility"),
    Column("second", "Other facility", FACILITY, "the facility"),
)
_DISTANCE = Column("distance", "Distance", LENGTH, "the distance")
_RULES = {
    "adjacent": Record(_PAIR, lambda problem: problem.adjacent, "adjacent"),
    "apart": Record(
        (*_PAIR, _DISTANCE),
        lambda problem: ((*pair, distance) for pair, distance in problem.apart),
        "apart",
        lambda one, other, distance: ((one, other), distance),
    ),
}
_RULE = Column("rule", "Rule", Word(tuple(_RULES)), "the rule")

_NAME = Column("subject", "Name", Text(), "the name")
_ROW = Column("side", "Side", _SIDE)
_X = Column("x", "Position", POSITION, "the position")
_UP_TO = Column("up_to", "Up to", POSITION, "the position")
_ROTATED = Column("rotated", "Rotated", Word(YES_NO.offered, TURNS))
_HALL = {
    "keep free": Record(
        (_NAME, _X, _UP_TO, _ROW),
        lambda problem: (
            (z.name, z.start, z.end, z.side) for z in problem.keep_free if not z.y_span
        ),
        "keep_free",
        Zone,
    ),
    "gate": Record(
        (_NAME, _X, _ROW),
        lambda problem: ((g.name, g.x, g.side) for g in problem.gates if g.y is None),
        "gates",
        Gate,
        "gate",
    ),
    "fixed": Record(
        (_NAME._replace(holds=FACILITY, what="the facility"), _ROW, _X, _ROTATED),
        lambda problem: (
            (f.name, *_in_row(f.fixed)) for f in problem.facilities if isinstance(f.fixed, Place)
        ),
        "fixed",
        lambda name, side, x, turn: (name, in_row(side, x, turn)),
    ),
}
_WHAT = Column(
    "what",
    "What",
    Word(tuple(_HALL), {word: word for word in _HALL}),
    f"the word {listed(_HALL, last='or')}",
)

# The role of a setting is the problem's field, or that and a field of its value.
SETTINGS = {
    setting.role: setting
    for setting in (
        Column("name", "Name", Text()),
        Column("unit", "Unit", Text()),
        Column("objective", "Objective", Word(OBJECTIVES)),
        Column("corridor_width", "Corridor width", LENGTH, of_corridor=True),
        Column("clearance", "Clearance", LENGTH),
        Column("max_length", "Hall length", _LIMIT),
        Column("max_depth", "Hall depth", _LIMIT),
        Column("max_row_depth.top", "Depth of the top row", _LIMIT, of_corridor=True),
        Column("max_row_depth.bottom", "Depth of the bottom row", _LIMIT, of_corridor=True),
        Column("gaps", "Gaps allowed", YES_NO),
        Column("one_sided", "Corridor along a wall", YES_NO, of_corridor=True),
        Column("today", "Has a layout today", YES_NO),
        Column("max_moves", "Most moves", Number(is_whole=True)),
        Column("moving_cost", "Usual moving price", Number()),
        Column("flow_unit", "Unit of the flows", Text()),
        Column("money.rate", "Price of carrying", Number()),
        Column("money.periods_per_year", "Periods in a year", Number(sign="positive")),
        Column("money.years", "Years to pay back", Number(sign="positive")),
        Column("money.currency", "Currency", Text()),
        Column("accept_today", "Today's layout is accepted", YES_NO),
    )
}
# The setting that marks a workbook as ours. Its names are then taken letter for letter.
MARK = ("Format", "cap-designer")


def settings_of(problem: Problem) -> list[Column]:
    return [s for s in SETTINGS.values() if not (s.of_corridor and problem.aisles)]


def _setting_rows(problem: Problem) -> Iterator[Sequence[Value]]:
    for setting in settings_of(problem):
        value: Any = problem
        for name in setting.role.split("."):
            value = getattr(value, name, None)
        yield setting.label, bool(value) if setting.holds == YES_NO else value
    yield MARK


_SETTING_COLUMNS = (
    Column("setting", "Setting", Text()),
    Column("value", "Value", Number(), width=28, style={"align": "left"}),
)

# By their kind of table, in the workbook's order. The first two are read like anyone's tables.
SHEETS: dict[str, OwnSheet] = {
    "facilities": OwnSheet.of("Facilities", Record(_FACILITY_COLUMNS, _facility_rows)),
    "list": OwnSheet.of("Flows", Record(_FLOW_COLUMNS, _flow_rows)),
    "rules": OwnSheet("Rules", (_RULE, *_PAIR, _DISTANCE), _RULES),
    "hall": OwnSheet(
        "Hall",
        (_WHAT, _NAME, _ROW, _X, _UP_TO, _ROTATED),
        _HALL,
        lambda problem: not problem.aisles,
    ),
    **PLANT_SHEETS,
    "settings": OwnSheet.of("Settings", Record(_SETTING_COLUMNS, _setting_rows)),
}
# These hold results or advice, and can look like input.
OTHER_SHEETS = (
    "Summary",
    "Front",
    "By period",
    "Moves",
    "Placements",
    "Hall plan",
    "Flow costs",
    "Aisle traffic",
    "Transport costs",
    "Product costs",
    "Help",
)
