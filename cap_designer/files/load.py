"""The one way in for every kind of input file."""

from __future__ import annotations

import logging
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from cap_designer.files.cad.kinds import Role, only_drawing
from cap_designer.files.tables.options import DecimalMark, Options, Struck, Symmetric
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import Project
from cap_designer.model.site.gate import Gate

if TYPE_CHECKING:
    from cap_designer.files.cad.importing import DrawingInput
    from cap_designer.files.inputs import Inputs

RECALLED = "The choices of the last import of these tables are used again."


class Loaded(NamedTuple):
    project: Project
    notices: tuple[str, ...] = ()


def load(
    *paths: str | PathLike[str],
    corridor_width: float | None = None,
    symmetric: Symmetric = "once",
    decimal: DecimalMark | None = None,
    encoding: str | None = None,
    unit: str | None = None,
    columns: Mapping[str, str] | None = None,
    depth: float | None = None,
    closeness: Mapping[str, float] | None = None,
    gates: Iterable[Gate] = (),
    skip_hidden: bool = False,
    skip: Iterable[tuple[str, str]] = (),
    struck: Struck | None = None,
    top_row: str = "",
    period: str | None = None,
    alternatives: bool = False,
    zero_missing: bool = False,
) -> Problem:
    """Read a project file, a literature instance, a workbook, or a facility and a flow table.

    The options are those of `cap-designer import`; `columns` holds headers by role, such as
    `{"length": "Longueur"}`, `gates` are for the ends of flows that have no size, and `skip`
    holds pairs such as `("Machines", "F")`.
    Notices are warnings of the logger `cap_designer`.
    """
    choices = dict(locals())
    loaded = load_project(choices.pop("paths"), skips=choices.pop("skip"), **choices)
    for notice in loaded.notices:
        logging.getLogger("cap_designer").warning("%s", notice)
    return loaded.project.problem


def load_project(
    paths: Iterable[str | PathLike[str]],
    as_edit: bool = False,
    layers: Sequence[tuple[str, Role]] = (),
    drawing_unit: str | None = None,
    **choices: Any,
) -> Loaded:
    """`choices` are the fields of `Options`. Flows that come with a project replace its own.

    An import is an edit of a project, which reading tables to solve them is not.
    """
    # The readers are imported late, to keep `import cap_designer` quick.
    from cap_designer.files.inputs import Inputs, read_inputs

    options, files = Options(**choices), list(map(Path, paths))
    if (path := only_drawing(files)) is None:
        if layers or drawing_unit:
            raise InputError("--layer and --drawing-unit need a DXF drawing among the inputs")
        return _understood(read_inputs(files, options.encoding), files, options, as_edit)
    from cap_designer.files.cad.importing import DrawingInput

    drawing, files = DrawingInput(path, layers, drawing_unit), [f for f in files if f != path]
    inputs = read_inputs(files, options.encoding) if files else Inputs()
    return _with_drawing(drawing, inputs, files, options)


def _with_drawing(
    drawing: DrawingInput, inputs: Inputs, files: list[Path], options: Options
) -> Loaded:
    """The hall comes first, since the tables may need its aisles, gates and places."""
    if inputs.error:
        raise inputs.error
    unit = options.unit
    if inputs.sheets and not (inputs.project and drawing.roles):
        try:
            alone = _understood(replace(inputs, notices=[*inputs.notices]), files, options, True)
        except InputError:
            if not drawing.roles:
                raise
        else:
            unit = alone.project.problem.unit
            if alone.project.problem.aisles or alone.project.today or not drawing.roles:
                project, notices = drawing.into(alone.project)
                return Loaded(project, (*alone.notices, *notices))
    project, notices = drawing.into(inputs.project or drawing.new_project(unit))
    after = _understood(replace(inputs, project=project), files, options, True)
    return Loaded(after.project, (*notices, *after.notices))


def _understood(inputs: Inputs, files: list[Path], options: Options, as_edit: bool) -> Loaded:
    from cap_designer.files.inputs import understand_inputs
    from cap_designer.files.tables.memory import Memory

    project = inputs.project or Project()
    memory = Memory.of(project.imports)
    if inputs.sheets and project.imports:
        recalled = memory.recalled(files, inputs.sheets, options)
        inputs.notices += [RECALLED] if recalled != options else []
        options = memory.marked(files, recalled)
    account = understand_inputs(inputs, options)
    if account.problem is None:
        raise account.error or InputError("nothing could be read")
    memory = memory.after(inputs.sheets, options, account.tables, account.brought)
    if inputs.sheets and (project.imports or memory.holds_choices):
        project = replace(project, imports=memory.stored())
    after = project.with_problem(account.problem)
    if as_edit and account.brings_today and account.has_aisles:
        after = after.with_problem(replace(account.problem, objective="moving"))
    accepts = as_edit and not account.knows_today
    return Loaded(after.edited_from(project) if accepts else after, account.notices)
