"""Turns changes to the hall's size, zones and gates into undo steps, and asks for the numbers."""

from collections.abc import Sequence
from typing import TypeVar

from PySide6.QtWidgets import QLineEdit, QWidget

from cap_designer.gui.dialogs.prompt import NumberField, Prompt, SideField
from cap_designer.gui.state.consequences import deletion_remark, require_distinct_names
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Fixture, Selection
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project import edits
from cap_designer.model.rules import rule_of
from cap_designer.model.site.aisle import SIDES, Side
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone

Part = TypeVar("Part", bound=Fixture)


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

    def put(self, old: Fixture | None, new: Fixture) -> None:
        project, problem = self._document.project, self.problem
        if isinstance(new, Zone):
            project = edits.change_problem(project, keep_free=_put(problem.keep_free, old, new))
        else:
            project = edits.set_gates(project, _put(problem.gates, old, new))
            require_distinct_names(problem, project.problem)
        self._document.edit(f"Change {new.name}" if old else f"Add {new.name}", project)
        self._selection.select_fixture(new)
        if old is None and isinstance(new, Gate):
            self._selection.remarked.emit(f"Enter what passes '{new.name}' on the Flows tab.")

    def delete_selected(self) -> None:
        if fixture := self._selection.fixture:
            before = self.problem
            project = self._document.project.with_problem(rule_of(fixture).lifted(before))
            self._document.edit(f"Delete {fixture.name}", project)
            if remark := deletion_remark(before, self.problem):
                self._selection.remarked.emit(remark)

    def ask_for_selected(self) -> None:
        if fixture := self._selection.fixture:
            self.ask(fixture, fixture)

    def ask(self, old: Fixture | None, offered: Fixture) -> None:
        if isinstance(offered, Zone):
            self._ask_zone(old, offered)
        else:
            self._ask_gate(old, offered)

    def _ask_zone(self, old: Fixture | None, zone: Zone) -> None:
        name, side, unit = QLineEdit(zone.name), SideField(zone.side, "Both"), self.problem.unit
        start, end = NumberField("From", zone.start, unit), NumberField("To", zone.end, unit)

        def apply() -> None:
            self.put(old, Zone(name.text().strip(), start.number(), end.number(), side.side()))

        fields = {"Name": name, "Row": side, start.label: start, end.label: end}
        Prompt(self._widget, "Zone to keep free", fields, apply).open()

    def _ask_gate(self, old: Fixture | None, gate: Gate) -> None:
        name, side = QLineEdit(gate.name), SideField(gate.side, "Middle of the corridor")
        position = NumberField("Position", gate.x, self.problem.unit)

        def apply() -> None:
            self.put(old, Gate(name.text().strip(), position.number(), side.side()))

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


def _put(parts: Sequence[Part], old: Fixture | None, new: Part) -> list[Part]:
    at = parts.index(old) if old in parts else len(parts)
    return [*parts[:at], new, *parts[at + 1 :]]
