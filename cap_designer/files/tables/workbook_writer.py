"""Write a problem as plain sheets that import again as the same problem, and the template."""

import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from cap_designer.files.disk import write_bytes
from cap_designer.files.tables.options import ROLES
from cap_designer.files.tables.own_sheets import (
    FIXED,
    HALL_FIELDS,
    HALL_RULES,
    HEADERS,
    MARK,
    PLACE_HEADERS,
    SETTINGS,
)
from cap_designer.model.base.limits import MAX_FACILITIES
from cap_designer.model.plant.facility import ENDS, Facility
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import SIDES

Value = str | float | None
_Look = tuple[int, dict[str, object]]  # a column's width and style

HEADER_STYLE = {"bold": True, "bg_color": "#e1ecf7", "bottom": 1}
_NAME: _Look = (28, {"num_format": "@"})  # so that a typed 007 or 1-2 stays as it is
_FIGURE: _Look = (13, {"align": "right"})
_WORD: _Look = (13, {"align": "left", "indent": 1})
_WIDE: _Look = (16, _FIGURE[1])
_WIDE_WORD: _Look = (16, _WORD[1])
_YES_NO = ("yes", "no")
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
    ("", "For a hall that exists, give each machine's row today, and the position of its middle."),
    ("Flows", "How much moves from one facility to another, such as trips a week. Repeats add up."),
    ("", "You can replace the list by a from-to chart, or by routes with a quantity."),
    ("Rules", "Optional. 'adjacent': next to each other. 'apart': at least the distance apart."),
    ("Hall", "Optional. 'keep free': nothing stands from Position up to the next figure."),
    ("", "'gate': a door or dock that flows can name. 'fixed': a facility that must stand there."),
    ("Settings", "The unit of all sizes and the corridor width. The other settings are optional."),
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
    """Add the sheets Facilities, Flows, Rules, Hall and Settings."""
    header = (*HEADERS["facilities"], *PLACE_HEADERS)
    looks = (_NAME, _FIGURE, _FIGURE, _WORD, _WORD, _WORD, _WORD, _WIDE, _WIDE_WORD, _WIDE)
    sheet = _add_sheet(workbook, "Facilities", header, _facility_rows(problem), looks)
    _offer(sheet, {3: _YES_NO, 4: SIDES, 5: ENDS, 6: SIDES, 8: _YES_NO})

    _add_sheet(workbook, "Flows", HEADERS["list"], problem.flows, (_NAME, _NAME, _FIGURE))

    rules: list[Sequence[Value]] = [("adjacent", *pair) for pair in problem.adjacent]
    rules += [("apart", *pair, distance) for pair, distance in problem.apart]
    sheet = _add_sheet(workbook, "Rules", HEADERS["rules"], rules, (_WORD, _NAME, _NAME, _FIGURE))
    _offer(sheet, {0: ("adjacent", "apart")})

    hall_looks = (_WORD, _NAME, _WORD, _FIGURE, _FIGURE, _WORD)
    sheet = _add_sheet(workbook, "Hall", HEADERS["hall"], _hall_rows(problem), hall_looks)
    _offer(sheet, {0: (*HALL_RULES, FIXED), 2: SIDES, 5: _YES_NO})

    settings = [(setting.label, _setting(problem, key)) for key, setting in SETTINGS.items()]
    sheet = _add_sheet(
        workbook, "Settings", HEADERS["settings"], [*settings, MARK], (_NAME, _VALUE)
    )
    for row, setting in enumerate(SETTINGS.values(), 1):
        if choices := {"objective": OBJECTIVES, "yes/no": _YES_NO}.get(setting.holds):
            sheet.data_validation(row, 1, row, 1, _one_of(choices))


def _facility_rows(problem: Problem) -> Iterator[Sequence[Value]]:
    today = problem.today_layout
    for f in problem.facilities:
        place = today.places.get(f.name) if today else None
        stands = (place.side, place.x, place.rotated) if place else (None,) * 3
        yield f.name, f.length, f.depth, f.rotatable, f.side, f.end, *stands, f.moving_cost


def _hall_rows(problem: Problem) -> Iterator[Sequence[Value]]:
    words = {kind: word for word, kind in HALL_RULES.items()}
    rows = [(words[type(r)], vars(r)) for r in (*problem.keep_free, *problem.gates)]
    rows += [(FIXED, {"name": f.name, **asdict(f.fixed)}) for f in problem.facilities if f.fixed]
    for word, fields in rows:
        by_role = {HALL_FIELDS[name]: value for name, value in fields.items()} | {"what": word}
        yield [by_role.get(role) for role in ROLES["hall"]]


def _setting(problem: Problem, key: str) -> Value:
    value: Any = problem
    for name in key.split("."):
        value = getattr(value, name, None)
    return bool(value) if SETTINGS[key].holds == "yes/no" else value


def write_template(path: Path) -> None:
    data = io.BytesIO()
    with Workbook(data, {"in_memory": True}) as workbook:
        write_problem_sheets(workbook, _EXAMPLE)
        _add_sheet(workbook, "Help", ("Sheet", "What goes in"), _HELP, (_WORD, _PROSE))
    write_bytes(path, data.getvalue())


def _offer(sheet: Worksheet, choices_by_column: dict[int, Sequence[str]]) -> None:
    for column, choices in choices_by_column.items():
        sheet.data_validation(1, column, MAX_FACILITIES, column, _one_of(choices))


def _one_of(choices: Sequence[str]) -> dict[str, object]:
    return {"validate": "list", "source": list(choices)}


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
            if isinstance(value, bool):
                sheet.write_string(row, column, _YES_NO[not value])
            elif isinstance(value, str):
                if value:
                    write_text(sheet, row, column, value)
            elif value is not None:
                sheet.write_number(row, column, _Exact(value))
    return sheet
