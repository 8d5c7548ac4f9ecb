"""The kinds of value that cells and fields hold. They take the same words as an import."""

from collections.abc import Callable, Collection, Sequence
from typing import Any, NamedTuple

from cap_designer.files.tables import vocabulary
from cap_designer.files.tables.names import folded
from cap_designer.files.tables.vocabulary import NO, YES, plain
from cap_designer.gui.widgets.cell_text import (
    number_text,
    parse_number,
    parse_optional,
    parse_price,
    parse_whole,
)
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import unknown
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import SIDES, Side


class Kind(NamedTuple):
    """`parse` raises an `InputError`. A kind with `choices` offers them in a list."""

    parse: Callable[[str, Problem], Any]
    show: Callable[[Any], str] = number_text
    choices: Callable[[Problem], Sequence[str]] | None = None

    @property
    def numeric(self) -> bool:
        return self.show is number_text

    @property
    def ticked(self) -> bool:
        """Its text is yes or no, or empty for no box."""
        return self.show is yes_text


def yes_text(yes: bool) -> str:
    return "yes" if yes else "no"


def parse_yes(text: str, empty: bool = False) -> bool:
    answers = {"": empty, **YES, **NO}
    if plain(text) not in answers:
        raise InputError(f"'{text}' is neither yes nor no")
    return answers[plain(text)]


def parse_side(text: str, neither: str = "") -> Side | None:
    """None for an empty cell, and for the word `neither`."""
    word = plain(text)
    side = next((side for side in SIDES if side == vocabulary.SIDES.get(word)), None)
    if side is None and word not in ("", neither):
        words = f"'top', 'bottom' or '{neither}'" if neither else "'top' or 'bottom'"
        raise InputError(f"it must be {words}, but is '{text}'")
    return side


def meant(what: str, text: str, names: Collection[str]) -> str:
    """The name that is meant, whatever the capitals."""
    if text in names:
        return text
    for name in names:
        if folded(name) == folded(text):
            return name
    raise InputError(unknown(what, text, names))


def facility_named(text: str, problem: Problem) -> str:
    return meant("facility", text, problem.index)


def name_among(what: str, names: Callable[[Problem], Sequence[str]]) -> Kind:
    """One of these names, or None for an empty cell."""
    return Kind(
        lambda text, problem: meant(what, text, names(problem)) if text else None,
        lambda name: name or "",
        lambda problem: ("", *names(problem)),
    )


def side_or(neither: str) -> Kind:
    """A side of the aisle, or the word for none."""
    return Kind(
        lambda text, _: parse_side(text, neither),
        lambda side: side or neither,
        lambda _: (*SIDES, neither) if neither else ("", *SIDES),
    )


TEXT = Kind(lambda text, _: text.strip(), str)
NUMBER = Kind(lambda text, _: parse_optional(text))
WHOLE = Kind(lambda text, _: parse_whole(text))
LENGTH = Kind(lambda text, problem: parse_number(text, problem.unit))
LENGTH_OR_NONE = Kind(lambda text, problem: parse_optional(text, problem.unit))
PRICE = Kind(lambda text, problem: parse_price(text, problem.currency))
YES_OR_NO = Kind(lambda text, _: parse_yes(text), yes_text)
FACILITY = Kind(facility_named, str, lambda problem: problem.names)
MEANS = name_among("means of transport", lambda problem: [one.name for one in problem.means])
SIDE = side_or("")._replace(choices=lambda _: SIDES)
