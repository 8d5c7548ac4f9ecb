"""Places and layouts, to their records and back."""

from typing import Any

from msgspec.structs import astuple

from cap_designer.files.project import schema
from cap_designer.model.base.errors import InputError
from cap_designer.model.layout.layout import Layout, Slot
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.plant import Plant
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.plant.shape import Service, Shape
from cap_designer.model.plant.stand import Stand
from cap_designer.model.site.aisle import CORRIDOR, FRAMES, SIDES, Side

Staged = schema.KeptRecord | schema.DraftRecord


def read_fixed(record: schema.FixedRecord) -> Place | Pose:
    if record.side is None:
        if record.y is None:
            raise InputError("a fixed place needs a side of the corridor, or a y")
        return Pose(record.x, record.y, record.turn or 0, record.aisle or CORRIDOR)
    place = Place(record.side, record.x, record.rotated, record.turn)
    return place if record.y is None else _set_back(place, record.y)


def fixed_record(plant: Plant, name: str, place: Place | Pose) -> schema.FixedRecord:
    if isinstance(place, Place):
        return schema.FixedRecord(**vars(place))
    stand = plant.stand(name, place)
    if plant.aisles:
        return schema.FixedRecord(aisle=stand.aisle, x=place.x, y=place.y, turn=place.turn)
    side: Side = "top" if place.y > 0 else "bottom"
    return schema.FixedRecord(
        side=side, x=place.x, y=place.y, rotated=stand.rotated, turn=place.turn
    )


def _set_back(place: Place, y: float) -> Pose:
    return Pose(place.x, y, (FRAMES[place.side].turn + 90 * place.quarters) % 360)


def read_arrangement(record: Staged, what: str) -> Arrangement:
    try:
        return Arrangement.in_stages([_read_stage(stage) for stage in (record, *record.later)])
    except InputError as error:
        raise InputError(f"{what} {error}") from error


def _read_stage(record: schema.StageRecord | Staged) -> Arrangement:
    rows = record.top or [], record.bottom or []
    places = [] if any(rows) else record.places or []  # a result that is pasted in has both
    seen = set[str]()
    for name in [place.name for row in rows for place in row] + [place.name for place in places]:
        if name in seen:
            raise InputError(f"holds '{name}' twice")
        seen.add(name)
    orders: tuple[list[tuple[str, int]], ...] = [], []
    positions, poses, name = {}, {}, ""
    try:
        for pose in places:
            name = pose.name
            poses[name] = Pose(pose.x, pose.y, pose.turn, pose.aisle or CORRIDOR)
        for side, row, order in zip(SIDES, rows, orders, strict=True):
            for slot in row:
                name, quarters = slot.name, int(slot.rotated)
                if slot.turn is not None or slot.y is not None:
                    place = Place(side, slot.x or 0.0, slot.rotated, slot.turn)
                    quarters = place.quarters
                if slot.y is not None and slot.x is not None:
                    poses[name] = _set_back(place, slot.y)
                    continue
                order.append((name, quarters if quarters > 1 else bool(quarters)))
                if slot.x is not None:
                    positions[name] = slot.x
    except InputError as error:
        raise InputError(f"has a fault at '{name}': {error}") from error
    return Arrangement(tuple(orders[0]), tuple(orders[1]), positions, poses)


def arrangement_fields(plant: Plant, arrangement: Arrangement) -> dict[str, Any]:
    first, *later = (_stage_fields(plant, stage) for stage in arrangement.stages)
    return first | {"later": [schema.StageRecord(**fields) for fields in later]}


def _stage_fields(plant: Plant, stage: Arrangement) -> dict[str, Any]:
    if plant.aisles and not any(stage):
        return {"places": [_pose_record(plant, *item) for item in stage.poses.items()]}
    rows = {}
    for side, order in zip(SIDES, stage, strict=True):
        rows[side] = row = [
            schema.PlaceRecord(
                name,
                q % 2 == 1,
                stage.positions.get(name),
                Place.turned(side, 0, q).turn if q > 1 else None,
            )
            for name, q in order
        ]
        if posed := [item for item in stage.poses.items() if (item[1].y > 0) == (side == "top")]:
            row += [
                schema.PlaceRecord(name, p.turn % 180 == 90, p.x, p.turn, p.y) for name, p in posed
            ]
            row.sort(key=lambda slot: slot.x or 0.0)
    return dict(rows.items())


def _pose_record(plant: Plant, name: str, pose: Pose) -> schema.PoseRecord:
    aisle = plant.stand(name, pose).aisle if name in plant.index else pose.aisle
    return schema.PoseRecord(name=name, aisle=aisle, x=pose.x, y=pose.y, turn=pose.turn)


def read_layout(record: schema.LayoutRecord) -> Layout:
    stages = tuple(read_layout(stage) for stage in record.stages)
    rows = record.top or (), record.bottom or ()
    top, bottom = ([Slot(*astuple(slot)) for slot in row] or None for row in rows)
    stands = tuple(
        Stand(*astuple(s)[:6], Shape(s.length, s.depth, Service(*s.service), s.infeed, s.outfeed))  # type: ignore[call-arg]
        for s in record.stands or ()
    )
    return Layout(
        *(record.cost, record.length, record.depth, record.corridor_width),
        *(top, bottom, record.moving, record.moved),
        stands=stages[0].stands if stages else stands,
        period_costs=record.period_costs,
        stages=stages,
    )


def layout_record(layout: Layout) -> schema.LayoutRecord:
    fields: dict[str, Any] = {"stages": tuple(map(layout_record, layout.stages))}
    if not layout.stages:
        edge = layout.corridor_width / 2
        if all(
            s.shape.is_plain and not s.aisle and abs(s.edge) == edge and s.quarters < 2
            for s in layout.stands
        ):
            fields = {
                side: [schema.SlotRecord(*s) for s in row] for side, row in layout.rows.items()
            }
        else:
            stands = (schema.StandRecord(*s[:5], int(s.quarters), *s.shape) for s in layout.stands)
            fields = {"stands": list(stands)}
    return schema.LayoutRecord(
        *(layout.cost, layout.length, layout.depth, layout.corridor_width),
        moving=layout.moving,
        moved=layout.moved,
        period_costs=layout.period_costs,
        **fields,
    )
