"""Cells that hold one of a few words. They take the same words as an import."""

from cap_designer.files.tables.vocabulary import NO, SIDES, YES, plain
from cap_designer.model.base.errors import InputError
from cap_designer.model.site.aisle import SIDES as OWN_SIDES
from cap_designer.model.site.aisle import Side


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
    side = next((side for side in OWN_SIDES if side == SIDES.get(word)), None)
    if side is None and word not in ("", neither):
        words = f"'top', 'bottom' or '{neither}'" if neither else "'top' or 'bottom'"
        raise InputError(f"it must be {words}, but is '{text}'")
    return side
