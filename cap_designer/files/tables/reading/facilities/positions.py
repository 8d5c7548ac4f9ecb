"""Whether a table's positions are middles, starts, corners or only an order."""

import re
from collections.abc import Callable, Mapping

from cap_designer.files.tables.plant_vocabulary import CORNER
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.facilities.poses import Poses
from cap_designer.files.tables.sheet import plain_text, quoted
from cap_designer.files.tables.vocabulary import (
    MIDDLE,
)
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.problem.problem import Problem
from cap_designer.model.rules.aisles import SETBACK, edge_violations
from cap_designer.model.rules.spacing import spacing_violations
from cap_designer.text.words import counted, listed

Today = dict[str, Place | Pose]
_OF_XY = re.compile(r"\bx\b|[ck]oord|position", re.IGNORECASE)


def _faults(bare: Problem, places: Mapping[str, Place | Pose]) -> list[str]:
    layout = measure(bare, Arrangement.of(places))
    found = [*edge_violations(bare, layout), *spacing_violations(bare, layout)]
    found += (
        fault for rule in bare.rules if bare.aisles for fault in rule.violations(bare, layout)
    )
    return [fault.message for fault in found if fault.rule != SETBACK]


class Positions:
    """`read_as` gives today's places, with the positions in the role "position" or "start"."""

    def __init__(
        self, context: Context, role: str, read_as: Callable[[str, Problem], Today]
    ) -> None:
        self._context, self.table = context, context.table
        self._role, self._read_as = role, read_as

    def checked(self, today: Today, problem: Problem) -> Today:
        """Say how the positions were understood, and ask where that is open."""
        sizes = [Facility(f.name, f.length, f.depth) for f in problem.facilities]
        walls = {key: getattr(problem, key) for key in ("aisles", "max_length", "max_depth")}
        bare = Problem(sizes, unit=problem.unit, **(walls if problem.aisles else {}))
        check = self._checked_in_hall if problem.aisles else self._checked_in_rows
        today = check(today, problem, bare)
        for fault in _faults(bare, today)[:1]:
            self._context.note(f"in today's layout, {fault}")
        if waiting := [quoted(name) for name in problem.names if name not in today]:
            names = listed(waiting, last="")
            self._context.note(f"there is no position for {names}; such facilities count as new")
        return today

    def _checked_in_rows(self, today: Today, problem: Problem, bare: Problem) -> Today:
        """The question comes where the other reading fits better."""
        table, column = self.table, self.table.columns[self._role]
        title = table.column_title(column)
        rows, found = Arrangement.of(today), _faults(bare, today)
        ranks = ([today[name].x for name, _ in row] for row in rows)
        if found and all(xs == list(range(1, len(xs) + 1)) for xs in ranks):
            self._context.note(f"column {title} gives today's order, so the rows are packed from 0")
            return dict(measure(bare, Arrangement(*rows)).places)
        is_open = self._is_open(plain_text(table.header.get(column)))
        if is_open and len(found) > len(_faults(bare, self._read_as("start", problem))):
            raise table.question(
                column,
                f"does column {title} hold the start of each facility, or its middle? "
                f"If it is the middle, {found[0]}",
                table.picking("start", column, "It is the start"),
                table.picking("position", column, "It is the middle"),
            )
        what = "start" if self._role == "start" else "middle"
        self._context.note(
            f"today's layout is imported, with column {title} as the {what} of each facility"
        )
        return today

    def _checked_in_hall(self, today: Today, problem: Problem, bare: Problem) -> Today:
        table, role, column = self.table, self._role, self.table.columns[self._role]
        titles = listed(table.column_title(table.columns[one]) for one in (role, "y"))
        headers = (table.header.get(table.columns[one]) for one in (role, "y"))
        notes = (text for text in (*table.titles[1:-1], *table.footnotes) if _OF_XY.search(text))
        said = " ".join(map(plain_text, (*headers, *notes)))
        if self._is_open(said):
            corners = self._read_as("start", problem)
            if CORNER.search(said):
                role, today = "start", corners
            else:
                as_middles, as_corners = (len(_faults(bare, one)) for one in (today, corners))
                answers = [
                    table.picking("position", column, "They are the middle"),
                    table.picking("start", column, "They are the lower left corner"),
                ]
                raise table.question(
                    column,
                    f"do columns {titles} hold the middle of each facility, or its lower left "
                    f"corner? As middles they give {counted(as_middles, 'clash', 'clashes')} "
                    f"among facilities, aisles and walls, and as corners {as_corners}",
                    *(answers[::-1] if as_corners < as_middles else answers),
                )
        what = "corner" if role == "start" else "middle"
        text = f"today's layout is imported, with columns {titles} as the {what} of each facility"
        self._context.note(text)
        if "aisle" not in table.columns:
            self._context.note("each facility is served by its nearest aisle")
        if not Poses(self._context).gives_turns:
            self._context.note(
                "a facility's length runs along X unless it is rotated, "
                "and it faces its aisle where that allows"
            )
        return today

    def _is_open(self, header: str) -> bool:
        """Whether nothing says that the positions are middles."""
        is_said = "position" in self.table.picked or MIDDLE.search(header)
        return self._role == "position" and not is_said
