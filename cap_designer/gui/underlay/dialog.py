"""Place the drawing, say what its layers hold, and see the hall before it is taken."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtCore import QPointF, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from cap_designer.files.cad.dxf.reader import Opened
from cap_designer.files.cad.hall.finding import Choices, Pick
from cap_designer.files.cad.hall.roles import proposed_roles
from cap_designer.files.cad.hall.selecting import shape_at
from cap_designer.files.cad.hall.shapes import Shape
from cap_designer.files.cad.hall.survey import Survey
from cap_designer.files.cad.hall.taking import Taken, take, without_old_machines
from cap_designer.files.cad.importing import contents, laid_under, with_own_unit
from cap_designer.files.cad.kinds import Role
from cap_designer.gui.dialogs.prompt import Prompt
from cap_designer.gui.underlay.layer_table import LayerTable
from cap_designer.gui.underlay.placing import Placing
from cap_designer.gui.underlay.preview import Preview
from cap_designer.gui.widgets.actions import menu_text
from cap_designer.gui.widgets.fields import hint_label, plain_label
from cap_designer.gui.widgets.notice import Notice
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.plane import Point
from cap_designer.model.plan.corridor import has_hall
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import Project
from cap_designer.model.underlay.underlay import Underlay
from cap_designer.text.words import sentence

SIZE = QSize(1280, 760)
SIDE_WIDTH = 330
NEW_CORRIDOR_WIDTH = 3.0
PICK_TITLES: dict[Role | None, str] = {
    "facilities": "Take as a &machine",
    "aisles": "Take as an &aisle",
    "zones": "Take as a column or &zone",
    "gates": "Take as a &gate",
    "regions": "Take as a &region",
    "walls": "Take as &walls",
    None: "&Leave out",
}
USUAL_HINT = (
    "Click a shape to take it or leave it out. Drag to look around, and zoom with the wheel."
)


class DrawingDialog(QDialog):
    """With no `opened`, it is about the project's own underlay, and begins with nothing to take."""

    confirmed = Signal(object, bool)  # the project, and whether a hall was taken

    def __init__(
        self, parent: QWidget, project: Project, opened: Opened | None, is_sample: bool = False
    ) -> None:
        super().__init__(parent)
        self._open_project, self._opened = project, opened
        self._choices, self._notices = Choices(), list[str]()
        self._taken: Taken | None = None
        self.preview, self.layers, self.error = Preview(), LayerTable(), Notice()
        self.hint, self.summary = plain_label(USUAL_HINT), QPlainTextEdit(readOnly=True)
        self.afresh = QCheckBox("Start a &new project with it")
        self.in_exports = QCheckBox("Show it in &pictures and the report")
        self.propose = QPushButton("Propose what the layers &hold", autoDefault=False)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        role = QDialogButtonBox.ButtonRole
        self.take_button = self.buttons.addButton("&Take the hall", role.AcceptRole)
        self.only_button = self.buttons.addButton("&Only show the drawing", role.ActionRole)
        has_content = bool(project.problem.facilities or has_hall(project.problem))
        self.afresh.setHidden(not (opened and has_content))
        self.afresh.setChecked(bool(opened and has_content and is_sample))
        self._lay_under()
        self.placing = Placing(self, self.preview, self._underlay, self._project.problem.unit)
        self._arrange()
        self._connect()
        self._refresh()
        if self._taken and not self._taken.found.enclosed and not self._taken.names:
            self.layers.show_layers(self._underlay, {})  # it is no plan of a hall
            self._follow_layers()
        if opened and opened.drawing.picture:
            self.placing.choose(self.placing.scale)

    def _arrange(self) -> None:
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(f"The building's drawing: {self._underlay.drawing.name}")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.resize(SIZE.boundedTo(self.screen().availableSize() - QSize(24, 56)))
        side, view = QWidget(), QVBoxLayout()
        side.setFixedWidth(SIDE_WIDTH)
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        about_layers = [
            hint_label("Check what each layer holds. Untick a layer to hide it."),
            self.layers,
            self.propose,
        ]
        for part in (self.afresh, *about_layers, self.placing.form, self.in_exports):
            column.addWidget(part)
        if self._underlay.drawing.picture:
            column.addStretch()
            for part in about_layers:
                part.hide()
        self.hint.setMinimumWidth(1)
        self.summary.setAccessibleName("What is taken")
        self.summary.setTabChangesFocus(True)
        self.summary.setFixedHeight(5 * self.fontMetrics().lineSpacing() + 12)
        for widget in (self.placing.bar, self.hint, self.preview, self.error, self.summary):
            view.addWidget(widget, int(widget is self.preview))
        body, whole = QHBoxLayout(), QVBoxLayout(self)
        body.addWidget(side)
        body.addLayout(view, 1)
        whole.addLayout(body)
        whole.addWidget(self.buttons)
        self.take_button.setDefault(True)
        self.take_button.setFocus()

    def _connect(self) -> None:
        self.buttons.accepted.connect(partial(self._confirm, True))
        self.only_button.clicked.connect(lambda: self._confirm(False))
        self.buttons.rejected.connect(self.reject)
        self.afresh.clicked.connect(self._start_again)
        self.propose.clicked.connect(self._propose)
        self.layers.changed.connect(self._follow_layers)
        self.preview.clicked.connect(self._offer_shape)
        self.placing.placed.connect(self._place)
        self.placing.walls_marked.connect(self._mark_walls)
        self.placing.refused.connect(self.error.warn)
        self.placing.tool_changed.connect(self._show_hint)

    def _lay_under(self) -> None:
        project, opened, roles = self._open_project, self._opened, dict[str, Role]()
        if opened:
            if self.afresh.isChecked():
                project = Project(Problem(corridor_width=NEW_CORRIDOR_WIDTH))
            name = project.problem.name or Path(opened.drawing.name).stem
            project = replace(project, problem=replace(project.problem, name=name))
            project = with_own_unit(project, opened.drawing)
            underlay, roles, self._notices = laid_under(project, opened)
        else:
            assert project.underlay
            underlay = project.underlay
        self._project, self._underlay = project, underlay
        self._choices = Choices(roles)
        self.layers.show_layers(underlay, self._choices.roles)
        self.in_exports.setChecked(underlay.in_exports)

    def _start_again(self) -> None:
        self._lay_under()
        self._refresh()

    def _propose(self) -> None:
        self.layers.show_layers(self._underlay, proposed_roles(self._survey))
        self._follow_layers()

    @property
    def _shown(self) -> Underlay:
        """Taking the walls moves it to their corner."""
        return (self._taken and self._taken.project.underlay) or self._underlay

    @property
    def _survey(self) -> Survey:
        return Survey(self._shown, self._project.problem.unit)

    def _follow_layers(self) -> None:
        self._underlay = replace(self._underlay, hidden=self.layers.hidden)
        self._choose(roles=dict(self.layers.roles))

    def _place(self, underlay: Underlay) -> None:
        if underlay.scale != self._underlay.scale and self._opened:
            self._notices = list(self._opened.notices)  # the unit is no guess any more
        self._underlay = underlay
        self._refresh()
        if underlay.drawing.picture and not (self._choices or has_hall(self._project.problem)):
            self.placing.choose(self.placing.corners)

    def _mark_walls(self, corners: tuple[Point, Point]) -> None:
        self._choose(corners=corners)

    def _choose(self, **changes: object) -> None:
        self._choices = replace(self._choices, **changes)  # type: ignore[arg-type]
        self._refresh()

    def _refresh(self) -> None:
        self._taken = taken = None
        self.error.dismiss()
        try:
            self._taken = taken = (
                take(self._project, self._underlay, self._choices) if self._choices else None
            )
        except InputError as error:
            self.error.warn(str(error))
        project = taken.project if taken else replace(self._project, underlay=self._underlay)
        self.preview.show_project(project, frozenset(taken.only_drawn if taken else ()))
        follows_walls = bool(taken and taken.found.walls)
        self.placing.show_underlay(self._shown, project.problem.unit, follows_walls)
        lines = [contents(project.problem), *taken.notices] if taken else [self._nothing_taken()]
        if self.afresh.isChecked():
            lines.append("The new project takes the place of the one that is open.")
        self.summary.setPlainText("\n".join(map(sentence, [lines[0], *self._notices, *lines[1:]])))
        self.propose.setHidden(bool(self._choices.roles or self._underlay.drawing.picture))
        self.only_button.setHidden(not self._choices)
        self.take_button.setText("&Take the hall" if self._choices else "OK")
        self.take_button.setEnabled(bool(taken or not self._choices))

    def _nothing_taken(self) -> str:
        if self._underlay.drawing.picture:
            return "Set the scale, and mark the hall's corners. Then draw the rest on the plan."
        return "Nothing is taken from the drawing. It only lies under the plan."

    def _show_hint(self) -> None:
        tool = self.placing.tool
        self.hint.setText(
            f"{tool.action.toolTip()} Alt switches snapping off." if tool else USUAL_HINT
        )
        font = self.hint.font()
        font.setBold(tool is not None)
        self.hint.setFont(font)

    def _offer_shape(self, at: QPointF) -> None:
        point, taken = self.preview.on_floor(at), self._taken
        machines = taken.found.machines if taken else []
        whole = [shape for shape in machines if shape.box.contains(*point)]
        shape = next(iter(whole), None) or shape_at(self._survey, point, self.preview.reach)
        if shape is None:
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for role, title in PICK_TITLES.items():
            menu.addAction(title, partial(self._pick, Pick(shape, role)))
        menu.addSeparator()
        name = taken.names[machines.index(shape)] if taken and whole else ""
        menu.addAction("Take as a machine &named…", partial(self._ask_name, shape, name))
        if unplaced := self._not_yet_drawn():
            names = menu.addMenu("This &is")
            for other in unplaced:
                names.addAction(
                    menu_text(other), partial(self._pick, Pick(shape, "facilities", other))
                )
        menu.aboutToHide.connect(partial(self._mark, None))
        self._mark(shape)
        menu.popup(self.preview.mapToGlobal(at.toPoint()))

    def _not_yet_drawn(self) -> list[str]:
        taken, problem = self._taken, self._project.problem
        if taken and taken.only_listed:
            return taken.only_listed[:60]
        placed = (taken.project.problem if taken else problem).today_stands
        return [name for name in problem.names if name not in placed][:60]

    def _mark(self, shape: Shape | None) -> None:
        self.preview.marked = shape.box if shape else None
        self.preview.update()

    def _ask_name(self, shape: Shape, name: str) -> None:
        field = QLineEdit(name)

        def apply() -> None:
            self._pick(Pick(shape, "facilities", field.text().strip()))

        Prompt(self, "The machine's name", {"Name": field}, apply).open()

    def _pick(self, pick: Pick) -> None:
        others = (
            p for p in self._choices.picks if not np.isin(p.shape.strokes, pick.shape.strokes).any()
        )
        self._choose(picks=(*others, pick))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        typed = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and isinstance(
            self.focusWidget(), QLineEdit
        )
        if event.key() == Qt.Key.Key_Escape and self.placing.tool:
            self.placing.choose(None)
        elif not typed:
            super().keyPressEvent(event)

    def _confirm(self, with_hall: bool) -> None:
        taken = self._taken if with_hall else None
        underlay = self._shown if taken else self._underlay
        underlay = replace(underlay, shown=True, in_exports=self.in_exports.isChecked())
        project = replace(taken.project if taken else self._project, underlay=underlay)
        project = without_old_machines(project, self._choices) if taken else project
        self.accept()
        self.confirmed.emit(project, taken is not None)
