"""Put what was found in a drawing into a project."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from cap_designer.files.cad.hall.aisles import through_free_floor
from cap_designer.files.cad.hall.finding import Choices, Found, find, find_from_corner
from cap_designer.files.cad.hall.machines import Machine, machine_of
from cap_designer.files.cad.hall.placing import own_frame
from cap_designer.files.cad.hall.shapes import Shape
from cap_designer.files.cad.hall.survey import Survey
from cap_designer.files.cad.own import PREFIX, HallFacts
from cap_designer.files.cad.units import scale_between, unit_at, unit_word
from cap_designer.files.matching import distinct, matches
from cap_designer.files.tables.memory import Memory
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_FACILITIES, MAX_GATES, MAX_ZONES, check_count
from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import TOUCH, Box
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plan.aisle_edits import at_nearest_aisle, set_aisles
from cap_designer.model.plan.conversion import Walls, as_hall
from cap_designer.model.plan.corridor import has_hall
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from cap_designer.model.site.aisle import Side
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.site import RowDepths
from cap_designer.model.site.zone import Region, Zone
from cap_designer.model.underlay.underlay import Underlay
from cap_designer.text.figures import format_number
from cap_designer.text.words import listed

MOST_LISTED = 50  # names in one notice
IN_THE_WALL = 0.6  # metres from a gate to the wall that it is in


class Taken(NamedTuple):
    """`names` has one for each of `found.machines`."""

    project: Project
    found: Found
    names: list[str]
    only_drawn: list[str]
    only_listed: list[str]
    notices: list[str]


def without_old_machines(project: Project, choices: Choices) -> Project:
    """Their layers are hidden, or each would seem to stay behind when it is moved."""
    assert project.underlay
    layers = {name for name, role in choices.roles.items() if role == "facilities"}
    return replace(
        project, underlay=replace(project.underlay, hidden=project.underlay.hidden | layers)
    )


def take(project: Project, underlay: Underlay, choices: Choices) -> Taken:
    """Walls begin a hall afresh, and aisles replace the aisles. All else joins what is there."""
    return _Taking(project, underlay, choices).taken()


class _Taking:
    def __init__(self, project: Project, underlay: Underlay, choices: Choices) -> None:
        self._project, problem = project, project.problem
        ours = own_frame(underlay.drawing, problem.unit)
        self._facts = ours and ours[1]
        own_scale = scale_between(self._facts.unit, problem.unit) if self._facts else 1.0
        if self._facts:  # which tell the walls exactly
            roles = {n: role for n, role in choices.roles.items() if n.upper() != f"{PREFIX}WALLS"}
            choices = replace(choices, roles=roles)
        self._hidden = underlay.hidden
        underlay = replace(underlay, hidden=underlay.hidden.difference(choices.roles))
        survey, wanted = Survey(underlay, problem.unit, own_scale), set(choices.roles.values())
        wanted |= {pick.role for pick in choices.picks if pick.role}
        self._is_whole = bool(self._facts and "aisles" in wanted and "walls" not in wanted)
        if self._is_whole:
            self._found = find(survey, choices)
        else:
            placed = problem.aisles or (has_hall(problem) and "aisles" not in wanted)
            self._found = find_from_corner(survey, choices, keeps_origin=bool(placed))
        self._notices, self._memory = list(self._found.notices), Memory.of(project.imports)

    @property
    def _problem(self) -> Problem:
        return self._project.problem

    def _change(self, **changes: object) -> None:
        self._project = edits.change_problem(self._project, **changes)

    def taken(self) -> Taken:
        found, known = self._found, self._problem.names
        check_count(len(found.machines), MAX_FACILITIES, "shapes to take as facilities")
        check_count(len(found.zones), MAX_ZONES, "shapes to take as zones")
        check_count(len(found.gates), MAX_GATES, "shapes to take as gates")
        was_hall, afresh = bool(self._problem.aisles), self._is_whole or found.walls is not None
        self._take_site()
        self._take_zones(afresh)
        self._take_regions()
        names = self._take_machines(keep_others=was_hall or not self._problem.aisles)
        self._take_gates()
        only_drawn = [name for name in names if known and name not in known]
        only_listed = [name for name in known if names and name not in names]
        if only_drawn:
            self._say("In the drawing but not in the tables, and added with no flows", only_drawn)
        if only_listed:
            self._say("In the tables but not in the drawing", only_listed)
        project = replace(
            self._project, underlay=replace(found.survey.underlay, hidden=self._hidden)
        )
        return Taken(project, found, names, only_drawn, only_listed, self._notices)

    def _say(self, what: str, names: Sequence[str]) -> None:
        self._notices.append(f"""{what}: {listed((f"'{name}'" for name in names), MOST_LISTED)}.""")

    def _take_site(self) -> None:
        found, facts, problem = self._found, self._facts, self._problem
        walls, aisles = found.walls, found.aisles
        if facts and self._is_whole:
            self._take_settings(facts)
            if facts.corridor_width is not None:
                return
            sizes = (
                found.survey.from_ours(size or 0.0) for size in (facts.max_length, facts.max_depth)
            )
            walls = Box(0.0, 0.0, *sizes)
        if walls and not (aisles or problem.aisles):
            boxes = [shape.box for shape in found.machines]
            aisles = [through_free_floor(walls, boxes, found.survey.metre)]
            self._notices.append(
                "No aisle was taken, so the hall gets a single one. Change it on the plan."
            )
        if walls and not problem.aisles:
            if not (problem.keep_free or problem.gates or problem.today):
                self._change(corridor_width=0.0)  # which need not fit into the hall then
            level = [aisle.start[1] for aisle in aisles if aisle.axis == 0]
            y = walls.top / 2 if len(level) != 1 or self._problem.corridor_width else level[0]
            self._project = as_hall(self._project, Walls(walls.right, walls.top, y))
        if walls:
            self._change(max_length=walls.right, max_depth=walls.top)
        if aisles:
            self._project = set_aisles(self._project, aisles)

    def _take_settings(self, facts: HallFacts) -> None:
        """Those of our own export, which a project that has its own keeps."""
        problem, scaled = self._problem, self._found.survey.from_ours
        if facts.corridor_width is not None and problem.aisles:
            raise InputError(
                "this is the plan of one corridor, but the project has aisles; "
                "open it in a new project"
            )
        if not (problem.facilities and (problem.aisles or has_hall(problem))):
            self._change(clearance=scaled(facts.clearance))
            if not problem.facilities:
                self._change(
                    objective=facts.objective, gaps=facts.gaps and facts.corridor_width is not None
                )
        if facts.corridor_width is not None:
            sizes = facts.max_length, facts.max_depth, *facts.max_row_depth
            length, depth, top, bottom = (size and scaled(size) for size in sizes)
            self._change(
                corridor_width=scaled(facts.corridor_width),
                one_sided=facts.one_sided,
                max_length=length,
                max_depth=depth,
                max_row_depth=RowDepths(top, bottom),
            )

    def _take_zones(self, afresh: bool) -> None:
        problem, zones = self._problem, list[Zone]()
        for zone in self._found.zones:
            box = zone.box.shared_with(problem.site.walls)
            if min(box.width, box.height) > TOUCH:
                zones.append(Zone.between(zone.name, box[:2], box[2:]))
        zones = zones if problem.aisles else list(_stretches(zones))
        old = [] if afresh else problem.keep_free
        if lost := [
            z.name for z in problem.keep_free if afresh and z.box not in {n.box for n in zones}
        ]:
            self._say("These zones are not in the drawing, and are removed", lost)
        self._change(keep_free=list({zone.box: zone for zone in (*old, *zones)}.values()))

    def _take_regions(self) -> None:
        shapes, regions = self._found.regions, {one.name: one for one in self._problem.regions}
        if shapes and self._problem.aisles:
            names = distinct([next(iter(shape.own_names), "") for shape in shapes], (), "Region")
            regions |= {
                n: Region(n, s.box[:2], s.box[2:]) for n, s in zip(names, shapes, strict=True)
            }
            self._change(regions=regions.values())

    def _named(
        self,
        shapes: list[Shape],
        places: dict[str, tuple[float, float]],
        known: Sequence[str],
        stem: str,
    ) -> list[str]:
        """Each has a known name, or else a new one."""
        offered = [shape.names for shape in shapes]
        names = matches(offered, known, [shape.box for shape in shapes], places, [self._memory.ids])
        others = [number for number in range(len(shapes)) if number not in names]
        new = distinct([next(iter(offered[n]), "") for n in others], self._problem.stops, stem)
        names |= zip(others, new, strict=True)
        return [names[number] for number in range(len(shapes))]

    def _take_machines(self, keep_others: bool) -> list[str]:
        shapes, problem, survey = self._found.machines, self._problem, self._found.survey
        if not shapes:
            return []
        stands = problem.fixed_stands | problem.today_stands if keep_others else {}
        places = {name: stand.footprint.centre for name, stand in stands.items()}
        names = self._named(shapes, places, problem.names, "Facility")
        facilities = {facility.name: facility for facility in problem.facilities}
        machines = {
            name: machine_of(survey, shape, name, facilities.get(name), problem.site)
            for name, shape in zip(names, shapes, strict=True)
        }
        self._remark_on(machines)
        memory = self._memory
        today: dict[str, Place | Pose] = {}
        if problem.today_layout and keep_others and not self._is_whole:
            today |= problem.today_layout.places
        regions = {region.name for region in problem.regions}
        if not keep_others:  # their places were by a corridor that is gone
            facilities = {name: replace(f, fixed=None) for name, f in facilities.items()}
        for (name, machine), facts in zip(machines.items(), (s.facts for s in shapes), strict=True):
            facility, today[name] = machine.facility, _place(problem, machine)
            ours = facts if name not in problem.index else None
            within = ours.within if ours and ours.within in regions else facility.within
            is_fixed = facility.fixed or name in memory.to_fix or (ours and ours.fixed)
            fixed = today[name] if is_fixed else None
            facilities[name] = replace(facility, fixed=fixed, within=within)
        self._project = edits.set_facilities(self._project, list(facilities.values()))
        if self._problem.today is None and not self._facts:
            self._project = edits.set_objective(self._project, "moving")
        memory.drawn |= {
            n: [o for o in s.names if o != n] for n, s in zip(names, shapes, strict=True)
        }
        memory.to_fix = [name for name in memory.to_fix if name not in machines]
        project = self._project.with_today(Arrangement.of(today))
        self._project = replace(project, imports=memory.stored()) if problem.aisles else project
        return names

    def _remark_on(self, machines: dict[str, Machine]) -> None:
        if slanting := [name for name, machine in machines.items() if machine.slanting]:
            self._say("These stand at a slant, and are turned to the nearest right angle", slanting)
        ratios = {name: one.size_ratio for name, one in machines.items() if one.size_ratio}
        if not ratios:
            return
        usual, survey = median(ratios.values()), self._found.survey
        if len(ratios) > max(2, len(machines) / 2) and not 2 / 3 < usual < 3 / 2:
            unit = unit_at(survey.underlay.scale / usual, survey.unit, tolerance=0.15)
            advice = (
                f"Is the drawing in {unit_word(unit)}?" if unit else "Check the drawing's scale."
            )
            times = format_number(float(f"{usual:.3g}"))
            self._notices.append(
                f"The drawing's machines are {times} times the tables' size. {advice}"
            )
        else:
            self._say("These have another size in the drawing, and keep the tables'", list(ratios))

    def _take_gates(self) -> None:
        shapes, problem = self._found.gates, self._problem
        gates = {gate.name: gate for gate in problem.gates}
        points = [self._gate_point(shape) for shape in shapes]
        # A door's block is named for its kind, which is no name for a gate.
        placed = [
            Shape(shape.strokes, shape.segments, texts=tuple(shape.own_names)) for shape in shapes
        ]
        doors = {name: problem.site.door_of(gate)[:2] for name, gate in gates.items()}
        near = {
            name: shape.box.centre
            for name, door in doors.items()
            for shape, point in zip(shapes, points, strict=True)
            if math.dist(door, point) < self._found.survey.metre / 10
        }
        names = self._named(placed, near, list(gates), "Gate")
        for name, (x, y), facts in zip(names, points, (s.facts for s in shapes), strict=True):
            if not problem.aisles:
                inside = abs(y) < problem.corridor_width / 4 or not y
                gates[name] = Gate(name, x, facts.side if facts else None if inside else _side(y))
            elif facts and facts.aisle in problem.site.aisle_numbers:
                gates[name] = Gate(name, x, y=y, aisle=facts.aisle)
            else:
                gates[name] = at_nearest_aisle(problem.site, Gate(name, x, y=y))
        if shapes:
            self._project = edits.set_gates(self._project, list(gates.values()))

    def _gate_point(self, shape: Shape) -> tuple[float, float]:
        """The middle of its opening, on the wall that it is in."""
        box, walls = shape.box, self._problem.site.walls
        point = list(box.centre if shape.facts else walls.nearest(box.centre))
        gap, side = min(
            (max(box[side % 2] - walls[side], walls[side] - box[side % 2 + 2]), side)
            for side in range(4)
        )
        if not shape.facts and gap < IN_THE_WALL * self._found.survey.metre:
            point[side % 2] = walls[side]
        return tidy(round(point[0], 7)), tidy(round(point[1], 7))


def _side(y: float) -> Side:
    return "top" if y > 0 else "bottom"


def _stretches(zones: Sequence[Zone]) -> Iterator[Zone]:
    """Beside one corridor, a zone takes the whole depth of its row, or of both."""
    sides: dict[tuple[str, float, float], set[Side]] = {}
    for zone in zones:
        reached = {_side(y) for y in zone.box.span(1) if y}
        sides.setdefault((zone.name, zone.start, zone.end), set()).update(reached)
    return (Zone(*stretch, own.pop() if len(own) == 1 else None) for stretch, own in sides.items())


def _place(problem: Problem, machine: Machine) -> Place | Pose:
    """At the corridor's edge, it is kept as a place in its row."""
    facility, pose = machine[:2]
    if problem.aisles:
        return pose
    if facility.depth is None:
        return Place(_side(pose.y), pose.x)
    alone = Problem([replace(facility, fixed=None)], (), problem.corridor_width, accept_today=True)
    return measure(alone, Arrangement.of({facility.name: pose})).places[facility.name]
