"""The one way in for every kind of input file."""

from __future__ import annotations

import logging
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from cap_designer.files.decoding import decode
from cap_designer.files.disk import read_bytes
from cap_designer.files.literature import looks_like_instance, parse_instance
from cap_designer.files.project_reader import looks_like_project, parse_project
from cap_designer.files.tables.options import DecimalMark, Options, Symmetric
from cap_designer.model.errors import InputError
from cap_designer.model.problem import Problem
from cap_designer.model.project import Project

if TYPE_CHECKING:
    from cap_designer.files.tables.sheet import Sheet
    from cap_designer.files.tables.understanding import Understanding


class Loaded(NamedTuple):
    project: Project
    notices: tuple[str, ...] = ()


@dataclass
class Inputs:
    """What the files hold: sheets, and at most one project or literature instance."""

    sheets: list[Sheet] = field(default_factory=list)
    project: Project | None = None
    notices: list[str] = field(default_factory=list)


def load(
    *paths: str | PathLike[str],
    corridor_width: float | None = None,
    symmetric: Symmetric = "once",
    decimal: DecimalMark | None = None,
    encoding: str | None = None,
    unit: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Problem:
    """Read a project file, a literature instance, a workbook, or a facility and a flow table.

    The options are those of `cap-designer import`; `columns` holds headers by role, such as
    `{"length": "Longueur"}`. Notices are warnings of the logger `cap_designer`.
    """
    loaded = load_project(
        paths,
        corridor_width=corridor_width,
        symmetric=symmetric,
        decimal=decimal,
        encoding=encoding,
        unit=unit,
        columns=columns or {},
    )
    for notice in loaded.notices:
        logging.getLogger("cap_designer").warning("%s", notice)
    return loaded.project.problem


def load_project(paths: Iterable[str | PathLike[str]], **choices: Any) -> Loaded:
    """`choices` are the fields of `Options`. Flows that come with a project replace its own."""
    options = Options(**choices)
    inputs = read_inputs(paths, options.encoding)
    account = understand_inputs(inputs, options)
    if account.problem is None:
        raise account.error or InputError("nothing could be read")
    project = inputs.project or Project()
    return Loaded(project.with_problem(account.problem), account.notices)


def understand_inputs(
    inputs: Inputs, options: Options, open_problem: Problem | None = None
) -> Understanding:
    """Flows with no facility table go into the project among the inputs, or the open problem."""
    from cap_designer.files.tables.understanding import Understanding, understand

    if inputs.project and not inputs.sheets:
        account = Understanding(problem=inputs.project.problem)
    else:
        base = inputs.project.problem if inputs.project else open_problem
        account = understand(inputs.sheets, options, base)
    account.notices = (*inputs.notices, *account.notices)
    try:
        if inputs.project and account.used and not account.flows_only:
            raise InputError(f"{account.used[0]}: only flows can be imported along with a project")
        if account.problem and options.corridor_width is not None:
            account.problem = replace(account.problem, corridor_width=options.corridor_width)
    except InputError as error:
        account.problem, account.error = None, error
    return account


def read_inputs(paths: Iterable[str | PathLike[str]], encoding: str | None = None) -> Inputs:
    """Each file is told by its content, not by its name."""
    inputs = Inputs()
    files = list(dict.fromkeys(map(Path, paths)))
    if not files:
        raise InputError("no input file was given")
    for path in files:
        project = _read_file(path, encoding, inputs)
        if project and inputs.project:
            raise InputError(f"{path}: only one project or literature instance can be read at once")
        inputs.project = project or inputs.project
    return inputs


def _read_file(path: Path, encoding: str | None, inputs: Inputs) -> Project | None:
    data = read_bytes(path)
    if looks_like_project(data):
        return parse_project(data, str(path))
    # The table readers are imported late, to keep `import cap_designer` quick.
    from cap_designer.files.tables.formats.workbook import looks_like_workbook, read_workbook

    if looks_like_workbook(data):
        inputs.sheets += read_workbook(data, str(path))
        return None
    text, notices = decode(data, str(path), encoding)
    if looks_like_instance(text):
        return Project(parse_instance(text, str(path), path.stem))
    if not text.strip():
        raise InputError(f"{path}: the file is empty")
    if path.suffix.lower() == ".json":
        return parse_project(data, str(path))
    if text.lstrip()[:9].lower().startswith(("<?xml", "<html", "<!doctype", "<table", "%pdf")):
        raise InputError(f"{path}: this is a web page, XML or PDF; save it as XLSX or CSV")
    from cap_designer.files.tables.formats.delimited import read_delimited
    from cap_designer.files.tables.long_text import check_start

    check_start(text, str(path))
    inputs.sheets.append(read_delimited(text, str(path)))
    inputs.notices += notices
    return None
