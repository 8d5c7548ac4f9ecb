"""Edits of a project, in which flows, rules, kept layouts and the front follow the facilities.

Each returns a new project, or raises an `InputError` that says why not.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import Renaming, unknown_facility
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.flows import Flows
from cap_designer.model.plant.plant import Objective
from cap_designer.model.plant.products import Group
from cap_designer.model.plant.transport import Means
from cap_designer.model.plant.trips import Tag
from cap_designer.model.problem.objectives import second_objective
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing.reposing import with_fronts_kept
from cap_designer.model.project.project import Project
from cap_designer.model.project.result import Result
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Region

Named = Facility | Gate | Group | Means | Aisle | Region


def change_problem(project: Project, **changes: Any) -> Project:
    """Set fields of the problem other than its facilities, such as `corridor_width`."""
    return project.with_problem(replace(project.problem, **changes))


def set_moving_cost(project: Project, price: float | None) -> Project:
    after = change_problem(project, moving_cost=price)
    return replace(
        after, result=project.result and repriced(project.result, project.problem, price)
    )


def repriced(result: Result, problem: Problem, price: float | None) -> Result:
    """For another usual price of a move. Where all cost alike, the same layouts stay the best."""
    alike = all(facility.moving_cost is None for facility in problem.facilities)
    changes = second_objective(problem).from_today and price != problem.moving_cost
    free = 0 in (price, problem.moving_cost)
    if not (alike and changes and result.fingerprint == problem.fingerprint) or free:
        return result
    after = replace(problem, moving_cost=price)
    front = tuple(replace(one, moving=after.cost_of_moving(one.moved)) for one in result.front)
    return replace(result, front=front, fingerprint=after.fingerprint)


def with_problem(project: Project, problem: Problem) -> Project:
    """Put another problem in place. Layouts that hold none of its facilities are dropped."""

    def related(arrangement: Arrangement | None) -> bool:
        return bool(arrangement and problem.index.keys() & arrangement.names)

    result = project.result
    found = result and (result.front[0] if result.front else result.closest)
    pruned = replace(
        project,
        result=result if found and related(found.arrangement) else None,
        kept=tuple(kept for kept in project.kept if related(kept.arrangement)),
        draft=project.draft if related(project.draft) else None,
    )
    return pruned.with_problem(problem).edited_from(pruned)


def unused_name(names: Collection[str], stem: str = "Facility", first: int = 1) -> str:
    taken = {name.casefold() for name in names}
    numbered = (f"{stem} {number}" for number in count(first))
    return next(name for name in numbered if name.casefold() not in taken)


def add_facilities(project: Project, new: Iterable[Facility], at: int | None = None) -> Project:
    """Insert facilities with no flows at a place in the table, by default the end."""
    facilities = list(project.problem.facilities)
    at = len(facilities) if at is None else at
    facilities[at:at] = new
    return replace(project, problem=_rebuilt(project.problem, facilities))


def duplicate_facilities(project: Project, names: Collection[str]) -> Project:
    """Put a copy below each, with its size, side and flows. Copies exchange flows with copies."""
    problem, taken = project.problem, set(project.problem.stops)
    facilities, origins = [], []
    for row, facility in enumerate(problem.facilities):
        facilities.append(facility)
        origins.append(row)
        if facility.name in names:
            name = unused_name(taken, facility.name, first=2)
            taken.add(name)
            facilities.append(replace(facility, name=name, end=None, fixed=None))
            origins.append(row)
    grown = replace(project, problem=_rebuilt(problem, facilities))
    origins += range(len(problem.names), len(problem.flows.names))
    copies = [row for row, f in enumerate(facilities) if f.name not in problem.index]
    originals, charts = [row - 1 for row in copies], {}
    for tag, flows in problem.typed_flows.items():
        chart = flows.chart()[np.ix_(origins, origins)]
        chart[np.ix_(copies, originals)] = chart[np.ix_(originals, copies)] = 0
        charts[tag] = Flows(grown.problem.flows.names, chart)
    return change_problem(grown, flows=charts)


def delete_facilities(project: Project, names: Collection[str]) -> Project:
    def now(name: str) -> str | None:
        return None if name in names else name

    pruned = _followed(project, now)
    return with_problem(pruned, pruned.problem)


def move_facilities(project: Project, names: Collection[str], step: int) -> Project:
    """Move facilities one place up (-1) or down (1) the table, as far as there is room."""
    order = list(project.problem.facilities)[::-step]
    for row in range(1, len(order)):
        if order[row].name in names and order[row - 1].name not in names:
            order[row - 1], order[row] = order[row], order[row - 1]
    return replace(project, problem=_rebuilt(project.problem, order[::-step]))


def change_facility(project: Project, name: str, /, **changes: Any) -> Project:
    """Set fields of one facility, such as `side="top"` or `name="Saw"`."""
    facilities = list(project.problem.facilities)
    row = _position(project.problem, name)
    facilities[row] = facilities[row].changed(**changes)
    return set_facilities(project, facilities)


def set_facilities(project: Project, facilities: Sequence[Facility]) -> Project:
    """Overwrite the table. A new name in the row of a name that has gone is a renaming.

    Names that stay keep their flows, so the table can come back from a spreadsheet sorted.
    """
    project = _renamed_by_row(project, project.problem.facilities, facilities)
    before = project.problem
    return with_fronts_kept(replace(project, problem=_rebuilt(before, facilities)), before)


def set_gates(project: Project, gates: Sequence[Gate]) -> Project:
    """Overwrite the gates, as `set_facilities` does the facilities. Flows go with their gate."""
    project = _renamed_by_row(project, project.problem.gates, gates)
    before, names = project.problem, {gate.name for gate in gates}
    gone = {gate.name for gate in before.gates} - names
    left = before.renamed(lambda name: None if name in gone else name)
    return project.with_problem(replace(left, gates=tuple(gates)))


def set_objective(project: Project, objective: Objective) -> Project:
    """A limit on the moves belongs to improving today's layout, and goes when that is left."""
    if objective == project.problem.objective:
        return project
    max_moves = project.problem.max_moves if objective == "moving" else None
    return change_problem(project, objective=objective, max_moves=max_moves)


