"""The form of the tables that the workbook, the CSV file, the report and the terminal share."""

from collections.abc import Sequence
from itertools import compress
from typing import Literal, NamedTuple

from cap_designer.files.exports.plain_text import one_line
from cap_designer.text.figures import column_format, format_change, localised

Cell = str | float | None
# A share and a change are both in percent. A large total, such as of money, has no decimals.
Kind = Literal["text", "number", "share", "change", "total", "years"]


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

    def first(self, count: int) -> "Table":
        return self._replace(rows=self.rows[:count])

    def without(self, key: str) -> "Table":
        return self._with_columns([column.key != key for column in self.columns])

    def without_empty_columns(self) -> "Table":
        places = range(len(self.columns))
        return self._with_columns([any(row[at] is not None for row in self.rows) for at in places])

    def _with_columns(self, used: Sequence[bool]) -> "Table":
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
        if kind == "total" and large:
            return localised(cell, "z,.0f")
        if kind == "share":
            return f"{localised(cell, '.1f')}%"
        return lined_up(cell)

    numbers = numbers_in(cells)
    lined_up, large = column_format(numbers), any(abs(one) >= 100 for one in numbers)
    return list(map(text, cells))


def yes_or_no(holds: bool) -> str:
    return "yes" if holds else "no"
