"""Why the rules of one corridor's two rows plainly cannot hold together."""

from collections.abc import Iterable, Iterator

from cap_designer.model.base.numbers import exceeds
from cap_designer.model.plant.facility import ENDS
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import SIDES
from cap_designer.text.words import quoted


def row_conflicts(problem: Problem) -> Iterator[str]:
    for find in (_in_rows, _at_ends, _in_length, _in_depth, _of_neighbours):
        yield from find(problem)


def _in_rows(problem: Problem) -> Iterator[str]:
    for facility in problem.facilities:
        if not (problem.row_options[facility.name] or facility.fixed):
            reasons = "; ".join(
                rule.words(problem)
                for rule in problem.rules_for(facility.name)
                if not all(rule.allows(problem, facility, side, False) for side in SIDES)
            )
            yield f"'{facility.name}' fits in neither row ({reasons})."
    usable = {side for poses in problem.row_options.values() for side, _ in poses}
    if len(usable) == 1 and not problem.one_sided:
        yield (
            f"Every facility is in the {usable.pop()} row, but each row needs at least one, "
            "unless the corridor runs along a wall."
        )


def _at_ends(problem: Problem) -> Iterator[str]:
    for end in ENDS:
        there = [facility.name for facility in problem.facilities if facility.end == end]
        sides = {side for name in there for side, _ in problem.row_options[name]}
        if len(there) > 2:
            rows = "is only one row" if problem.one_sided else "are only two rows"
            yield f"{quoted(there)} are all at the {end}, but there {rows}."
        elif len(there) == 2 and len(sides) == 1:
            yield f"{quoted(there)} are both at the {end} of the {sides.pop()} row."


def _in_length(problem: Problem) -> Iterator[str]:
    if problem.max_length is None or not all(problem.row_options.values()):
        return
    least = {name: _least_length(problem, name) for name in problem.names}

    def in_a_row(names: Iterable[str]) -> float:
        return sum(least[name] + problem.clearance for name in names) - problem.clearance

    halved = (in_a_row(least) - problem.clearance) / 2
    needs = {"the facilities, in two equal rows, need": halved}
    needs |= {f"'{name}' needs": length for name, length in least.items()}
    needs |= {f"{quoted(group)} need": in_a_row(group) for group in adjacent_groups(problem)}
    for side in SIDES:
        needs[f"the {side} row needs"] = in_a_row(_bound_to(problem, side))
    for pair, distance in problem.apart:
        if distance:
            span = least[pair[0]] + least[pair[1]] + distance
            needs[f"{quoted(pair)}, kept apart, need"] = span
    who, needed = max(needs.items(), key=lambda need: need[1])
    if exceeds(needed, problem.max_length):
        yield (
            f"The hall is {problem.in_unit(problem.max_length)} long, "
            f"but {who} at least {problem.in_unit(needed)}."
        )
    else:
        yield from _free_length_conflicts(problem, least)


def _in_depth(problem: Problem) -> Iterator[str]:
    poses = problem.row_options
    if problem.max_depth is None or not problem.has_depths or not all(poses.values()):
        return
    least = {
        f.name: min(f.sides(rotated)[1] or 0.0 for _, rotated in poses[f.name])
        for f in problem.facilities
    }
    deepest = max(least, key=least.__getitem__)
    opposite = min(depth for name, depth in least.items() if name != deepest)
    by_side = sum(
        max((least[n] for n in least if {s for s, _ in poses[n]} == {side}), default=0.0)
        for side in SIDES
    )
    both = 0.0 if problem.one_sided else least[deepest] + opposite
    needed = max(both, by_side) + problem.corridor_width
    if exceeds(needed, problem.max_depth):
        rest = " and the corridor" if problem.one_sided else ", the corridor and the other row"
        yield (
            f"The hall is {problem.in_unit(problem.max_depth)} deep, but "
            f"'{deepest}'{rest} need at least {problem.in_unit(needed)}."
        )


def _of_neighbours(problem: Problem) -> Iterator[str]:
    pairs = {frozenset(pair) for pair in problem.adjacent}
    for group in adjacent_groups(problem):
        members = [problem.facility(name) for name in group]
        together = f"{quoted(group)} must stand next to each other"
        sides = [{side for side, _ in problem.row_options[name]} for name in group]
        if {"top"} in sides and {"bottom"} in sides:
            yield f"{together}, but are on opposite sides."
        if sum(pair <= set(group) for pair in pairs) >= len(group):
            yield f"{together} in a ring, which no row can hold."
        if len(group) == len(problem.facilities) and not problem.one_sided:
            yield f"{together}, which leaves the other row empty."
        for end in ENDS:
            if sum(member.end == end for member in members) > 1:
                yield f"{together}, but only one of them can be at the {end} of that row."
        for member in members:
            name, neighbours = member.name, sum(member.name in pair for pair in pairs)
            if neighbours > 2:
                yield f"'{name}' must be next to {neighbours} facilities, but has two sides."
            elif neighbours == 2 and member.end:
                yield f"'{name}' is at the {member.end}, so it cannot have two neighbours."


def adjacent_groups(problem: Problem) -> list[list[str]]:
    """The sets of facilities that adjacency ties into one stretch of a row."""
    groups: list[list[str]] = []
    for pair in problem.adjacent:
        touched = [group for group in groups if set(group) & set(pair)]
        merged = dict.fromkeys([*(name for group in touched for name in group), *pair])
        groups = [*(group for group in groups if group not in touched), list(merged)]
    return groups


def _bound_to(problem: Problem, side: str) -> list[str]:
    return [name for name, poses in problem.row_options.items() if {s for s, _ in poses} == {side}]


def _least_length(problem: Problem, name: str) -> float:
    """Where it can, it stands the way round that the hall's depth allows."""
    sides = [problem.facility(name).sides(rotated) for _, rotated in problem.row_options[name]]
    room = problem.max_depth
    fitting = [
        length
        for length, depth in sides
        if not (room and exceeds((depth or 0) + problem.corridor_width, room))
    ]
    return min(fitting or [length for length, _ in sides])


def _free_length_conflicts(problem: Problem, least: dict[str, float]) -> Iterator[str]:
    """What the zones and the fixed facilities leave may be too little, or in pieces too short."""
    least = {name: length for name, length in least.items() if not problem.facility(name).fixed}
    free = {side: [end - start for start, end in problem.free_stretches(side)] for side in SIDES}
    for name in least:
        facility = problem.facility(name)
        if all(
            facility.sides(rotated)[0] > max(free[side], default=0.0) + problem.slack
            for side, rotated in problem.row_options[name]
        ):
            yield (
                f"'{name}' needs {problem.in_unit(least[name])} in one piece, "
                "but no free stretch of a row that it may stand in is as long."
            )
            return
    demands = {f"The {side} row": ([side], _bound_to(problem, side)) for side in SIDES}
    for where, (sides, names) in (demands | {"The hall": (list(SIDES), list(least))}).items():
        lengths = [least[name] for name in names if name in least]
        shortest = min(lengths, default=0.0) - problem.slack
        stretches = [length for side in sides for length in free[side] if length >= shortest]
        needed = sum(lengths) + problem.clearance * max(len(lengths) - len(stretches), 0)
        if needed > sum(stretches) + problem.slack:
            yield (
                f"{where} has {problem.in_unit(sum(stretches))} of usable free length, but "
                f"the facilities that must go there need at least {problem.in_unit(needed)}."
            )
            return
