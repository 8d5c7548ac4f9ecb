"""Turns changes to the hall's size, zones and gates into undo steps, and asks for the numbers."""

from PySide6.QtWidgets import QLineEdit, QWidget

from cap_designer.gui.dialogs.prompt import NumberField, Prompt, SideField
from cap_designer.gui.state.consequences import deletion_remark, require_distinct_names
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project import edits
from cap_designer.model.rules import rule_of
from cap_designer.model.site.aisle import SIDES, Side
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone


class HallEditor:
    """`old` is the zone or gate that is replaced, and None for one that is added."""

    def __init__(self, document: Document, selection: Selection, parent: QWidget) -> None:
        self._document, self._selection, self._widget = document, selection, parent

    @property
    def problem(self) -> Problem:
        return self._document.problem

    def new_zone(self, start: float = 0.0, end: float = 1.0, side: Side | None = None) -> Zone:
        name = edits.unused_name([zone.name for zone in self.problem.keep_free], "Zone")
        return Zone(name, start, end, side)

    def new_gate(self) -> Gate:
        return Gate(edits.unused_name(self.problem.flows.names, "Gate"), 0.0)

    def put_zone(self, old: Zone | None, zone: Zone) -> None:
        zones = list(self.problem.keep_free)
        at = zones.index(old) if old in zones else len(zones)
        zones[at : at + 1] = [zone]
        project = edits.change_problem(self._document.project, keep_free=zones)
        self._document.edit(f"{'Change' if old else 'Add'} {zone.name}", project)
        self._selection.select_fixture(zone)

    def put_gate(self, old: Gate | None, gate: Gate) -> None:
        gates = list(self.problem.gates)
        at = gates.index(old) if old in gates else len(gates)
        gates[at : at + 1] = [gate]
        project = edits.set_gates(self._document.project, gates)
        require_distinct_names(self.problem, project.problem)
        self._document.edit(f"{'Change' if old else 'Add'} {gate.name}", project)
        self._selection.select_fixture(gate)
        if old is None:
            self._selection.remarked.emit(f"Enter what passes '{gate.name}' on the Flows tab.")

    def delete_selected(self) -> None:
        if fixture := self._selection.fixture:
            before = self.problem
            project = self._document.project.with_problem(rule_of(fixture).lifted(before))
            self._document.edit(f"Delete {fixture.name}", project)
            if remark := deletion_remark(before, self.problem):
                self._selection.remarked.emit(remark)

    def ask_for_selected(self) -> None:
        fixture = self._selection.fixture
        if isinstance(fixture, Zone):
            self.ask_zone(fixture, fixture)
        elif fixture:
            self.ask_gate(fixture, fixture)

    def ask_zone(self, old: Zone | None, zone: Zone) -> None:
        name, side, unit = QLineEdit(zone.name), SideField(zone.side, "Both"), self.problem.unit
        start, end = NumberField("From", zone.start, unit), NumberField("To", zone.end, unit)

        def apply() -> None:
            self.put_zone(old, Zone(name.text().strip(), start.number(), end.number(), side.side()))

        fields = {"Name": name, "Row": side, start.label: start, end.label: end}
        Prompt(self._widget, "Zone to keep free", fields, apply).open()

    def ask_gate(self, old: Gate | None, gate: Gate) -> None:
        name, side = QLineEdit(gate.name), SideField(gate.side, "Middle of the corridor")
        position = NumberField("Position", gate.x, self.problem.unit)

        def apply() -> None:
            self.put_gate(old, Gate(name.text().strip(), position.number(), side.side()))

        fields = {"Name": name, position.label: position, "Side": side}
        Prompt(self._widget, "Gate", fields, apply).open()

    def ask_size(self) -> None:
        self._document.commit_typing()
        problem, unit = self.problem, self.problem.unit
        length = NumberField("Hall length", problem.max_length, unit, if_empty="no wall")
        depths = {
            side: NumberField(f"Depth of the {side} row", depth, unit, if_empty="no wall")
            for side, depth in zip(SIDES, problem.max_row_depth, strict=True)
        }
        width = NumberField("Corridor width", problem.corridor_width, unit)

        def apply() -> None:
            project = edits.change_problem(
                self._document.project,
                max_length=length.optional(),
                max_row_depth={side: field.optional() for side, field in depths.items()},
                corridor_width=width.number(),
            )
            self._document.edit("Change the hall's size", project)

        fields = {field.label: field for field in (length, depths["top"], width, depths["bottom"])}
        Prompt(self._widget, "Hall size", fields, apply).open()
