"""What an edit in a table does beyond its own cells."""

from collections.abc import Sequence

from cap_designer.files.tables.names import folded
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.problem import Problem
from cap_designer.text.words import counted, listed

MOST_NAMED = 3


def require_distinct_names(before: Problem, after: Problem) -> None:
    """An import takes 'saw' for 'Saw'. A project that already has both keeps them."""
    _require_distinct(before.stops, after.stops)
    for field in ("means", "products", "periods"):
        if (was := getattr(before, field)) != (now := getattr(after, field)):
            _require_distinct([one.name for one in was], [one.name for one in now])


def _require_distinct(before: Sequence[str], names: Sequence[str]) -> None:
    old = set(before)
    new = [name for name in names if name not in old]
    taken = {folded(name): name for name in names if name in old} if new else {}
    for name in new:
        if (other := taken.setdefault(folded(name), name)) != name:
            raise InputError(
                f"'{name}' is too like '{other}': names must differ in more than capitals or spaces"
            )


def deletion_remark(before: Problem, after: Problem) -> str:
    """What went along with deleted facilities, gates, groups or means. Empty if there were none."""
    places = _gone(before.flows.names, after.flows.names)
    groups, means = (
        _gone([one.name for one in was], [one.name for one in now])
        for was, now in ((before.groups, after.groups), (before.means, after.means))
    )
    if places:
        sentences = [_with_places(before, after, places), *_in_groups(before, places, groups)]
    elif groups or means:
        sentences = [f"Deleted {_who(groups or means)}."]
    else:
        return ""
    sentences += _in_routes(before, {*places, *groups}) + _without_means(before, after, means)
    return " ".join([*sentences, "Undo brings everything back."])


def _gone(before: Sequence[str], after: Sequence[str]) -> list[str]:
    """A renaming loses no name."""
    left = set(after)
    return [name for name in before if name not in left] if len(after) < len(before) else []


def _who(names: Sequence[str]) -> str:
    return listed((f"'{name}'" for name in names), MOST_NAMED)


def _with_places(before: Problem, after: Problem, gone: list[str]) -> str:
    flows = sum(map(len, before.typed_flows.values())) - sum(map(len, after.typed_flows.values()))
    rules = len({rule for name in gone for rule in before.rules_naming(name)})
    rules += len(before.clearances) - len(after.clearances)
    lost = listed(counted(n, noun) for n, noun in ((flows, "flow"), (rules, "rule")) if n > 0)
    if not lost:
        return f"Deleted {_who(gone)}."
    if len(gone) > 1:
        return f"Deleted {_who(gone)}, and with them {lost}."
    return f"Deleted {_who(gone)}, and with it {lost}."


def _in_groups(before: Problem, gone: list[str], emptied: list[str]) -> list[str]:
    touched = (group.name for group in before.groups if not group.shares.keys().isdisjoint(gone))
    smaller = [name for name in touched if name not in emptied]
    sentences = [f"In {_who(smaller)}, the other machines take over."] if smaller else []
    if emptied:
        sentences.append(f"No machine was left in {_who(emptied)}, so that is deleted too.")
    return sentences


def _in_routes(before: Problem, gone: set[str]) -> list[str]:
    shorter = [one.name for one in before.products if one.stops & gone]
    if len(shorter) > 1:
        return [f"The routes of {_who(shorter)} now go straight on to their next step."]
    return [f"The route of '{name}' now goes straight on to its next step." for name in shorter]


def _without_means(before: Problem, after: Problem, gone: list[str]) -> list[str]:
    if not gone:
        return []
    flows = sum(len(chart) for tag, chart in before.typed_flows.items() if tag.means in gone)
    products = sum(
        was is not now for was, now in zip(before.products, after.products, strict=False)
    )
    used = listed(counted(n, noun) for n, noun in ((flows, "flow"), (products, "product")) if n)
    return [f"The trips of {used} stay, without that means of transport."] if used else []
