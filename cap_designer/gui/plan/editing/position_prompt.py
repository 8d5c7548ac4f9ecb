"""Typing where a facility stands."""

from contextlib import suppress

from PySide6.QtWidgets import QCheckBox, QWidget

from cap_designer.gui.dialogs.prompt import NumberField, PairField, Prompt, SideField
from cap_designer.gui.plan.editing.hand_editor import HandEditor
from cap_designer.gui.plan.editing.part_prompts import NEAREST
from cap_designer.gui.tables.place_models import TURN_TIP
from cap_designer.gui.widgets.boxes import choice_box
from cap_designer.gui.widgets.cell_text import number_text
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import tidy
from cap_designer.model.plan.placing import row_at, set_back, setback_of, stand_in_hall
from cap_designer.model.plant.pose import TURNS
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import Row


def ask_position(parent: QWidget, problem: Problem, editor: HandEditor, name: str) -> None:
    (_ask_in_hall if problem.aisles else _ask_in_row)(parent, problem, editor, name)


def _ask_in_hall(parent: QWidget, problem: Problem, editor: HandEditor, name: str) -> None:
    site, stand = problem.site, editor.base(name).by_name.get(name)
    at = (stand.pose.x, stand.pose.y) if stand else (None, None)
    middle = PairField("Middle", at, problem.unit)
    turn = choice_box({None: "Its front to the aisle"} | {turn: f"{turn}°" for turn in TURNS})
    turn.setToolTip(TURN_TIP)
    aisle = choice_box({None: NEAREST} | {aisle.name: aisle.name for aisle in site.aisles})
    at_edge = QCheckBox("Move it up to the aisle")
    at_edge.setChecked(not editor.may_stand_back(name))
    if stand:
        turn.setCurrentIndex(turn.findData(stand.pose.turn) if stand.quarters else 0)
        nearest = row_at(site, stand.footprint.centre).aisle.name == stand.aisle
        aisle.setCurrentIndex(0 if nearest else aisle.findData(stand.aisle))

    def apply() -> None:
        new = stand_in_hall(problem, name, middle.point(), turn.currentData(), aisle.currentData())
        if at_edge.isChecked():
            new = problem.at_edge(name, problem.row_of(new), new.along, new.quarters)
        editor.place(new)

    fields = {middle.label: middle, "Turn": turn, "Aisle": aisle, "": at_edge}
    Prompt(parent, f"Position of {name}", fields, apply).open()
    middle.x_field.selectAll()


def _ask_in_row(parent: QWidget, problem: Problem, editor: HandEditor, name: str) -> None:
    """Tables give a facility's middle, and a tape measure its start: each follows the other."""
    facility = problem.facility(name)
    at_start = problem.at_edge(name, problem.site.rows[0], facility.length / 2)
    stand = editor.base(name).by_name.get(name, at_start)
    side, rotated = SideField(stand.side), QCheckBox("Length and depth are exchanged")
    middle = typed = NumberField("Position of its middle", stand.along, problem.unit)
    start = NumberField("Or its left edge", None, problem.unit)
    rotated.setChecked(stand.rotated)
    rotated.setEnabled(facility.depth is not None)

    def follow(field: NumberField) -> None:
        nonlocal typed
        typed, half = field, facility.shapes[rotated.isChecked()].length / 2
        other, shift = (start, -half) if field is middle else (middle, half)
        with suppress(InputError):  # it is still being typed
            other.setText(number_text(tidy(field.number() + shift)))

    def apply() -> None:
        start.number()
        row = Row(problem.site.aisle(stand.aisle), side.side() or stand.side)
        quarters = stand.quarters if stand.rotated == rotated.isChecked() else not stand.rotated
        new = problem.at_edge(name, row, middle.number(), quarters)
        editor.place(set_back(new, setback_of(problem, stand)))

    middle.textEdited.connect(lambda: follow(middle))
    start.textEdited.connect(lambda: follow(start))
    rotated.toggled.connect(lambda: follow(typed))
    follow(middle)
    fields = {middle.label: middle, start.label: start, "Row": side, "Rotated": rotated}
    Prompt(parent, f"Position of {name}", fields, apply).open()
