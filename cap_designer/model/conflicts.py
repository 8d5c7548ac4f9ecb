"""Rules that plainly cannot hold, found without a search. Passing proves nothing."""

from collections.abc import Iterable, Iterator

from cap_designer.model.numbers import exceeds, format_number
from cap_designer.model.problem import Facility, Problem


def conflicts(problem: Problem) -> list[str]:
    """One sentence for each conflict among the rules."""
    if len(problem.facilities) < 2:
        return []
    return [
        *_row_conflicts(problem),
        *_adjacency_conflicts(problem),
        *_depth_conflicts(problem),
        *_length_conflicts(problem),
    ]


def adjacent_groups(problem: Problem) -> list[list[str]]:
    """The sets of facilities that adjacency ties into one stretch of a row."""
    groups: list[list[str]] = []
    for pair in problem.adjacent:
        touched = [group for group in groups if set(group) & set(pair)]
        merged = dict.fromkeys([*(name for group in touched for name in group), *pair])
        groups = [*(group for group in groups if group not in touched), list(merged)]
    return groups


def _listed(names: Iterable[str]) -> str:
    *most, last = (f"'{name}'" for name in names)
    return f"{', '.join(most)} and {last}" if most else last


def _row_conflicts(problem: Problem) -> Iterator[str]:
    for end in ("start", "finish"):
        there = [facility for facility in problem.facilities if facility.end == end]
        if len(there) > 2:
            names = _listed(facility.name for facility in there)
            yield f"{names} are all at the {end}, but there are only two rows."
        elif len(there) == 2 and there[0].side and there[0].side == there[1].side:
            names = _listed(facility.name for facility in there)
            yield f"{names} are both at the {end} of the {there[0].side} row."
    for side in ("top", "bottom"):
        if all(facility.side == side for facility in problem.facilities):
            yield f"Every facility is in the {side} row, but each row needs at least one."


def _adjacency_conflicts(problem: Problem) -> Iterator[str]:
    pairs = {frozenset(pair) for pair in problem.adjacent}
    for group in adjacent_groups(problem):
        members = [problem.facilities[problem.index[name]] for name in group]
        together = f"{_listed(group)} must stand next to each other"
        if {"top", "bottom"} <= {member.side for member in members}:
            yield f"{together}, but are on opposite sides."
        if sum(pair <= set(group) for pair in pairs) >= len(group):
            yield f"{together} in a ring, which no row can hold."
        if len(group) == len(problem.facilities):
            yield f"{together}, which leaves the other row empty."
        for end in ("start", "finish"):
            if sum(member.end == end for member in members) > 1:
                yield f"{together}, but only one of them can be at the {end} of that row."
        for member in members:
            neighbours = sum(member.name in pair for pair in pairs)
            if neighbours > 2:
                yield f"'{member.name}' must be next to {neighbours} facilities, but has two sides."
            elif neighbours == 2 and member.end:
                yield f"'{member.name}' is at the {member.end}, so it cannot have two neighbours."
    for pair, distance in problem.apart:
        if frozenset(pair) in pairs and exceeds(distance, problem.clearance):
            apart = f"{format_number(distance)} {problem.unit}"
            yield f"{_listed(pair)} must be next to each other, but also {apart} apart."


def _least_depth(facility: Facility) -> float:
    depth = facility.depth or 0.0
    return min(depth, facility.length) if facility.can_rotate else depth


def _depth_conflicts(problem: Problem) -> Iterator[str]:
    if problem.max_depth is None or not problem.has_depths:
        return
    deepest = max(problem.facilities, key=_least_depth)
    opposite = min(_least_depth(other) for other in problem.facilities if other is not deepest)
    by_side = sum(
        max((_least_depth(f) for f in problem.facilities if f.side == side), default=0.0)
        for side in ("top", "bottom")
    )
    needed = max(_least_depth(deepest) + opposite, by_side) + problem.corridor_width
    if exceeds(needed, problem.max_depth):
        yield (
            f"The site is {format_number(problem.max_depth)} {problem.unit} deep, but "
            f"'{deepest.name}', the corridor and the other row need at least "
            f"{format_number(needed)} {problem.unit}."
        )


def _least_length(problem: Problem, facility: Facility) -> float:
    if not facility.can_rotate or facility.depth is None:
        return facility.length
    short, long = sorted((facility.length, facility.depth))
    too_deep = problem.max_depth and exceeds(long + problem.corridor_width, problem.max_depth)
    return long if too_deep else short


def _length_conflicts(problem: Problem) -> Iterator[str]:
    if problem.max_length is None:
        return
    least = {f.name: _least_length(problem, f) for f in problem.facilities}

    def in_a_row(names: Iterable[str]) -> float:
        return sum(least[name] + problem.clearance for name in names) - problem.clearance

    needs = {"the facilities, in two equal rows, need": (in_a_row(least) - problem.clearance) / 2}
    needs |= {f"'{name}' needs": length for name, length in least.items()}
    needs |= {f"{_listed(group)} need": in_a_row(group) for group in adjacent_groups(problem)}
    for side in ("top", "bottom"):
        row = (facility.name for facility in problem.facilities if facility.side == side)
        needs[f"the {side} row needs"] = in_a_row(row)
    for (first, second), distance in problem.apart:
        if distance:
            span = least[first] + least[second] + distance
            needs[f"'{first}' and '{second}', kept apart, need"] = span
    who, needed = max(needs.items(), key=lambda need: need[1])
    if exceeds(needed, problem.max_length):
        yield (
            f"The site is {format_number(problem.max_length)} {problem.unit} long, "
            f"but {who} at least {format_number(needed)} {problem.unit}."
        )
