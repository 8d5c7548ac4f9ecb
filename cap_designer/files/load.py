"""The one way in for every kind of input file."""

from __future__ import annotations

import logging
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from cap_designer.files.code_pages import Guess
from cap_designer.files.decoding import Decoder
from cap_designer.files.disk import read_bytes
from cap_designer.files.literature import looks_like_instance, parse_instance
from cap_designer.files.project_reader import looks_like_project, parse_project
from cap_designer.files.tables.options import DecimalMark, Options, Struck, Symmetric
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import Project
from cap_designer.model.site.gate import Gate

if TYPE_CHECKING:
    from cap_designer.files.tables.memory import Memory
    from cap_designer.files.tables.sheet import Sheet
    from cap_designer.files.tables.understanding import Understanding

RECALLED = "The choices of the last import of these tables are used again."


class Loaded(NamedTuple):
    project: Project
    notices: tuple[str, ...] = ()


@dataclass
class Inputs:
    """What the files hold: sheets, and at most one project or literature instance."""

    sheets: list[Sheet] = field(default_factory=list)
    project: Project | None = None
    notices: list[str] = field(default_factory=list)
    guess: Guess | None = None  # of the code page, where text is not Unicode
    error: InputError | None = None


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
) -> Problem:
    """Read a project file, a literature instance, a workbook, or a facility and a flow table.

    The options are those of `cap-designer import`; `columns` holds headers by role, such as
    `{"length": "Longueur"}`, `gates` are for the ends of flows that have no size, and `skip`
    holds pairs such as `("Machines", "F")`.
    Notices are warnings of the logger `cap_designer`.
    """
    loaded = load_project(
        paths,
        corridor_width=corridor_width,
        symmetric=symmetric,
        decimal=decimal,
        encoding=encoding,
        unit=unit,
        columns=columns or {},
        depth=depth,
        closeness=closeness or {},
        gates=tuple(gates),
        skip_hidden=skip_hidden,
        skips=tuple(skip),
        struck=struck,
        top_row=top_row,
    )
    for notice in loaded.notices:
        logging.getLogger("cap_designer").warning("%s", notice)
    return loaded.project.problem


def load_project(paths: Iterable[str | PathLike[str]], **choices: Any) -> Loaded:
    """`choices` are the fields of `Options`. Flows that come with a project replace its own."""
    from cap_designer.files.tables.memory import Memory

    options, files = Options(**choices), list(map(Path, paths))
    inputs = read_inputs(files, options.encoding)
    project = inputs.project or Project()
    memory = Memory.of(project.imports)
    if inputs.sheets and project.imports:
        options = _recalled(memory, files, inputs, options)
    account = understand_inputs(inputs, options)
    if account.problem is None:
        raise account.error or InputError("nothing could be read")
    memory = memory.after(inputs.sheets, options, account.tables, account.gate_flows)
    if inputs.sheets and (project.imports or memory.holds_choices):
        project = replace(project, imports=memory.stored())
    return Loaded(project.with_problem(account.problem), account.notices)


def _recalled(memory: Memory, files: list[Path], inputs: Inputs, given: Options) -> Options:
    """The project's corridor stays, and new choices of tables or columns replace the old."""
    options = replace(memory.options(files, given), corridor_width=given.corridor_width)
    tables = [choice for sheet in inputs.sheets for choice in memory.choices(sheet)]
    skips = (skip for sheet in inputs.sheets for skip in memory.skipped(sheet))
    tables = list(given.tables) if given.tables or given.columns else tables
    options = replace(options, tables=tuple(tables), skips=(*given.skips, *skips))
    if options != given:
        inputs.notices.append(RECALLED)
    return memory.marked(files, options)


def understand_inputs(
    inputs: Inputs, options: Options, open_problem: Problem | None = None
) -> Understanding:
    """Flows with no facility table go into the project among the inputs, or the open problem."""
    from cap_designer.files.tables.understanding import Understanding, understand

    if inputs.error:
        return Understanding(error=inputs.error)
    if inputs.project and not inputs.sheets:
        account = Understanding(problem=inputs.project.problem)
    else:
        base = inputs.project.problem if inputs.project else open_problem
        account = understand(inputs.sheets, options, base)
    account.notices = (*inputs.notices, *account.notices)
    try:
        if inputs.project and account.used and not (account.flows_only or account.keeps_hall):
            raise InputError(
                f"{account.used[0]}: only flows, today's places or a new list of its hall's "
                "facilities can be imported along with a project"
            )
        if account.problem and options.corridor_width is not None:
            account.problem = replace(account.problem, corridor_width=options.corridor_width)
    except InputError as error:
        account.problem, account.error = None, error
    return account


def read_inputs(paths: Iterable[str | PathLike[str]], encoding: str | None = None) -> Inputs:
    """Each file is told by its content, not by its name."""
    inputs = Inputs()
    try:
        _read_files({path: read_bytes(path) for path in map(Path, paths)}, encoding, inputs)
    except InputError as error:
        inputs.sheets, inputs.error = [], error
    return inputs


def _read_files(files: dict[Path, bytes], encoding: str | None, inputs: Inputs) -> None:
    if not files:
        raise InputError("no input file was given")
    texts = {str(path): data for path, data in files.items() if _is_text(data)}
    decoder = Decoder(texts, encoding)
    inputs.guess = decoder.guess
    for path, data in files.items():
        project = None
        if looks_like_project(data):
            project = parse_project(data, str(path))
        elif str(path) in texts:
            project = _read_text(path, data, decoder.text(str(path)), inputs)
        else:
            from cap_designer.files.tables.formats.workbook import read_workbook

            inputs.sheets += read_workbook(data, str(path))
        if project and inputs.project:
            raise InputError(f"{path}: only one project or literature instance can be read at once")
        inputs.project = project or inputs.project
    inputs.notices += decoder.notices


def _is_text(data: bytes) -> bool:
    if looks_like_project(data):
        return False
    # The table readers are imported late, to keep `import cap_designer` quick.
    from cap_designer.files.tables.formats.workbook import looks_like_workbook

    return not looks_like_workbook(data)


def _read_text(path: Path, data: bytes, text: str, inputs: Inputs) -> Project | None:
    if looks_like_instance(text):
        problem, notices = parse_instance(text, str(path), path.stem)
        inputs.notices += notices
        return Project(problem)
    if not text.strip():
        raise InputError(f"{path}: the file is empty")
    if path.suffix.lower() == ".json":
        return parse_project(data, str(path))
    from cap_designer.files.tables.formats import delimited, web_page

    if web_page.looks_like_page(text):
        inputs.sheets += web_page.read_page(text, str(path))
    elif text.lstrip()[:9].lower().startswith(("<?xml", "<!doctype", "%pdf")):
        raise InputError(f"{path}: this is XML or PDF; save it as XLSX or CSV")
    else:
        inputs.sheets.append(delimited.read_delimited(text, str(path)))
    return None
