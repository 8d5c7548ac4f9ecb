"""What the planner can say about tables, where the reader cannot know or has it wrong."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, get_args

from msgspec import Struct

from cap_designer.files.tables.own.own_sheets import SHEETS, OwnKind
from cap_designer.files.tables.sheet import Sheet
from cap_designer.files.tables.vocabulary import CLOSENESS
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_choice
from cap_designer.model.base.numbers import not_negative, positive
from cap_designer.model.plant.shape import Service
from cap_designer.model.rules import AtGate
from cap_designer.model.site.gate import Gate

Kind = Literal[
    "facilities", "chart", "list", "routes", "matrix", "quantities", "places", "spacing", OwnKind
]
Symmetric = Literal["once", "both"]
Struck = Literal["skip", "keep"]
Hall = Literal["keep", "replace"]
DecimalMark = Literal["point", "comma"]
TableKey = tuple[Kind, int, int]  # kind, header row and first column

OWN_KINDS: tuple[Kind, ...] = get_args(OwnKind)  # their columns are always the same
FLOW_KINDS: tuple[Kind, ...] = ("chart", "list", "routes", "matrix")
# Today's place of a facility, by its middle or its start, and whether it must stay there.
PLACE_ROLES = ("row", "position", "start", "y", "rotated", "aisle", "fixed", "movable")
SERVICE_ROLES = ("service", "service_sides", *(f"service_{side}" for side in Service._fields))
DOOR_ROLES = ("infeed", "infeed_y", "outfeed", "outfeed_y")
# All that can also stand in a table apart from the sizes.
HALL_ROLES: tuple[str, ...] = (*PLACE_ROLES, "price", *SERVICE_ROLES, *DOOR_ROLES)
HALL_ROLES += ("within", "group", "share", "arrives", "leaves")
TRANSPORT_ROLES = ("load", "container", "means", "period")
_FACILITY_ROLES = ("name", "length", "depth", "rotatable", "side", "end", "area", "unit")
ROLES: dict[Kind, tuple[str, ...]] = {
    "facilities": (*_FACILITY_ROLES, *HALL_ROLES),
    "chart": ("labels",),
    "list": ("from", "to", "amount", "load", "means", "period"),
    "routes": ("route", "amount", "product", "order", "job", "share", *TRANSPORT_ROLES),
    "matrix": (),
    "quantities": ("product", "amount", *TRANSPORT_ROLES),
    "places": ("name", *HALL_ROLES),
    "spacing": ("labels",),  # a chart of clearances
    **{kind: SHEETS[kind].roles for kind in OWN_KINDS},
}
# The roles that a table cannot do without. A facility table needs a length or an area.
NEEDED_ROLES = ROLES | {"facilities": (), "list": ("from", "to"), "routes": ("route",)}
NEEDED_ROLES |= {"quantities": (), "spacing": ()}
NEEDED_ROLES |= {"places": ("name",), **{kind: SHEETS[kind].needed_roles for kind in OWN_KINDS}}
ALL_PERIODS = "all"  # chosen in place of one that an earlier import took
NO_COLUMN = "none"  # picked in place of a header
PICKED_ROLES = tuple({role: 0 for kind in ROLES if kind not in OWN_KINDS for role in ROLES[kind]})


@dataclass(frozen=True)
class TableChoice:
    """A table on a sheet; with no `kind`, the sheet is not used.

    `header_row` counts from 1, and 0 means that there is none. `columns` holds indexes by role,
    with None for "no such column". What is left out is worked out. `replaces` is the `key` of the
    table that was found in its place; with no `kind`, only that one is not used.
    """

    sheet: str
    kind: Kind | None
    header_row: int | None = None
    columns: Mapping[str, int | None] = field(default_factory=dict)
    replaces: TableKey | None = None


class Brought(Struct, omit_defaults=True):
    """What imports have brought into a project. Whatever else it holds was typed.

    A facility, a product or a group has a checksum for each of its fields, as that was last read.
    """

    gate_flows: list[tuple[str, str]] = []
    facilities: dict[str, list[int]] = {}
    products: dict[str, list[int]] = {}
    groups: dict[str, list[int]] = {}
    ids: dict[str, str] = {}  # by the facility's name: what the flows call it
    drawn: dict[str, list[str]] = {}  # those placed by a drawing, each with its other names there
    to_fix: list[str] = []  # those that a table calls fixed, until they have a place


@dataclass(frozen=True)
class Options:
    """`columns` holds a header or a letter by role; `skips` holds (sheet, row or column).

    `depth` is for a table of areas. `closeness` holds flows by rating, and for X a distance.
    `gates` are for the ends of flows that have no size. `top_row` is the table's word for that row.
    `period` is the only one to take. `again` says that the project has these files in it already.
    """

    corridor_width: float | None = None
    symmetric: Symmetric = "once"
    decimal: DecimalMark | None = None
    encoding: str | None = None
    unit: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    tables: tuple[TableChoice, ...] = ()
    skips: tuple[tuple[str, str], ...] = ()
    add_flows: bool = False
    keep_totals: bool = False
    skip_hidden: bool = False
    depth: float | None = None
    gates: tuple[Gate, ...] = ()
    closeness: Mapping[str, float] = field(default_factory=dict)
    struck: Struck | None = None
    top_row: str = ""
    period: str | None = None
    alternatives: bool = False  # steps with one number are done on any one of their machines
    zero_missing: bool = False  # a product with no quantity is not made
    hall: Hall | None = None
    overwrite: bool = False  # what was edited in the project since the last import
    again: bool = False
    brought: Brought = field(default_factory=Brought)

    def __post_init__(self) -> None:
        vars(self).update(columns=dict(self.columns or ()), closeness=dict(self.closeness or ()))
        vars(self).update({key: tuple(getattr(self, key)) for key in ("tables", "skips", "gates")})
        check_choice(self.symmetric, get_args(Symmetric), "symmetric")
        for key, choices in (("decimal", DecimalMark), ("struck", Struck), ("hall", Hall)):
            if getattr(self, key) is not None:
                check_choice(getattr(self, key), get_args(choices), key)
        AtGate.checked(self.gates, ())
        if self.depth is not None:
            positive(self.depth, "the depth")
        for letter, value in self.closeness.items():
            if letter not in (*CLOSENESS, "X"):
                raise InputError(f"a closeness rating is A, E, I, O, U or X, but not {letter!r}")
            what = "the distance for X" if letter == "X" else f"the flow for {letter}"
            not_negative(value, what)

    def choices_on(self, sheet: Sheet) -> list[TableChoice]:
        return [choice for choice in self.tables if sheet.answers_to(choice.sheet)]
