"""The busiest stretches of aisle, in the shown layout and in the one that it is held against."""

from collections.abc import Callable

from PySide6.QtGui import QHideEvent, QShowEvent

from cap_designer.gui.front.layout_table import LayoutTable
from cap_designer.gui.front.wording import plain_tip
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plan.traffic import BusySection, busiest_sections
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.comparison import percent_change
from cap_designer.text.figures import column_format, format_change, format_number
from cap_designer.text.words import with_unit


class TrafficPanel(LayoutTable):
    """Picking a stretch outlines it on the plan."""

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection, text_columns=2)
        self._busy: list[BusySection] = []
        self._figure: Callable[[float], str] = format_number
        self.setAccessibleName("Busiest stretches")
        self.picked.connect(self._pick)

    def describe(self) -> str:
        if not self._busy:
            return "No trips yet"
        unit = self._document.problem.flow_unit
        return f"At the busiest point of each stretch{f', in {unit}' if unit else ''}"

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not event.spontaneous():
            self._selection.show_traffic = True

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self._selection.select_section(None)

    def _pick(self, row: int) -> None:
        self._selection.select_section(self._busy[row].section)

    def cells(self, row: int) -> list[str]:
        (aisle, start, end), trips, before, _ = self._busy[row]
        reach = f"{format_number(start)} to {with_unit(end, self._document.problem.unit)}"
        cells = [aisle.name, f"{'xy'[aisle.axis]} = {reach}"]
        if before is None:
            return [*cells, self._figure(trips)]
        change = format_change(percent_change(trips, before)) if before else "new"
        return [*cells, self._figure(before), self._figure(trips), change]

    def tip(self, row: int) -> str:
        busy = self._busy[row]
        means = (f"{name}: {format_number(n)}" for name, n in busy.by_means.items() if name and n)
        return plain_tip(busy.section.aisle.name, "Trips in both directions together", *means)

    def _held_against(self) -> tuple[Layout | None, str]:
        other, entry = self._selection.compared, self._selection.entry
        if other and not other.out_of_date:
            return self._selection.stage(other.layout).layout, "Upper plan"
        appraisal = self._selection.appraisal
        if self._selection.period and appraisal.baseline_stands_in and appraisal.baseline:
            baseline = self._selection.stage(appraisal.baseline).layout
            return (None if entry and entry.today else baseline), "Baseline"
        return (None if entry and entry.today else appraisal.today), "Today"

    def fill(self, problem: Problem, layout: Layout | None) -> None:
        selection, (before, title) = self._selection, self._held_against()
        self._busy = []
        if problem.aisles and layout:
            self._busy = busiest_sections(problem, layout, before, period=selection.period)
        self._figure = column_format(
            [n for one in self._busy for n in (one.trips, one.before or 0)]
        )
        figures = [title, "This layout", "Change"] if before else ["Trips"]
        self.refill(["Aisle", "Stretch", *figures], len(self._busy))
        sections = [one.section for one in self._busy]
        picked = selection.section if selection.section in sections else None
        self.mark_current(picked and sections.index(picked))
        selection.select_section(picked)
