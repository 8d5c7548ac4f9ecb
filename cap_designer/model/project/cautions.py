"""What a layout's figures leave out, in sentences for the person who decides."""

from cap_designer.model.layout.layout import Layout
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
    problem, today = appraisal.problem, appraisal.today
    if today is None or not problem.has_prices:
        return ""
    parked = [step.name for step in move_list(problem, today, layout) if step.action == "park"]
    if not parked:
        return ""
    names = facilities_named(parked)
    note = f"Parking {names} on the way takes a second handling, which is not priced."
    extra, figures = problem.price_of_moving(parked), appraisal.of(layout)
    if not extra:
        return note
    note += f" At the price of the move, it would add {appraisal.in_money(extra)}"
    if figures.payback_years is None or not figures.yearly_saving:
        return f"{note}."
    years = figures.payback_years + extra / figures.yearly_saving
    return f"{note}, for a payback of {years_text(years)}."


def open_to_building(problem: Problem, gate: Gate) -> bool:
    """Whether the way to this gate crosses a row, and no zone keeps it free."""
    in_a_side_wall = gate.side is not None and 0 < gate.x != problem.max_length
    return in_a_side_wall and not any(
        zone.side in (None, gate.side) and zone.start <= gate.x <= zone.end
        for zone in problem.keep_free
    )


def blocked_gates(problem: Problem, layout: Layout) -> list[Gate]:
    return [
        gate
        for gate in problem.site.gates
        if open_to_building(problem, gate)
        and any(s.side == gate.side and s.start <= gate.x <= s.end for s in layout.stands)
    ]


def gate_note(problem: Problem, layout: Layout) -> str:
    if not (names := [gate.name for gate in blocked_gates(problem, layout)]):
        return ""
    return f"A facility stands in the way to {listed(names)}. A zone there would keep it free."


def way_to(problem: Problem, gate: Gate) -> Zone:
    """A zone for the way through the row, as wide as the corridor or else the smallest facility."""
    width = problem.corridor_width or min((f.length for f in problem.facilities), default=1.0)
    return Zone(f"Way to {gate.name}", max(gate.x - width / 2, 0.0), gate.x + width / 2, gate.side)
