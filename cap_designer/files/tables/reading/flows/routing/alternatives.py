"""The places that a step of a route can name: facilities, gates and groups of machines."""

import re
from collections.abc import Collection, Mapping, Sequence

from cap_designer.files.tables.names import Directory, Names
from cap_designer.files.tables.route_text import ARROW, rough_steps
from cap_designer.files.tables.sheet import Cell
from cap_designer.model.base.limits import MAX_NAME
from cap_designer.model.plant.products import Group

_OR = re.compile(r" (?:or|oder) |或", re.IGNORECASE)
_OR_OR_STROKE = re.compile(rf"{_OR.pattern}|[/|]", re.IGNORECASE)


class Stations:
    """`names` matches the cells. A step such as 'Lathe 1 or Lathe 2' adds to `groups`."""

    def __init__(
        self, known: Directory, groups: dict[str, Group], cells: Collection[Cell], *, single: bool
    ) -> None:
        """`single` says that a cell holds one step, so a stroke in it does not part steps."""
        self.groups = groups
        known = known.with_gates(list(groups))
        names = known.best_for(step for cell in cells for step in rough_steps(cell))
        self._places = list(known.names.labels)
        machines, spellings = self._places[: known.facility_count], []
        self.is_machine = set(machines).__contains__
        for text in sorted(cell for cell in cells if isinstance(cell, str) and cell not in names):
            steps = [step.strip() for step in re.split(ARROW, text)]
            either = _OR_OR_STROKE if single or len(steps) > 1 else _OR
            for step in (step for step in steps if step not in names and step not in spellings):
                found = [names.matches(part.strip()) for part in either.split(step)]
                if all(len(match) == 1 and match[0] < len(machines) for match in found):
                    spellings.append(step)
                    self._places.append(self.any_of({machines[at]: 1.0 for (at,) in found}))
        self.names = Names([*names.labels, *spellings], names.column_title)
        self.names.advice = ". If it is a group, name it beside its machines in a column Group"

    def at(self, positions: Sequence[int]) -> list[str]:
        return [self._places[position] for position in positions]

    def any_of(self, shares: Mapping[str, float]) -> str:
        """The name of the group with these shares."""
        name = stem = " or ".join(sorted(shares))[: MAX_NAME // 2]
        for number in range(2, len(self.groups) + 3) if len(shares) > 1 else ():
            if self.groups.setdefault(name, Group(name, shares)).shares == shares:
                break
            name = f"{stem} ({number})"
        return name
