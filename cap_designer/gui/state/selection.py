"""What the planner is looking at. None of it is part of the project, or undone."""

from collections.abc import Callable
from typing import Literal

from PySide6.QtCore import QObject, Signal

from cap_designer.gui.state.document import Document
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.stages import Stage, stage_of
from cap_designer.model.plan.traffic import Section
from cap_designer.model.problem.objectives import SecondObjective
from cap_designer.model.project.appraisal import Appraisal, appraise
from cap_designer.model.project.comparison import cheapest_within
from cap_designer.model.project.entries import Entry, found_entries, front_axis, own_entries
from cap_designer.model.project.result import Result
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Region, Zone
from cap_designer.model.underlay.underlay import Underlay

Fixture = Aisle | Zone | Region | Gate  # a part of the building that can be selected on the plan
Tool = Literal["aisle", "zone", "region", "gate"]  # what the next press on the plan draws


class Selection(QObject):
    """Shows the planner's pick, or else the recommended layout, or else today's."""

    entries_changed = Signal()  # `layout_changed` follows if the shown entry is affected
    layout_changed = Signal()
    facility_changed = Signal()
    view_changed = Signal()  # what is drawn or highlighted, `tool`, `compared` or `editing`
    remarked = Signal(str)  # what an edit on the plan did beyond what can be seen

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._project = document.project
        self._own = own_entries(document.project)
        self._show_flows = True
        self.result: Result | None = None  # of the run that is going on, or else of the last one
        self.appraisal = Appraisal(document.problem)
        self.entries: list[Entry] = []
        self.entry: Entry | None = None
        self._forget()
        document.opened.connect(self._start_afresh)
        document.changed.connect(self._follow_project)
        document.live_changed.connect(self._follow_run)
        self._refresh()

    def _forget(self) -> None:
        self.facility: str | None = None
        self.fixture: Fixture | None = None
        self.tool: Tool | None = None
        self._show_moves: bool | None = None
        self._show_traffic = True
        self.section: Section | None = None
        self.flow: tuple[str, str] | None = None
        self.product: str | None = None  # its route is drawn
        self.means: str | None = None  # only its trips are drawn
        self._stage: int | None = None
        self.compared: Entry | None = None
        self.editing: str | None = None  # the kept layout that hand edits change in place
        self._pick: Entry | None = None
        self._worked_on: Entry | None = None  # shown in front of the pick, until the next run
        self._to_beat: Layout | None = None
        self._asked_to_beat: Layout | None = None
        self._running = False

    def _start_afresh(self) -> None:
        self._forget()
        self._project = self._document.project
        self._own = own_entries(self._project)
        self._refresh()
        self.facility_changed.emit()
        self.view_changed.emit()

    @property
    def layout(self) -> Layout | None:
        """As it is in the shown period."""
        return self.stage(self.entry.layout).layout if self.entry else None

    @property
    def offers_mean(self) -> bool:
        """Whether the shown layout can be seen for all periods at once."""
        entry = self.entry
        return not (entry and (entry.layout.stages or (entry.today and entry.layout.unplaced)))

    @property
    def stage_number(self) -> int | None:
        """Of the shown period, from 0. None stands for the mean over all, and for no periods."""
        problem = self._document.problem
        if not problem.has_periods or (self._stage is None and self.offers_mean):
            return None
        return min(self._stage or 0, len(problem.periods) - 1)

    @property
    def period(self) -> str | None:
        number = self.stage_number
        return None if number is None else self._document.problem.periods[number].name

    def stage(self, layout: Layout) -> Stage:
        """A layout in the shown period. While the mean is shown, a plan is at its first stage."""
        number, today = self.stage_number, self.appraisal.today
        if number is None and not layout.stages:
            return Stage(None, layout, today)
        return stage_of(self._document.problem, layout, number or 0, today)

    def show_stage(self, number: int | None) -> None:
        if number != self._stage:
            self._stage = number
            for signal in (self.entries_changed, self.layout_changed, self.view_changed):
                signal.emit()

    @property
    def underlay(self) -> Underlay | None:
        underlay = self._document.project.underlay
        return underlay if underlay and underlay.shown else None

    @property
    def title(self) -> str:
        return self.entry.title if self.entry else ""

    @property
    def out_of_date(self) -> bool:
        return self.entry is not None and self.entry.out_of_date

    @property
    def today(self) -> Layout | None:
        return next((entry.layout for entry in self._own if entry.today), None)

    @property
    def listed(self) -> list[Entry]:
        """The entries for a list, in which today's comes first and stands for its twin too."""
        return [entry for entry in self.entries if not self.is_todays_twin(entry)]

    def is_todays_twin(self, entry: Entry) -> bool:
        """Whether it is the found layout that moves nothing."""
        if entry.kind != "found" or entry.out_of_date or entry.layout.moved:
            return False
        return self.axis.from_today and self.today is not None and not self.today.unplaced

    @property
    def axis(self) -> SecondObjective:
        """What the layouts trade against the handling cost."""
        problem = self._document.problem
        return front_axis(problem, self.result.objective if self.result else problem.objective)

    @property
    def bookmark(self) -> str:
        """Says which layout is shown, in a way that outlasts the program."""
        return _bookmark(self.entry) if self.entry else ""

    def show_bookmark(self, bookmark: str) -> None:
        """Show that layout again, if it is still there."""
        entry = next((entry for entry in self.entries if _bookmark(entry) == bookmark), None)
        if entry is not None and entry is not self.entry:
            self._worked_on = entry
            self._refresh()

    @property
    def show_flows(self) -> bool:
        return self._show_flows

    @show_flows.setter
    def show_flows(self, show: bool) -> None:
        self._show_flows = show
        self.view_changed.emit()

    @property
    def show_traffic(self) -> bool:
        """Only a hall of aisles offers it, in the place of the flow lines."""
        return self._show_traffic and bool(self._document.problem.aisles)

    @show_traffic.setter
    def show_traffic(self, show: bool) -> None:
        self._show_traffic = show
        self.view_changed.emit()

    @property
    def show_moves(self) -> bool:
        """Until the planner says otherwise, where the layouts are found by moving from today's."""
        return self.axis.from_today if self._show_moves is None else self._show_moves

    @show_moves.setter
    def show_moves(self, show: bool) -> None:
        self._show_moves = show
        self.view_changed.emit()

    def on_any_change(self, slot: Callable[[], object]) -> None:
        for signal in (self.entries_changed, self.facility_changed, self.view_changed):
            signal.connect(slot)

    def choose_tool(self, tool: Tool | None) -> None:
        self.tool = tool
        self.view_changed.emit()

    def select_fixture(self, fixture: Fixture) -> None:
        self.select_facility(None)
        self.fixture = fixture
        self.view_changed.emit()

    def select_facility(self, name: str | None) -> None:
        if self.flow or self.fixture or self.product:
            self.flow = self.fixture = self.product = None
            self.view_changed.emit()
        if name != self.facility:
            self.facility = name
            self.facility_changed.emit()

    def select_flow(self, flow: tuple[str, str] | None) -> None:
        if flow != self.flow:
            self.flow = flow
            self.view_changed.emit()

    def select_product(self, name: str | None) -> None:
        if name != self.product:
            if name is not None:
                self.select_facility(None)
            self.product = name
            self.view_changed.emit()

    def select_means(self, name: str | None) -> None:
        if name != self.means:
            self.means = name
            self.view_changed.emit()

    def select_section(self, section: Section | None) -> None:
        if section != self.section:
            self.section = section
            self.view_changed.emit()

    def pick(self, entry: Entry) -> None:
        self._pick, self._worked_on = entry, None
        self._refresh()

    def work_on(self, kept_name: str | None, in_place: bool = False) -> None:
        """Show a kept layout, or for None the draft. Unlike a pick, it gives way to a new run."""
        kind = "draft" if kept_name is None else "kept"
        own = (e for e in self._own if e.kind == kind and kept_name in (None, e.title))
        self._worked_on = next(own, None)
        self.editing = kept_name if in_place else None
        self._refresh()
        self.view_changed.emit()

    def await_improvement(self, layout: Layout) -> None:
        """Let the next run show what beats this layout, rather than the balanced one."""
        self._asked_to_beat, self._pick, self._worked_on = layout, None, self.entry

    def compare_with(self, entry: Entry | None) -> None:
        self.compared = entry
        self._refresh()
        self.view_changed.emit()

    def _follow_project(self) -> None:
        before, project = self._project, self._document.project
        self._project = project
        same_problem = project.problem is before.problem
        if not same_problem or (project.kept, project.draft) != (before.kept, before.draft):
            self._own = own_entries(project)
        if same_problem and project.draft not in (None, before.draft):
            self._worked_on = self._own[-1] if self._own else None
        facility, flow, fixture, problem = self.facility, self.flow, self.fixture, project.problem
        self.facility = facility if facility in problem.index else None
        self.flow = flow if flow and all(name in problem.flows.names for name in flow) else None
        if self.product and not any(one.name == self.product for one in problem.products):
            self.product = None
        self.means = self.means if self.means in problem.trips.means_by_name else None
        parts = (*problem.aisles, *problem.keep_free, *problem.regions, *problem.gates)
        self.fixture = fixture if fixture in parts else None
        tool = self.tool
        self.tool = tool if problem.aisles or tool in ("zone", "gate") else None
        self._refresh()  # first, so that no listener sees the old layout with the new problem
        if self.facility != facility:
            self.facility_changed.emit()
        if (self.flow, self.fixture, self.tool) != (flow, fixture, tool):
            self.view_changed.emit()

    def _follow_run(self) -> None:
        running = self._document.live is not None
        if running and not self._running:
            if self.editing and self.show_traffic:
                self.select_facility(None)  # or the last one placed would hide the traffic
            self.fixture = self.tool = None
            self.view_changed.emit()
            self._worked_on = None
            if self._pick and self._pick.kind in ("kept", "draft") and not self._project.front:
                self._pick = None  # it was not chosen over any found layout
            self._to_beat, self._asked_to_beat = self._asked_to_beat, None
        self._running = running
        self._refresh()

    def _refresh(self) -> None:
        live, earlier = self._document.live, self.result
        self.result = live if live and live.front else self._document.project.result
        problem = self._document.problem
        found = found_entries(self.result, problem) if self.result else []
        current = self.result is not None and self.result.fingerprint == problem.fingerprint
        self.appraisal = appraise(problem, self.result.front if self.result and current else ())
        same_problem = bool(
            earlier and self.result and earlier.fingerprint == self.result.fingerprint
        )
        held = [
            self._successor(old, found, same_problem)
            for old in (self._pick, self._worked_on, self.compared)
        ]
        # Where two of them are the same beaten layout, they share one entry.
        self._pick, self._worked_on, compared = (held[held.index(entry)] for entry in held)
        beaten = [e for i, e in enumerate(held) if e and e.kind == "beaten" and e not in held[:i]]
        self.entries = [*self._own, *beaten, *(found[::-1] if self.axis.from_today else found)]

        shown, view = self.entry, (self.compared, self.editing)
        self.entry = self._worked_on or self._pick or self._default(found)
        self.compared = compared
        if self.entry is None or (self.entry.kind, self.title) != ("kept", self.editing):
            self.editing = None
        self.entries_changed.emit()
        if self.entry != shown:
            self.layout_changed.emit()
        if view != (self.compared, self.editing):
            self.view_changed.emit()

    def _successor(self, old: Entry | None, found: list[Entry], same_problem: bool) -> Entry | None:
        """What an entry has become, now that the project or the front is another."""
        if old is None:
            return None
        if old.kind in ("kept", "draft"):
            alike = [entry for entry in self._own if entry.kind == old.kind]
            named = next((entry for entry in alike if entry.title == old.title), None)
            return named or next((entry for entry in alike if entry.layout == old.layout), None)
        if not same_problem:  # a facility was renamed, or the front is that of a new problem
            return next((e for e in found if _figures(e.layout) == _figures(old.layout)), None)
        same = next((entry for entry in found if entry.layout == old.layout), None)
        if same or not found or old.kind == "closest":
            return same
        return Entry("beaten", old.layout, "Your pick", out_of_date=found[0].out_of_date)

    def _default(self, found: list[Entry]) -> Entry | None:
        if not found or self.result is None:
            return self._own[0] if self._own else None
        front, objective = self.result.front, self.result.objective
        index = cheapest_within(front, self._to_beat, objective) if self._to_beat else None
        if index is not None:
            return found[index]
        roles = {entry.role: entry for entry in found}
        return roles.get("recommended") or roles.get("balanced") or found[0]


def _bookmark(entry: Entry) -> str:
    name = entry.title if entry.kind == "kept" else entry.number
    return f"{entry.kind}:{name}"


def _figures(layout: Layout) -> tuple[float, float, float | None]:
    return layout.cost, layout.length, layout.depth
