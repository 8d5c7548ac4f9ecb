"""Write a problem as plain sheets that import again as the same problem, and the template."""

import io
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from cap_designer.files.disk import write_bytes
from cap_designer.files.tables.own.own_columns import (
    YES_NO,
    Column,
    Number,
    OwnSheet,
    Text,
    Value,
    Word,
)
from cap_designer.files.tables.own.own_sheets import SHEETS, settings_of
from cap_designer.model.base.limits import MAX_FACILITIES
from cap_designer.model.plant.facility import Facility
from cap_designer.model.problem.problem import Problem

HEADER_STYLE = {"bold": True, "bg_color": "#e1ecf7", "bottom": 1}
# The width and the style of a column, by what it holds.
_LOOKS: dict[type, tuple[int, dict[str, object]]] = {
    Text: (28, {"num_format": "@"}),  # so that a typed 007 or 1-2 stays as it is
    Number: (13, {"align": "right"}),
    Word: (13, {"align": "left", "indent": 1}),
}

_EXAMPLE = Problem(
    [Facility("Receiving", 8, 6), Facility("Saw", 6, 4), Facility("Shipping", 7, 5)],
    [("Receiving", "Saw", 40), ("Saw", "Shipping", 35)],
    corridor_width=3,
)
_HELP_COLUMNS = (
    Column("", "Sheet", Word(())),
    Column("", "What goes in", Text(), width=90, style={}),
)
_HELP = (
    ("Facilities", "One machine or room a row. Replace the three invented examples."),
    ("", "The length runs along the corridor, the depth away from it."),
    ("", "May rotate, Side (top or bottom) and End (start or finish) can stay empty."),
    ("", "For a hall that exists, give each machine's row today, and the position of its middle."),
    ("Flows", "How much moves from one facility to another, such as trips a week. Repeats add up."),
    ("", "You can replace the list by a from-to chart, or by routes with a quantity."),
    ("Rules", "Optional. 'adjacent': next to each other. 'apart': at least the distance apart."),
    ("Hall", "Optional. 'keep free': nothing stands from Position up to the next figure."),
    ("", "'gate': a door or dock that flows can name. 'fixed': a facility that must stand there."),
    ("Settings", "The unit of all sizes and the corridor width. The other settings are optional."),
    ("More", "Export a workbook of a hall with aisles or of products to see their sheets."),
    ("Then", "Save, and choose File > Import in CAP Designer, or drop the file on its window."),
)


class _Exact(float):
    """XlsxWriter formats numbers to 16 digits, but some need 17 to come back the same."""

    def __format__(self, _specification: str) -> str:
        return repr(float(self)).removesuffix(".0")


def write_text(
    sheet: Worksheet, row: int, column: int, text: str, style: Format | None = None
) -> None:
    """Write text that stays text: never a formula, a number, a link or markup."""
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for XML
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], *filter(None, [style]))
    else:
        sheet.write_string(row, column, text, style)


def add_printable_sheet(workbook: Workbook, title: str) -> Worksheet:
    sheet = workbook.add_worksheet(title)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    return sheet


def write_problem_sheets(workbook: Workbook, problem: Problem) -> None:
    for kind, own in SHEETS.items():
        rows = list(_rows(own, problem))
        if not (rows or own.offered(problem)):
            continue
        shown = {
            at: column
            for at, column in enumerate(own.columns)
            if not (column.of_corridor and problem.aisles)
            and (not column.rare or any(row[at] not in (None, "") for row in rows))
        }
        columns = list(shown.values())
        sheet = _add_sheet(workbook, own.title, columns, ([r[at] for at in shown] for r in rows))
        for at, column in enumerate(columns):
            _offer(sheet, column, 1, at, MAX_FACILITIES)
        for row, setting in enumerate(settings_of(problem) if kind == "settings" else (), 1):
            _offer(sheet, setting, row, 1, row)


def write_template(path: Path) -> None:
    data = io.BytesIO()
    with Workbook(data, {"in_memory": True}) as workbook:
        write_problem_sheets(workbook, _EXAMPLE)
        _add_sheet(workbook, "Help", _HELP_COLUMNS, _HELP)
    write_bytes(path, data.getvalue())


def _rows(own: OwnSheet, problem: Problem) -> Iterator[Sequence[Value]]:
    for word, record in own.records.items():
        roles = [own.roles[0], *(column.role for column in record.columns)]
        for values in record.rows(problem):
            if word:  # the sheet has other kinds of row, and so other columns
                by_role = dict(zip(roles, (word, *values), strict=True))
                values = [by_role.get(role) for role in own.roles]
            yield values


def _offer(sheet: Worksheet, column: Column, top: int, at: int, bottom: int) -> None:
    if isinstance(column.holds, Word):
        choices = {"validate": "list", "source": list(column.holds.offered)}
        sheet.data_validation(top, at, bottom, at, choices)


def _add_sheet(
    workbook: Workbook, title: str, columns: Sequence[Column], rows: Iterable[Sequence[Value]]
) -> Worksheet:
    sheet = add_printable_sheet(workbook, title)
    for at, column in enumerate(columns):
        width, style = _LOOKS[type(column.holds)]
        style = style if column.style is None else column.style
        sheet.set_column(at, at, column.width or width, workbook.add_format(style))
        sheet.write_string(0, at, column.label, workbook.add_format(style | HEADER_STYLE))
    sheet.freeze_panes(1, 0)
    for row, values in enumerate(rows, 1):
        for at, value in enumerate(values):
            if isinstance(value, bool):
                sheet.write_string(row, at, YES_NO.offered[not value])
            elif isinstance(value, str):
                if value:
                    write_text(sheet, row, at, value)
            elif value is not None:
                sheet.write_number(row, at, _Exact(value))
    return sheet
