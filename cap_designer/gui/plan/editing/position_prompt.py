"""Typing where a facility stands."""

from contextlib import suppress

from PySide6.QtWidgets import QCheckBox, QWidget

from cap_designer.gui.dialogs.prompt import NumberField, Prompt, SideField
from cap_designer.gui.plan.editing.hand_editor import HandEditor
from cap_designer.gui.widgets.cell_text import number_text
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import tidy
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import Row


def ask_position(parent: QWidget, problem: Problem, editor: HandEditor, name: str) -> None:
    """Tables give a facility's middle, and a tape measure its start: each follows the other."""
    facility = problem.facility(name)
    at_start = problem.at_edge(name, problem.site.rows[0], facility.length / 2)
    stand = editor.base(name).by_name.get(name, at_start)
    side, rotated = SideField(stand.side), QCheckBox("Length and depth are exchanged")  # type: ignore[arg-type]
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
        editor.place(problem.at_edge(name, row, middle.number(), rotated.isChecked()))

    middle.textEdited.connect(lambda: follow(middle))
    start.textEdited.connect(lambda: follow(start))
    rotated.toggled.connect(lambda: follow(typed))
    follow(middle)
    fields = {middle.label: middle, start.label: start, "Row": side, "Rotated": rotated}
    Prompt(parent, f"Position of {name}", fields, apply).open()
