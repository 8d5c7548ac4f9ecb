"""Save a project file."""

from dataclasses import astuple
from pathlib import Path

import msgspec

from cap_designer.files.disk import MAX_FILE_BYTES, write_bytes
from cap_designer.files.project import schema
from cap_designer.files.project.layouts import arrangement_fields, fixed_record, layout_record
from cap_designer.files.project.underlay import underlay_record
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_FRONT
from cap_designer.model.layout.measuring import with_moves
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.products import Product
from cap_designer.model.problem.objectives import second_objective
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import KeptLayout, Project
from cap_designer.model.project.result import Result
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone
from cap_designer.text.figures import format_number

FEWEST_LAYOUTS = 10  # a front is not thinned any further


def write_project(path: Path, project: Project) -> Project:
    """Returns what was saved, in which a front that is too large for a file is thinned."""
    front = project.result.front if project.result else ()
    count = min(len(front), MAX_FRONT)
    while count and count * len(_encode(layout_record(front[count // 2]))) > MAX_FILE_BYTES:
        count //= 2  # by an estimate first, since encoding it all could fill the memory
    while len(data := project_bytes(saved := project.thinned(count))) > MAX_FILE_BYTES:
        if (count := count // 2) < FEWEST_LAYOUTS:
            cause = "it would pass the limit of 100 MB and not open again"
            raise InputError(f"{path}: not saved: {cause}")
    write_bytes(path, data)
    return saved


def thinning_note(project: Project, saved: Project) -> str:
    """Empty if the whole front was saved."""
    if saved is project or not (project.result and saved.result):
        return ""
    kept, found = (format_number(len(one.front)) for one in (saved.result, project.result))
    return (
        f"The front is too large for a project file, so {kept} of its {found} layouts were saved "
        "and numbered afresh. They are spread over the whole front, with both of its ends and "
        "the recommended layout."
    )


def project_bytes(project: Project) -> bytes:
    """JSON with one facility, flow or layout a line, so that people can read and compare it."""
    fields = msgspec.structs.asdict(_record(project))
    lines = [
        b'  "%s": %s' % (key.encode(), _encode(value))
        for key, value in fields.items()
        if (value not in (None, "", []) and value is not False)
        or key in ("unit", "facilities", "flows")
    ]
    return b"{\n" + b",\n".join(lines) + b"\n}\n"


def _encode(value: object) -> bytes:
    if isinstance(value, list) and value:
        return b"[\n    " + b",\n    ".join(map(_encode, value)) + b"\n  ]"
    return msgspec.json.format(msgspec.json.encode(value), indent=0)


def _record(project: Project) -> schema.ProjectRecord:
    problem, settings, draft = project.problem, project.settings, project.draft
    row_depths, title_block = problem.max_row_depth, astuple(project.title_block)
    return schema.ProjectRecord(
        format=schema.FORMAT,
        version=schema.VERSION,
        name=problem.name,
        note=project.note,
        title_block=schema.TitleBlockRecord(*title_block) if any(title_block) else None,
        unit=problem.unit,
        flow_unit=problem.flow_unit,
        objective=problem.objective,
        corridor_width=None if problem.aisles else problem.corridor_width,
        facilities=[_facility(problem, facility) for facility in problem.facilities],
        flows=[
            schema.FlowRecord(*flow, *tag)
            for tag, flows in problem.typed_flows.items()
            for flow in flows
        ],
        clearance=problem.clearance,
        max_length=problem.max_length,
        max_depth=problem.max_depth,
        adjacent=list(problem.adjacent),
        apart=[schema.PairRecord(*rule) for rule in problem.apart],
        gaps=problem.gaps,
        one_sided=problem.one_sided,
        max_row_depth=schema.RowDepthsRecord(*row_depths) if any(row_depths) else None,
        keep_free=[_zone(zone) for zone in problem.keep_free],
        gates=[_gate(problem, gate) for gate in problem.gates],
        max_moves=problem.max_moves,
        moving_cost=problem.moving_cost,
        money=schema.MoneyRecord(**vars(problem.money)) if problem.money else None,
        aisles=[schema.AisleRecord(*astuple(aisle)) for aisle in problem.aisles],
        regions=[schema.RegionRecord(*astuple(region)) for region in problem.regions],
        accept_today=problem.accept_today,
        clearances=[schema.PairRecord(*rule) for rule in problem.clearances],
        means=[schema.MeansRecord(*astuple(means)) for means in problem.means],
        periods=[schema.PeriodRecord(*astuple(period)) for period in problem.periods],
        groups=[schema.GroupRecord(group.name, dict(group.shares)) for group in problem.groups],
        products=[_product(product) for product in problem.products],
        settings=schema.SettingsRecord(
            settings.method,
            settings.time,
            settings.seed,
            settings.threads,
            {method: dict(values) for method, values in settings.parameters.items()},
        ),
        layouts=[_kept(problem, kept) for kept in project.kept],
        draft=None if draft is None else schema.DraftRecord(**arrangement_fields(problem, draft)),
        imports=dict(project.imports) or None,
        result=None if project.result is None else _result(project, project.result),
        underlay=underlay_record(project.underlay) if project.underlay else None,
    )


def _facility(problem: Problem, facility: Facility) -> schema.FacilityRecord:
    fields = {name: getattr(facility, name) for name in schema.FacilityRecord.__struct_fields__}
    fields["fixed"] = facility.fixed and fixed_record(problem, facility.name, facility.fixed)
    fields["service"] = schema.ServiceRecord(*facility.service) if any(facility.service) else None
    return schema.FacilityRecord(**fields)


def _zone(zone: Zone) -> schema.ZoneRecord:
    start, end = (zone.box[:2], zone.box[2:]) if zone.y_span else (zone.start, zone.end)
    return schema.ZoneRecord(name=zone.name, start=start, end=end, side=zone.side)


def _gate(problem: Problem, gate: Gate) -> schema.GateRecord:
    return schema.GateRecord(
        gate.name, gate.x, gate.side, gate.y, problem.site.door_of(gate).aisle or None
    )


def _product(product: Product) -> schema.ProductRecord:
    route = [schema.StepRecord(*step) if any(step[1:]) else step.at for step in product.route]
    quantity = (
        product.quantity if isinstance(product.quantity, float | int) else dict(product.quantity)
    )
    return schema.ProductRecord(product.name, route, quantity, product.per_load, product.means)


def _kept(problem: Problem, kept: KeptLayout) -> schema.KeptRecord:
    arrangement = problem.without_deleted(kept.arrangement) if kept.today else kept.arrangement
    return schema.KeptRecord(kept.name, kept.today, **arrangement_fields(problem, arrangement))


def _result(project: Project, result: Result) -> schema.ResultRecord:
    front = result.front
    if not (project.out_of_date or second_objective(project.problem).from_today):
        # Such a front stays current when today's layout or a price changes.
        front = tuple(with_moves(project.problem, layout) for layout in front)
    return schema.ResultRecord(
        method=result.method,
        objective=result.objective,
        seed=result.seed,
        seconds=result.seconds,
        proven=result.proven,
        fingerprint=result.fingerprint,
        front=[layout_record(layout) for layout in front],
        closest=None if result.closest is None else layout_record(result.closest),
    )
