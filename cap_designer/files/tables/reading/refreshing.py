"""New tables in a project that has had them before: what was typed or edited since then stays.

A field whose cells are as they were at the last import keeps the project's value.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, TypeVar
from zlib import crc32

from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.sheet import quoted
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.pose import Pose
from cap_designer.model.plant.products import Group, Product
from cap_designer.model.plant.shape import Service
from cap_designer.model.problem.problem import Problem
from cap_designer.text.words import listed

Item = TypeVar("Item", Facility, Product, Group)
_UNREAD = 0


def refreshed(
    account: Account,
    new: Item,
    old: Item | None,
    marks: dict[str, list[int]],
    given: Collection[str],
) -> Item:
    """`given` are the fields that the tables have columns for. `marks` is brought up to date."""
    kept = {}
    for number, key in enumerate(field.name for field in fields(new)[1:]):
        said = value = getattr(new, key)
        if isinstance(value, Service):
            said = [room for side, room in value._asdict().items() if side in given]
        is_same = key not in given or _is_as_before(account, marks, new.name, number, said)
        if old and is_same and getattr(old, key) != value:
            kept[key] = getattr(old, key)
    if kept.keys() & given:
        account.edited.append(new.name)
    return replace(new, **kept) if kept else new


def _is_as_before(
    account: Account, marks: dict[str, list[int]], name: str, number: int, value: object
) -> bool:
    own = marks[name] = [*marks.get(name, ())]
    own += [_UNREAD] * (number + 1 - len(own))
    before, own[number] = own[number], _mark(value)
    return before == own[number] and not account.options.overwrite


def _mark(value: object) -> int:
    """Of what the cells say. The aisle that a place gets may change with the hall."""
    said = (value.x, value.y, value.turn % 180) if isinstance(value, Pose) else value
    return crc32(ascii(said).encode())


def typed_facilities(account: Account, hall: Problem, named: Collection[str]) -> list[Facility]:
    """Those that the table lacks and never had. One that was only renamed is not among them."""
    marks = account.options.brought.facilities
    if not marks or account.options.overwrite:
        return []
    renamed = [marks[name][:2] for name in named if name in marks and name not in hall.index]
    others = (f for f in hall.facilities if f.name not in named and f.name not in marks)
    return [f for f in others if [_mark(f.length), _mark(f.depth)] not in renamed]


def with_edits(
    account: Account, problem: Problem, hall: Problem | None, given: Mapping[str, Collection[str]]
) -> Problem:
    """`given` holds the fields that were read for each facility, with "today" for its place."""
    marks, facilities, hall = account.brought.facilities, [], hall or Problem()
    before, after = (p.today_layout.places if p.today_layout else {} for p in (hall, problem))
    today = dict(after)
    for new in problem.facilities:
        name, own = new.name, given.get(new.name, ())
        old = hall.facility(name) if name in hall.index else None
        if old and not hall.periods:
            old = replace(old, arrives=new.arrives, leaves=new.leaves)
        facilities.append(refreshed(account, new, old, marks, own))
        if "today" in own:
            is_same = _is_as_before(account, marks, name, len(fields(new)), after.get(name))
        else:
            is_same = name not in marks and bool(account.options.brought.facilities)
        if is_same and old and before and before.get(name) != after.get(name):
            today.pop(name, None)
            today |= {name: before[name]} if name in before else {}
            account.edited += [name] if own else []
    if today != after:
        problem = replace(problem, today=hall.today if today == before else Arrangement.of(today))
    return replace(problem, facilities=tuple(facilities))


def refreshed_groups(
    account: Account, old: Sequence[Group], new: Sequence[Group]
) -> tuple[Group, ...]:
    """Where no column gives shares, the machines that stay in a group keep theirs."""
    groups = {group.name: group for group in old}
    has_shares = any("share" in table.columns for table in account.contexts)
    for group in new:
        before = groups.get(group.name)
        group = refreshed(account, group, before, account.brought.groups, ["shares"])
        if before and not has_shares and before.shares.keys() != group.shares.keys():
            usual = max(before.shares.values())
            group = Group(group.name, {n: before.shares.get(n) or usual for n in group.shares})
        groups[group.name] = group
    return tuple(groups.values())


def refreshed_products(
    account: Account, problem: Problem, new: Sequence[Product], given: Collection[str]
) -> list[Product]:
    """Those of the problem that the tables lack go, unless they were typed.

    A period that the tables lack keeps its quantities.
    """
    marks, staying = account.brought.products, account.staying_periods
    hall = account.hall or Problem()
    periods = {period.name for period in hall.periods}
    places = {*hall.flows.names, *(group.name for group in hall.groups)}
    old, products = {product.name: product for product in problem.products}, []
    fresh = listed((quoted(product.name) for product in new if product.name not in old), last="")
    if fresh and old and "quantity" not in given:
        account.notices.add("", f"The new products {fresh} have no quantity, so each counts once")
    elif fresh and "per_load" not in given and any(p.per_load != 1 for p in old.values()):
        account.notices.add("", f"The new products {fresh} have no load, so each piece is a trip")
    for product in new:
        before: Any = old.pop(product.name, None)
        # The project cannot have edited what names a place or a period that is new to it.
        if before and not places.issuperset(step.at for step in product.route):
            before = replace(before, route=product.route)
        if before and "quantity" in given and not periods.issuperset(account.periods.used):
            before = replace(before, quantity=_with_periods(product, before, staying).quantity)
        edits = len(account.edited)
        after = refreshed(account, product, before, marks, given)
        if before and staying and after.quantity == product.quantity:
            after = _with_periods(after, before, staying)
        if before and staying and _with_periods(product, before, staying) == after:
            del account.edited[edits:]
        products.append(after)
    gone = [name for name in old if name in marks and "route" in given]
    if gone and not staying:
        names = listed(map(quoted, gone), last="")
        text = f"The tables lack the products {names}, so these are deleted"
        account.notices.add("", text if new else f"{text}. You can keep them (--add-flows)")
    for name in gone:
        if staying:
            old[name] = _with_periods(replace(old[name], quantity={}), old[name], staying)
        else:
            del old[name], marks[name]
    if typed := listed((quoted(name) for name in old if name not in gone), last=""):
        account.notices.add("", f"The project's products {typed} stay, as the tables lack them")
    return [*products, *old.values()]


def _with_periods(product: Product, before: Product, periods: Sequence[str]) -> Product:
    if not isinstance(product.quantity, Mapping):
        return product
    old = before.quantity
    kept = {name: old.get(name, 0.0) if isinstance(old, Mapping) else old for name in periods}
    return replace(product, quantity={**product.quantity, **kept})
