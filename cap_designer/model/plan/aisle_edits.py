"""Edits of a hall's walls, aisles and regions, in which what names or meets them follows."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import TOUCH, Point
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plan.placing import set_back
from cap_designer.model.plant.pose import Pose
from cap_designer.model.project.editing import edits
from cap_designer.model.project.editing.reposing import reposed
from cap_designer.model.project.project import Project
from cap_designer.model.project.result import Result
from cap_designer.model.site.aisle import FRAMES, Aisle
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.site import Site
from cap_designer.model.site.zone import Region


def set_aisles(project: Project, aisles: Sequence[Aisle]) -> Project:
    """Overwrite the aisles. A new name in the row of a name that has gone is a renaming.

    Today's layout and what is fixed stay where they are. In other layouts a row follows its aisle.
    Whatever loses its aisle takes the nearest.
    """
    if not aisles:
        raise InputError("a hall needs at least one aisle; draw another before you delete this one")
    project = renamed_aisles(project, edits.name_swaps(project.problem.aisles, aisles))
    before, site = project.problem, replace(project.problem.site, aisles=tuple(aisles))

    def staying(name: str, pose: Pose) -> Pose:
        return pose if pose.aisle in site.aisle_numbers else _at_nearest_row(site, pose)

    def following(name: str, pose: Pose) -> Pose:
        if pose.aisle not in site.aisle_numbers or name not in before.index:
            return staying(name, pose)
        stand, aisle = before.stand(name, pose), site.aisle(pose.aisle)
        if stand.side not in aisle.both_sides or name in before.fixed_stands or before.stays(stand):
            return pose
        shift = aisle.edge(stand.side) - before.row_of(stand).edge
        return set_back(stand, FRAMES[stand.side].away * shift).pose if shift else pose

    def served(gate: Gate) -> Gate:
        chosen = gate.aisle in site.aisle_numbers and gate != at_nearest_aisle(before.site, gate)
        return gate if chosen else at_nearest_aisle(site, gate)

    gates = tuple(map(served, before.gates))
    return reposed(project, staying, following, aisles=site.aisles, gates=gates)


def with_other_aisles(project: Project, aisles: Sequence[Aisle]) -> Project:
    """They have nothing to do with the old ones, so everything takes the nearest."""
    site = replace(project.problem.site, aisles=tuple(aisles))

    def served(_: str, pose: Pose) -> Pose:
        return _at_nearest_row(site, pose)

    gates = [at_nearest_aisle(site, gate) for gate in site.gates]
    return reposed(project, served, served, aisles=site.aisles, gates=gates)


def _at_nearest_row(site: Site, pose: Pose) -> Pose:
    return replace(pose, aisle=site.nearest_row((pose.x, pose.y)).aisle.name)


def at_nearest_aisle(site: Site, gate: Gate) -> Gate:
    return replace(gate, aisle=site.door_of(replace(gate, aisle=None)).aisle)


def with_aisle(aisles: Sequence[Aisle], old: Aisle, new: Aisle) -> list[Aisle]:
    """Those that end on the old one still end on the new one."""
    across = 1 - old.axis
    shift = new.start[across] - old.start[across] if new.axis == old.axis else 0.0

    def joined(other: Aisle) -> Aisle:
        if not shift or other.axis == old.axis or max(other.line.gaps(old.line)) > TOUCH:
            return other
        start, end = (
            _with(at, across, at[across] + shift) if old.floor.contains(*at) else at
            for at in (other.start, other.end)
        )
        return replace(other, start=start, end=end) if start != end else other

    return [new if aisle == old else joined(aisle) for aisle in aisles]


def join_aisles(project: Project) -> Project:
    """Let every aisle that stops just short of another end on its middle line."""
    aisles, site = {aisle.name: aisle for aisle in project.problem.aisles}, project.problem.site
    for _ in range(2 * len(aisles)):  # each has two ends
        if (miss := next(iter(site.near_misses()), None)) is None:
            break
        aisles[miss.aisle.name] = miss.joined
        site = replace(site, aisles=tuple(aisles.values()))
    return set_aisles(project, site.aisles)


def resize_hall(project: Project, length: float | None, depth: float | None) -> Project:
    """Aisles that end at a wall, and gates in it, go with that wall."""
    problem = project.problem
    if length is None or depth is None:
        raise InputError("a hall with aisles needs its length and its depth")
    project = edits.change_problem(project, max_length=length, max_depth=depth)

    def moved(point: Point) -> Point:
        x, y = point
        return length if x == problem.max_length else x, depth if y == problem.max_depth else y

    ends = ((aisle, moved(aisle.start), moved(aisle.end)) for aisle in problem.aisles)
    aisles = [replace(aisle, start=start, end=end) for aisle, start, end in ends]
    points = ((gate, moved((gate.x, gate.y or 0.0))) for gate in problem.gates)
    gates = [replace(gate, x=x, y=y) for gate, (x, y) in points]
    return edits.change_problem(project, aisles=aisles, gates=gates)


def set_regions(project: Project, regions: Sequence[Region]) -> Project:
    """Facilities stay within a region that is renamed, and are free of one that is deleted."""
    problem = project.problem
    swaps, names = edits.name_swaps(problem.regions, regions), {region.name for region in regions}
    wanted = ((f, f.within and swaps.get(f.within, f.within)) for f in problem.facilities)
    facilities = tuple(replace(f, within=name if name in names else None) for f, name in wanted)
    return edits.change_problem(project, regions=regions, facilities=facilities)


def _with(point: Point, axis: int, value: float) -> Point:
    return (point[0], tidy(value)) if axis else (tidy(value), point[1])


def renamed_aisles(project: Project, swaps: Mapping[str, str]) -> Project:
    if not swaps:
        return project

    def now(name: str) -> str:
        return swaps.get(name, name)

    def posed(_: str, pose: Pose) -> Pose:
        return replace(pose, aisle=now(pose.aisle))

    aisles = [replace(aisle, name=now(aisle.name)) for aisle in project.problem.aisles]
    gates = [replace(gate, aisle=gate.aisle and now(gate.aisle)) for gate in project.problem.gates]
    after = reposed(project, posed, posed, aisles=aisles, gates=gates)
    fingerprint = "" if project.out_of_date else after.problem.fingerprint
    result = project.result and in_renamed_aisles(project.result, swaps, fingerprint)
    return replace(after, result=result)


def in_renamed_aisles(result: Result, swaps: Mapping[str, str], fingerprint: str) -> Result:
    def layout(old: Layout) -> Layout:
        stands = tuple(s._replace(aisle=swaps.get(s.aisle, s.aisle)) for s in old.stands)
        return replace(old, stands=stands, stages=tuple(map(layout, old.stages)))

    return replace(
        result,
        front=tuple(map(layout, result.front)),
        closest=result.closest and layout(result.closest),
        fingerprint=fingerprint,
    )
