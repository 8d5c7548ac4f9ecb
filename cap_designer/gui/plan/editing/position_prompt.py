"""Typing where a facility stands."""

from contextlib import suppress
from functools import partial

from PySide6.QtWidgets import QCheckBox, QWidget

from cap_designer.gui.dialogs.prompt import NumberField, Prompt, SideField
from cap_designer.gui.plan.editing.hand_editor import HandEditor
from cap_designer.gui.widgets.cell_text import number_text
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import tidy
from cap_designer.model.plant.pose import Place
from cap_designer.model.problem.problem import Problem


def ask_position(parent: QWidget, problem: Problem, editor: HandEditor, name: str) -> None:
    """Tables give a facility's middle, and a tape measure its start: each follows the other."""
    facility = problem.facility(name)
    place = editor.base(name).places.get(name) or Place("top", facility.length / 2)
    side, rotated = SideField(place.side), QCheckBox("Length and depth are exchanged")
    middle = NumberField("Position of its middle", place.x, problem.unit)
    start = NumberField("Or its left edge", None, problem.unit)
    rotated.setChecked(place.rotated)
    rotated.setEnabled(facility.depth is not None)

    def follow(typed: NumberField, other: NumberField, sign: int) -> None:
        half = facility.sides(rotated.isChecked())[0] / 2
        with suppress(InputError):  # it is still being typed
            other.setText(number_text(tidy(typed.number() + sign * half)))

    last = partial(follow, middle, start, -1)

    def follow_typing(typed: NumberField, other: NumberField, sign: int) -> None:
        nonlocal last
        last = partial(follow, typed, other, sign)
        last()

    def apply() -> None:
        start.number()
        editor.place(name, Place(side.side() or "top", middle.number(), rotated.isChecked()))

    middle.textEdited.connect(lambda: follow_typing(middle, start, -1))
    start.textEdited.connect(lambda: follow_typing(start, middle, 1))
    rotated.toggled.connect(lambda: last())
    last()
    fields = {middle.label: middle, start.label: start, "Row": side, "Rotated": rotated}
    Prompt(parent, f"Position of {name}", fields, apply).open()
