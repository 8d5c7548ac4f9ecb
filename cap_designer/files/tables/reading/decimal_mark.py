"""Whether 1.200 is a little over one, or over a thousand."""

from collections.abc import Sequence

from cap_designer.files.tables.numbers import NumberReader, marks_shown, price_parts
from cap_designer.files.tables.options import DecimalMark
from cap_designer.files.tables.table import Table

_NUMBER_ROLES: tuple[str, ...] = ("length", "depth", "area", "amount", "distance", "value")
_NUMBER_ROLES += ("position", "start", "price", "x", "up_to")


def number_reader(
    table: Table, all_tables: Sequence[Table], chosen: DecimalMark | None
) -> NumberReader:
    """The planner decides; or the table's other numbers; or those of tables saved like it."""
    if chosen:
        return NumberReader(chosen, chosen=True)
    marks = _marks(table)
    delimiter = table.sheet.delimiter
    if not marks:
        alike = (t for t in all_tables if t is not table and t.sheet.delimiter == delimiter)
        marks = {mark for other in alike for mark in _marks(other)}
    if not marks and delimiter == ",":  # where the comma is decimal, it does not part the cells
        marks = {"point"}
    return NumberReader(marks.pop() if len(marks) == 1 else None)


def _marks(table: Table) -> set[DecimalMark]:
    columns = [table.columns[role] for role in _NUMBER_ROLES if role in table.columns]
    if table.kind == "chart":
        columns = list(range(table.columns.get("labels", 0) + 1, table.reach + 1))
    if table.kind == "matrix":
        columns = list(range(table.left, table.reach + 1))
    wanted = set(columns)
    return marks_shown(
        price_parts(cell)[0] if column == table.columns.get("price") else cell
        for _, cells in table.body
        for column, cell in cells.items()
        if column in wanted and isinstance(cell, str)
    )
