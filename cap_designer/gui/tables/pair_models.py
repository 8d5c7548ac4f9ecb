"""The tables of rules about two facilities."""

from collections import Counter

from cap_designer.gui.tables.grid.grid_model import Column
from cap_designer.gui.tables.grid.list_model import ListModel
from cap_designer.gui.widgets.value_kinds import FACILITY, LENGTH
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import not_negative
from cap_designer.model.project.project import Project
from cap_designer.text.words import quoted

Pair = tuple[str, str]
_FIRST = Column("Facility", FACILITY, wide=True)


class AdjacentModel(ListModel[Pair]):
    field = "adjacent"
    columns = (_FIRST, Column("Next to", FACILITY, wide=True))

    def values_of(self, entry: Pair) -> Pair:
        return entry

    def entry_of(self, first: str, second: str) -> Pair:
        return _pair(first, second)


class ApartModel(ListModel[tuple[Pair, float]]):
    field = "apart"
    columns = (_FIRST, Column("Away from", FACILITY, wide=True), Column("Distance", LENGTH))

    def values_of(self, entry: tuple[Pair, float]) -> tuple[str, str, float]:
        return *entry[0], entry[1]

    def entry_of(self, first: str, second: str, distance: float) -> tuple[Pair, float]:
        return _pair(first, second), not_negative(distance, "the distance")


class ClearanceModel(ApartModel):
    subject, noun, field = "clearances", "Pair", "clearances"
    columns = (
        _FIRST,
        Column("And", FACILITY, wide=True),
        Column(
            "Clearance", LENGTH, tip="The least gap between these two, in place of the usual one"
        ),
    )

    def with_entries(self, entries: list[tuple[Pair, float]]) -> Project:
        if len(entries) > len({frozenset(pair) for pair, _ in entries}):
            known = Counter(frozenset(pair) for pair, _ in self.entries())
            counts = Counter(frozenset(pair) for pair, _ in entries) - known
            for pair in (pair for pair, more in counts.items() if more + known[pair] > 1):
                raise InputError(f"{quoted(sorted(pair))} already have a clearance of their own")
        return super().with_entries(entries)


def _pair(first: str, second: str) -> Pair:
    if first == second:
        raise InputError("it must name two different facilities")
    return first, second
