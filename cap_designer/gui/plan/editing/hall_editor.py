"""Turns changes to the hall's aisles, zones, regions and gates into undo steps."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from cap_designer.gui.dialogs.prompt import Prompt
from cap_designer.gui.plan.editing import hall_prompts, part_prompts
from cap_designer.gui.plan.editing.pattern_prompt import ask_pattern
from cap_designer.gui.state.consequences import deletion_remark, require_distinct_names
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Fixture, Selection, Tool
from cap_designer.model.base.errors import InputError
from cap_designer.model.plan import aisle_edits
from cap_designer.model.plan.conversion import has_places
from cap_designer.model.plan.patterns import usual_width
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from cap_designer.model.site.aisle import Aisle, Side
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Region, Zone
from cap_designer.text.words import quoted


class HallEditor(QObject):
    """`old` is the part that is replaced, and None for one that is added."""

    sketched = Signal(list)  # the boxes that an open form would add

    def __init__(self, document: Document, selection: Selection, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._selection, self._widget = document, selection, parent

    @property
    def problem(self) -> Problem:
        return self._document.problem

    def new_zone(self, start: float = 0.0, end: float = 1.0, side: Side | None = None) -> Zone:
        name = edits.unused_name([zone.name for zone in self.problem.keep_free], "Zone")
        return Zone(name, start, end, side, (0.0, 1.0) if self.problem.aisles else None)

    def new_region(self) -> Region:
        name = edits.unused_name([region.name for region in self.problem.regions], "Region")
        return Region(name, (0.0, 0.0), self.problem.site.walls.centre)

    def new_gate(self) -> Gate:
        name = edits.unused_name(self.problem.stops, "Gate")
        return Gate(name, 0.0, y=self.problem.aisles[0].start[1] if self.problem.aisles else None)

    def new_aisle(self) -> Aisle:
        aisles, (x, y) = self.problem.aisles, self.problem.site.walls.centre
        name = edits.unused_name([aisle.name for aisle in aisles], "Aisle", len(aisles) + 1)
        return Aisle(name, (x, 0.0), (x, 2 * y), usual_width(self.problem), aisles[-1].margin)

    def new_part(self, tool: Tool) -> Fixture:
        makers: dict[Tool, Callable[[], Fixture]] = {
            "aisle": self.new_aisle,
            "zone": self.new_zone,
            "region": self.new_region,
            "gate": self.new_gate,
        }
        return makers[tool]()

    def resume(self, tool: Tool) -> None:
        self._selection.choose_tool(tool)

    def put(self, old: Fixture | None, new: Fixture) -> None:
        project = self._changed(old, new)
        require_distinct_names(self.problem, project.problem)
        self._document.edit(f"Change {new.name}" if old else f"Add {new.name}", project)
        self._selection.select_fixture(new)
        if old is None and (advice := _ADVICE.get(type(new))):
            self._selection.remarked.emit(advice.format(name=new.name))

    def delete_selected(self) -> None:
        if fixture := self._selection.fixture:
            before = self.problem
            try:
                self._document.edit(f"Delete {fixture.name}", self._changed(fixture, None))
            except InputError as error:
                self._selection.remarked.emit(str(error))
                return
            if remark := deletion_remark(before, self.problem) or _loss(before, fixture):
                self._selection.remarked.emit(remark)

    def _changed(self, old: Fixture | None, new: Fixture | None) -> Project:
        project, problem, part = self._document.project, self.problem, new or old
        if isinstance(old, Aisle) and isinstance(new, Aisle):
            return aisle_edits.set_aisles(project, aisle_edits.with_aisle(problem.aisles, old, new))
        if isinstance(part, Aisle):
            return aisle_edits.set_aisles(project, _put(problem.aisles, old, new))
        if isinstance(part, Region):
            return aisle_edits.set_regions(project, _put(problem.regions, old, new))
        if isinstance(part, Gate):
            return edits.set_gates(project, _put(problem.gates, old, new))
        return edits.change_problem(project, keep_free=_put(problem.keep_free, old, new))

    def join_aisles(self) -> None:
        self._document.commit_typing()
        self._document.edit("Join the aisles", aisle_edits.join_aisles(self._document.project))

    def ask_for_selected(self) -> None:
        if fixture := self._selection.fixture:
            self.ask(fixture, fixture)

    def ask(self, old: Fixture | None, offered: Fixture) -> None:
        form = part_prompts.form_for(offered, self.problem)
        Prompt(self._widget, form.title, form.fields, lambda: self.put(old, form.read())).open()

    def ask_size(self) -> None:
        self._document.commit_typing()
        ask = hall_prompts.ask_hall_size if self.problem.aisles else hall_prompts.ask_corridor_size
        ask(self._widget, self._document)

    def ask_columns(self) -> None:
        self._document.commit_typing()
        hall_prompts.ask_columns(self._widget, self._document, self.sketched.emit)

    def ask_pattern(self) -> None:
        self._document.commit_typing()
        ask_pattern(self._widget, self._document)

    def leave_corridor(self) -> None:
        """A corridor at which nothing has a place yet gives way to a pattern."""
        self._document.commit_typing()
        if has_places(self._document.project):
            hall_prompts.ask_walls(self._widget, self._document, lambda: self.resume("aisle"))
        else:
            self.ask_pattern()


_ADVICE = {
    Gate: "Enter what passes '{name}' on the Flows tab.",
    Region: "To keep a facility within '{name}', right-click it, or fill in its column Within.",
}


def _loss(before: Problem, deleted: Fixture) -> str:
    if isinstance(deleted, Region):
        freed = [f.name for f in before.facilities if f.within == deleted.name]
        return f"{quoted(freed)} may now stand anywhere." if freed else ""
    served = isinstance(deleted, Aisle) and [
        name for name, stand in before.today_stands.items() if stand.aisle == deleted.name
    ]
    return f"The nearest other aisle now serves {quoted(served)}." if served else ""


def _put(parts: Sequence[Fixture], old: Fixture | None, new: Fixture | None) -> list[Any]:
    at = parts.index(old) if old in parts else len(parts)
    return [*parts[:at], *([new] if new else []), *parts[at + 1 :]]
