"""Checking names and choices."""

from collections.abc import Callable, Iterable
from difflib import get_close_matches

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_NAME, check_text
from cap_designer.text.words import quoted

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


def unknown_facility(name: object, names: Iterable[str]) -> str:
    """Say that there is no such facility, and suggest the nearest name."""
    name = str(name)[:MAX_NAME]
    nearest = nearest_name(name, names)
    hint = "" if nearest is None else f"; did you mean '{nearest}'?"
    return f"there is no facility named '{name}'{hint}"
