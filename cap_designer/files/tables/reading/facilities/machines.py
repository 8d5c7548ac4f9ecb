"""The columns that give a machine's service space, doors, region, group and periods."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.numbers import is_dash, typed
from cap_designer.files.tables.options import SERVICE_ROLES
from cap_designer.files.tables.own.own_columns import LENGTH, Number
from cap_designer.files.tables.plant_vocabulary import SIDE_WORDS
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.lengths import Lengths
from cap_designer.files.tables.reading.own_tables import Row, named, read_number
from cap_designer.files.tables.sheet import Cell, cell_text, plain_text, quoted
from cap_designer.model.base.plane import Point
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.shape import Service
from cap_designer.model.problem.problem import Problem

# A column for one side holds in place of a column for several.
_SIDES = {"service": ("back", "left", "right"), "service_sides": ("left", "right")}
_SIDES |= {f"service_{side}": (side,) for side in Service._fields}
_DOORS = ("infeed", "outfeed")
_STAY = ("arrives", "leaves")
_MIDDLES = {"front": (0.5, 0.0), "back": (0.5, 1.0), "left": (0.0, 0.5), "right": (1.0, 0.5)}


class Machines:
    """`names` holds the facility of each row."""

    def __init__(self, context: Context, names: Mapping[int, str], lengths: Lengths) -> None:
        self._context, self._table = context, context.table
        self._names, self._lengths = names, lengths

    @property
    def fields(self) -> set[str]:
        """Those of a facility, and the sides of its service space, that have columns."""
        sides = (side for role in self._table.having(_SIDES) for side in _SIDES[role])
        return {*sides, *(role.partition("_")[0] for role in self._table.columns)}

    def with_shapes(self, problem: Problem) -> Problem:
        context, table = self._context, self._table
        if not (any(f.depth for f in problem.facilities) or context.verbatim):
            context.drop((*SERVICE_ROLES, *_DOORS), "the facilities have no depths")
        if not problem.regions and not context.verbatim:
            context.drop(("within",), "the hall has no regions")
        if "service" in table.columns:
            context.note(
                f"column {table.column_title(table.columns['service'])} is the service space at "
                "the back and on both sides of each facility, and not at its front"
            )
        for door in (d for d in _DOORS if f"{d}_y" in table.columns and d not in table.columns):
            cause = f"the {door} needs a column for X too; pick it"
            raise table.error(table.columns[f"{door}_y"], cause, f"--column {door}=HEADER")
        regions = [region.name for region in problem.regions]
        return self._changed(problem, ("service", *_DOORS, "within"), regions)

    def with_stays(self, problem: Problem) -> Problem:
        """Once the periods are known."""
        if not problem.periods and not self._context.verbatim:
            self._context.drop(_STAY, "the flows have no periods")
        return self._changed(problem, _STAY, [period.name for period in problem.periods])

    def members(self, taken: Directory) -> list[Row]:
        """The rows in a group, without those whose group is named like one of `taken`."""
        context, found = self._context, []
        for row, name in self._names.items():
            if (group := self._cell(row, "group")) is not None and group not in taken:
                cell, share = self._cell(row, "share"), None
                if cell is not None:
                    place, what = context.place(row, "share"), f"the share of {quoted(name)}"
                    share = read_number(context, cell, place, what, Number("part"))
                member = context.name(row, "group", "the group"), name, share
                found.append(Row(member, context.place(row, "group")))
        return found

    def _changed(self, problem: Problem, keys: tuple[str, ...], choices: list[str]) -> Problem:
        if not (given := [key for key in keys if key in self.fields]):
            return problem
        facilities = {f.name: f for f in problem.facilities}
        for row, name in self._names.items():
            for key in given:
                value = self._value(row, key, facilities[name], choices)
                with self._context.place(row, key).blamed():
                    facilities[name] = replace(facilities[name], **{key: value})
            arrives, leaves = facilities[name].arrives, facilities[name].leaves
            if (
                keys == _STAY
                and arrives
                and leaves
                and choices.index(leaves) <= choices.index(arrives)
            ):
                cause = f"{quoted(name)} arrives only in {quoted(arrives)}; let it leave later"
                raise self._context.place(row, given[-1]).error(cause)
        return replace(problem, facilities=tuple(facilities.values()))

    def _value(self, row: int, key: str, facility: Facility, choices: list[str]) -> Any:
        if key == "service":
            room: dict[str, float] = {}
            for role in self._table.having(_SIDES):
                value = self._lengths.at(
                    row, role, f"the service space of {quoted(facility.name)}", LENGTH
                )
                for side in _SIDES[role]:
                    room[side] = room.get(side, 0.0) if value is None else value
            return facility.service._replace(**room)
        if key in _DOORS:
            return self._door(row, key, facility)
        cell, place = self._cell(row, key), self._context.place(row, key)
        if cell is None or (key in _STAY and _is_outside(cell, key, choices)):
            return None
        return named(cell, place, "region" if key == "within" else "period", choices)

    def _door(self, row: int, door: str, facility: Facility) -> Point | None:
        """Two numbers, in one cell or two, or the side in whose middle it lies."""
        context, cell = self._context, self._cell(row, door)
        what = f"the {door} of {quoted(facility.name)}"
        away = self._lengths.at(row, f"{door}_y", what, LENGTH)
        if cell is None:
            if away is not None:
                raise context.missing(row, door, f"X of {what}")
            return None
        if middle := _MIDDLES.get(SIDE_WORDS.get(plain_text(cell), "")):
            return middle[0] * facility.length, middle[1] * (facility.depth or 0.0)
        text = cell_text(cell).strip("()[] ")
        parts = re.split(r" ?[;/|] ?|, " if re.search("[;/|]|, ", text) else ",", text)
        is_pair = f"{door}_y" not in self._table.columns and len(parts) == 2
        if is_pair and not (typed(text) and context.numbers.mark == "comma"):
            along, away = (self._lengths.of(part, row, door, what, LENGTH) for part in parts)
            return along, away
        return self._lengths.of(cell, row, door, what, LENGTH), away or 0.0

    def _cell(self, row: int, role: str) -> Cell | None:
        cell = self._context.cell(row, role)
        return None if is_dash(cell) and not self._context.verbatim else cell


def _is_outside(cell: Cell, key: str, periods: list[str]) -> bool:
    """Whether it is a year of arrival before the first period, or of leaving after the last."""
    year = cell_text(cell)
    if not (periods and all(len(name) == 4 and name.isdecimal() for name in (year, *periods))):
        return False
    return year < min(periods) if key == "arrives" else year > max(periods)
