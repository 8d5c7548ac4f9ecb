"""A facility on its way from one place to another."""

from dataclasses import replace

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from cap_designer.drawing.plan import Frame, Plan
from cap_designer.drawing.theme import Theme, pen
from cap_designer.gui.plan.editing.gesture import Gesture, paint_tag, snapping_for
from cap_designer.gui.plan.editing.hand_editor import HandEditor
from cap_designer.model.layout.measuring import measure
from cap_designer.model.layout.rows import arranged, axis_of
from cap_designer.model.plan.geometry import Footprint
from cap_designer.model.plan.hand_edits import dropped
from cap_designer.model.plan.placing import Snapping, row_at, setback_of, snapped
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.problem import Problem
from cap_designer.model.rules.fixed import Fixed
from cap_designer.text.words import point_text, with_unit


class Drag(Gesture):
    """`layout` is what would result if the facility were let go now, with all its stages."""

    def __init__(
        self,
        plan: Plan,
        frame: Frame,
        pressed_at: QPointF,
        name: str,
        problem: Problem,
        editor: HandEditor,
    ) -> None:
        super().__init__(plan, frame, pressed_at)
        self.name, self._editor = name, editor
        self.layout = self._whole = editor.whole(name)
        self._base = editor.base(name)
        self._held = stood = self._base.by_name.get(name)
        self.problem = Fixed(name).lifted(problem) if editor.takes_padlock_along(name) else problem
        self._before = self.problem
        self._free, self.enters_today = editor.is_free(name), editor.enters_today(name)
        self._rows = self._unchanged = (
            self._base.placement if self._free else self._base.arrangement
        )
        drawn = plan.geometry.by_name.get(name)
        self._grip = frame.rect(drawn.box).center() - pressed_at if drawn else QPointF()
        self._centre, self._last = pressed_at, (pressed_at, snapping_for(frame))
        self._quarters = stood.quarters if stood else 0

    def rotate(self) -> bool:
        if self._free:
            self._quarters = (self._quarters + 1) % self._editor.quarters_in_turn(self.name)
        return self.follow(*self._last)

    def follow(self, pointer: QPointF, snapping: Snapping) -> bool:
        self._centre, self._last = pointer + self._grip, (pointer, snapping)
        problem, name = self._before, self.name
        at, middle = self._frame.on_floor(pointer), self._frame.on_floor(self._centre)
        row = row_at(problem.site, middle if problem.aisles else at)
        wanted = problem.at_edge(name, row, middle[axis_of(row)], self._quarters)
        if name not in self._base.by_name and at[1] < self._plan.extent.bottom:
            rows = self._unchanged  # it has not left those that wait
        elif self._free:
            back = self._editor.may_stand_back(name)
            stand = snapped(problem, self._base, wanted, snapping, middle, back)
            rows = arranged(problem, [*self._base.stands, stand])
        else:
            rows = dropped(self._base, wanted)
        if rows == self._rows:
            return False
        self._rows = rows
        self.layout = measure(self.problem, self._editor.within(self._whole, rows))
        self._held = held = self._editor.shown_of(self.layout).by_name.get(name)
        stands_back = held and self._editor.may_stand_back(name) and setback_of(problem, held)
        self.problem = replace(problem, today=rows) if stands_back else problem  # then no fault
        return True

    def finish(self) -> None:
        if self._rows != self._unchanged:
            placed = self.name in self._base.by_name
            description = f"Move {self.name}" if placed else f"Place {self.name}"
            self._editor.apply(description, self.name, self._rows)

    def paint(self, painter: QPainter, theme: Theme) -> None:
        if (stand := self._held) is None:
            paint_tag(painter, self._centre, self.name, theme)
        elif self.problem.aisles:
            self._paint_in_hall(painter, stand, theme)
        elif self._free:
            edges, middle = stand.footprint.span(0), with_unit(stand.pose.x, self._plan.unit)
            text = f"{self._stretch_text(*edges)}, middle at {middle}"
            self._paint_readout(painter, edges, text, theme)
        else:
            footprints = self._plan.geometry.footprints_of(self.layout)
            self._paint_landing(painter, next(f for f in footprints if f.stand is stand), theme)

    def _paint_in_hall(self, painter: QPainter, stand: Stand, theme: Theme) -> None:
        """Which aisle it has taken, and how far it stands from that."""
        row, rect = self.problem.row_of(stand), self._frame.rect(stand.footprint)
        door, place = stand.door[:2], point_text(stand.footprint.centre)
        painter.setPen(pen(theme.accent, 1, dashed=True))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(self._frame.rect(row.aisle.floor))
        painter.drawLine(self._frame.point(door), self._frame.point(row.aisle.floor.nearest(door)))
        if not rect.contains(self._centre):
            painter.drawRect(rect.translated(self._centre - rect.center()))
        text = f"{place}, at {stand.aisle}"
        if setback := setback_of(self.problem, stand):
            text = f"{place}, {with_unit(setback, self._plan.unit)} back from {stand.aisle}"
        self._paint_beside(painter, rect, text, theme, below=stand.side == "bottom")

    def _paint_landing(self, painter: QPainter, footprint: Footprint, theme: Theme) -> None:
        """Mark the place in the packed row, and show the facility under the pointer."""
        landing, below = self._frame.rect(footprint.box), footprint.below_aisle
        painter.setBrush(theme.background)
        painter.setPen(pen(theme.accent, 2, dashed=True))
        painter.drawRect(landing)
        tip = QPointF(landing.center().x(), landing.bottom() + 3 if below else landing.top() - 3)
        back = 9 if below else -9
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.accent)
        painter.drawPolygon(QPolygonF([tip, tip + QPointF(-6, back), tip + QPointF(6, back)]))
        landing.moveCenter(self._centre)
        self._paint_ghost(painter, landing, theme)
        paint_tag(painter, self._centre, self.name, theme)
