"""The placement rules of one facility, as entries of its context menu."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QComboBox, QLineEdit, QMenu, QWidget

from cap_designer.gui.actions import make_action
from cap_designer.gui.document import Document
from cap_designer.gui.editing.cell_text import parse_number
from cap_designer.gui.results.prompt import Prompt
from cap_designer.gui.results.wording import menu_name, partner
from cap_designer.model import edits
from cap_designer.model.comparison import in_unit, with_unit
from cap_designer.model.numbers import positive
from cap_designer.model.project import Project

_OWN_RULES = (
    ("Never rotate", "rotatable", False, True),
    ("Always in the top row", "side", "top", None),
    ("Always in the bottom row", "side", "bottom", None),
    ("Always at the start", "end", "start", None),
    ("Always at the finish", "end", "finish", None),
)


def add_rules(menu: QMenu, document: Document, name: str, parent: QWidget) -> None:
    """A rule that holds is ticked, and choosing it again lifts it."""
    problem = document.problem
    facility = problem.facilities[problem.index[name]]

    def add(text: str, holds: bool, edit: Callable[[Project], Project]) -> None:
        description = f"Change the rules of {name}"
        action = make_action(menu, text, lambda: document.edit(description, edit(document.project)))
        action.setCheckable(True)
        action.setChecked(holds)
        menu.addAction(action)

    for text, field, ruled, free in _OWN_RULES:
        holds = getattr(facility, field) == ruled
        add(text, holds, partial(_set_field, name, field, free if holds else ruled))
    for pair in problem.adjacent:
        if name in pair:
            lift = partial(edits.remove_adjacent, first=pair[0], second=pair[1])
            add(f"Next to {menu_name(partner(pair, name))}", True, lift)
    for pair, distance in problem.apart:
        if name in pair:
            lift = partial(edits.remove_apart, first=pair[0], second=pair[1])
            apart = menu_name(with_unit(distance, problem.unit))
            add(f"{apart} apart from {menu_name(partner(pair, name))}", True, lift)
    for text, ask in (("Keep next to…", _ask_adjacent), ("Keep apart from…", _ask_apart)):
        action = make_action(menu, text, partial(ask, document, name, parent))
        action.setEnabled(len(problem.facilities) > 1)
        menu.addAction(action)


def _set_field(name: str, field: str, value: object, project: Project) -> Project:
    return edits.change_facility(project, name, **{field: value})


def _others(document: Document, name: str) -> QComboBox:
    box = QComboBox()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(24)
    box.addItems([other for other in document.problem.names if other != name])
    return box


def _ask_adjacent(document: Document, name: str, parent: QWidget) -> None:
    other = _others(document, name)

    def apply() -> None:
        project = edits.add_adjacent(document.project, name, other.currentText())
        document.edit(f"Keep {name} next to {other.currentText()}", project)

    Prompt(parent, f"Rule for {name}", {"Keep next to": other}, apply).open()


def _ask_apart(document: Document, name: str, parent: QWidget) -> None:
    other, distance, unit = _others(document, name), QLineEdit(), document.problem.unit

    def apply() -> None:
        least = positive(parse_number(distance.text(), unit), "the distance")
        project = edits.add_apart(document.project, name, other.currentText(), least)
        document.edit(f"Keep {name} apart from {other.currentText()}", project)

    fields = {"Keep apart from": other, in_unit("By at least", unit): distance}
    Prompt(parent, f"Rule for {name}", fields, apply).open()
