"""Save a project file."""

from pathlib import Path

import msgspec

from cap_designer.files import project_schema as schema
from cap_designer.files.disk import MAX_FILE_BYTES, write_bytes
from cap_designer.model.errors import InputError
from cap_designer.model.layout import Layout, Row
from cap_designer.model.project import Project
from cap_designer.model.result import Result


def write_project(path: Path, project: Project) -> None:
    data = project_bytes(project)
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{path}: not saved: it would pass the limit of 100 MB and not open again")
    write_bytes(path, data)


def project_bytes(project: Project) -> bytes:
    """JSON with one facility, flow or layout a line, so that people can read and compare it."""
    fields = msgspec.structs.asdict(_record(project))
    lines = [
        b'  "%s": %s' % (key.encode(), _encode(value))
        for key, value in fields.items()
        if value not in (None, "", []) or key in ("unit", "facilities", "flows")
    ]
    return b"{\n" + b",\n".join(lines) + b"\n}\n"


def _encode(value: object) -> bytes:
    if isinstance(value, list) and value:
        return b"[\n    " + b",\n    ".join(map(_encode, value)) + b"\n  ]"
    return msgspec.json.format(msgspec.json.encode(value), indent=0)


def _record(project: Project) -> schema.ProjectRecord:
    problem, settings, draft = project.problem, project.settings, project.draft
    return schema.ProjectRecord(
        format=schema.FORMAT,
        version=schema.VERSION,
        name=problem.name,
        note=project.note,
        unit=problem.unit,
        objective=problem.objective,
        corridor_width=problem.corridor_width,
        facilities=[schema.FacilityRecord(**vars(facility)) for facility in problem.facilities],
        flows=[schema.FlowRecord(*flow) for flow in problem.flows],
        clearance=problem.clearance,
        max_length=problem.max_length,
        max_depth=problem.max_depth,
        adjacent=list(problem.adjacent),
        apart=[schema.ApartRecord(*rule) for rule in problem.apart],
        settings=schema.SettingsRecord(
            settings.method,
            settings.time,
            settings.seed,
            settings.threads,
            {method: dict(values) for method, values in settings.parameters.items()},
        ),
        layouts=[
            schema.KeptRecord(
                kept.name, _row(kept.arrangement.top), _row(kept.arrangement.bottom), kept.today
            )
            for kept in project.kept
        ],
        draft=None if draft is None else schema.RowsRecord(_row(draft.top), _row(draft.bottom)),
        result=None if project.result is None else _result(project.result),
    )


def _row(row: Row) -> list[schema.PlaceRecord]:
    return [schema.PlaceRecord(*place) for place in row]


def _layout(layout: Layout) -> schema.LayoutRecord:
    top, bottom = (
        [schema.SlotRecord(*slot) for slot in row] for row in (layout.top, layout.bottom)
    )
    return schema.LayoutRecord(
        layout.cost, layout.length, layout.depth, layout.corridor_width, top, bottom
    )


def _result(result: Result) -> schema.ResultRecord:
    return schema.ResultRecord(
        method=result.method,
        objective=result.objective,
        seed=result.seed,
        seconds=result.seconds,
        proven=result.proven,
        fingerprint=result.fingerprint,
        front=[_layout(layout) for layout in result.front],
        closest=None if result.closest is None else _layout(result.closest),
    )