def set_chart(project: Project, chart: NDArray[np.float64], tag: Tag | None = None) -> Project:
    """Replace the typed flows of one means and period by a matrix of the facilities and gates."""
    problem = project.problem
    charts = {**problem.typed_flows, tag or Tag(): Flows(problem.flows.names, chart)}
    return change_problem(project, flows=charts)


def add_adjacent(project: Project, first: str, second: str) -> Project:
    others = [pair for pair in project.problem.adjacent if set(pair) != {first, second}]
    return change_problem(project, adjacent=[*others, (first, second)])


def add_apart(project: Project, first: str, second: str, distance: float) -> Project:
    """Keep two facilities apart. An earlier distance between them is replaced."""
    others = [rule for rule in project.problem.apart if set(rule.between) != {first, second}]
    return change_problem(project, apart=[*others, ((first, second), distance)])


def add_clearance(project: Project, first: str, second: str, distance: float | None) -> Project:
    """Give a pair a clearance of its own, or with None the usual one again."""
    others = [rule for rule in project.problem.clearances if set(rule.between) != {first, second}]
    own = [] if distance is None else [((first, second), distance)]
    return change_problem(project, clearances=[*others, *own])


def _position(problem: Problem, name: str) -> int:
    if name not in problem.index:
        raise InputError(unknown_facility(name, problem.names))
    return problem.index[name]


def _rebuilt(problem: Problem, facilities: Sequence[Facility]) -> Problem:
    """The problem with other facilities. Flows and pair rules go by name."""
    if tuple(facility.name for facility in facilities) == problem.names:
        return replace(problem, facilities=tuple(facilities))
    gone = problem.index.keys() - {facility.name for facility in facilities}
    return problem.renamed(lambda name: None if name in gone else name, facilities)


def _followed(project: Project, now: Renaming) -> Project:
    return replace(
        project,
        problem=project.problem.renamed(now),
        kept=tuple(replace(k, arrangement=k.arrangement.renamed(now)) for k in project.kept),
        draft=project.draft and project.draft.renamed(now),
    )


def name_swaps(old: Sequence[Named], new: Sequence[Named]) -> dict[str, str]:
    """The renamings between two states of a table: a new name in the row of one that has gone.

    An old layout may still hold a deleted facility of the new name, so the two change places.
    """
    old_names, new_names = ({place.name for place in places} for places in (old, new))
    renamed = {
        was.name: now.name
        for was, now in zip(old, new, strict=False)
        if was.name not in new_names and now.name not in old_names and len(new_names) == len(new)
    }
    return renamed | {now: was for was, now in renamed.items()}


def _renamed_by_row(
    project: Project, old: Sequence[Facility | Gate], new: Sequence[Facility | Gate]
) -> Project:
    if not (swaps := name_swaps(old, new)):
        return project
    for taken in swaps.keys() & {place.name for place in new} & set(project.problem.flows.names):
        raise InputError(f"there is already a facility or a gate named '{taken}'")
    after = _followed(project, lambda name: swaps.get(name, name))
    fingerprint = "" if project.out_of_date else after.problem.fingerprint
    result = project.result and renamed_result(project.result, swaps, fingerprint)
    return replace(after, result=result)


def renamed_result(result: Result, swaps: Mapping[str, str], fingerprint: str) -> Result:
    def layout(old: Layout) -> Layout:
        stands = (s._replace(name=swaps[s.name]) if s.name in swaps else s for s in old.stands)
        moved, stages = tuple(swaps.get(name, name) for name in old.moved), map(layout, old.stages)
        return replace(old, stands=tuple(stands), moved=moved, stages=tuple(stages))

    return replace(
        result,
        front=tuple(map(layout, result.front)),
        closest=result.closest and layout(result.closest),
        fingerprint=fingerprint,
    )
