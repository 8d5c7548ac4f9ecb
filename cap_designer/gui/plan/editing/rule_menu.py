"""The placement rules of one facility, as entries of its context menu."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtWidgets import QComboBox, QMenu, QWidget

from cap_designer.gui.dialogs.prompt import NumberField, Prompt
from cap_designer.gui.front.wording import menu_name
from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.actions import make_action
from cap_designer.gui.widgets.cell_text import number_text
from cap_designer.model.base.numbers import not_negative, positive
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from cap_designer.model.rules import Rule
from cap_designer.text.words import sentence

_ROW_RULES = (
    ("Always in the top row", "side", "top"),
    ("Always in the bottom row", "side", "bottom"),
    ("Always first in its row", "end", "start"),
    ("Always last in its row", "end", "finish"),
)


def add_rules(menu: QMenu, document: Document, name: str, parent: QWidget) -> None:
    """A rule that holds is ticked, and choosing it again lifts it."""
    problem = document.problem
    rules = problem.rules_naming(name)

    def add(text: str, rule: Rule | None, impose: Callable[[], Project] | None = None) -> None:
        def toggle() -> None:
            project = document.project
            if rule:
                project = project.with_problem(rule.lifted(project.problem))
            elif impose:
                project = impose()
            document.edit(f"Change the rules of {name}", project)

        action = make_action(menu, text, toggle)
        action.setCheckable(True)
        action.setChecked(rule is not None)
        menu.addAction(action)

    regions = ((f"Keep within {menu_name(r.name)}", "within", r.name) for r in problem.regions)
    upright = "Always face its aisle" if problem.aisles else "Never rotate"
    own: Iterable[tuple[str, str, object]] = regions if problem.aisles else _ROW_RULES
    for text, field, value in ((upright, "rotatable", False), *own):
        holds = getattr(problem.facility(name), field) == value
        rule = next((rule for rule in rules if holds and rule.key == field), None)
        add(text, rule, partial(edits.change_facility, document.project, name, **{field: value}))
    for rule in rules:
        if len(rule.names) > 1:
            add(menu_name(sentence(rule.words(problem, name)).removesuffix(".")), rule)
    asked = {"Keep next to…": _ask_adjacent, "Keep apart from…": _ask_apart}
    for text, ask in (asked | {"Clearance to…": _ask_clearance}).items():
        action = make_action(menu, text, partial(ask, document, name, parent))
        action.setEnabled(len(problem.facilities) > 1)
        menu.addAction(action)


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
    other, distance = (
        _others(document, name),
        NumberField("By at least", None, document.problem.unit),
    )

    def apply() -> None:
        least = positive(distance.number(), "the distance")
        project = edits.add_apart(document.project, name, other.currentText(), least)
        document.edit(f"Keep {name} apart from {other.currentText()}", project)

    fields = {"Keep apart from": other, distance.label: distance}
    Prompt(parent, f"Rule for {name}", fields, apply).open()


def _ask_clearance(document: Document, name: str, parent: QWidget) -> None:
    other, problem = _others(document, name), document.problem
    usual = f"the usual {problem.in_unit(problem.clearance)}"
    distance = NumberField("Least gap", None, problem.unit, if_empty=usual)
    own = {frozenset(pair): gap for pair, gap in problem.clearances}

    def follow() -> None:
        distance.setText(number_text(own.get(frozenset((name, other.currentText())))))

    def apply() -> None:
        if (gap := distance.optional()) is not None:
            not_negative(gap, "the clearance")
        project = edits.add_clearance(document.project, name, other.currentText(), gap)
        document.edit(f"Change the clearance of {name} and {other.currentText()}", project)

    other.currentIndexChanged.connect(follow)
    follow()
    Prompt(
        parent, f"Rule for {name}", {"Clearance to": other, distance.label: distance}, apply
    ).open()
