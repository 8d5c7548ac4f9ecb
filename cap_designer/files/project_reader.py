"""Open a project file."""

import codecs
import math
import re
from dataclasses import replace
from pathlib import Path

import msgspec
from msgspec.structs import asdict

from cap_designer.files import project_schema as schema
from cap_designer.files.disk import read_bytes
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_FRONT, MAX_KEPT, check_count
from cap_designer.model.base.names import unknown_facility
from cap_designer.model.layout.front import non_dominated
from cap_designer.model.layout.layout import Layout, Slot
from cap_designer.model.layout.measuring import measure, refit
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.pose import Place
from cap_designer.model.problem.money import Money
from cap_designer.model.problem.problem import Problem, check_facility_count
from cap_designer.model.project.project import KeptLayout, Project, Settings
from cap_designer.model.project.result import Result
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.site import RowDepths
from cap_designer.model.site.zone import Zone


def read_project(path: Path) -> Project:
    return parse_project(read_bytes(path), str(path))


def looks_like_project(data: bytes) -> bool:
    """Whether these bytes start as a JSON object does, in UTF-8 or UTF-16."""
    return data[:4096].lstrip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n").startswith(b"{")


def parse_project(data: bytes, origin: str) -> Project:
    """Turn a file's bytes into a project. Every error message starts with `origin`."""
    try:
        return _project(_decode(data))
    except InputError as error:
        raise InputError(f"{origin}: {error}") from error


def _decode(data: bytes) -> schema.ProjectRecord:
    utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if utf16 else "utf-8-sig").encode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"the file is damaged, or not saved as UTF-8 (line {line})") from error
    try:
        _check_header(msgspec.json.decode(text, type=schema.Header))
        return msgspec.json.decode(text, type=schema.ProjectRecord)
    except RecursionError as error:
        cause = "its brackets are nested far deeper than a project's"
        raise InputError(f"the project file is damaged: {cause}") from error
    except msgspec.DecodeError as error:
        cause = re.sub(
            r"\(byte (\d+)\)",
            lambda match: f"(line {len(text[: int(match[1]) + 1].splitlines())})",
            str(error),
        )
        raise InputError(f"the project file is damaged: {cause}") from error


def _check_header(header: schema.Header) -> None:
    if header.format != schema.FORMAT:
        raise InputError(f'not a CAP Designer project: it lacks "format": "{schema.FORMAT}"')
    if type(header.version) is not int or header.version < 1:
        raise InputError('the project file is damaged: "version" must be a whole number from 1')
    if header.version > schema.VERSION:
        raise InputError(
            f"it was saved by a newer version of CAP Designer (format version {header.version}; "
            f"this one reads up to {schema.VERSION}). Update CAP Designer to open it."
        )


def _project(record: schema.ProjectRecord) -> Project:
    check_count(len(record.layouts), MAX_KEPT, "kept layouts")
    check_count(len(record.result.front) if record.result else 0, MAX_FRONT, "layouts in the front")
    problem = _problem(record)
    kept = [
        KeptLayout(kept.name, _arrangement(kept, f"layout '{kept.name}'"), kept.today)
        for kept in record.layouts
    ]
    if record.version == 1:
        # That version showed today's layout packed, with any new facilities at its end.
        kept = [
            replace(k, arrangement=refit(problem, k.arrangement)) if k.today else k for k in kept
        ]
    else:
        _check_todays_names(kept, problem)
    project = Project(
        problem=problem,
        settings=Settings(**asdict(record.settings)),
        kept=tuple(kept),
        draft=None if record.draft is None else _arrangement(record.draft, "the draft layout"),
        note=record.note,
        imports=record.imports or {},
    )
    result = _result(record.result, project.problem) if record.result else None
    return replace(project, result=result)


def _check_todays_names(kept: list[KeptLayout], problem: Problem) -> None:
    """A misspelt name would make a machine new, and moving it free."""
    for layout in (layout for layout in kept if layout.today):
        for name, _ in (*layout.arrangement.top, *layout.arrangement.bottom):
            if name not in problem.index:
                raise InputError(f"layout '{layout.name}': {unknown_facility(name, problem.names)}")


def _problem(record: schema.ProjectRecord) -> Problem:
    check_facility_count(len(record.facilities))
    facilities = []
    for number, facility in enumerate(record.facilities, 1):
        try:
            fields = asdict(facility)
            if facility.fixed:
                fields["fixed"] = Place(**asdict(facility.fixed))
            facilities.append(Facility(**fields))
        except InputError as error:
            raise InputError(f"facility {number}: {error}") from error
    return Problem(
        facilities,
        ((flow.source, flow.target, flow.amount) for flow in record.flows),
        record.corridor_width,
        objective=record.objective,
        name=record.name,
        unit=record.unit,
        flow_unit=record.flow_unit,
        clearance=record.clearance,
        max_length=record.max_length,
        max_depth=record.max_depth,
        adjacent=record.adjacent,
        apart=((rule.between, rule.distance) for rule in record.apart),
        gaps=record.gaps,
        one_sided=record.one_sided,
        max_row_depth=RowDepths(**asdict(record.max_row_depth or schema.RowDepthsRecord())),
        keep_free=(Zone(**asdict(zone)) for zone in record.keep_free),
        gates=(Gate(**asdict(gate)) for gate in record.gates),
        max_moves=record.max_moves,
        moving_cost=record.moving_cost,
        money=Money(**asdict(record.money)) if record.money else None,
    )


def _arrangement(record: schema.RowsRecord | schema.KeptRecord, what: str) -> Arrangement:
    seen = set()
    for place in record.top + record.bottom:
        if place.name in seen:
            raise InputError(f"{what} holds '{place.name}' twice")
        seen.add(place.name)
    rows = (record.top, record.bottom)
    top, bottom = (tuple((place.name, place.rotated) for place in row) for row in rows)
    positions = {place.name: place.x for row in rows for place in row if place.x is not None}
    return Arrangement(top, bottom, positions)


def _layout(record: schema.LayoutRecord) -> Layout:
    top, bottom = (
        tuple(Slot(*msgspec.structs.astuple(slot)) for slot in row)
        for row in (record.top, record.bottom)
    )
    figures = record.cost, record.length, record.depth, record.corridor_width
    return Layout(*figures, top, bottom, record.moving, record.moved)


def _result(record: schema.ResultRecord, problem: Problem) -> Result:
    front = non_dominated(map(_layout, record.front), record.objective)
    closest = None if record.closest is None else _layout(record.closest)
    current = record.fingerprint == problem.fingerprint
    trusted = not current or all(_measures_so(problem, layout) for layout in front)
    return Result(
        front=front,
        method=record.method,
        objective=record.objective,
        seed=record.seed,
        seconds=record.seconds,
        proven=record.proven,
        # Figures that were altered in the file open as out of date, so the rest is not lost.
        fingerprint=record.fingerprint if trusted else "",
        closest=closest,
    )


def _measures_so(problem: Problem, layout: Layout) -> bool:
    try:
        fresh = measure(problem, layout.placement if problem.has_gaps else layout.arrangement)
    except InputError:
        return False
    figures = [(fresh.cost, layout.cost), (fresh.length, layout.length), (fresh.area, layout.area)]
    figures.append((fresh.size(problem.objective), layout.size(problem.objective)))
    return not fresh.unplaced and all(
        math.isclose(measured or 0, stored or 0) for measured, stored in figures
    )
