"""The tools and fields that scale, turn and move the drawing."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QFormLayout, QToolBar, QToolButton, QWidget

from cap_designer.files.cad.units import DRAWING_UNITS, scale_between, unit_at
from cap_designer.gui.dialogs.prompt import NumberField, Prompt
from cap_designer.gui.underlay.preview import Preview
from cap_designer.gui.widgets.actions import make_action
from cap_designer.gui.widgets.cell_text import number_text
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.plane import Point
from cap_designer.model.underlay.underlay import Underlay
from cap_designer.text.figures import format_number
from cap_designer.text.words import with_unit


class Tool(NamedTuple):
    action: QAction
    use: Callable[[Point, Point], None]


class Placing(QObject):
    placed = Signal(object)  # another underlay
    walls_marked = Signal(object)  # two corners, in the drawing's coordinates
    tool_changed = Signal()
    refused = Signal(str)

    def __init__(self, parent: QWidget, preview: Preview, underlay: Underlay, unit: str) -> None:
        super().__init__(parent)
        self._widget, self._preview, self._underlay, self._unit = parent, preview, underlay, unit
        self.tool: Tool | None = None
        self.bar, self.form = QToolBar(), QWidget()
        hint = "Click two points whose distance you know, as far apart as you can."
        self.scale = self._tool("Set the &scale", hint, self._ask_distance)
        hint = "Click two points of a wall that shall run from left to right."
        self.level = self._tool(
            "&Level", hint, lambda *pair: self.placed.emit(self._underlay.levelled(*pair))
        )
        self.bar.addAction(
            make_action(self, "Turn 90°", self._turn, tip="Turn the drawing anticlockwise")
        )
        hint = "Click a point of the drawing, and then where it belongs on the plan."
        self.move = self._tool(
            "&Move", hint, lambda *pair: self.placed.emit(self._underlay.moved(*pair))
        )
        hint = "Click two opposite corners of the hall, on the inner side of its walls."
        self.corners = self._tool("Mark the hall's &corners", hint, self._mark)
        self.bar.addSeparator()
        self.bar.addAction(make_action(self, "Fit", preview.fit, tip="Show the whole drawing"))
        bare = QAction("Drawing &alone", self, checkable=True)
        bare.setToolTip("Hide the hall, to see what lies under it")
        bare.toggled.connect(preview.show_bare)
        self.bar.addAction(bare)
        for button in self.bar.findChildren(QToolButton):
            button.setAutoRaise(False)  # with no icons, they would look like a heading
        preview.pair_picked.connect(self._use)
        self.units = QComboBox()
        self.units.activated.connect(self._choose_unit)
        self.turn, self.x, self.y = (
            NumberField(label, 0, "") for label in ("Turn (°)", "Origin x", "Origin y")
        )
        self.turn.setToolTip("The direction of the hall's length in the drawing, anticlockwise")
        form = QFormLayout(self.form)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Drawing's &unit", self.units)
        for field in (self.turn, self.x, self.y):
            field.setToolTip(
                field.toolTip() or "Where the plan's (0, 0) is, in the drawing's coordinates"
            )
            field.editingFinished.connect(partial(self._type, field))
            form.addRow(field.label, field)

    def show_underlay(self, underlay: Underlay, unit: str, follows_walls: bool) -> None:
        """Walls that are taken decide the origin."""
        self._underlay, self._unit = underlay, unit
        own = (
            unit_at(underlay.scale, unit)
            or f"{format_number(float(f'{underlay.scale:.4g}'))} {unit}"
        )
        self.units.clear()
        self.units.addItems(
            list(dict.fromkeys([*(() if underlay.drawing.picture else DRAWING_UNITS), own]))
        )
        self.units.setCurrentText(own)
        self.units.setEnabled(not underlay.drawing.picture)
        for field, value in zip(
            (self.turn, self.x, self.y), (underlay.turn, *underlay.origin), strict=True
        ):
            field.setText(number_text(round(value, 6)))
        for part in (self.x, self.y, self.move.action):
            part.setEnabled(not follows_walls)

    def choose(self, tool: Tool | None) -> None:
        self.tool = tool
        for other in (self.scale, self.level, self.move, self.corners):
            other.action.setChecked(other is tool)
        self._preview.pick_pair(tool is not None)
        self.tool_changed.emit()

    def _tool(self, text: str, hint: str, use: Callable[[Point, Point], None]) -> Tool:
        action = make_action(
            self, text, lambda: self.choose(None if self.tool is tool else tool), tip=hint
        )
        action.setCheckable(True)
        self.bar.addAction(action)
        tool = Tool(action, use)
        return tool

    def _use(self, one: Point, other: Point) -> None:
        if tool := self.tool:
            self.choose(None)
            tool.use(one, other)

    def _ask_distance(self, one: Point, other: Point) -> None:
        now = abs(complex(*one) - complex(*other))
        field = NumberField("True distance", float(f"{now:.6g}"), self._unit)

        def apply() -> None:
            self.placed.emit(self._underlay.scaled(one, other, field.number()))

        text = f"At the present scale, the two points are {with_unit(now, self._unit)} apart."
        Prompt(self._widget, "Set the scale", {field.label: field}, apply, text).open()

    def _mark(self, one: Point, other: Point) -> None:
        self.walls_marked.emit(tuple(map(tuple, self._underlay.to_drawing([one, other]).tolist())))

    def _turn(self) -> None:
        """Its lower left corner stays where it was."""
        turned = self._underlay.turned(-90, (0.0, 0.0))
        self.placed.emit(turned.moved(turned.extent[:2], self._underlay.extent[:2]))

    def _choose_unit(self) -> None:
        if (unit := self.units.currentText()) in DRAWING_UNITS:
            self.placed.emit(replace(self._underlay, scale=scale_between(unit, self._unit)))

    def _type(self, field: NumberField) -> None:
        if not field.isModified():
            return
        field.setModified(False)
        (x, y), turn = self._underlay.origin, self._underlay.turn
        try:
            values = {self.x: x, self.y: y, self.turn: turn} | {field: field.number()}
            x, y, turn = values.values()
            self.placed.emit(replace(self._underlay, origin=(x, y), turn=turn))
        except InputError as error:
            self.refused.emit(str(error))
