"""A facility that must be first or last in its row."""

from collections.abc import Iterator

from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import FacilityRule, Violation, count_standing


class AtEnd(FacilityRule):
    key, label = "end", "facilities at an end of their row"

    def phrase(self, plant: Plant) -> str:
        return f"at the {self.value(plant)} of its row"

    def violations(self, plant: Plant, layout: Layout) -> Iterator[Violation]:
        row = layout.row_of(self.name)
        before = row.index(layout.by_name[self.name])
        first = self.value(plant) == "start"
        if others := before if first else len(row) - 1 - before:
            rank, where = ("first", "before") if first else ("last", "after")
            yield self.broken(
                f"'{self.name}' must be {rank} in its row, but {count_standing(others)} {where} it"
            )
