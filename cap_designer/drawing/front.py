"""The front as a chart of cost against size, with the exported layout and today's marked."""

from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from cap_designer.drawing.axis import Axis
from cap_designer.drawing.plan.text import write
from cap_designer.drawing.theme import LIGHT, elided, faded, pen, text_width
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.comparison import area_unit, in_unit
from cap_designer.model.entries import Entry, own_entries

_TEXT = 12
_RING = 11.0
_SQUARE = ((-5, -5), (5, -5), (5, 5), (-5, 5))
_DIAMOND = ((0, -7.5), (6.5, 0), (0, 7.5), (-6.5, 0))
_DOWN = ((-6.5, -4.5), (6.5, -4.5), (0, 7))
_LEFT = ((4.5, -6.5), (4.5, 6.5), (-7, 0))
_SHAPES = {"Balanced": _DIAMOND, "Smallest": _LEFT, "Shortest": _LEFT}
# Where a label may stand, best first: above and to the right of a front there is room.
_DIRECTIONS = ((1, -1), (1, 0), (0, -1), (-1, 1), (-1, 0), (0, 1), (-1, -1), (1, 1))


def paint_front(painter: QPainter, rect: QRectF, subject: Subject) -> None:
    chosen, unit = subject.entry, subject.problem.unit
    others = [entry for entry in own_entries(subject.project) if entry.kind == "kept"]
    if chosen not in (*subject.front, *others):
        others.append(chosen)
    entries = [*subject.front, *others]
    by_area = subject.problem.objective == "area" and subject.problem.has_depths
    sizes = [entry.layout.size("area" if by_area else "length") for entry in entries]
    longest = max(text_width(text, _TEXT) for _, text in Axis.around(sizes).ticks())
    across = Axis.around(sizes, max(3, int(rect.width() / max(140, 2 * longest))))
    up = Axis.around([entry.layout.cost for entry in entries])
    left = 34 + max(text_width(text, _TEXT) for _, text in up.ticks())
    plot = rect.adjusted(left, 4, -max(16, longest / 2), -46)
    points = [
        QPointF(
            plot.left() + across.share(size) * plot.width(),
            plot.bottom() - up.share(entry.layout.cost) * plot.height(),
        )
        for entry, size in zip(entries, sizes, strict=True)
    ]

    painter.save()
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    _paint_grid(painter, plot, across, up)
    size_title = in_unit("Floor area", area_unit(unit)) if by_area else in_unit("Length", unit)
    cost_title = in_unit("Handling cost", f"amount × {unit}" if unit else "")
    write(painter, plot.center().x(), rect.bottom() - 9, one_line(size_title), LIGHT.text, 13)
    middle = plot.center().y()
    write(painter, rect.left() + 8, middle, one_line(cost_title), LIGHT.text, 13, upright=True)
    painter.setPen(pen(faded(LIGHT.accent, 0.45), 1.3))
    for first, second in pairwise(points[: len(subject.front)]):
        painter.drawLine(QLineF(first, second))
    marked = sorted(
        zip(entries, points, strict=True), key=lambda pair: bool(_label(pair[0], chosen))
    )
    for entry, point in marked:
        _paint_marker(painter, entry, point, entry == chosen)
    _paint_labels(painter, plot, marked, chosen)
    painter.restore()


def _paint_grid(painter: QPainter, plot: QRectF, across: Axis, up: Axis) -> None:
    for value, text in across.ticks():
        x = plot.left() + across.share(value) * plot.width()
        painter.setPen(pen(LIGHT.grid, 0.8))
        painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()))
        write(painter, x, plot.bottom() + 13, text, LIGHT.muted, _TEXT)
    for value, text in up.ticks():
        y = plot.bottom() - up.share(value) * plot.height()
        painter.setPen(pen(LIGHT.grid, 0.8))
        painter.drawLine(QLineF(plot.left(), y, plot.right(), y))
        write(painter, plot.left() - 7, y, text, LIGHT.muted, _TEXT, anchor=1)
    painter.setPen(pen(LIGHT.muted))
    painter.drawPolyline([plot.topLeft(), plot.bottomLeft(), plot.bottomRight()])


def _paint_marker(painter: QPainter, entry: Entry, point: QPointF, chosen: bool) -> None:
    found = entry.kind == "found"
    painter.setPen(pen(LIGHT.background, 0.8) if found else pen(LIGHT.kept, 1.6))
    painter.setBrush(LIGHT.accent if found else LIGHT.kept if entry.today else LIGHT.background)
    if found and not entry.mark:
        painter.drawEllipse(point, 4, 4)
    else:
        corners = _SHAPES.get(entry.mark, _DOWN) if found else _SQUARE
        painter.drawPolygon(QPolygonF([point + QPointF(x, y) for x, y in corners]))
    if chosen:
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(pen(LIGHT.flow, 2.2))
        painter.drawEllipse(point, _RING, _RING)


def _label(entry: Entry, chosen: Entry) -> str:
    name = entry.mark if entry.kind == "found" else elided(one_line(entry.caption), _TEXT, 180)
    return f"Chosen: {name or f'layout {entry.number}'}" if entry == chosen else name


def _paint_labels(
    painter: QPainter, plot: QRectF, marked: Sequence[tuple[Entry, QPointF]], chosen: Entry
) -> None:
    taken = [QRectF(point.x() - 6, point.y() - 6, 12, 12) for _, point in marked]
    for entry, point in sorted(marked, key=lambda pair: pair[0] != chosen):
        if text := _label(entry, chosen):
            bold = entry == chosen
            box = _free_place(point, text_width(text, _TEXT, bold), plot, taken)
            taken += [box] * 5  # covering a label is worse than covering a dot
            colour = LIGHT.text if entry.kind == "found" else LIGHT.kept
            write(painter, box.center().x(), box.center().y(), text, colour, _TEXT, bold=bold)


def _free_place(point: QPointF, width: float, plot: QRectF, taken: Sequence[QRectF]) -> QRectF:
    height = _TEXT + 3
    places = []
    for x, y in _DIRECTIONS:
        gap = _RING - 2 if x and y else _RING + 4
        box = QRectF(0, 0, width, height)
        box.moveCenter(point + QPointF(x * (gap + width / 2), y * (gap + height / 2)))
        places.append(box)
    return min(places, key=lambda box: (not plot.contains(box), sum(map(box.intersects, taken))))
