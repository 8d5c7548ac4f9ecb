"""The parts of the plan, from the ground up."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame, fit_frame, waiting_places
from cap_designer.drawing.plan.layers import aisles, facilities, floor, hall, moves, traffic
from cap_designer.drawing.plan.layers.dimensions import (
    name_empty_bands,
    paint_dimensions,
    paint_rulers,
)
from cap_designer.drawing.plan.layers.flow_lines import paint_amounts, paint_flows
from cap_designer.drawing.plan.layers.lettering import paint_labels
from cap_designer.drawing.plan.legend import legend_height, paint_legend, paint_notes
from cap_designer.drawing.plan.names import place_names
from cap_designer.drawing.plan.waiting import paint_waiting
from cap_designer.drawing.theme import LIGHT, Theme
from cap_designer.drawing.underlay.backdrop import Backdrop


def paint_plan(
    painter: QPainter,
    rect: QRectF,
    plan: Plan,
    theme: Theme = LIGHT,
    frame: Frame | None = None,
    backdrop: Backdrop | None = None,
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
    floor.paint_underlay(painter, plan, frame, rect, theme, backdrop)
    name_empty_bands(painter, plan, frame, theme)
    hall.paint_zones(painter, plan, frame, rect, theme)
    facilities.paint_service(painter, plan, frame, rect, theme)
    hall.paint_walls(painter, plan, frame, theme)
    hall.paint_regions(painter, plan, frame, rect, theme)
    traffic.paint_traffic(painter, plan, frame, theme)
    facilities.paint_facilities(painter, plan, placed, theme)
    floor.paint_overlaps(painter, plan, frame, rect, theme)
    floor.paint_site(painter, plan, frame, theme)
    moves.paint_old_places(painter, plan, frame, theme)
    paint_flows(painter, plan, frame, theme)
    aisles.paint_selected_aisle(painter, plan, frame, theme)
    facilities.paint_fronts(painter, plan, placed, theme)
    written = paint_labels(painter, plan, names, frame, rect, theme)
    facilities.paint_doors(painter, plan, frame, placed, theme)
    facilities.paint_marks(painter, plan, placed, names, theme)
    moves.paint_move_arrows(painter, plan, frame, theme)
    badges = facilities.badge_places(plan, placed, names)
    moves.paint_numbers(painter, plan, frame, badges, written, theme)
    taken = [*hall.gate_places(plan, frame), *badges.values()]  # further lettering keeps clear
    traffic.paint_trips(painter, plan, frame, rect, taken, theme)
    paint_amounts(painter, plan, frame, taken, theme)
    aisles.name_aisles(painter, plan, frame, rect, taken, theme)
    hall.name_regions(painter, plan, frame, rect, taken, theme)
    hall.paint_gates(painter, plan, frame, theme)
    paint_dimensions(painter, plan, frame, theme)
    paint_waiting(painter, plan, waiting_places(plan, frame), theme)
    above_legend = rect.adjusted(0, 0, 0, -legend_height(plan, rect.width()))
    paint_rulers(painter, plan, frame, above_legend, theme)
    paint_notes(painter, plan, rect, theme)
    paint_legend(painter, plan, rect, theme)
    painter.restore()
