"""How a table writes its figures: with which decimal mark, and whether in thousands."""

import re
from collections.abc import Sequence

from cap_designer.files.tables.numbers import NumberReader, marks_shown, price_parts
from cap_designer.files.tables.options import DecimalMark
from cap_designer.files.tables.own.own_columns import Number
from cap_designer.files.tables.own.own_sheets import SHEETS
from cap_designer.files.tables.reading.context import FIGURE_ROLES, Context
from cap_designer.files.tables.sheet import Cell, Measure, quoted
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import plain, scale
from cap_designer.text.figures import format_number

_OWN_COLUMNS = [column for sheet in SHEETS.values() for column in sheet.columns]
_NUMBER_ROLES = {*FIGURE_ROLES, *(c.role for c in _OWN_COLUMNS if isinstance(c.holds, Number))}
_SCALE_IN_TITLE = re.compile(r"(?:\bin |[(\[]|单位:?)(?:[^\d)\]]|1?[ ,.]?000)*")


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
    columns += table.periods
    if table.kind in ("chart", "spacing"):
        columns = list(range(table.columns.get("labels", -1) + 1, table.reach + 1))
    if table.kind == "matrix":
        columns = list(range(table.left, table.reach + 1))
    wanted = set(columns)
    return marks_shown(
        price_parts(cell)[0] if column == table.columns.get("price") else cell
        for _, cells in table.body
        for column, cell in cells.items()
        if column in wanted and isinstance(cell, str)
    )


def scale_of(context: Context, role: str, headers: list[str], titles: list[str]) -> float:
    """1,000 if a header or a title says that this role's figures are in thousands."""
    asides = (aside for title in titles for aside in _SCALE_IN_TITLE.findall(plain(title)))
    for text in (*headers, *asides):
        if (factor := scale(text)) != 1:
            times = format_number(factor)
            context.note(f"each {role} is multiplied by {times}, as {quoted(text)} says")
            return factor
    return 1.0


def scaled(cell: Cell, value: float, factor: float) -> float:
    is_whole = factor == 1 or (isinstance(cell, Measure) and not cell.unit)
    return value if is_whole else float(f"{value * factor:.15g}")
