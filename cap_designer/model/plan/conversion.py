"""Turning a project with one corridor into a hall with aisles."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import positive, tidy
from cap_designer.model.base.plane import TOUCH, Box, bounds
from cap_designer.model.layout.front import non_dominated
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plan.aisle_edits import with_other_aisles
from cap_designer.model.plan.corridor import hall_floor
from cap_designer.model.plan.patterns import MAIN
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.pose import Pose
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import Project
from cap_designer.model.site.aisle import SIDES, Aisle
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.site import RowDepths
from cap_designer.model.site.zone import Region, Zone
from cap_designer.text.words import quoted

ROW_REGIONS = {"top": "Top row", "bottom": "Bottom row"}


class Walls(NamedTuple):
    """Round a corridor, whose middle line lies at `y` above the lower one."""

    length: float
    depth: float
    y: float


def has_places(project: Project) -> bool:
    """Whether anything has a place by the corridor, which a pattern of aisles would upset."""
    problem = project.problem
    layouts = project.kept or project.draft or project.front
    return bool(layouts or problem.keep_free or problem.gates or problem.fixed_stands)


def walls_round(project: Project) -> Walls:
    """The corridor's own walls. Where it has none, they take in every layout."""
    problem, half = project.problem, project.problem.corridor_width / 2
    layouts = [project.measured(kept.arrangement, kept.today) for kept in project.kept]
    layouts += [*project.front, *([project.measured(project.draft)] if project.draft else [])]
    stands = [s for layout in layouts for stage in layout.stages or [layout] for s in stage.stands]
    boxes = [stand.envelope for stand in (*stands, *problem.fixed_stands.values())]
    floor = hall_floor(problem, bounds([Box(0.0, -half, 0.0, half), *boxes]), half, not layouts)
    return Walls(tidy(floor.right), tidy(floor.height), tidy(-floor.bottom))


def changes_in_a_hall(problem: Problem, with_figures: bool = True) -> list[str]:
    """What does not stay as it is with one corridor."""
    sided, ended = ([f.name for f in problem.facilities if getattr(f, k)] for k in ("side", "end"))
    notes = []
    if sided:
        notes.append(f"The side rule of {quoted(sided)} becomes a region that covers that row.")
    if ended:
        notes.append(
            f"The rule to be first or last in a row is lifted for {quoted(ended)}, since a hall "
            "has many ends. A gate or a fixed place can take its place."
        )
    if problem.apart:
        notes.append("Pairs that are kept apart are now measured in a straight line.")
    if problem.objective == "area" and with_figures:
        notes.append("The floor area now counts the hall's whole depth.")
    return notes


def as_hall(project: Project, walls: Walls) -> Project:
    """The corridor becomes the first aisle. Every layout keeps its handling cost and its moves."""
    if project.underlay:
        project = replace(project, underlay=project.underlay.moved((0.0, 0.0), (0.0, walls.y)))
    before = project.problem
    if before.lacking_depths and has_places(project):
        raise InputError(f"a hall with aisles needs a depth for {before.lacking_depths}")
    positive(walls.length, "the hall's length")
    positive(walls.depth, "the hall's depth")
    if (
        not -TOUCH
        <= walls.y - before.corridor_width / 2
        <= walls.depth - before.corridor_width + TOUCH
    ):
        raise InputError(
            "the corridor would lie outside the hall; change its y or the hall's depth"
        )

    def pose(stand: Stand) -> Pose:
        return replace(stand.pose, y=tidy(stand.pose.y + walls.y), aisle=MAIN)

    def arranged(layout: Layout) -> Arrangement:
        stages = ({s.name: pose(s) for s in stage.stands} for stage in layout.stages or [layout])
        return Arrangement.in_stages(list(map(Arrangement.of, stages)))

    sides, rows = SIDES[: 2 - before.one_sided], _rows(before, walls)
    main = Aisle(MAIN, (0, walls.y), (walls.length, walls.y), before.corridor_width, sides=sides)
    ruled = [side for side in rows if any(f.side == side for f in before.facilities)]
    fixed = {name: pose(stand) for name, stand in before.fixed_stands.items()}
    doors = ((gate.name, before.site.door_of(gate)) for gate in before.gates)
    problem = replace(
        before,
        facilities=tuple(
            replace(
                f,
                side=None,
                end=None,
                fixed=fixed.get(f.name),
                within=ROW_REGIONS[f.side] if f.side and f.side in ruled else None,
            )
            for f in before.facilities
        ),
        aisles=(main,),
        corridor_width=0.0,
        one_sided=False,
        max_row_depth=RowDepths(),
        max_length=walls.length,
        max_depth=walls.depth,
        keep_free=tuple(part for zone in before.keep_free for part in _parts(zone, rows)),
        gates=tuple(Gate(name, at.x, y=tidy(at.y + walls.y), aisle=MAIN) for name, at in doors),
        regions=tuple(Region(ROW_REGIONS[side], rows[side][:2], rows[side][2:]) for side in ruled),
        today=arranged(project.today) if project.today else None,
    )
    kept = (
        replace(one, arrangement=arranged(project.measured(one.arrangement, one.today)))
        for one in project.kept
    )
    found = [measure(problem, arranged(layout)) for layout in project.front]
    front = non_dominated((one for one in found if not violations(problem, one)), problem.objective)
    result = project.result if front else None
    return replace(
        project,
        problem=problem,
        kept=tuple(kept),
        draft=project.draft and arranged(project.measured(project.draft)),
        result=result
        and replace(result, front=front, fingerprint=problem.fingerprint, proven=False),
    )


def with_pattern(project: Project, length: float, depth: float, aisles: Sequence[Aisle]) -> Project:
    """These aisles take the place of the corridor, or of those that the hall has."""
    if not project.problem.aisles:
        project = as_hall(project, Walls(length, depth, depth / 2))
    problem = replace(project.problem, max_length=length, max_depth=depth)
    return with_other_aisles(replace(project, problem=problem), aisles)


def _rows(problem: Problem, walls: Walls) -> dict[str, Box]:
    """The floor on each side of the corridor that has any, as deep as that row was."""
    half, (top, bottom) = problem.corridor_width / 2, problem.max_row_depth
    upper, lower = tidy(walls.y + half), tidy(walls.y - half)
    rows = {
        "top": Box(0.0, upper, walls.length, tidy(min(walls.depth, upper + (top or math.inf)))),
        "bottom": Box(0.0, tidy(max(0.0, lower - (bottom or math.inf))), walls.length, lower),
    }
    return {side: box for side, box in rows.items() if box.height > TOUCH}


def _parts(zone: Zone, rows: dict[str, Box]) -> Iterator[Zone]:
    for side, row in rows.items():
        if zone.side in (None, side):
            yield Zone.between(zone.name, (zone.start, row.bottom), (zone.end, row.top))
