"""Open a project file."""

import codecs
import math
import re
from pathlib import Path

import msgspec

from cap_designer.files import project_schema as schema
from cap_designer.files.disk import read_bytes
from cap_designer.model.errors import InputError
from cap_designer.model.front import non_dominated
from cap_designer.model.layout import Arrangement, Layout, Slot, measure
from cap_designer.model.problem import Facility, Problem, check_facility_count
from cap_designer.model.project import KeptLayout, Project, Settings
from cap_designer.model.result import Result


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
    except (msgspec.DecodeError, RecursionError) as error:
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
    problem = _problem(record)
    return Project(
        problem=problem,
        settings=Settings(**msgspec.structs.asdict(record.settings)),
        result=None if record.result is None else _result(record.result, problem),
        kept=tuple(
            KeptLayout(kept.name, _arrangement(kept, f"layout '{kept.name}'"), kept.today)
            for kept in record.layouts
        ),
        draft=None if record.draft is None else _arrangement(record.draft, "the draft layout"),
        note=record.note,
    )


def _problem(record: schema.ProjectRecord) -> Problem:
    check_facility_count(len(record.facilities))
    facilities = []
    for number, facility in enumerate(record.facilities, 1):
        try:
            facilities.append(Facility(**msgspec.structs.asdict(facility)))
        except InputError as error:
            raise InputError(f"facility {number}: {error}") from error
    return Problem(
        facilities,
        ((flow.source, flow.target, flow.amount) for flow in record.flows),
        record.corridor_width,
        objective=record.objective,
        name=record.name,
        unit=record.unit,
        clearance=record.clearance,
        max_length=record.max_length,
        max_depth=record.max_depth,
        adjacent=record.adjacent,
        apart=((rule.between, rule.distance) for rule in record.apart),
    )


def _arrangement(record: schema.RowsRecord | schema.KeptRecord, what: str) -> Arrangement:
    seen = set()
    for place in record.top + record.bottom:
        if place.name in seen:
            raise InputError(f"{what} holds '{place.name}' twice")
        seen.add(place.name)
    rows = (record.top, record.bottom)
    return Arrangement(*(tuple((place.name, place.rotated) for place in row) for row in rows))


def _layout(record: schema.LayoutRecord) -> Layout:
    top, bottom = (
        tuple(Slot(*msgspec.structs.astuple(slot)) for slot in row)
        for row in (record.top, record.bottom)
    )
    return Layout(record.cost, record.length, record.depth, record.corridor_width, top, bottom)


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
        fresh = measure(problem, layout.arrangement)
    except InputError:
        return False
    figures = ((fresh.cost, layout.cost), (fresh.length, layout.length), (fresh.area, layout.area))
    return all(math.isclose(measured or 0, stored or 0) for measured, stored in figures)
