"""The commands for the view of the plan, and for the selected facility."""

from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence

from cap_designer.gui.plan.editing.gesture import snapping_for
from cap_designer.gui.plan.editing.hand_editor import HandEditor
from cap_designer.gui.plan.plan_canvas import ZOOM_STEP
from cap_designer.gui.plan.plan_view import PlanView
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.widgets.actions import make_action


class PlanActions(QObject):
    def __init__(self, selection: Selection, editor: HandEditor, view: PlanView) -> None:
        super().__init__(view)
        self._selection, self._editor, self._view = selection, editor, view
        keys = QKeySequence.StandardKey
        self.flows = make_action(self, "Flo&w lines", self._toggle_flows, "Ctrl+L")
        self.flows.setCheckable(True)
        tip = "Draw each stretch of aisle as wide as the trips that pass there"
        self.traffic = make_action(self, "T&raffic", self._toggle_traffic, "Ctrl+T", tip=tip)
        self.traffic.setCheckable(True)
        tip = "Show what moves from today's layout"
        self.arrows = make_action(self, "&Arrows of moves", self._toggle_arrows, tip=tip)
        self.arrows.setCheckable(True)
        self.arrows.setIconText("Moves")
        zoom_in, zoom_out = (partial(self._zoom, step) for step in (ZOOM_STEP, 1 / ZOOM_STEP))
        self.zoom_in = make_action(self, "Zoom &in", zoom_in, keys.ZoomIn, "Ctrl+=")
        self.zoom_out = make_action(self, "Zoom &out", zoom_out, keys.ZoomOut)
        self.fit = make_action(self, "Fi&t the plan", view.fit, "Ctrl+0")
        for action, text in ((self.zoom_in, "+"), (self.zoom_out, "−"), (self.fit, "Fit")):
            action.setIconText(text)
        self.flows.setIconText("Flows")
        self.large = make_action(
            self, "&Large plan", view.fit, "F11", tip="Give the plan the whole window, or go back"
        )
        self.large.setCheckable(True)
        self.large.setIconText("Large")
        self.rotate = make_action(self, "&Rotate", editor.rotate, "R")
        self._across = make_action(
            self, "Move to the &other row", editor.move_across, "Shift+Up", "Shift+Down"
        )
        self._nudges = [
            make_action(self, text, partial(self._nudge, axis, step), keys)
            for text, axis, step, keys in (
                ("Move &left", 0, -1, "Shift+Left"),
                ("Move ri&ght", 0, 1, "Shift+Right"),
                ("Move &up", 1, 1, "Shift+Up"),
                ("Move d&own", 1, -1, "Shift+Down"),
            )
        ]
        self.moves = [*self._nudges, self._across]
        for action in self.for_facility():
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            action.setShortcutVisibleInContextMenu(True)
            view.addAction(action)
        selection.on_any_change(self._enable)
        self._enable()

    def for_facility(self) -> list[QAction]:
        return [self.rotate, *self.moves]

    def for_view(self) -> list[QAction | None]:
        zooming = self.zoom_in, self.zoom_out, self.fit, self.large
        return [self.traffic, self.flows, self.arrows, None, *zooming]

    def _toggle_flows(self) -> None:
        self._selection.show_flows = self.flows.isChecked()
        if self._selection.show_traffic:
            self._selection.show_traffic = False

    def _toggle_traffic(self) -> None:
        self._selection.show_traffic = self.traffic.isChecked()

    def _toggle_arrows(self) -> None:
        self._selection.show_moves = self.arrows.isChecked()

    def _nudge(self, axis: int, step: int) -> None:
        self._editor.move_towards(axis, step, snapping_for(self._view.frames()[-1]).grid)

    def _zoom(self, factor: float) -> None:
        self._view.zoom_by(factor)
        self._view.reveal(self._view.plans[-1].focus)

    def _enable(self) -> None:
        in_hall, traffic = (
            bool(self._selection.appraisal.problem.aisles),
            self._selection.show_traffic,
        )
        self.flows.setChecked(self._selection.show_flows and not traffic)
        self.traffic.setChecked(traffic)
        for action in (self.traffic, *self._nudges[2:]):
            action.setVisible(in_hall)
        self._across.setVisible(not in_hall)
        self.arrows.setChecked(self._selection.show_moves)
        self.arrows.setVisible(self._selection.appraisal.today is not None)
        self.rotate.setEnabled(self._editor.can_rotate())
        for action in self.moves:
            action.setEnabled(self._editor.shown_stand() is not None)
