"""The report's large plans: the whole layout, and one that is too large to read in parts."""

import math
from functools import partial
from itertools import product

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.pictures import plan_of
from cap_designer.drawing.plan import Frame, Plan, fit_frame, paint_plan, plan_height
from cap_designer.drawing.plan.names import readable_scale
from cap_designer.drawing.report.pages import LINE, SECTION, Pages
from cap_designer.drawing.report.pagination import BODY, Block
from cap_designer.drawing.text import write
from cap_designer.drawing.theme import LIGHT, elided
from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.layout.rows import most_in_a_row
from cap_designer.text.words import with_unit

MOST_IN_A_ROW = 40  # more than these cannot be read across one page
IN_A_STRETCH = 30
LEAST_READABLE = 0.75  # of the scale at which most names fit
MOST_PARTS_ACROSS = 5
_OVERLAP = 60.0
_CAPTION = LINE + 12
_TALLEST = BODY.height() - SECTION


def add_plan(pages: Pages, title: str, plan: Plan) -> None:
    """It is lowered to fit its page only as far as its names stay readable."""
    height = min(plan_height(plan, BODY.width()), _TALLEST)
    scale = fit_frame(plan, QRectF(0, 0, BODY.width(), height)).scale
    give = min(max(scale - readable_scale(plan), 0.0) * plan.extent.height, 0.4 * height)
    pages.add_section(title)
    pages.add(Block(height, lambda painter, rect: paint_plan(painter, rect, plan), give=give))


def add_close_ups(pages: Pages, subject: Subject) -> None:
    plan = plan_of(subject, before=subject.before if subject.problem.aisles else None, legend=False)
    view = QRectF(0, 0, BODY.width(), _TALLEST - _CAPTION)
    stride = QPointF(view.width() - _OVERLAP, view.height() - _OVERLAP)
    across, down = _parts(plan, view)
    if across * down == 1:
        return
    width = across * stride.x() + _OVERLAP
    height = min(plan_height(plan, width), down * stride.y() + _OVERLAP)
    view.setHeight((height - _OVERLAP) / down + _OVERLAP)
    whole = fit_frame(plan, QRectF(0, 0, width, height))

    pages.add_section("The plan in stretches" if plan.geometry.corridor else "The plan in parts")
    for row, column in product(range(down), range(across)):
        frame = whole.shifted(-QPointF(column * stride.x(), row * (view.height() - _OVERLAP)))
        corners = (frame.on_floor(at) for at in (view.bottomLeft(), view.topRight()))
        left, bottom, right, top = (
            with_unit(round(at, 1), plan.unit) for c in corners for at in plan.extent.nearest(c)
        )
        caption = f"X from {left} to {right}, Y from {bottom} to {top}"
        caption = f"From {left} to {right}" if plan.geometry.corridor else caption
        pages.add(Block(view.height() + _CAPTION, partial(_paint_captioned, plan, caption, frame)))


def _parts(plan: Plan, view: QRectF) -> tuple[int, int]:
    """How many are needed side by side, and one above the other."""
    if plan.geometry.corridor:
        longest = most_in_a_row(plan.layout)
        return (math.ceil(longest / IN_A_STRETCH) if longest > MOST_IN_A_ROW else 1), 1
    scale = LEAST_READABLE * readable_scale(plan)
    sides = plan.extent.width / view.width(), plan.extent.height / view.height()
    across, down = (min(max(math.ceil(side * scale), 1), MOST_PARTS_ACROSS) for side in sides)
    return across, down


def _paint_captioned(
    plan: Plan, caption: str, frame: Frame, painter: QPainter, rect: QRectF
) -> None:
    text = elided(one_line(caption), 14, rect.width(), True)
    y = rect.top() + _CAPTION - LINE / 2 - 2
    write(painter, rect.center().x(), y, text, LIGHT.text, 14, bold=True)
    paint_in(painter, rect.adjusted(0, _CAPTION, 0, 0), plan, frame)


def paint_in(painter: QPainter, view: QRectF, plan: Plan, frame: Frame) -> None:
    """`frame` is for a view at the origin."""
    painter.save()
    painter.setClipRect(view)
    paint_plan(painter, view, plan, frame=frame.shifted(view.topLeft()))
    painter.restore()
