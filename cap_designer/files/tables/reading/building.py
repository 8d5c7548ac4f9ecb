"""Put the rows of our own sheets into a problem. A row replaces the thing of the same name."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

from cap_designer.files.tables.finding import shortlist
from cap_designer.files.tables.names import Directory, name_key
from cap_designer.files.tables.notices import Notices
from cap_designer.files.tables.options import OWN_KINDS
from cap_designer.files.tables.own.own_sheets import WHOLE_PROBLEM
from cap_designer.files.tables.own.plant_sheets import IN_THE_PLANE
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.clearances import ClearanceChart
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.facilities.places import (
    NO_AISLES,
)
from cap_designer.files.tables.reading.own_tables import (
    Records,
    Row,
)
from cap_designer.files.tables.sheet import quoted
from cap_designer.files.tables.table import Table
from cap_designer.model.base.plane import bounds
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.products import Group, Product, Step
from cap_designer.model.plant.transport import Means
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.prices import set_prices
from cap_designer.model.project.project import Project
from cap_designer.model.site.gate import Gate
from cap_designer.text.words import listed, with_unit


def beside(account: Account, facilities: Table | None, kind: str) -> list[Context]:
    """Of several workbooks' rules or settings, those that go with the facilities."""
    found = account.of_kind(kind)
    near = [table for table in found if facilities and table.sheet.file == facilities.sheet.file]
    return [account.use(table, Context) for table in near or found]


def read_records(
    account: Account, known: Directory, unit: str, bare_unit: str | None, table: Table | None = None
) -> Records:
    """The rows of our own sheets, and of charts of clearances."""
    records = Records(known, unit, bare_unit, account.hall or Problem())
    for kind in (k for k in OWN_KINDS if k != "settings" and (table or k not in WHOLE_PROBLEM)):
        if kind in IN_THE_PLANE and not account.has_aisles:
            for unused in account.of_kind(kind):
                account.notices.add(unused, f"this table is not used, as {NO_AISLES}")
            continue
        for context in beside(account, table, kind):
            records.read(context)
    for chart in shortlist.narrowed(account.of_kind("spacing"), account.notices):
        pairs = account.use(chart, ClearanceChart).pairs(known, unit, bare_unit)
        place = chart.place(chart.header_row, chart.left)
        records.rows["clearances"] += (Row(pair, place) for pair in pairs)
    return records


def with_gates(problem: Problem, gates: Sequence[Gate]) -> Problem:
    """A gate takes the place of one with the same name."""
    return replace(problem, gates=by_name(problem.gates, gates)) if gates else problem


def by_name(old: Iterable[Any], new: Iterable[Any]) -> tuple[Any, ...]:
    return tuple({one.name: one for one in (*old, *new)}.values())


def record_fields(records: Records, hall: Problem) -> dict[str, Any]:
    """The fields of the problem that the rows give, with what `hall` has besides."""
    fields = {key: records.items(key) for key in ("adjacent", "apart", "clearances", "keep_free")}
    pairs = {frozenset(pair) for pair, _ in fields["clearances"]}
    fields["clearances"][:0] = (c for c in hall.clearances if frozenset(c.between) not in pairs)
    zones = {zone.name for zone in fields["keep_free"]}
    fields["keep_free"][:0] = (zone for zone in hall.keep_free if zone.name not in zones)
    for key in ("aisles", "regions", "gates", "periods"):
        fields[key] = list(by_name(getattr(hall, key), records.items(key)))
    means = {one.name.casefold(): one for one in hall.means}
    for name, given, _ in records.items("means"):
        key = name.casefold() if hall.means else name
        means[key] = replace(means.get(key) or Means(name), **given)
    fields["means"] = list(means.values())
    return {key: items for key, items in fields.items() if records.rows[key]}


