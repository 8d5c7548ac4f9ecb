"""Open a project file."""

import codecs
import math
import re
from dataclasses import replace
from pathlib import Path

import msgspec
from msgspec.structs import asdict, astuple

from cap_designer.files.disk import read_bytes
from cap_designer.files.project import schema
from cap_designer.files.project.layouts import read_arrangement, read_fixed, read_layout
from cap_designer.files.project.underlay import read_underlay
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_FRONT, MAX_KEPT, MAX_PRODUCTS, check_count
from cap_designer.model.base.names import unknown_facility
from cap_designer.model.layout.front import non_dominated
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import measure, refit
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.products import Group, Product, Step
from cap_designer.model.plant.transport import Means, Period
from cap_designer.model.problem.money import Money
from cap_designer.model.problem.problem import Problem, check_facility_count
from cap_designer.model.problem.references import corridor_only
from cap_designer.model.project.project import KeptLayout, Project, Settings
from cap_designer.model.project.result import Result
from cap_designer.model.project.title_block import TitleBlock
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.site import RowDepths
from cap_designer.model.site.zone import Region, Zone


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
        KeptLayout(kept.name, read_arrangement(kept, f"layout '{kept.name}'"), kept.today)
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
        draft=None if record.draft is None else read_arrangement(record.draft, "the draft layout"),
        note=record.note,
        title_block=TitleBlock(*astuple(record.title_block or schema.TitleBlockRecord())),
        imports=record.imports or {},
        underlay=read_underlay(record.underlay) if record.underlay else None,
    )
    result = _result(record.result, project.problem) if record.result else None
    return replace(project, result=result)


def _check_todays_names(kept: list[KeptLayout], problem: Problem) -> None:
    """A misspelt name would make a machine new, and moving it free."""
    for layout in kept:
        if problem.aisles and any(layout.arrangement):
            raise InputError(f"layout '{layout.name}': a hall with aisles has places, and no rows")
    for layout in (layout for layout in kept if layout.today):
        for name in layout.arrangement.names:
            if name not in problem.index:
                raise InputError(f"layout '{layout.name}': {unknown_facility(name, problem.names)}")


def _problem(record: schema.ProjectRecord) -> Problem:
    check_facility_count(len(record.facilities))
    check_count(len(record.products), MAX_PRODUCTS, "products")
    if record.aisles and record.corridor_width is not None:
        raise corridor_only("corridor_width")
    if not record.aisles and record.corridor_width is None:
        raise InputError("the project file is damaged: it needs `corridor_width`, or `aisles`")
    facilities = []
    for number, facility in enumerate(record.facilities, 1):
        try:
            fields = asdict(facility)
            if facility.fixed:
                fields["fixed"] = read_fixed(facility.fixed)
            fields["service"] = facility.service and asdict(facility.service)
            facilities.append(Facility(**fields))
        except InputError as error:
            raise InputError(f"facility {number}: {error}") from error
    return Problem(
        facilities,
        (astuple(flow)[: 5 if flow.means or flow.period else 3] for flow in record.flows),
        record.corridor_width or 0.0,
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
        keep_free=map(_zone, record.keep_free),
        gates=(Gate(**asdict(gate)) for gate in record.gates),
        max_moves=record.max_moves,
        moving_cost=record.moving_cost,
        money=Money(**asdict(record.money)) if record.money else None,
        aisles=(Aisle(**asdict(aisle)) for aisle in record.aisles),
        regions=(Region(**asdict(region)) for region in record.regions),
        accept_today=record.accept_today,
        clearances=((rule.between, rule.distance) for rule in record.clearances),
        means=(Means(**asdict(means)) for means in record.means),
        periods=(Period(**asdict(period)) for period in record.periods),
        groups=(Group(**asdict(group)) for group in record.groups),
        products=map(_product, record.products),
    )


def _zone(record: schema.ZoneRecord) -> Zone:
    name, start, end, side = record.name, record.start, record.end, record.side
    if isinstance(start, tuple) and isinstance(end, tuple):
        return replace(Zone.between(name, start, end), side=side)
    if isinstance(start, tuple) or isinstance(end, tuple):
        raise InputError(f"the zone '{name}' must run from a number to a number, or between points")
    return Zone(name, start, end, side)


def _product(record: schema.ProductRecord) -> Product:
    route = (Step(at) if isinstance(at, str) else Step(*astuple(at)) for at in record.route)
    return Product(record.name, tuple(route), record.quantity, record.per_load, record.means)


def _result(record: schema.ResultRecord, problem: Problem) -> Result:
    front = non_dominated(map(read_layout, record.front), record.objective)
    closest = None if record.closest is None else read_layout(record.closest)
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
