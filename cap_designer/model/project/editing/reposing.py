"""Correcting every pose that a project holds, after an edit of its hall or of a size."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.pose import Pose
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import Project

Reposing = Callable[[str, Pose], Pose]


def reposed(project: Project, settled: Reposing, planned: Reposing, **changes: Any) -> Project:
    """`settled` is for today's layout and what is fixed, and `planned` for the other layouts.

    `changes` are made to the problem in the same step, since poses may name what they take away.
    """

    def arranged(old: Arrangement, now: Reposing) -> Arrangement:
        poses = {name: now(name, pose) for name, pose in old.poses.items()}
        return replace(old, poses=poses, later=tuple(arranged(stage, now) for stage in old.later))

    before = project.problem
    facilities = tuple(
        replace(f, fixed=settled(f.name, f.fixed)) if isinstance(f.fixed, Pose) else f
        for f in before.facilities
    )
    today = before.today and arranged(before.today, settled)
    kept = tuple(
        replace(one, arrangement=arranged(one.arrangement, settled if one.today else planned))
        for one in project.kept
    )
    return replace(
        project,
        problem=replace(before, facilities=facilities, today=today, **changes),
        kept=kept,
        draft=project.draft and arranged(project.draft, planned),
    )


def with_fronts_kept(project: Project, before: Problem) -> Project:
    """A facility whose size has changed grows away from its aisle, as it does by one corridor.

    In a layout that is only planned, it also makes way for new service space at the aisle.
    """
    after = project.problem
    known = (f for f in after.facilities if after.aisles and f.name in before.index)
    changed = {f.name for f in known if f.shapes != before.facility(f.name).shapes}

    def settled(name: str, pose: Pose) -> Pose:
        if name not in changed:
            return pose
        return after.stand(name, pose)._replace(edge=before.stand(name, pose).edge).pose

    def planned(name: str, pose: Pose) -> Pose:
        if name not in changed:
            return pose
        stand = before.stand(name, pose)
        if name in before.fixed_stands or before.stays(stand):
            return settled(name, pose)
        return after.at_edge(name, after.row_of(stand), stand.along, stand.quarters).pose

    return reposed(project, settled, planned) if changed else project


def carried_over(problem: Problem, layout: Layout) -> Arrangement:
    """The placement of a layout that was found before sizes were changed, with its fronts kept."""
    resized = [
        stand._replace(shape=shape)
        for stand in (layout.stands if problem.aisles and not layout.stages else ())
        if stand.name in problem.index
        and (shape := problem.facility(stand.name).shapes[stand.quarters]) != stand.shape
    ]
    placement = layout.placement
    return replace(placement, poses={**placement.poses, **{s.name: s.pose for s in resized}})
