"""A drawing among the inputs of a command."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from cap_designer.files.cad.dxf.reader import Opened, read_dxf
from cap_designer.files.cad.hall.finding import Choices
from cap_designer.files.cad.hall.placing import at_corner, at_scale, own_frame, squared, unit_notice
from cap_designer.files.cad.hall.roles import proposed_roles, roles_of_ours
from cap_designer.files.cad.hall.shapes import last_part
from cap_designer.files.cad.hall.survey import Survey
from cap_designer.files.cad.hall.taking import take, without_old_machines
from cap_designer.files.cad.kinds import Role, drawing_kind
from cap_designer.files.cad.units import unit_at
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import unknown
from cap_designer.model.base.plane import Box
from cap_designer.model.plan.corridor import has_hall
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from cap_designer.model.underlay.drawing import Drawing
from cap_designer.model.underlay.underlay import Underlay
from cap_designer.text.words import counted, listed, with_unit

MOST_LAYERS_LISTED = 40


def laid_under(
    project: Project,
    opened: Opened,
    roles: Mapping[str, Role] | None = None,
    drawing_unit: str | None = None,
) -> tuple[Underlay, dict[str, Role], list[str]]:
    """With the roles of its layers, which are proposed if none are given, and what was guessed.

    A new version of the project's drawing comes to lie where the old one did.
    """
    drawing, unit, old = opened.drawing, project.problem.unit, project.underlay
    notices, ours = list(opened.notices), own_frame(drawing, unit)
    underlay = at_scale(drawing, unit, drawing_unit, opened.in_inches)
    if ours:
        underlay = ours[0]
    elif old and not drawing_unit and _are_alike(old.drawing.extent, drawing.extent):
        underlay = replace(old, drawing=drawing, hidden=old.hidden | underlay.hidden, shown=True)
    else:
        if not (drawing_unit or drawing.picture):
            notices += filter(None, [unit_notice(drawing, unit_at(underlay.scale, unit) or unit)])
        likely = proposed_roles(Survey(squared(underlay, {}), unit)) | dict(roles or {})
        underlay = at_corner(Survey(squared(underlay, likely), unit), likely, project.problem)
        roles = roles or likely
    return underlay, dict(roles or proposed_roles(Survey(underlay, unit))), notices


def _are_alike(one: Box, other: Box) -> bool:
    shared = one.shared_with(other)
    return shared.width > max(one.width, other.width) / 2 and shared.height > 0


def with_own_unit(project: Project, drawing: Drawing) -> Project:
    """A project that holds nothing yet takes the unit of our own export."""
    ours, problem = own_frame(drawing), project.problem
    if ours is None or problem.facilities or problem.aisles:
        return project
    return edits.change_problem(project, unit=ours[1].unit)


class DrawingInput:
    """A drawing, and what the flags say of it. Our own export needs no flags."""

    def __init__(self, path: Path, layers: Iterable[tuple[str, Role]], unit: str | None) -> None:
        if drawing_kind(path) in ("pdf", "picture"):
            raise InputError(
                f"{path}: a PDF or a picture needs its scale set; open it in the window"
            )
        self._path, self._opened, self._unit = path, read_dxf(path), unit
        self.roles = _roles(path, self._opened.drawing, layers) or roles_of_ours(
            self._opened.drawing
        )

    def new_project(self, unit: str | None) -> Project:
        project = Project(Problem(name=self._path.stem, unit=unit or "m"))
        return project if unit else with_own_unit(project, self._opened.drawing)

    def into(self, project: Project) -> tuple[Project, tuple[str, ...]]:
        """With the notices."""
        try:
            underlay, proposed, notices = laid_under(project, self._opened, self.roles, self._unit)
            if self.roles:
                choices = Choices(self._completed(project.problem))
                taken = take(project, underlay, choices)
                project = without_old_machines(taken.project, choices)
                notices += [contents(project.problem), *taken.notices]
            else:
                project = replace(project, underlay=underlay)
                notices.append(_how_to_take(proposed))
        except InputError as error:
            raise InputError(f"{self._path}: {error}") from error
        return project, tuple(f"{self._path}: {notice}" for notice in notices)

    def _completed(self, problem: Problem) -> dict[str, Role]:
        """Our own export brings its hall along, where the project has none."""
        ours = {} if has_hall(problem) else roles_of_ours(self._opened.drawing)
        return {n: role for n, role in ours.items() if role not in self.roles.values()} | self.roles


def contents(problem: Problem) -> str:
    counts = {
        ("aisle", "aisles"): len(problem.aisles),
        ("zone", "zones"): len(problem.keep_free),
        ("gate", "gates"): len(problem.gates),
        ("facility in its place", "facilities in their places"): len(problem.today_stands),
    }
    parts = [counted(count, *words) for words, count in counts.items() if count]
    if not problem.aisles:
        return f"The hall has {listed(['one corridor', *parts])}."
    length, depth = (with_unit(size, problem.unit) for size in problem.site.walls[2:])
    return f"The hall is {length} by {depth}, with {listed(parts)}."


def _roles(path: Path, drawing: Drawing, layers: Iterable[tuple[str, Role]]) -> dict[str, Role]:
    names, roles = [layer.name for layer in drawing.layers], dict[str, Role]()
    for wanted, role in layers:
        found = [name for name in names if name.casefold() == wanted.casefold()]
        found = found or [n for n in names if last_part(n).casefold() == wanted.casefold()]
        if not found:
            known = listed(sorted(names), MOST_LAYERS_LISTED)
            cause = unknown("layer", wanted, names).removesuffix("?")
            stop = "?" if "did you mean" in cause else "."
            raise InputError(f"{path}: {cause}{stop} Those with something on them are {known}")
        for name in found:
            if roles.setdefault(name, role) != role:
                raise InputError(
                    f"{path}: the layer '{name}' cannot be both {roles[name]} and {role}"
                )
    return roles


def _how_to_take(roles: Mapping[str, Role]) -> str:
    flags = " ".join(f'--layer "{name}={role}"' for name, role in roles.items())
    return (
        "The drawing is only the underlay. To take the hall from it, add "
        f"{flags or '--layer NAME=ROLE'}"
    )
