"""Tell each input file by its content, and hand it to its reader."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path

from cap_designer.files.cad.kinds import kind_by_content
from cap_designer.files.code_pages import Guess
from cap_designer.files.decoding import Decoder
from cap_designer.files.disk import read_bytes
from cap_designer.files.literature import looks_like_instance, parse_instance
from cap_designer.files.project.reader import looks_like_project, parse_project
from cap_designer.files.tables.formats import delimited, web_page
from cap_designer.files.tables.formats.workbook import looks_like_workbook, read_workbook
from cap_designer.files.tables.options import Options
from cap_designer.files.tables.sheet import Sheet
from cap_designer.files.tables.understanding import Understanding, understand
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import Project


@dataclass
class Inputs:
    """What the files hold: sheets, and at most one project or literature instance."""

    sheets: list[Sheet] = field(default_factory=list)
    project: Project | None = None
    notices: list[str] = field(default_factory=list)
    guess: Guess | None = None  # of the code page, where text is not Unicode
    error: InputError | None = None


def understand_inputs(
    inputs: Inputs, options: Options, open_problem: Problem | None = None
) -> Understanding:
    """Flows with no facility table go into the project among the inputs, or the open problem."""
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
    inputs = Inputs()
    try:
        _read_files({path: read_bytes(path) for path in map(Path, paths)}, encoding, inputs)
    except InputError as error:
        inputs.sheets, inputs.error = [], error
    return inputs


def _read_files(files: dict[Path, bytes], encoding: str | None, inputs: Inputs) -> None:
    if not files:
        raise InputError("no input file was given")
    for path in (path for path, data in files.items() if kind_by_content(data) in ("dxf", "dwg")):
        raise InputError(f"{path}: this is a drawing; choose File > Import a drawing")
    others = {str(path): data for path, data in files.items() if not looks_like_project(data)}
    texts = {name: data for name, data in others.items() if not looks_like_workbook(data)}
    decoder = Decoder(texts, encoding)
    inputs.guess = decoder.guess
    for path, data in files.items():
        project = None
        if looks_like_project(data):
            project = parse_project(data, str(path))
        elif str(path) in texts:
            project = _read_text(path, data, decoder.text(str(path)), inputs)
        else:
            inputs.sheets += read_workbook(data, str(path))
        if project and inputs.project:
            raise InputError(f"{path}: only one project or literature instance can be read at once")
        inputs.project = project or inputs.project
    inputs.notices += decoder.notices


def _read_text(path: Path, data: bytes, text: str, inputs: Inputs) -> Project | None:
    if looks_like_instance(text):
        problem, notices = parse_instance(text, str(path), path.stem)
        inputs.notices += notices
        return Project(problem)
    if not text.strip():
        raise InputError(f"{path}: the file is empty")
    if path.suffix.lower() == ".json":
        return parse_project(data, str(path))
    if web_page.looks_like_page(text):
        inputs.sheets += web_page.read_page(text, str(path))
    elif text.lstrip()[:9].lower().startswith(("<?xml", "<!doctype", "%pdf")):
        raise InputError(f"{path}: this is XML or PDF; save it as XLSX or CSV")
    else:
        inputs.sheets.append(delimited.read_delimited(text, str(path)))
    return None
