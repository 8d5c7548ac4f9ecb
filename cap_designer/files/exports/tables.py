"""The tables that the workbook, the CSV file, the report and the terminal share."""

from collections.abc import Sequence
from itertools import compress
from typing import Literal, NamedTuple

from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject
from cap_designer.model.plan.corridor import has_hall, row_depths
from cap_designer.model.plan.rows import rows_of
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.transport import ranked_flows
from cap_designer.model.site.aisle import SIDES
from cap_designer.text.figures import column_format, format_change, localised
from cap_designer.text.words import in_unit

Cell = str | float | None
# A share and a change are both in percent.
Kind = Literal["text", "number", "share", "change", "money", "years"]


class Column(NamedTuple):
    title: str
    kind: Kind = "number"
    key: str = ""  # for finding it, where its place varies


class Table(NamedTuple):
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]

    def texts(self) -> list[list[str]]:
        """The rows, written out for reading."""
        columns = [
            _texts([row[at] for row in self.rows], column.kind)
            for at, column in enumerate(self.columns)
        ]
        return [list(row) for row in zip(*columns, strict=True)]

    def without_empty_columns(self) -> "Table":
        used = [any(row[at] is not None for row in self.rows) for at in range(len(self.columns))]
        return Table(
            list(compress(self.columns, used)), [list(compress(r, used)) for r in self.rows]
        )


def numbers_in(cells: Sequence[Cell]) -> list[float]:
    return [cell for cell in cells if isinstance(cell, int | float)]


def _texts(cells: Sequence[Cell], kind: Kind) -> list[str]:
    def text(cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return one_line(cell or "")
        if kind == "change":
            return format_change(cell)
        if kind == "years":
            return localised(cell, ",.2f")
        if kind == "money" and large:
            return localised(cell, "z,.0f")
        if kind == "share":
            return f"{localised(cell, '.1f')}%"
        return lined_up(cell)

    numbers = numbers_in(cells)
    lined_up, large = column_format(numbers), any(abs(one) >= 100 for one in numbers)
    return list(map(text, cells))


def yes_or_no(holds: bool) -> str:
    return "yes" if holds else "no"


def placement_table(subject: Subject) -> Table:
    """Each facility as it stands. A hall adds whether it is fixed, and whether it is moved."""
    problem, layout = subject.problem, subject.layout
    hall = has_hall(problem)
    # In a hall a position is where the middle stands, as in the window and the move list.
    order, middle = ("Order", "Position") if hall else ("Position", "Door")
    sizes = ("Start", middle, "End", "Length", "Depth")
    columns = [
        Column("Facility", "text"),
        Column("Row", "text"),
        Column(order),
        *(Column(in_unit(title, problem.unit)) for title in sizes),
        Column("Rotated", "text"),
    ]
    rows: list[list[Cell]] = [
        [s.name, s.side, number, s.start, s.along, s.end, s.length, s.depth, yes_or_no(s.rotated)]
        for row in rows_of(layout)
        for number, s in enumerate(row, 1)
    ]
    for facility in map(problem.facility, layout.unplaced):
        rows.append([facility.name, "not placed", *[None] * 4, *facility.sides(False), None])

    def add_column(title: str, answers: dict[str, str]) -> None:
        columns.append(Column(title, "text"))
        for row in rows:
            row.append(answers.get(str(row[0]), "no"))

    if problem.fixed_stands:
        add_column("Fixed", dict.fromkeys(problem.fixed_stands, "yes"))
    if hall and subject.before:
        new = dict.fromkeys(subject.before.unplaced, "new")
        add_column("Moved", dict.fromkeys(subject.moved, "yes") | new)
    return Table(columns, rows)


def hall_table(problem: Problem) -> Table:
    """A corridor's walls, zones and gates. It has no rows where there is no hall."""
    site, length = problem.site, problem.max_length
    rows: list[list[Cell]] = []
    if length and has_hall(problem):
        rows.append(["End wall", None, "both", length, None, None])
    for side, depth in zip(SIDES, row_depths(problem), strict=True):
        if depth is not None:
            rows.append(["Side wall", None, side, 0.0, length, depth])
    rows += [["Kept free", z.name, z.side or "both", z.start, z.end, None] for z in site.zones]
    rows += [["Gate", gate.name, gate.side or "middle", gate.x, None, None] for gate in site.gates]
    columns = (
        *(Column(title, "text") for title in ("Part", "Name", "Side")),
        *(Column(in_unit(title, problem.unit)) for title in ("At", "Up to", "From the corridor")),
    )
    return Table(columns, rows).without_empty_columns()


def flow_table(subject: Subject, limit: int | None = None) -> Table:
    """The flows, costliest first. Those of a facility that is not placed have no way yet."""
    total, unplaced = subject.layout.cost, set(subject.layout.unplaced)
    columns = (
        Column("From", "text"),
        Column("To", "text"),
        Column(in_unit("Amount", subject.problem.flow_unit)),
        Column(in_unit("Distance", subject.problem.unit)),
        Column("Cost"),
        Column("Share of cost", "share"),
    )
    flows = ranked_flows(subject.problem, subject.layout, limit)
    flows = [flow for flow in flows if unplaced.isdisjoint(flow[:2])]
    return Table(
        columns, [(*flow[:5], 100 * flow.cost / total if total else 0.0) for flow in flows]
    )
