"""The steps from today's layout to the shown one, in an order in which they can be done."""

from textwrap import wrap

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QShowEvent

from cap_designer.files.exports.moves import NO_PRICE, TASKS, how_to_read
from cap_designer.files.exports.places import needs_poses
from cap_designer.gui.front.cost_panel import LIVE_INTERVAL_MS
from cap_designer.gui.front.wording import plain_tip
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.widgets.list_table import ListTable
from cap_designer.model.plant.stand import Stand
from cap_designer.model.project.move_list import Step, move_list
from cap_designer.text.figures import format_number
from cap_designer.text.words import counted, point_text, with_unit


class MovesPanel(ListTable):
    """It works only while it is on show. Picking a step selects its facility on the plan."""

    refreshed = Signal()

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(self._step_cells, self._tip, text_columns=4)
        self._document, self._selection = document, selection
        self._steps: list[Step] = []
        self._how_to_read, self._in_plane = "", False
        self._appraisal = selection.appraisal  # that of the steps, which lag while it is hidden
        self.setAccessibleName("Move list")
        self._later = QTimer(self, singleShot=True, interval=LIVE_INTERVAL_MS)
        self._later.timeout.connect(self._refresh)
        self.picked.connect(lambda row: selection.select_facility(self._steps[row].name))
        selection.entries_changed.connect(self._follow)

    def summary(self) -> str:
        if self._selection.out_of_date:
            return "Out of date"
        if not self._steps:
            return "Nothing moves in this layout"
        return f"{counted(len(self._steps), 'step')}, to be done in this order"

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _tip(self, row: int) -> str:
        return plain_tip(self._steps[row].name, *wrap(self._how_to_read, 70))

    def _follow(self) -> None:
        if self._document.live is None or self._document.problem is not self._appraisal.problem:
            self._refresh()
        elif not self._later.isActive():
            self._later.start()

    def _step_cells(self, row: int) -> list[str]:
        step, problem = self._steps[row], self._appraisal.problem
        before, after = (
            _place_text(one, problem.unit, self._in_plane) for one in (step.before, step.after)
        )
        price = NO_PRICE if step.lacks_price else ""
        if step.price is not None:
            price = self._appraisal.in_money(step.price)
        return [
            f"{format_number(step.number)}. {TASKS[step.action]}",
            step.name,
            "where it is parked" if step.action == "unpark" else before,
            "" if step.action == "park" else after,
            *([price] if problem.has_prices else []),
        ]

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        selection, self._appraisal = self._selection, self._selection.appraisal
        problem, today, layout = self._appraisal.problem, self._appraisal.today, selection.layout
        self._steps = []
        if today and layout and not selection.out_of_date:
            self._steps = move_list(problem, today, layout)
            self._how_to_read = how_to_read(problem, today, layout)
            self._in_plane = needs_poses(problem, today, layout)
        price = ["Price"] if problem.has_prices else []
        self.refill(["Move", "Facility", "From", "To", *price], len(self._steps))
        self.mark_current(None)
        self.refreshed.emit()


def _place_text(stand: Stand | None, unit: str, in_plane: bool) -> str:
    if stand is None:
        return ""
    if in_plane:
        pose, way = stand.pose, stand.aisle or f"{stand.side} row"
        return f"{way}, at {point_text((pose.x, pose.y))}, turn {pose.turn}°"
    place = f"{stand.side} row, at {with_unit(stand.along, unit)}"
    return f"{place}, rotated" if stand.rotated else place
