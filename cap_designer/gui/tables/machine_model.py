"""The service space and the doors of every facility."""

import re
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QLocale

from cap_designer.gui.tables.grid.grid_model import Cell, Column, GridModel, by_row
from cap_designer.gui.widgets import value_kinds as kinds
from cap_designer.gui.widgets.cell_text import at, number_text, parse_number
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.plane import Point
from cap_designer.model.plant.facility import DOORS, Facility
from cap_designer.model.plant.shape import Service
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project

NAME = 0
# The middle of each side, as shares of the length and the depth.
_MIDDLES = {"front": (0.5, 0.0), "back": (0.5, 1.0), "left": (0.0, 0.5), "right": (1.0, 0.5)}


def _parse_door(text: str, problem: Problem) -> Point | str | None:
    if not text or text.casefold() in _MIDDLES:
        return text.casefold() or None
    between = r"\s*[;/]\s*|,?\s+" + ("" if QLocale().decimalPoint() == "," else "|,")
    bare = text.strip("()[] ")
    numbers = re.split(r"\s*;\s*" if ";" in bare else between, bare)
    if len(numbers) != 2:
        raise InputError(
            f"'{text}' is no point; type two numbers, such as {door_text((0, 1.5))}, "
            "or front, back, left or right"
        )
    return parse_number(numbers[0], problem.unit), parse_number(numbers[1], problem.unit)


def door_text(door: Point | str | None) -> str:
    return "; ".join(map(number_text, door)) if isinstance(door, tuple) else door or ""


def _middles(facility: Facility) -> dict[str, Point]:
    sides = (side for side in _MIDDLES if facility.depth or side == "front")
    length, depth = facility.length, facility.depth or 0.0
    return {side: (_MIDDLES[side][0] * length, _MIDDLES[side][1] * depth) for side in sides}


_DOOR = kinds.Kind(_parse_door, door_text, lambda _: ("", *_MIDDLES))
_ROOM = "The service space on this side, as seen from the front"
_WHERE = "A side, or how far it is from the front left corner along the length and the depth"


class MachineModel(GridModel):
    subject, grows = "service space and doors", False
    columns = (
        Column("Name", kinds.FACILITY._replace(choices=None), "name", wide=1, locked=True),
        *(
            Column(heading, kinds.LENGTH_OR_NONE, side, _ROOM, usual="0.00")
            for heading, side in zip(
                ("Front", "Back", "Left", "Right"), Service._fields, strict=True
            )
        ),
        Column("Infeed", _DOOR, "infeed", f"Where its trips end. {_WHERE}", usual="0.00; 0.0"),
        Column("Outfeed", _DOOR, "outfeed", f"Where its trips start. {_WHERE}", usual="0.00; 0.0"),
    )

    def shape(self) -> tuple[int, int]:
        return len(self.problem.facilities), len(self.columns)

    def column_of(self, field: str) -> int:
        return [column.field for column in self.columns].index(field)

    def text(self, row: int, column: int) -> str:
        if row >= len(self.problem.facilities):
            return ""
        facility, shown = self.problem.facilities[row], self.columns[column]
        if shown.field in Service._fields:
            return number_text(getattr(facility.service, shown.field) or None)
        value = getattr(facility, shown.field)
        sides = (side for side, point in _middles(facility).items() if point == value)
        return shown.kind.show(next(sides, value))

    def is_open(self, row: int, column: int) -> bool:
        return column != NAME

    def written(self, cells: Sequence[Cell]) -> Project:
        """Rows that bring their names go by those."""
        problem, facilities = self.problem, list(self.problem.facilities)
        for row, line in by_row(cells).items():
            name = line.pop(NAME, "")
            index = problem.index[kinds.facility_named(name, problem)] if name else row
            if index < len(facilities):
                facilities[index] = self._changed(facilities[index], line)
            elif any(line.values()):
                raise InputError(f"There is no facility in row {row + 1}; paste the names too")
        return edits.set_facilities(self.document.project, facilities)

    def _changed(self, facility: Facility, line: dict[int, str]) -> Facility:
        for number, text in line.items():
            column = self.columns[number]
            with at(f"{column.heading} of '{facility.name}'"):
                value: Any = column.kind.parse(text, self.problem)
            if value and facility.depth is None:
                raise InputError(f"Service space and doors need the depth of '{facility.name}'")
            if column.field in DOORS:
                facility = facility.changed(**{column.field: _middles(facility).get(value, value)})
            else:
                room = facility.service._replace(**{column.field: value or 0.0})
                facility = facility.changed(service=room)
        return facility
