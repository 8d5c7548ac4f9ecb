"""The front as a chart of cost against what it is traded for, with the chosen layout ringed."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from cap_designer.drawing.axis import Axis, paint_grid
from cap_designer.drawing.plan.signs import centred
from cap_designer.drawing.text import write
from cap_designer.drawing.theme import LIGHT, elided, faded, pen, text_width
from cap_designer.files.exports.figures import measures, traded_measure
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.project.entries import Entry, own_entries
from cap_designer.text.words import years_text

_TEXT = 12
_RING = 11.0
_SQUARE = ((-5, -5), (5, -5), (5, 5), (-5, 5))
_DIAMOND = ((0, -7.5), (6.5, 0), (0, 7.5), (-6.5, 0))
_DOWN = ((-6.5, -4.5), (6.5, -4.5), (0, 7))
_LEFT = ((4.5, -6.5), (4.5, 6.5), (-7, 0))
# Where a label may stand, best first: above and to the right of a front there is room.
_DIRECTIONS = ((1, -1), (1, 0), (0, -1), (-1, 1), (-1, 0), (0, 1), (-1, -1), (1, 1))


class _Dot(NamedTuple):
    entry: Entry
    point: QPointF
    corners: Sequence[tuple[float, float]]  # none for a plain dot
    label: str


def paint_front(painter: QPainter, rect: QRectF, subject: Subject) -> None:
    project, chosen = subject.project, subject.entry
    others = [e for e in own_entries(project) if e.kind == "kept" and not e.layout.unplaced]
    if chosen not in (*subject.front, *others):
        others.append(chosen)
    traded, known = traded_measure(project), measures(project)
    entries = [*subject.front, *(e for e in others if traded.value(e.layout) is not None)]
    handling = known.get("yearly") or known["cost"]
    sizes, costs = ([one.value(e.layout) or 0.0 for e in entries] for one in (traded, handling))
    longest = max(text_width(text, _TEXT) for _, text in Axis.around(sizes).ticks())
    counted = traded.relative and not subject.problem.moves_in_money
    across = Axis.around(sizes, max(3, int(rect.width() / max(140, 2 * longest))), counted)
    up = Axis.around(costs)
    left = 34 + max(text_width(text, _TEXT) for _, text in up.ticks())
    plot = rect.adjusted(left, 4, -max(16, longest / 2), -46)

    def at(size: float, cost: float) -> QPointF:
        x, y = across.share(size) * plot.width(), up.share(cost) * plot.height()
        return plot.bottomLeft() + QPointF(x, -y)

    dots = [
        _Dot(entry, at(size, cost), _corners(subject, entry), _label(subject, entry))
        for entry, size, cost in zip(entries, sizes, costs, strict=True)
    ]

    painter.save()
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    paint_grid(painter, plot, across, up)
    write(painter, plot.center().x(), rect.bottom() - 9, one_line(traded.title), LIGHT.text, 13)
    middle = plot.center().y()
    write(painter, rect.left() + 8, middle, one_line(handling.title), LIGHT.text, 13, upright=True)
    years, baseline = subject.problem.years_to_pay, project.appraisal.baseline
    if subject.problem.complete_money and baseline and traded.relative and not counted:
        size, cost = (one.value(baseline) or 0.0 for one in (traded, handling))
        reach = min(across.high - size, (cost - up.low) * years)
        line = QLineF(at(size, cost), at(size + reach, cost - reach / years))
        _paint_break_even(painter, plot, line, years)
    painter.setPen(pen(faded(LIGHT.accent, 0.45), 1.3))
    zigzag = counted and subject.problem.missing_prices  # the front is not in the order of moves
    for first, second in pairwise([] if zigzag else dots[: len(subject.front)]):
        painter.drawLine(QLineF(first.point, second.point))
    for dot in sorted(dots, key=lambda dot: bool(dot.corners)):
        _paint_marker(painter, dot, dot.entry == chosen)
    _paint_labels(painter, plot, dots, chosen)
    painter.restore()


def _paint_break_even(painter: QPainter, plot: QRectF, line: QLineF, years: float) -> None:
    painter.setPen(pen(LIGHT.good, 1.3, dashed=True))
    painter.drawLine(line)
    text = f"Below this line, moving pays back within {years_text(years)}"
    x, y = plot.right() - text_width(text, _TEXT) - 4, plot.top() + 10
    painter.fillRect(QRectF(x - 34, y - 9, plot.right() - x + 34, 18), LIGHT.background)
    painter.drawLine(QLineF(x - 30, y, x - 6, y))
    write(painter, x, y, text, LIGHT.good, _TEXT, anchor=0)


def _corners(subject: Subject, entry: Entry) -> Sequence[tuple[float, float]]:
    if entry.kind != "found":
        return _SQUARE
    if not entry.mark:
        return ()
    if entry.number == subject.project.appraisal.recommended_index + 1:
        return _DIAMOND
    return _DOWN if entry.number == 1 else _LEFT


def _paint_marker(painter: QPainter, dot: _Dot, chosen: bool) -> None:
    entry, point, corners, _ = dot
    found = entry.kind == "found"
    painter.setPen(pen(LIGHT.background, 0.8) if found else pen(LIGHT.kept, 1.6))
    painter.setBrush(LIGHT.accent if found else LIGHT.kept if entry.today else LIGHT.background)
    if corners:
        painter.drawPolygon(QPolygonF([point + QPointF(x, y) for x, y in corners]))
    else:
        painter.drawEllipse(point, 4, 4)
    if chosen:
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(pen(LIGHT.flow, 2.2))
        painter.drawEllipse(point, _RING, _RING)


def _label(subject: Subject, entry: Entry) -> str:
    found = entry.kind == "found"
    name = entry.mark if found else elided(one_line(entry.caption), _TEXT, 180)
    if entry == subject.entry:
        return f"Chosen: {name or f'layout {entry.number}'}"
    return "" if found and entry.layout == subject.project.today else name


def _paint_labels(painter: QPainter, plot: QRectF, dots: Sequence[_Dot], chosen: Entry) -> None:
    taken = [centred(dot.point, 12, 12) for dot in dots]
    for entry, point, _, text in sorted(dots, key=lambda dot: dot.entry != chosen):
        if text:
            bold = entry == chosen
            box = _free_place(point, text_width(text, _TEXT, bold), plot, taken)
            taken += [box] * 5  # covering a label is worse than covering a dot
            colour = LIGHT.text if entry.kind == "found" else LIGHT.kept
            painter.fillRect(box, faded(LIGHT.background, 0.85))
            write(painter, box.center().x(), box.center().y(), text, colour, _TEXT, bold=bold)


def _free_place(point: QPointF, width: float, plot: QRectF, taken: Sequence[QRectF]) -> QRectF:
    height = _TEXT + 3
    places = []
    for x, y in _DIRECTIONS:
        gap = _RING - 2 if x and y else _RING + 4
        centre = point + QPointF(x * (gap + width / 2), y * (gap + height / 2))
        places.append(centred(centre, width, height))
    places += [place.translated(0, -height - 2) for place in places]
    return min(places, key=lambda box: (not plot.contains(box), sum(map(box.intersects, taken))))