def walls_around(fields: dict[str, Any], facilities: Sequence[Facility]) -> dict[str, float]:
    """For a sheet of aisles with no size of the hall: room for the deepest facility beside each."""
    depth = max((f.shapes[0].reach for f in facilities), default=0.0)
    far = [[zone.box.right, zone.box.top] for zone in fields.get("keep_free", ()) if zone.y_span]
    for aisle in fields["aisles"]:
        far.append([aisle.kept_free.right, aisle.kept_free.top])
        far[-1][1 - aisle.axis] += depth * (aisle.both_sides[0] in aisle.open_sides)
    length, depth = (round(max(point[axis] for point in far), 9) for axis in (0, 1))
    return {"max_length": length, "max_depth": depth}


def with_room_for_today(problem: Problem, guessed: Collection[str], notices: Notices) -> Problem:
    """Walls that were guessed from the aisles must not cut through what stands there."""
    boxes = [problem.site.walls, *(stand.envelope for stand in problem.today_stands.values())]
    far = dict(zip(("max_length", "max_depth"), bounds(boxes)[2:], strict=True))
    problem = replace(problem, **{key: round(far[key], 9) for key in guessed})  # type: ignore[arg-type]
    size = " by ".join(with_unit(side, problem.unit) for side in problem.site.walls[2:])
    notices.add("", f"No table gives the size of the hall, so it is {size}; correct it under Hall")
    return problem


def with_prices(problem: Problem, records: Records) -> Problem:
    names = {one.name.casefold(): one.name for one in problem.means}
    rows = records.items("means")
    prices = {names[name.casefold()]: price for name, _, price in rows if price is not None}
    return set_prices(Project().with_problem(problem), prices).problem if prices else problem


def with_fixed(problem: Problem, records: Records) -> Problem:
    facilities = {f.name: f for f in problem.facilities}
    for (name, place), cell in records.rows["fixed"]:
        with cell.blamed():
            facilities[name] = replace(facilities[name], fixed=place)
    return replace(problem, facilities=tuple(facilities.values()))


def groups_of(members: Iterable[Row], *, verbatim: bool) -> list[Group]:
    """From rows of a group, a facility and its share. With no shares, all have the same."""
    rows: dict[str, list[Row]] = defaultdict(list)
    for row in members:
        rows[row.item[0] if verbatim else name_key(row.item[0])].append(row)
    groups = []
    for own in rows.values():
        shares: dict[str, float] = {}
        has_shares = any(share is not None for (_, _, share), _ in own)
        for (_, member, share), place in own:
            if member in shares:
                raise place.error(f"{quoted(member)} is in this group twice; leave one row out")
            if has_shares and share is None:
                raise place.error(f"{quoted(member)} has no share, unlike the others; enter one")
            shares[member] = share if has_shares else 1.0
        with own[0].place.blamed():
            groups.append(Group(own[0].item[0], shares))
    return groups


def own_products(records: Records) -> list[Product]:
    """A product with no quantity of its own has those that are listed by period."""
    steps: dict[str, dict[float, Step]] = defaultdict(dict)
    for (product, number, *step), place in records.rows["steps"]:
        if number in steps[product]:
            raise place.error(f"{quoted(product)} has this step twice; number them differently")
        steps[product][number] = Step(*step)
    by_period: dict[str, dict[str, float]] = defaultdict(dict)
    for (product, period, quantity), place in records.rows["demand"]:
        if period in by_period[product]:
            raise place.error(f"{quoted(product)} has this period twice; leave one row out")
        by_period[product][period] = quantity
    products = []
    for (name, quantity, load, means), place in records.rows["products"]:
        if quantity is not None and by_period[name]:
            periods = listed(map(quoted, by_period[name]))
            raise place.error(f"{quoted(name)} has quantities for {periods} too; delete one kind")
        route = tuple(steps[name][number] for number in sorted(steps[name]))
        with place.blamed():
            given = by_period[name] if quantity is None else quantity
            products.append(Product(name, route, given, load, means))
    return products
