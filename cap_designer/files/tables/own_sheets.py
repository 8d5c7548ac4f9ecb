"""The sheets that CAP Designer itself writes, declared once for their writer and their reader.

Their words are part of the workbook's format: saved workbooks are recognised by them.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import astuple
from typing import Any, Literal, NamedTuple

from cap_designer.files.tables import vocabulary
from cap_designer.model.plant.facility import ENDS
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.plant.pose import Place
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import SIDES
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone
from cap_designer.text.words import listed

OwnKind = Literal["rules", "hall", "settings"]
Value = str | float | None


class Text(NamedTuple):
    names_facility: bool = False


class Number(NamedTuple):
    is_length: bool = False  # and so is converted to the project's unit
    sign: Literal["any", "not negative", "positive"] = "not negative"
    is_whole: bool = False


class Word(NamedTuple):
    """One of those `offered`. With `meanings`, it may be any of those, or be left open."""

    offered: Sequence[str]
    meanings: Mapping[str, object] | None = None


class Column(NamedTuple):
    """A column, or a row of the settings. Messages call its value `what`."""

    role: str
    label: str
    holds: Text | Number | Word
    what: str = ""
    width: int | None = None  # these two by default follow from what it holds
    style: dict[str, object] | None = None


class Record(NamedTuple):
    """A kind of row. `rows` gives its values, and `make` turns them into an item of the field
    `key` of the problem. For a field of a facility, it gives the facility's name and the value.
    """

    columns: Sequence[Column]
    rows: Callable[[Problem], Iterable[Sequence[Value]]]
    key: str = ""
    make: Callable[..., object] = lambda *values: values


class OwnSheet(NamedTuple):
    """Where it has several kinds of row, the first column holds their keys in `records`."""

    title: str
    columns: Sequence[Column]
    records: Mapping[str, Record]

    @classmethod
    def of(cls, title: str, record: Record) -> "OwnSheet":
        return cls(title, record.columns, {"": record})

    @property
    def roles(self) -> tuple[str, ...]:
        return tuple(column.role for column in self.columns if column.role)

    @property
    def needed_roles(self) -> tuple[str, ...]:
        """All but those that some kind of row lacks, or that may be left open."""
        rows = (_needed(record.columns) for record in self.records.values())
        return tuple({self.roles[0]} | _needed(self.columns).intersection(*rows))


def _needed(columns: Iterable[Column]) -> set[str]:
    return {c.role for c in columns if c.role and not getattr(c.holds, "meanings", None)}


YES_NO = Word(("yes", "no"), vocabulary.YES | vocabulary.NO)
_SIDE = Word(SIDES, vocabulary.SIDES | {"both": None})
_FACILITY = Text(names_facility=True)
LENGTH = Number(is_length=True)
_LIMIT = Number(is_length=True, sign="positive")
_POSITION = Number(is_length=True, sign="any")


def _facility_rows(problem: Problem) -> Iterator[Sequence[Value]]:
    today = problem.today_layout.places if problem.today_layout else {}
    for f in problem.facilities:
        place = astuple(today[f.name])[:3] if f.name in today else (None,) * 3
        yield f.name, f.length, f.depth, f.rotatable, f.side, f.end, *place, f.moving_cost


_FACILITY_COLUMNS = (
    Column("name", "Name", Text()),
    Column("length", "Length", _LIMIT),
    Column("depth", "Depth", _LIMIT),
    Column("rotatable", "May rotate", YES_NO),
    Column("side", "Side", _SIDE),
    Column("end", "End", Word(ENDS)),
    # A workbook may lack these. They are found as in any facility table.
    Column("", "Row today", _SIDE),
    Column("", "Position today", _POSITION, width=16),
    Column("", "Rotated today", YES_NO, width=16),
    Column("", "Moving price", Number(), width=16),
)
_FLOW_COLUMNS = (
    Column("from", "From", Text()),
    Column("to", "To", Text()),
    Column("amount", "Amount", Number()),
)

_PAIR = (
    Column("first", "Facility", _FACILITY, "the facility"),
    Column("second", "Other facility", _FACILITY, "the facility"),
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
_X = Column("x", "Position", _POSITION, "the position")
_UP_TO = Column("up_to", "Up to", _POSITION, "the position")
_ROTATED = Column("rotated", "Rotated", YES_NO)
_HALL = {
    "keep free": Record(
        (_NAME, _X, _UP_TO, _ROW),
        lambda problem: (astuple(zone)[:4] for zone in problem.keep_free),
        "keep_free",
        Zone,
    ),
    "gate": Record(
        (_NAME, _X, _ROW),
        lambda problem: (astuple(gate)[:3] for gate in problem.gates),
        "gates",
        Gate,
    ),
    "fixed": Record(
        (_NAME._replace(holds=_FACILITY, what="the facility"), _ROW, _X, _ROTATED),
        lambda problem: ((f.name, *astuple(f.fixed)[:3]) for f in problem.facilities if f.fixed),
        "fixed",
        lambda name, *place: (name, Place(*place)),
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
        Column("corridor_width", "Corridor width", LENGTH),
        Column("clearance", "Clearance", LENGTH),
        Column("max_length", "Hall length", _LIMIT),
        Column("max_depth", "Hall depth", _LIMIT),
        Column("max_row_depth.top", "Depth of the top row", _LIMIT),
        Column("max_row_depth.bottom", "Depth of the bottom row", _LIMIT),
        Column("gaps", "Gaps allowed", YES_NO),
        Column("one_sided", "Corridor along a wall", YES_NO),
        Column("today", "Has a layout today", YES_NO),
        Column("max_moves", "Most moves", Number(is_whole=True)),
        Column("moving_cost", "Usual moving price", Number()),
        Column("flow_unit", "Unit of the flows", Text()),
        Column("money.rate", "Price of carrying", Number()),
        Column("money.periods_per_year", "Periods in a year", Number(sign="positive")),
        Column("money.years", "Years to pay back", Number(sign="positive")),
        Column("money.currency", "Currency", Text()),
    )
}
# The setting that marks a workbook as ours. Its names are then taken letter for letter.
MARK = ("Format", "cap-designer")


def _setting_rows(problem: Problem) -> Iterator[Sequence[Value]]:
    for setting in SETTINGS.values():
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
    "list": OwnSheet.of("Flows", Record(_FLOW_COLUMNS, lambda problem: problem.flows)),
    "rules": OwnSheet("Rules", (_RULE, *_PAIR, _DISTANCE), _RULES),
    "hall": OwnSheet("Hall", (_WHAT, _NAME, _ROW, _X, _UP_TO, _ROTATED), _HALL),
    "settings": OwnSheet.of("Settings", Record(_SETTING_COLUMNS, _setting_rows)),
}
# These hold results or advice, and can look like input.
OTHER_SHEETS = (
    "Summary",
    "Front",
    "Moves",
    "Placements",
    "Hall plan",
    "Flow costs",
    "Aisle traffic",
    "Transport costs",
    "Product costs",
    "Help",
)
