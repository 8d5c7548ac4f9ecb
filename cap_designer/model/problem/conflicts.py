"""Rules that plainly cannot hold, found without a search. Passing proves nothing."""

from collections.abc import Iterator

from cap_designer.model.base.numbers import exceeds
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.aisle_conflicts import aisle_conflicts, near_miss_notes
from cap_designer.model.problem.checking import accepted_faults, violations
from cap_designer.model.problem.problem import Problem
from cap_designer.model.problem.row_conflicts import row_conflicts
from cap_designer.model.rules import AtEnd
from cap_designer.model.rules.features import TodayAccepted
from cap_designer.text.words import counted, quoted


def conflicts(problem: Problem) -> list[str]:
    """One sentence for each conflict among the rules."""
    if len(problem.facilities) < 2:
        return []
    if found := list(_width_conflicts(problem)):
        return found  # the cause, and not every facility that suffers from it
    # The sums for two rows do not hold where facilities stand off their edge, or take turns.
    plain = not (
        problem.aisles
        or problem.has_stages
        or problem.clearances
        or any(isinstance(r, TodayAccepted) for r in problem.rules)
    )
    plain = plain and not (problem.in_plane and problem.fixed_stands and _sets_back(problem))
    found = [
        *(aisle_conflicts(problem) if problem.aisles else row_conflicts(problem) if plain else ()),
        *_fixed_conflicts(problem),
        *_apart_conflicts(problem),
        *_too_few_moves(problem),
    ]
    return found + near_miss_notes(problem) if found else []


def _sets_back(problem: Problem) -> bool:
    fixed = measure(
        problem, Arrangement.of({f.name: f.fixed for f in problem.facilities if f.fixed})
    )
    return bool(accepted_faults(problem, fixed))


def _width_conflicts(problem: Problem) -> Iterator[str]:
    widest = max(aisle.width for aisle in problem.site.aisles)
    used = {tag.means for tag, _ in problem.trips.charts}
    for means in problem.means:
        if means.name in used and means.needs_width > widest:
            yield (
                f"'{means.name}' needs a way {problem.in_unit(means.needs_width)} wide, but the "
                f"widest is {problem.in_unit(widest)}. Widen it, or correct that need."
            )


def _apart_conflicts(problem: Problem) -> Iterator[str]:
    neighbours = {frozenset(pair) for pair in problem.adjacent}
    for pair, distance in problem.apart:
        if (
            frozenset(pair) in neighbours
            and exceeds(distance, problem.clearance_between(*pair))
            and not (problem.has_shapes or problem.aisles)
        ):
            apart = problem.in_unit(distance)
            yield f"{quoted(pair)} must be next to each other, but also {apart} apart."


def _fixed_conflicts(problem: Problem) -> Iterator[str]:
    """What the fixed facilities break by themselves, every layout breaks."""
    places = {f.name: f.fixed for f in problem.facilities if f.fixed}
    if places or problem.aisles:
        fixed = Arrangement.of(places)
        fixed = Arrangement.in_stages([fixed] * (len(problem.periods) if problem.has_stages else 1))
        for violation in violations(problem, measure(problem, fixed)):
            if violation.rule != "way":
                yield f"With the fixed facilities alone: {violation.message}."
            else:
                yield f"{violation.message}. Join or widen the aisles, or move one of the two."


def _too_few_moves(problem: Problem) -> Iterator[str]:
    """Faults of today's layout that share no facility each take a move of their own."""
    if problem.has_stages or problem.max_moves is None or (today := problem.today_layout) is None:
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
        moves = counted(len(faults), "move is", "moves are")
        yield (
            f"At least {moves} needed, but the limit is {problem.max_moves}. "
            f"Allow more moves, or correct today's layout: {reasons}."
        )
