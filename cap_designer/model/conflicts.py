"""Rules that plainly cannot hold, found without a search. Passing proves nothing."""

from collections.abc import Iterator

from cap_designer.model.geometry import measure
from cap_designer.model.layout import Arrangement
from cap_designer.model.place import SIDES
from cap_designer.model.problem import Problem
from cap_designer.model.rules import KINDS, AtEnd, violations


def conflicts(problem: Problem) -> list[str]:
    """One sentence for each conflict among the rules."""
    if len(problem.facilities) < 2:
        return []
    return [
        *_row_conflicts(problem),
        *_fixed_conflicts(problem),
        *(sentence for kind in KINDS for sentence in kind.conflicts(problem)),
        *_too_few_moves(problem),
    ]


def _row_conflicts(problem: Problem) -> Iterator[str]:
    for facility in problem.facilities:
        if not (problem.poses[facility.name] or facility.fixed):
            reasons = "; ".join(
                rule.words(problem)
                for rule in problem.rules_for(facility.name)
                if not all(rule.allows(problem, facility, side, False) for side in SIDES)
            )
            yield f"'{facility.name}' fits in neither row ({reasons})."
    usable = {side for poses in problem.poses.values() for side, _ in poses}
    if len(usable) == 1 and not problem.one_sided:
        yield (
            f"Every facility is in the {usable.pop()} row, but each row needs at least one, "
            "unless the corridor runs along a wall."
        )


def _fixed_conflicts(problem: Problem) -> Iterator[str]:
    """What the fixed facilities break by themselves, every layout breaks."""
    places = {f.name: f.fixed for f in problem.facilities if f.fixed}
    if places:
        for violation in violations(problem, measure(problem, Arrangement.of(places))):
            yield f"With the fixed facilities alone: {violation.message}."


def _too_few_moves(problem: Problem) -> Iterator[str]:
    """Faults of today's layout that share no facility each take a move of their own."""
    if problem.max_moves is None or (today := problem.today_layout) is None:
        return
    faults, involved = [], set[str]()
    broken = violations(problem, today)
    for violation in sorted(broken, key=lambda violation: len(violation.facilities)):
        # A fault at a row's end can also be cured by moving others than the one that it names.
        names = () if violation.rule == AtEnd.key else violation.facilities
        if names and involved.isdisjoint(names):
            faults.append(violation)
            involved.update(names)
    faults = faults or broken[:1]
    if len(faults) > problem.max_moves:
        reasons = "; ".join(fault.message for fault in faults[:5])
        moves = "1 move is" if len(faults) == 1 else f"{len(faults)} moves are"
        yield (
            f"At least {moves} needed, but the limit is {problem.max_moves}. "
            f"Allow more moves, or correct today's layout: {reasons}."
        )
