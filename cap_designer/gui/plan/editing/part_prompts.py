"""The name and the numbers of one aisle, zone, region or gate."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from PySide6.QtWidgets import QLineEdit, QWidget

from cap_designer.gui.dialogs.prompt import NumberField, PairField, SideField
from cap_designer.gui.state.selection import Fixture
from cap_designer.gui.widgets.boxes import choice_box
from cap_designer.model.plan.aisle_edits import at_nearest_aisle
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Region, Zone

NEAREST = "The nearest"
# By the axis of the aisle. Each key says whether the higher side is open, and the lower.
_SIDE_TITLES = (
    {"11": "On both sides", "10": "Only above", "01": "Only below", "00": "On neither side"},
    {"11": "On both sides", "10": "Only right", "01": "Only left", "00": "On neither side"},
)


class Form(NamedTuple):
    title: str
    fields: Mapping[str, QWidget]
    read: Callable[[], Fixture]


def form_for(part: Fixture, problem: Problem) -> Form:
    name = QLineEdit(part.name)
    if isinstance(part, Aisle):
        form = _aisle(part, name, problem.unit)
    elif isinstance(part, Gate):
        form = (_gate if problem.aisles else _corridor_gate)(part, name, problem)
    elif isinstance(part, Zone) and not problem.aisles:
        form = _stretch(part, name, problem.unit)
    else:
        form = _rectangle(part, name, problem.unit)
    return form._replace(fields={"Name": name, **form.fields})


def _aisle(aisle: Aisle, name: QLineEdit, unit: str) -> Form:
    start, end = PairField("From", aisle.start, unit), PairField("To", aisle.end, unit)
    width, margin = (
        NumberField("Width", aisle.width, unit),
        NumberField("Margin", aisle.margin, unit),
    )
    margin.setToolTip("Floor beside the aisle on which nothing may stand")
    sides = choice_box(_SIDE_TITLES[aisle.axis])
    key = "".join(str(int(side in aisle.open_sides)) for side in aisle.both_sides)
    sides.setCurrentIndex(sides.findData(key))

    def read() -> Aisle:
        sizes = start.point(), end.point(), width.number(), margin.optional() or 0.0
        both = Aisle(name.text().strip(), *sizes).both_sides
        open_sides = (side for side, key in zip(both, sides.currentData(), strict=True) if int(key))
        return Aisle(name.text().strip(), *sizes, tuple(open_sides))

    fields = {field.label: field for field in (start, end, width, margin)}
    return Form("Aisle", {**fields, "Facilities may stand": sides}, read)


def _rectangle(part: Zone | Region, name: QLineEdit, unit: str) -> Form:
    start, end = PairField("From", part.box[:2], unit), PairField("To", part.box[2:], unit)
    fields, is_zone = {start.label: start, end.label: end}, isinstance(part, Zone)

    def read() -> Zone | Region:
        return (Zone.between if is_zone else Region)(
            name.text().strip(), start.point(), end.point()
        )

    return Form("Zone to keep free" if is_zone else "Region", fields, read)


def _stretch(zone: Zone, name: QLineEdit, unit: str) -> Form:
    side = SideField(zone.side, "Both")
    start, end = NumberField("From", zone.start, unit), NumberField("To", zone.end, unit)
    return Form(
        "Zone to keep free",
        {"Row": side, start.label: start, end.label: end},
        lambda: Zone(name.text().strip(), start.number(), end.number(), side.side()),
    )


def _gate(gate: Gate, name: QLineEdit, problem: Problem) -> Form:
    site, door = problem.site, problem.site.door_of(gate)
    position = PairField("Position", door[:2], problem.unit)
    aisle = choice_box({"": NEAREST} | {aisle.name: aisle.name for aisle in site.aisles})
    if door.aisle != at_nearest_aisle(site, gate).aisle:
        aisle.setCurrentIndex(aisle.findData(door.aisle))

    def read() -> Gate:
        x, y = position.point()
        new = Gate(name.text().strip(), x, y=y, aisle=aisle.currentData() or None)
        return new if new.aisle else at_nearest_aisle(site, new)

    return Form("Gate", {position.label: position, "Aisle": aisle}, read)


def _corridor_gate(gate: Gate, name: QLineEdit, problem: Problem) -> Form:
    side = SideField(gate.side, "Middle of the corridor")
    position = NumberField("Position", gate.x, problem.unit)
    return Form(
        "Gate",
        {position.label: position, "Side": side},
        lambda: Gate(name.text().strip(), position.number(), side.side()),
    )
