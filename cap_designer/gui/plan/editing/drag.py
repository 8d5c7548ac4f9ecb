"""A facility on its way from one place to another."""

from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from cap_designer.drawing.plan import Frame, Plan
from cap_designer.drawing.theme import Theme, pen
from cap_designer.gui.plan.editing.gesture import Gesture, paint_tag
from cap_designer.gui.plan.editing.hand_editor import HandEditor
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plan.hand_edits import dropped
from cap_designer.model.plan.placing import Snapping, snapped_place
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.pose import Place
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import Side
from cap_designer.text.words import with_unit


class Drag(Gesture):
    """`layout` is what would result if the facility were let go now."""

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
        self.layout = self._base = editor.base(name)
        self.problem = problem
        if editor.takes_padlock_along(name):
            facilities = [
                replace(f, fixed=None) if f.name == name else f for f in problem.facilities
            ]
            self.problem = replace(problem, facilities=tuple(facilities))
        self._free, self.enters_today = editor.is_free(name), editor.enters_today(name)
        self._rows = self._unchanged = (
            self._base.placement if self._free else self._base.arrangement
        )
        stands = plan.geometry.by_name.get(name)
        self._grip = frame.rect(stands.box).center() - pressed_at if stands else QPointF()
        self._centre = pressed_at

    def follow(self, pointer: QPointF, snapping: Snapping) -> bool:
        self._centre = pointer + self._grip
        x, y = self._frame.on_floor(self._centre)[0], self._frame.on_floor(pointer)[1]
        stood = self._base.places.get(self.name)
        side: Side = "top" if y > 0 or self.problem.one_sided else "bottom"
        place = Place(side, x, bool(stood and stood.rotated))
        if stood is None and y < self._plan.extent.bottom:
            rows = self._unchanged  # it has not left those that wait
        elif self._free:
            place = snapped_place(self.problem, self._base, self.name, place, snapping)
            rows = Arrangement.of(self._base.places | {self.name: place})
        else:
            rows = dropped(self._base, self.name, place)
        if rows == self._rows:
            return False
        self._rows, self.layout = rows, measure(self.problem, rows)
        return True

    def finish(self) -> None:
        if self._rows != self._unchanged:
            verb = "Move" if self.name in self._base.by_name else "Place"
            self._editor.apply(f"{verb} {self.name}", self.name, self._rows)

    def paint(self, painter: QPainter, theme: Theme) -> None:
        slot = self.layout.by_name.get(self.name)
        if slot is None:
            paint_tag(painter, self._centre, self.name, theme)
        elif self._free:
            middle = with_unit(slot.along, self._plan.unit)
            text = f"{self._stretch_text(slot.start, slot.end)}, middle at {middle}"
            self._paint_readout(painter, (slot.start, slot.end), text, theme)
        else:
            footprints = self._plan.geometry.footprints_of(self.layout)
            box = next(one.box for one in footprints if one.slot is slot)
            self._paint_landing(painter, self._frame.rect(box), theme)

    def _paint_landing(self, painter: QPainter, landing: QRectF, theme: Theme) -> None:
        """Mark the place in the packed row, and show the facility under the pointer."""
        painter.setBrush(theme.background)
        painter.setPen(pen(theme.accent, 2, dashed=True))
        painter.drawRect(landing)
        above = landing.center().y() < self._frame.y
        tip = QPointF(landing.center().x(), landing.top() - 3 if above else landing.bottom() + 3)
        back = -9 if above else 9
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.accent)
        painter.drawPolygon(QPolygonF([tip, tip + QPointF(-6, back), tip + QPointF(6, back)]))
        landing.moveCenter(self._centre)
        self._paint_ghost(painter, landing, theme)
        paint_tag(painter, self._centre, self.name, theme)
