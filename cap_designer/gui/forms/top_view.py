"""One facility from above. Its service space and its doors are dragged, or clicked to be typed."""

from typing import Any, cast

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QTransform
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from cap_designer.drawing.text import write
from cap_designer.drawing.theme import Theme, elided, faded, pen, text_width, theme_for
from cap_designer.gui.tables.machine_model import MachineModel, door_text
from cap_designer.gui.widgets.cell_text import number_text
from cap_designer.model.base.numbers import tidy
from cap_designer.model.plant.facility import DOORS, Facility
from cap_designer.model.plant.shape import Service
from cap_designer.text.figures import format_number, round_step
from cap_designer.text.words import with_unit

MARGINS = QPointF(95, 46)  # around the service space, for its handles and for dragging them
SNAP = 4  # pixels
SIZE, HANDLE_HEIGHT = 11, 18
TITLES = {"front": "Front", "back": "Back", "left": "Left", "right": "Right"}
TITLES |= {"infeed": "In", "outfeed": "Out"}


class TopView(QWidget):
    """It edits through the table's model, so both take the same text and refuse the same."""

    def __init__(self, model: MachineModel) -> None:
        super().__init__()
        self._model, self._row = model, -1
        self._held = ""  # the field whose handle is pressed, or is being typed
        self._pressed_at: QPointF | None = None
        self._dragged: Facility | None = None
        self.editor = QLineEdit(self)
        self.editor.hide()
        self.editor.installEventFilter(self)
        self.editor.editingFinished.connect(self._commit)
        self.setAccessibleName("Top view")
        self.setMinimumHeight(170)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        model.document.commit_requested.connect(self._commit)
        model.modelReset.connect(self._let_go)
        model.dataChanged.connect(self._let_go)

    def show_row(self, row: int) -> None:
        self._commit()
        self._row = row
        self._let_go()

    @property
    def facility(self) -> Facility | None:
        facilities = self._model.problem.facilities
        shown = facilities[self._row] if 0 <= self._row < len(facilities) else None
        return shown if shown and shown.depth else None

    def transform(self) -> QTransform:
        """From the facility's front left corner to the screen, where its front looks down."""
        whole = _envelope(cast(Facility, self.facility))
        room = QPointF(self.width(), self.height()) - MARGINS * 2
        scale = min(max(room.x(), 20) / whole.width(), max(room.y(), 20) / whole.height())
        centred = QTransform.fromTranslate(self.width() / 2, self.height() / 2).scale(scale, -scale)
        return centred.translate(-whole.center().x(), -whole.center().y())

    def handles(self) -> dict[str, QRectF]:
        """By field: where it is taken hold of. A door's lies within the footprint, if it can."""
        if not (facility := self._dragged or self.facility):
            return {}
        to_screen, found = self.transform(), {}
        floor, whole = (to_screen.mapRect(box(facility)) for box in (_footprint, _envelope))
        for field in TITLES:
            found[field] = QRectF(
                0, 0, text_width(_label(facility, field), SIZE) + 14, HANDLE_HEIGHT
            )
            found[field].moveCenter(floor.center())
        found["front"].moveTop(whole.bottom() + 2)
        found["back"].moveBottom(whole.top() - 2)
        found["left"].moveRight(whole.left() - 2)
        found["right"].moveLeft(whole.right() + 2)
        for door, point in zip(DOORS, facility.shapes[0].doors, strict=True):
            tag, at = found[door], to_screen.map(QPointF(*point))
            reach = (floor.size() - tag.size()) / 2
            offset = at - floor.center()
            x, y = _within(offset.x(), reach.width() - 6), _within(offset.y(), reach.height() - 6)
            tag.moveCenter(floor.center() + QPointF(x, y))
        if (both := found["infeed"] & found["outfeed"]).isValid():
            for door, way in zip(DOORS, (-1, 1), strict=True):
                found[door].moveCenter(
                    both.center() + QPointF(way * (found[door].width() / 2 + 1), 0)
                )
        return found

    def _field_at(self, point: QPointF) -> str:
        near = (
            field
            for field, box in self.handles().items()
            if box.adjusted(-4, -6, 4, 6).contains(point)
        )
        return next(near, "")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._model.document.commit_typing()
        if event.button() == Qt.MouseButton.LeftButton:
            self._held = self._field_at(event.position())
            self._pressed_at = event.position() if self._held else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None or (facility := self.facility) is None:
            over = self._field_at(event.position())
            self.setCursor(Qt.CursorShape.OpenHandCursor if over else Qt.CursorShape.ArrowCursor)
            return
        shift = event.position() - self._pressed_at
        if self._dragged or shift.manhattanLength() >= QApplication.startDragDistance() / 2:
            self._dragged = self._shifted(facility, shift, event.position())
            self.update()

    def _shifted(self, facility: Facility, shift: QPointF, pointer: QPointF) -> Facility:
        scale = self.transform().m11()
        step = round_step(SNAP / scale)
        if self._held in DOORS:
            at = self.transform().inverted()[0].map(pointer).toTuple()
            sizes = facility.length, facility.depth or 0.0
            point = tuple(
                _snapped(x, size, step) for x, size in zip(cast(Any, at), sizes, strict=True)
            )
            return facility.changed(**{self._held: point})
        outward = {"front": shift.y(), "back": -shift.y(), "left": -shift.x(), "right": shift.x()}
        room = getattr(facility.service, self._held) + outward[self._held] / scale
        changes = {self._held: max(0.0, tidy(round(room / step) * step))}
        return facility.changed(service=facility.service._replace(**changes))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None or event.button() != Qt.MouseButton.LeftButton:
            return
        field, dragged = self._held, self._dragged
        self._let_go()
        if dragged is None:
            self._type(field)
        elif field in DOORS:
            self._write(field, door_text(getattr(dragged, field)))
        else:
            self._write(field, number_text(getattr(dragged.service, field)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._let_go()
        else:
            super().keyPressEvent(event)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut:  # also with nothing typed
            self._commit()
        return False

    def _type(self, field: str) -> None:
        self._held = field
        self.editor.setText(self._model.text(self._row, self._model.column_of(field)))
        self.editor.resize(80, self.editor.sizeHint().height())
        self.editor.move(self.handles()[field].center().toPoint() - self.editor.rect().center())
        self.editor.show()
        self.editor.selectAll()
        self.editor.setFocus()

    def _commit(self) -> None:
        if (field := self._held) and not self.editor.isHidden():
            self._let_go()
            self._write(field, self.editor.text())

    def _write(self, field: str, text: str) -> None:
        self._model.setData(self._model.index(self._row, self._model.column_of(field)), text)

    def _let_go(self) -> None:
        self._held, self._pressed_at, self._dragged = "", None, None
        if self.editor.hasFocus():
            self.setFocus()
        self.editor.hide()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = theme_for(self.palette())
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), theme.background)
            if facility := self._dragged or self.facility:
                self._paint_floor(painter, facility, theme)
                self._paint_handles(painter, facility, theme)
            else:
                hint = "Select a facility that has a depth."
                write(painter, self.width() / 2, self.height() / 2, hint, theme.muted, SIZE)

    def _paint_floor(self, painter: QPainter, facility: Facility, theme: Theme) -> None:
        floor, whole = (self.transform().mapRect(box(facility)) for box in (_footprint, _envelope))
        painter.setPen(pen(theme.facility_edge, dashed=True))
        painter.setBrush(QBrush(faded(theme.facility_edge, 0.6), Qt.BrushStyle.BDiagPattern))
        painter.drawRect(whole)
        painter.setPen(pen(theme.facility_edge, 1.5))
        painter.setBrush(theme.facility)
        painter.drawRect(floor)
        depth = with_unit(facility.depth or 0, self._model.problem.unit)
        name = elided(facility.name, SIZE, self.width() / 2 - 50, True)
        size = f"{format_number(facility.length)} × {depth}"
        for y, text, bold in ((12, name, True), (27, size, False)):
            write(
                painter, 8 + text_width(text, SIZE, bold) / 2, y, text, theme.text, SIZE, bold=bold
            )

    def _paint_handles(self, painter: QPainter, facility: Facility, theme: Theme) -> None:
        for field, box in self.handles().items():
            colour = theme.flow if field in DOORS else theme.accent
            painter.setPen(pen(colour, 2 if field == self._held else 1))
            painter.setBrush(theme.background)
            painter.drawRoundedRect(box, 8, 8)
            write(
                painter,
                box.center().x(),
                box.center().y(),
                _label(facility, field),
                theme.text,
                SIZE,
            )
        painter.setPen(pen(theme.background))
        painter.setBrush(theme.flow)
        for point in facility.shapes[0].doors:
            painter.drawEllipse(self.transform().map(QPointF(*point)), 4.5, 4.5)


def _label(facility: Facility, field: str) -> str:
    if field in Service._fields:
        return f"{TITLES[field]} {format_number(getattr(facility.service, field))}"
    return f"{TITLES[field]} {door_text(getattr(facility, field))}".strip()


def _footprint(facility: Facility) -> QRectF:
    return QRectF(0, 0, facility.length, facility.depth or 0)


def _envelope(facility: Facility) -> QRectF:
    front, back, left, right = facility.service
    return _footprint(facility).adjusted(-left, -front, right, back)


def _within(value: float, reach: float) -> float:
    return max(-reach, min(value, reach)) if reach > 0 else 0.0


def _snapped(at: float, size: float, step: float) -> float:
    """To the edges, to the middle, or else to a round number."""
    marks = (mark for mark in (0.0, size, size / 2) if abs(at - mark) < 1.5 * step)
    return next(marks, min(max(0.0, tidy(round(at / step) * step)), size))
