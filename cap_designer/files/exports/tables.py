"""The tables that the workbook, the CSV file, the report and the terminal share."""

from collections.abc import Sequence
from itertools import compress
from typing import Literal, NamedTuple

from cap_designer.files.exports.plain_text import one_line
from cap_designer.files.exports.subject import Subject, current_front
from cap_designer.model.comparison import (
    area_unit,
    format_change,
    in_unit,
    percent_change,
    ranked_flows,
)
from cap_designer.model.numbers import column_format, localised
from cap_designer.model.project import Project

Cell = str | float | None
# A share and a change are both in percent.
Kind = Literal["text", "number", "share", "change"]


class Column(NamedTuple):
    title: str
    kind: Kind = "number"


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
        if kind == "share":
            return f"{localised(cell, '.1f')}%"
        return lined_up(cell)

    lined_up = column_format(numbers_in(cells))
    return list(map(text, cells))


def _percent(share: float | None) -> float | None:
    return None if share is None else 100 * share


def figure_table(subject: Subject) -> Table:
    """The key figures, beside today's where that is set."""
    unit, layout, today = subject.problem.unit, subject.layout, subject.today
    figures = (
        ("Handling cost", "cost", 1),
        (in_unit("Floor area", area_unit(unit)), "area", 1),
        (in_unit("Length", unit), "length", 1),
        (in_unit("Depth", unit), "depth", 1),
        ("Floor used (%)", "floor_used", 100),
    )
    rows: list[list[Cell]] = []
    for label, attribute, factor in figures:
        value, before = getattr(layout, attribute), getattr(today, attribute, None)
        if value is not None:
            was = None if before is None else factor * before
            rows.append([label, factor * value, was, percent_change(value, before)])
    columns = (
        Column("Figure", "text"),
        Column("This layout"),
        Column("Today"),
        Column("Change", "change"),
    )
    return Table(columns, rows).without_empty_columns()


def front_table(project: Project) -> Table:
    """The current front, cheapest first, with the changes against today where that is set."""
    unit, today = project.problem.unit, project.today
    size = "area" if project.problem.objective == "area" else "length"
    columns = (
        Column("Layout"),
        Column("Handling cost"),
        Column(in_unit("Floor area", area_unit(unit))),
        Column(in_unit("Length", unit)),
        Column(in_unit("Depth", unit)),
        Column("Floor used", "share"),
        Column("Cost vs today", "change"),
        Column(f"{size.capitalize()} vs today", "change"),
        Column("Note", "text"),
    )
    rows = [
        (
            entry.number,
            entry.layout.cost,
            entry.layout.area,
            entry.layout.length,
            entry.layout.depth,
            _percent(entry.layout.floor_used),
            percent_change(entry.layout.cost, getattr(today, "cost", None)),
            percent_change(getattr(entry.layout, size), getattr(today, size, None)),
            entry.mark,
        )
        for entry in current_front(project)
    ]
    return Table(columns, rows).without_empty_columns()


def placement_table(subject: Subject) -> Table:
    """Each facility as it stands. Start, door and end are measured from the rows' start."""
    unit, layout = subject.problem.unit, subject.layout
    columns = (
        Column("Facility", "text"),
        Column("Row", "text"),
        Column("Position"),
        *(Column(in_unit(title, unit)) for title in ("Start", "Door", "End", "Length", "Depth")),
        Column("Rotated", "text"),
    )
    rows = [
        (
            slot.name,
            side,
            position,
            slot.left,
            slot.x,
            slot.right,
            slot.length,
            slot.depth,
            "yes" if slot.rotated else "no",
        )
        for side, row in (("top", layout.top), ("bottom", layout.bottom))
        for position, slot in enumerate(row, 1)
    ]
    return Table(columns, rows)


def flow_table(subject: Subject, limit: int | None = None) -> Table:
    """The flows, costliest first."""
    total = subject.layout.cost
    columns = (
        Column("From", "text"),
        Column("To", "text"),
        Column("Amount"),
        Column(in_unit("Distance", subject.problem.unit)),
        Column("Cost"),
        Column("Share of cost", "share"),
    )
    flows = ranked_flows(subject.problem, subject.layout, limit)
    return Table(columns, [(*flow, 100 * flow.cost / total if total else 0.0) for flow in flows])
