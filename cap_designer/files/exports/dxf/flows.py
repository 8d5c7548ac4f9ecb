"""What travels, in a DXF drawing: a line for each flow, and a band for each aisle's traffic."""

from ezdxf.math import Vec2

from cap_designer.files.exports.dxf.sheet import Sheet
from cap_designer.files.exports.dxf.text import add_text
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plan.flow_routes import MOST_AMOUNTS, exchanges_of, flow_routes
from cap_designer.model.plan.geometry import PlanGeometry
from cap_designer.model.plan.traffic import Section, Stretch, aisle_traffic
from cap_designer.model.problem.problem import Problem
from cap_designer.text.figures import trips_text

MOST_FLOW_LINES = 1000


def add_flows(sheet: Sheet, problem: Problem, geometry: PlanGeometry, period: str | None) -> None:
    exchanges = exchanges_of(problem, period=period).among(geometry.doors).heaviest(MOST_FLOW_LINES)
    room = max(geometry.aisle_width / 2, (geometry.outline.top - geometry.middle) / 10)
    for route in flow_routes(geometry, exchanges):
        exchange, leg = route.exchange, route.longest_leg
        width = room / 12 * exchange.amount / exchanges[0].amount
        sheet.line(route.points, "FLOWS", width if width > room / 100 else 0.0)  # else a hairline
        for start, end in (leg, leg[::-1]) if exchange.back else (leg,):
            tip = Vec2(start).lerp(end, 0.85)
            sheet.arrowhead(start, (tip.x, tip.y), 3 * width + room / 12, "FLOW_LABELS")
        if exchange in exchanges[:MOST_AMOUNTS]:
            x, y = Vec2(leg[0]).lerp(leg[1])
            above = x, y + width / 2 + 0.5 * sheet.letter
            add_text(sheet, exchange.text, above, 0.7 * sheet.letter, "FLOW_LABELS")


def add_traffic(sheet: Sheet, problem: Problem, layout: Layout, period: str | None) -> None:
    """Each section between two junctions has the trips of its busiest stretch written on it."""
    stretches, peaks = aisle_traffic(problem, layout, period=period), dict[Section, Stretch]()
    busiest = max((stretch.trips for stretch in stretches), default=0.0) or 1.0
    widest = max(sheet.letter, *(0.4 * aisle.width for aisle in problem.aisles))
    for stretch in sorted(stretches, key=lambda stretch: stretch.trips):
        sheet.line(stretch.ends, "TRAFFIC", widest * stretch.trips / busiest)
        peaks[stretch.section] = stretch
    for section, stretch in peaks.items():
        clear = min(widest + 4 * sheet.letter, (section.end - section.start) / 2)  # of junctions
        along = min(
            max((stretch.start + stretch.end) / 2, section.start + clear), section.end - clear
        )
        (x, y), upright = section.aisle.point(along), bool(section.aisle.axis)
        aside = widest * stretch.trips / busiest / 2 + 0.7 * sheet.letter
        at, text = (x - aside, y) if upright else (x, y + aside), trips_text(stretch.trips)
        add_text(sheet, text, at, 0.8 * sheet.letter, "TRAFFIC_LABELS", upright=upright)
