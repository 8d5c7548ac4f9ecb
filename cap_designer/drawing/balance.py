"""The money over the years as a chart: each period's outlay is a drop, and its saving a slope."""

from collections.abc import Sequence
from itertools import accumulate

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from cap_designer.drawing.axis import TEXT, Axis, paint_grid
from cap_designer.drawing.text import write
from cap_designer.drawing.theme import LIGHT, Theme, elided, faded, pen, text_width
from cap_designer.files.exports.plain_text import one_line
from cap_designer.model.problem.balance import Balance
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.appraisal import Appraisal
from cap_designer.text.figures import round_step
from cap_designer.text.words import in_unit, years_text

_NAMES = 18.0  # the band above the plot that names the periods


def paint_balance(
    painter: QPainter, rect: QRectF, appraisal: Appraisal, balance: Balance, theme: Theme = LIGHT
) -> None:
    problem, corners = appraisal.problem, balance.corners
    years, low = corners[-1][0], rect.height() < 170
    across = Axis(0.0, years, round_step(years / max(rect.width() / 70, 2)))
    up = Axis.around([money for _, money in corners], 3 if low else 6)
    left = max(text_width(text, TEXT) for _, text in up.ticks()) + (14 if low else 34)
    plot = rect.adjusted(left, _NAMES, -14, -22 if low else -42)

    def at(time: float, money: float) -> QPointF:
        x, y = across.share(time) * plot.width(), up.share(money) * plot.height()
        return plot.bottomLeft() + QPointF(x, -y)

    painter.save()
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    paint_grid(painter, plot, across, up, theme)
    if low:
        write(painter, plot.left() - 10, plot.bottom() + 13, "Year", theme.muted, TEXT, anchor=1)
        unit = elided(one_line(problem.currency), TEXT, left - 7)
        write(painter, plot.left() - 7, rect.top() + 7, unit, theme.muted, TEXT, anchor=1)
    else:
        write(painter, plot.center().x(), rect.bottom() - 9, "Years from now", theme.text, 13)
        title = elided(one_line(in_unit("Balance", problem.currency)), 13, plot.height())
        write(painter, rect.left() + 8, plot.center().y(), title, theme.text, 13, upright=True)
    starts = accumulate((span.years for span in balance.spans), initial=0.0)
    _name_periods(painter, plot, problem, [at(time, 0).x() for time in starts], theme)
    line, zero = [at(*corner) for corner in corners], QLineF(at(0, 0), at(years, 0))
    _shade(painter, plot, QPolygonF([*line, zero.p2()]), zero.y1(), theme)
    painter.setPen(pen(theme.text, 1.2, dashed=True))
    painter.drawLine(zero)
    painter.setPen(pen(theme.accent, 2.4))
    painter.drawPolyline(line)
    text = "The baseline" if appraisal.baseline_price else "Doing nothing"
    y = zero.y1() + (10 if zero.y1() - plot.top() < 18 else -9)
    write(painter, plot.right() - 4, y, text, theme.text, TEXT, anchor=1)
    if (paid := balance.paid_after) and paid <= years:
        _mark_payback(painter, plot, at(paid, 0), paid, theme)
    painter.restore()


def _name_periods(
    painter: QPainter, plot: QRectF, problem: Problem, edges: Sequence[float], theme: Theme
) -> None:
    for period, start, end in zip(problem.periods, edges, edges[1:], strict=False):
        painter.setPen(pen(theme.muted, 0.8))
        painter.drawLine(QLineF(start, plot.top() - _NAMES + 2, start, plot.bottom()))
        name, room = one_line(period.name), max(end - start - 8, 0.0)
        if text_width(name, TEXT, True) > room:  # "Period 2" differs from the others at its end
            name = elided(name.rpartition(" ")[2], TEXT, room, True)
        write(painter, start + 5, plot.top() - 9, name, theme.text, TEXT, anchor=0, bold=True)


def _shade(painter: QPainter, plot: QRectF, area: QPolygonF, zero: float, theme: Theme) -> None:
    for colour, edge in ((theme.good, plot.top()), (theme.bad, plot.bottom())):
        painter.save()
        half = QRectF(plot.left(), zero, plot.width(), edge - zero).normalized()
        painter.setClipRect(half, Qt.ClipOperation.IntersectClip)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(faded(colour, 0.16))
        painter.drawPolygon(area)
        painter.restore()


def _mark_payback(
    painter: QPainter, plot: QRectF, point: QPointF, years: float, theme: Theme
) -> None:
    """The line rises there, so there is room above it on the left, and below it on the right."""
    painter.setPen(pen(theme.background, 1.5))
    painter.setBrush(theme.good)
    painter.drawEllipse(point, 5.5, 5.5)
    text = f"Paid after {years_text(years)}"
    width = text_width(text, TEXT, True) + 6
    box = QRectF(point.x() - width - 4, point.y() - 20, width, 16)
    if box.left() < plot.left():
        box.moveTopLeft(point + QPointF(5, 4))
        box.moveBottom(min(box.bottom(), plot.bottom()))
    painter.fillRect(box, faded(theme.background, 0.8))
    write(painter, box.center().x(), box.center().y(), text, theme.good, TEXT, bold=True)
