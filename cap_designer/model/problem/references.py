"""Check that the parts of a problem fit together, and that what they name exists."""

from typing import NamedTuple

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_known
from cap_designer.model.plant.plant import Plant
from cap_designer.model.plant.pose import Place, Pose


def check_references(plant: Plant) -> None:
    if plant.aisles:
        _check_hall(plant)
    else:
        _check_corridor(plant)
    aisles, regions = plant.site.aisle_numbers, [region.name for region in plant.regions]
    periods = [period.name for period in plant.periods]
    for facility in plant.facilities:
        own = f"the facility '{facility.name}'"
        if facility.within is not None:
            check_known("region", facility.within, regions, own)
        if isinstance(facility.fixed, Pose) and facility.fixed.aisle:
            check_known("aisle", facility.fixed.aisle, aisles, own)
        for period in (name for name in (facility.arrives, facility.leaves) if name is not None):
            check_known("period", period, periods, own)
        stay = [periods.index(name) for name in (facility.arrives, facility.leaves) if name]
        if len(stay) == 2 and stay[1] <= stay[0]:
            raise InputError(
                f"{own} leaves in '{facility.leaves}', but arrives only in '{facility.arrives}'"
            )
    for gate in (gate for gate in plant.gates if gate.aisle is not None):
        check_known("aisle", gate.aisle, aisles, f"the gate '{gate.name}'")
    for name, pose in plant.today.poses.items() if plant.today else ():
        if pose.aisle:
            check_known("aisle", pose.aisle, aisles, f"today's place of '{name}'")


def _check_hall(plant: Plant) -> None:
    if plant.max_length is None or plant.max_depth is None:
        raise InputError(
            "a hall with aisles needs its length and its depth: max_length and max_depth"
        )
    of_corridor = {
        "corridor_width": plant.corridor_width,
        "one_sided": plant.one_sided,
        "max_row_depth": any(plant.max_row_depth),
        "side": any(facility.side for facility in plant.facilities),
        "end": any(facility.end for facility in plant.facilities),
    }
    for key in (key for key, used in of_corridor.items() if used):
        raise corridor_only(key)
    in_rows = [f"the zone '{z.name}'" for z in plant.keep_free if z.side or not z.y_span]
    in_rows += [f"the gate '{g.name}'" for g in plant.gates if g.side or g.y is None]
    in_rows += [f"the fixed '{f.name}'" for f in plant.facilities if isinstance(f.fixed, Place)]
    in_rows += ["today's layout"] if plant.today and any(plant.today) else []
    for what in in_rows:
        raise InputError(f"in a hall with aisles, {what} needs x and y, and no side")
    plant.site.network()  # which refuses too many junctions


def corridor_only(key: str) -> InputError:
    return InputError(f"{key} belongs to one corridor; remove it, since this hall has aisles")


def _check_corridor(plant: Plant) -> None:
    in_plane = [f"the zone '{z.name}'" for z in plant.keep_free if z.y_span]
    in_plane += [f"the gate '{g.name}'" for g in plant.gates if g.y is not None]
    in_plane += [f"the region '{region.name}'" for region in plant.regions]
    for what in in_plane:
        raise InputError(f"{what} has a y, which needs a hall with aisles; add an aisle")


class Absence(NamedTuple):
    """A facility that has a flow in a period in which it is not there."""

    name: str
    message: str


def first_absence(plant: Plant) -> Absence | None:
    """A project may hold one while it is edited, but cannot be solved then."""
    for period, there in zip(plant.periods, plant.presence, strict=True):
        if not (absent := plant.index.keys() - there):
            continue
        for source, target, _ in plant.trips.summed(plant.trips.charts, period.name):
            for name in sorted({source, target} & absent):
                flow = f"in '{period.name}' there is a flow from '{source}' to '{target}'"
                return Absence(name, f"{flow}, but '{name}' is not there then")
    return None
