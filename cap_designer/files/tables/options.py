"""What the planner can say about tables, where the reader cannot know or has it wrong."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, get_args

from cap_designer.model.errors import InputError

Kind = Literal["facilities", "chart", "list", "routes", "rules", "settings"]
Symmetric = Literal["once", "both"]
DecimalMark = Literal["point", "comma"]
TableKey = tuple[Kind, int, int]  # kind, header row and first column

FLOW_KINDS: tuple[Kind, ...] = ("chart", "list", "routes")
ROLES: dict[Kind, tuple[str, ...]] = {
    "facilities": ("name", "length", "depth", "rotatable", "side", "end", "unit"),
    "chart": ("labels",),
    "list": ("from", "to", "amount"),
    "routes": ("route", "amount"),
    "rules": ("rule", "first", "second", "distance"),
    "settings": ("setting", "value"),
}
OPTIONAL_ROLES = ("depth", "rotatable", "side", "end", "unit", "distance")
ALL_ROLES = tuple(dict.fromkeys(role for roles in ROLES.values() for role in roles))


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


@dataclass(frozen=True)
class Options:
    """`columns` holds a header or a letter by role; `skips` holds (sheet, row or column)."""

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

    def __post_init__(self) -> None:
        if self.symmetric not in get_args(Symmetric):
            raise InputError(f"symmetric must be 'once' or 'both', but is {self.symmetric!r}")
        if self.decimal not in (None, *get_args(DecimalMark)):
            raise InputError(f"decimal must be 'point' or 'comma', but is {self.decimal!r}")
