"""The parts of the plan, from the ground up."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan import floor
from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.dimensions import paint_dimensions
from cap_designer.drawing.plan.flow_lines import paint_amounts, paint_flows
from cap_designer.drawing.plan.frame import Frame, fit_frame
from cap_designer.drawing.plan.legend import paint_legend, paint_notes
from cap_designer.drawing.plan.lettering import paint_callouts, paint_labels
from cap_designer.drawing.plan.names import place_names
from cap_designer.drawing.theme import LIGHT, Theme


def paint_plan(
    painter: QPainter, rect: QRectF, plan: Plan, theme: Theme = LIGHT, frame: Frame | None = None
) -> None:
    """Fill `rect` with the whole plan, or with the part that `frame` brings into it."""
    frame = frame or fit_frame(plan, rect)
    boxes = ((footprint, frame.rect(footprint.box)) for footprint in plan.geometry.footprints)
    placed = [(footprint, box) for footprint, box in boxes if box.intersects(rect)]
    names = place_names(plan, frame.scale, frame.room)

    painter.save()
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    painter.fillRect(rect, theme.background)
    floor.paint_ground(painter, plan, frame, rect, theme)
    floor.paint_facilities(painter, plan, placed, theme)
    floor.paint_site(painter, plan, frame, theme)
    paint_flows(painter, plan, frame, theme)
    floor.paint_doors(painter, placed, theme)
    floor.paint_marks(painter, plan, placed, theme)
    paint_labels(painter, names.inside, placed, theme)
    for callouts in (names.top, names.bottom):
        paint_callouts(painter, plan, callouts, frame, rect, theme)
    paint_amounts(painter, plan, frame, theme)
    paint_dimensions(painter, plan, frame, names.bottom.band, theme)
    paint_notes(painter, plan, rect, theme)
    paint_legend(painter, plan, rect, frame.scale, theme)
    painter.restore()
