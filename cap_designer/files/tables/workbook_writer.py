"""Write a problem as plain sheets that import again as the same problem, and the template."""

import io
from collections.abc import Iterable, Sequence
from pathlib import Path

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from cap_designer.files.disk import write_bytes
from cap_designer.files.tables.own_sheets import HEADERS, MARK, SETTINGS
from cap_designer.model.facility import Facility
from cap_designer.model.objectives import OBJECTIVES
from cap_designer.model.problem import MAX_FACILITIES, Problem

Value = str | float | None
_Look = tuple[int, dict[str, object]]  # a column's width and style

HEADER_STYLE = {"bold": True, "bg_color": "#e1ecf7", "bottom": 1}
_NAME: _Look = (28, {"num_format": "@"})  # so that a typed 007 or 1-2 stays as it is
_FIGURE: _Look = (13, {"align": "right"})
_WORD: _Look = (13, {"align": "left", "indent": 1})
_VALUE: _Look = (28, {"align": "left"})
_PROSE: _Look = (90, {})

_EXAMPLE = Problem(
    [Facility("Receiving", 8, 6), Facility("Saw", 6, 4), Facility("Shipping", 7, 5)],
    [("Receiving", "Saw", 40), ("Saw", "Shipping", 35)],
    corridor_width=3,
)
_HELP = (
    ("Facilities", "One machine or room a row. Replace the three invented examples."),
    ("", "The length runs along the corridor, the depth away from it."),
    ("", "May rotate, Side (top or bottom) and End (start or finish) can stay empty."),
    ("Flows", "How much moves from one facility to another, such as trips a week. Repeats add up."),
    ("", "You can replace the list by a from-to chart, or by routes with a quantity."),
    ("Rules", "Optional. 'adjacent': next to each other. 'apart': at least the distance apart."),
    ("Settings", "The unit of all sizes, the corridor width, and optionally clearance and site."),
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
    """Add the sheets Facilities, Flows, Rules and Settings."""
    facilities = (
        (f.name, f.length, f.depth, "yes" if f.rotatable else "no", f.side, f.end)
        for f in problem.facilities
    )
    looks = (_NAME, _FIGURE, _FIGURE, _WORD, _WORD, _WORD)
    sheet = _add_sheet(workbook, "Facilities", HEADERS["facilities"], facilities, looks)
    for column, choices in ((3, ["yes", "no"]), (4, ["top", "bottom"]), (5, ["start", "finish"])):
        sheet.data_validation(1, column, MAX_FACILITIES, column, _one_of(choices))

    _add_sheet(workbook, "Flows", HEADERS["list"], problem.flows, (_NAME, _NAME, _FIGURE))

    rules: list[Sequence[Value]] = [("adjacent", *pair) for pair in problem.adjacent]
    rules += [("apart", *pair, distance) for pair, distance in problem.apart]
    sheet = _add_sheet(workbook, "Rules", HEADERS["rules"], rules, (_WORD, _NAME, _NAME, _FIGURE))
    sheet.data_validation(1, 0, MAX_FACILITIES, 0, _one_of(["adjacent", "apart"]))

    settings = [*((label, getattr(problem, key)) for key, label in SETTINGS.items()), MARK]
    sheet = _add_sheet(workbook, "Settings", HEADERS["settings"], settings, (_NAME, _VALUE))
    row = 1 + list(SETTINGS).index("objective")
    sheet.data_validation(row, 1, row, 1, _one_of(list(OBJECTIVES)))


def write_template(path: Path) -> None:
    data = io.BytesIO()
    with Workbook(data, {"in_memory": True}) as workbook:
        write_problem_sheets(workbook, _EXAMPLE)
        _add_sheet(workbook, "Help", ("Sheet", "What goes in"), _HELP, (_WORD, _PROSE))
    write_bytes(path, data.getvalue())


def _one_of(choices: list[str]) -> dict[str, object]:
    return {"validate": "list", "source": choices}


def _add_sheet(
    workbook: Workbook,
    title: str,
    header: Sequence[str],
    rows: Iterable[Sequence[Value]],
    looks: Sequence[_Look],
) -> Worksheet:
    sheet = add_printable_sheet(workbook, title)
    for column, (text, (width, style)) in enumerate(zip(header, looks, strict=True)):
        sheet.set_column(column, column, width, workbook.add_format(style))
        sheet.write_string(0, column, text, workbook.add_format(style | HEADER_STYLE))
    sheet.freeze_panes(1, 0)
    for row, values in enumerate(rows, 1):
        for column, value in enumerate(values):
            if isinstance(value, str):
                if value:
                    write_text(sheet, row, column, value)
            elif value is not None:
                sheet.write_number(row, column, _Exact(value))
    return sheet
