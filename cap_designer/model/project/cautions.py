"""What a layout's figures leave out, in sentences for the person who decides."""

import math
from collections.abc import Iterable
from itertools import chain

from cap_designer.model.base.plane import Box
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.stages import steps_of
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.appraisal import Appraisal, facilities_named
from cap_designer.model.project.move_list import move_list
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone
from cap_designer.text.words import listed, years_text


def cautions(appraisal: Appraisal, layout: Layout) -> list[str]:
    found = [
        *appraisal.notes,
        parking_note(appraisal, layout),
        gate_note(appraisal.problem, layout),
    ]
    return [note for note in found if note]


def parking_note(appraisal: Appraisal, layout: Layout) -> str:
    """Empty unless there are prices, and a facility must be parked on the way to this layout."""
    problem = appraisal.problem
    if not problem.has_prices:
        return ""
    by_stage = [
        [step.name for step in move_list(problem, before, after) if step.action == "park"]
        if before
        else []
        for _, after, before in steps_of(problem, layout, appraisal.today)
    ]
    if not (parked := list(chain(*by_stage))):
        return ""
    names = facilities_named(list(dict.fromkeys(parked)))
    note = f"Parking {names} on the way takes a second handling, which is not priced."
    if not (extra := problem.price_of_moving(parked)):
        return note
    note += f" At the price of the move, it would add {appraisal.in_money(extra)}"
    balance = appraisal.balance(layout, [problem.cost_of_moving(own) for own in by_stage])
    if balance is None or not (years := balance.paid_after):
        return f"{note}."
    return f"{note}, for a payback of {years_text(years)}."


def _line_to(problem: Problem, gate: Gate) -> Box | None:
    """From the gate to its aisle, if that crosses floor on which facilities may stand."""
    site = problem.site
    if site.is_corridor:
        in_a_side_wall = gate.side is not None and 0 < gate.x != problem.max_length
        across = math.inf if gate.side == "top" else -math.inf
        return Box.around((gate.x, 0.0), (gate.x, across)) if in_a_side_wall else None
    x, y, aisle = site.door_of(gate)
    line = Box.around((x, y), site.aisle(aisle).kept_free.nearest((x, y)))
    return line if max(line.width, line.height) > problem.tolerance else None


def open_to_building(problem: Problem, gate: Gate) -> bool:
    """Whether the way to this gate crosses a row, and no zone keeps it free."""
    line = _line_to(problem, gate)
    if line is None:
        return False
    return not any(zone.box.holds(line, problem.tolerance) for zone in problem.keep_free)


def blocked_gates(problem: Problem, layout: Layout) -> list[Gate]:
    """Those whose way this layout builds on. One that is built on already is no news."""
    there = [*problem.today_stands.values(), *problem.fixed_stands.values()]
    stages, blocked = layout.stages or (layout,), []
    for gate in problem.site.gates:
        if (line := _line_to(problem, gate)) and open_to_building(problem, gate):
            near = (s for stage in stages for s in stage.standing_on(line, -problem.tolerance))
            if _stand_across(problem, near, line) and not _stand_across(problem, there, line):
                blocked.append(gate)
    return blocked


def _stand_across(problem: Problem, stands: Iterable[Stand], line: Box) -> bool:
    gaps = (line.gaps(stand.footprint) for stand in stands)
    return any(min(gap) < -problem.tolerance and max(gap) < problem.tolerance for gap in gaps)


def gate_note(problem: Problem, layout: Layout) -> str:
    if not (names := [gate.name for gate in blocked_gates(problem, layout)]):
        return ""
    return f"A facility stands in the way to {listed(names)}. A zone there would keep it free."


def way_to(problem: Problem, gate: Gate) -> Zone:
    """A zone for the way through the row, as wide as its aisle or else the smallest facility."""
    site, name = problem.site, f"Way to {gate.name}"
    x, y, aisle = site.door_of(gate)
    width = site.aisle(aisle).width or min((f.length for f in problem.facilities), default=1.0)
    if site.is_corridor:
        return Zone(name, max(x - width / 2, 0.0), x + width / 2, gate.side)
    line = _line_to(problem, gate) or Box(x, y, x, y)
    dx, dy = (max(width - size, 0.0) / 2 for size in (line.width, line.height))
    dx, dy = (0.0, dy) if line.width > line.height else (dx, 0.0 if line.height else dy)
    box = Box(line.left - dx, line.bottom - dy, line.right + dx, line.top + dy)
    inside = box.shared_with(site.walls)
    box = inside if min(inside.width, inside.height) > 0 else box
    return Zone.between(name, box[:2], box[2:])
