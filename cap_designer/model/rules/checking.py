"""Hold a layout against rules, and against what no problem allows."""

from collections.abc import Iterator, Sequence

from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.aisles import SETBACK, edge_violations, way_violations
from cap_designer.model.rules.base import Rule, Violation
from cap_designer.model.rules.corridor.end import AtEnd
from cap_designer.model.rules.fixed import Fixed
from cap_designer.model.rules.max_moves import MaxMoves
from cap_designer.model.rules.spacing import spacing_violations


def faults(
    plant: Plant, rules: Sequence[Rule], layout: Layout, period: str | None = None
) -> Iterator[tuple[Violation, bool]]:
    """Each with whether it is excused. The layout must have been measured for this plant."""
    if not layout.stages:
        yield from _in_one_layout(plant, rules, layout, period)
        return
    of_stage = [rule for rule in rules if not isinstance(rule, MaxMoves)]
    for own, stage in zip(plant.periods, layout.stages, strict=False):
        for fault, excused in _in_one_layout(plant, of_stage, stage, own.name):
            yield fault._replace(message=f"{own.name}: {fault.message}"), excused
    for rule in (rule for rule in rules if isinstance(rule, MaxMoves)):
        yield from ((fault, False) for fault in rule.violations(plant, layout))


def _in_one_layout(
    plant: Plant, rules: Sequence[Rule], layout: Layout, period: str | None
) -> Iterator[tuple[Violation, bool]]:
    found = [*edge_violations(plant, layout), *spacing_violations(plant, layout)]
    if len(layout.stands) > 1 and not (layout.unplaced or plant.one_sided or plant.aisles):
        for side in (side for side, row in layout.rows.items() if not row):
            message = f"The {side} row is empty, but the corridor does not run along a wall"
            found.append(Violation("rows", (), message))
    for rule in rules:
        if all(name in layout.by_name for name in rule.names):
            found += rule.violations(plant, layout)
    yield from ((fault, _is_excused(plant, layout, fault)) for fault in found)
    yield from ((fault, False) for fault in way_violations(plant, layout, period))


def _is_excused(plant: Plant, layout: Layout, fault: Violation) -> bool:
    """A fixed facility stands where it stands. So does one that stays, if today is accepted."""
    names = fault.facilities
    if not (names and plant.in_plane):
        return False
    if len(names) == 1 and names[0] in plant.fixed_stands:
        return fault.rule not in (Fixed.key, AtEnd.key)
    waived = fault.waivable and (plant.accept_today or fault.rule == SETBACK)
    return waived and all(plant.stays(layout.by_name[name]) for name in names)
