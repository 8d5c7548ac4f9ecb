"""The steps to the shown layout from today's or the stage before, in a workable order."""

from textwrap import wrap

from cap_designer.files.exports.moves import NO_PRICE, TASKS, how_to_read
from cap_designer.files.exports.places import needs_poses
from cap_designer.gui.front.layout_table import LayoutTable
from cap_designer.gui.front.wording import plain_tip
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.move_list import Step, move_list
from cap_designer.text.figures import format_number
from cap_designer.text.words import counted, point_text, with_unit


class MovesPanel(LayoutTable):
    """Picking a step selects its facility on the plan."""

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection, text_columns=4)
        self._steps: list[Step] = []
        self._how_to_read, self._in_plane = "", False
        self._when: str | None = None
        self.setAccessibleName("Move list")
        self.picked.connect(lambda row: selection.select_facility(self._steps[row].name))

    def describe(self) -> str:
        if not self._steps:
            return f"Nothing moves in {self._when or 'this layout'}"
        when = f" for {self._when}" if self._when else ""
        return f"{counted(len(self._steps), 'step')}{when}, to be done in this order"

    def tip(self, row: int) -> str:
        return plain_tip(self._steps[row].name, *wrap(self._how_to_read, 70))

    def cells(self, row: int) -> list[str]:
        step, problem = self._steps[row], self._appraisal.problem
        before, after = (
            _place_text(one, problem.unit, self._in_plane) for one in (step.before, step.after)
        )
        price = NO_PRICE if step.lacks_price else ""
        if step.price is not None:
            price = self._appraisal.in_money(step.price)
        task = TASKS[step.action]
        return [
            f"{format_number(step.number)}. {task}" if step.number else task,
            step.name,
            "where it is parked" if step.action == "unpark" else before,
            "" if step.action == "park" else after,
            *([price] if problem.has_prices else []),
        ]

    def fill(self, problem: Problem, layout: Layout | None) -> None:
        today, entry = self._appraisal.today, self._selection.entry
        self._steps, self._when = [], None
        if entry and entry.layout.stages:
            self._when, _, today = self._selection.stage(entry.layout)
        if today and layout:
            self._steps = move_list(problem, today, layout)
            self._how_to_read = how_to_read(problem, today, layout)
            self._in_plane = needs_poses(problem, today, layout)
        price = ["Price"] if problem.has_prices else []
        self.refill(["Move", "Facility", "From", "To", *price], len(self._steps))
        self.mark_current(None)


def _place_text(stand: Stand | None, unit: str, in_plane: bool) -> str:
    if stand is None:
        return ""
    if in_plane:
        pose, way = stand.pose, stand.aisle or f"{stand.side} row"
        return f"{way}, at {point_text((pose.x, pose.y))}, turn {pose.turn}°"
    place = f"{stand.side} row, at {with_unit(stand.along, unit)}"
    return f"{place}, rotated" if stand.rotated else place
