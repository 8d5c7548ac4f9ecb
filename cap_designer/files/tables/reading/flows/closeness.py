"""Closeness ratings: A, E, I, O and U become flows, and X a rule to keep apart."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from cap_designer.files.tables.numbers import is_dash, rating, typed
from cap_designer.files.tables.reading.flows.amounts import Chart, FlowContext
from cap_designer.files.tables.sheet import Cell, Place, quoted
from cap_designer.files.tables.vocabulary import CLOSENESS
from cap_designer.text.figures import format_number


class Rated(NamedTuple):
    source: int
    target: int
    cell: Cell
    place: Place


def are_ratings(cells: Iterable[Cell]) -> bool:
    """An X alone means "no flow", and one letter among numbers is a slip."""
    texts = [cell for cell in cells if not is_dash(cell)]
    letters = sum(rating(cell) is not None for cell in texts if isinstance(cell, str))
    return letters > 0 and 3 * letters >= len(texts)


def read_ratings(context: FlowContext, count: int, entries: Sequence[Rated]) -> Chart:
    """A rating holds for a pair, so it counts once even if it is given in both directions."""
    context.table.rated = True
    values = CLOSENESS | dict(context.options.closeness)
    both_ways = context.options.symmetric == "both"
    letters = {(entry.source, entry.target): rating(entry.cell) for entry in entries}
    chart = np.zeros((count, count))
    seen: dict[tuple[int, int], Rated] = {}
    for entry in entries:
        source, target, cell, place = entry
        letter, pair = rating(cell), (min(source, target), max(source, target))
        if letter is None:
            _check_unrated(context, entry, letters.get((target, source)))
            continue
        first = seen.setdefault((source, target) if both_ways else pair, entry)
        context.table.symmetric |= letters.get((target, source)) is not None
        if rating(first.cell) != letter:
            raise place.error(
                f"this pair is rated {letter} here and {rating(first.cell)} in cell "
                f"{first.place.address}; make them agree, or count the chart both ways",
                "--symmetric both",
            )
        if letter == "X":
            context.table.apart.add(pair)
        elif first is entry:
            chart[source, target] = values[letter]
    named = ", ".join(f"{letter} = {format_number(values[letter])}" for letter in CLOSENESS)
    text = f"closeness ratings become flows of {named}; you can change these values"
    context.note(f"{text} (--closeness A=64,E=16,I=4,O=1,U=0)")
    return chart


def _check_unrated(context: FlowContext, entry: Rated, opposite: str | None) -> None:
    """Charts often give the reason for a rating as a number in the other triangle."""
    if is_dash(entry.cell):
        return
    is_number = typed(entry.cell) or str(entry.cell).replace(",", "").replace(" ", "").isdigit()
    if not (is_number and opposite):
        raise entry.place.error(
            f"a closeness rating must be A, E, I, O, U or X, but is {quoted(entry.cell)}"
        )
    text = "the numbers opposite the ratings are taken for reasons, and are left out"
    context.note(text)
