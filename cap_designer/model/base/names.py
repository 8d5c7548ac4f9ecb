"""Checking names and choices."""

from collections.abc import Callable, Collection, Iterable
from difflib import get_close_matches
from typing import TypeVar

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_NAME, check_count, check_text
from cap_designer.text.words import quoted

Named = TypeVar("Named")

# The new name of a facility or a gate, or None if it has been deleted.
Renaming = Callable[[str], str | None]


def check_choice(value: object, choices: tuple[str, ...], what: str) -> None:
    if value not in choices:
        raise InputError(f"{what} must be {quoted(choices, 'or')}, but is {value!r}")


def check_name(name: str, whose: str) -> None:
    check_text(name, f"{whose} name")
    if not name.strip():
        raise InputError(f"{whose} name must not be empty")


def nearest_name(name: str, names: Iterable[str]) -> str | None:
    by_folded = {known.casefold(): known for known in names}
    return next(map(by_folded.get, get_close_matches(name.casefold(), by_folded, n=1)), None)


def unknown(kind: str, name: object, names: Iterable[str]) -> str:
    """Say that there is nothing of this kind and name, and suggest the nearest name."""
    name = str(name)[:MAX_NAME]
    nearest = nearest_name(name, names)
    hint = "" if nearest is None else f"; did you mean '{nearest}'?"
    return f"there is no {kind} named '{name}'{hint}"


def unknown_facility(name: object, names: Iterable[str]) -> str:
    return unknown("facility", name, names)


def check_known(kind: str, name: object, names: Collection[str], place: str) -> None:
    if not isinstance(name, str) or name not in names:
        raise InputError(f"{place}: {unknown(kind, name, names)}")


def named_items(
    items: Iterable[Named], kind: type[Named], limit: int, what: str
) -> tuple[Named, ...]:
    """Checked: all of this class, not too many, and no two of one name."""
    found, numbers = tuple(items), dict[str, int]()
    check_count(len(found), limit, what)
    for number, item in enumerate(found, 1):
        if not isinstance(item, kind):
            raise InputError(f"each of the {what} must be a {kind.__name__}, but one is {item!r}")
        name = vars(item)["name"]
        if (first := numbers.setdefault(name, number)) != number:
            raise InputError(f"{what} {first} and {number} are both named '{name}'")
    return found
