"""The results and the inputs as one Excel workbook, which imports as the same problem."""

import io
import textwrap
from pathlib import Path

from xlsxwriter import Workbook
from xlsxwriter.chart import Chart
from xlsxwriter.worksheet import Worksheet

from cap_designer.files.disk import write_bytes
from cap_designer.files.exports import moves, places, tables, transport
from cap_designer.files.exports.figures import (
    figure_table,
    front_table,
    summary_measures,
    traded_measure,
)
from cap_designer.files.exports.periods import by_stage, period_table
from cap_designer.files.exports.subject import Subject, front_origin
from cap_designer.files.exports.tables import Column, Table
from cap_designer.files.tables.own.workbook_writer import (
    HEADER_STYLE,
    add_printable_sheet,
    write_problem_sheets,
    write_text,
)
from cap_designer.text.figures import common_decimals
from cap_designer.text.words import in_unit

_Range = list[object]  # sheet, first row and column, last row and column

_FORMATS_BY_KIND = {"text": "@", "years": "0.00", "share": "0.0%", "change": "+0.0%;-0.0%;0.0%"}
_WIDEST_COLUMN = 48
_MEASURED_ROWS = 1000
_FIGURES_TOP = 4  # the row of the key figures' header on Summary


def write_workbook(path: Path, subject: Subject) -> None:
    data = io.BytesIO()
    with Workbook(data, {"in_memory": True}) as book:
        _add_summary(book, subject)
        _add_periods(book, subject)
        where_used = {
            "Moves": by_stage(subject, moves.move_table),
            "Placements": by_stage(subject, places.placement_table),
            "Hall plan": places.hall_table(subject.problem),
            "Aisle traffic": by_stage(subject, transport.traffic_table),
            "Transport costs": by_stage(subject, transport.means_table),
            "Product costs": by_stage(subject, transport.product_table),
        }
        for name, table in where_used.items():
            if table.rows:
                _add_list(book, name, table)
        _add_front(book, subject)
        _add_list(book, "Flow costs", by_stage(subject, transport.flow_table))
        write_problem_sheets(book, subject.problem)
    write_bytes(path, data.getvalue())


def _add_summary(book: Workbook, subject: Subject) -> None:
    sheet = add_printable_sheet(book, "Summary")
    sheet.hide_gridlines(2)
    write_text(sheet, 0, 0, subject.name, book.add_format({"bold": True, "font_size": 16}))
    write_text(sheet, 1, 0, subject.title, book.add_format({"font_size": 12}))
    write_text(sheet, 2, 0, subject.sentence, book.add_format({"bold": True}))
    figures = figure_table(subject)
    _write_table(book, sheet, figures, top=_FIGURES_TOP)
    broken = subject.broken_rules
    texts = [
        *subject.remarks,
        subject.cost_basis,
        subject.project.note,
        subject.project.title_block.credit,
    ]
    if before := next((stage.before for stage in subject.stages if stage.before), None):
        how = moves.how_to_read(subject.problem, before, subject.entry.layout)
        which = f"{subject.moved_in_words} The sheet Moves lists them."
        if subject.layout.stages:
            which = "The sheet Moves lists the work of each period."
        texts.insert(0, f"{which} {how}")
    lines = [
        *(line for text in texts for line in textwrap.wrap(text, 100)),
        front_origin(subject.project),
        *(["", "This layout breaks these rules:", *broken] if broken else []),
    ]
    for row, line in enumerate(lines, _FIGURES_TOP + len(figures.rows) + 2):
        write_text(sheet, row, 0, line)


def _add_periods(book: Workbook, subject: Subject) -> None:
    appraisal, layout = subject.project.appraisal, subject.entry.layout
    if not (table := period_table(appraisal, layout)).rows:
        return
    sheet, top = _add_list(book, "By period", table), len(table.rows) + 2
    if balance := appraisal.shown_balance(layout):
        title = in_unit("Balance", subject.problem.currency)
        corners = Table(
            [Column("Years from now", "years"), Column(title, "total")], balance.corners
        )
        _write_table(book, sheet, corners, top)
        years, money = (["By period", top + 1, at, top + len(corners.rows), at] for at in (0, 1))
        chart = book.add_chart({"type": "scatter", "subtype": "straight"})
        chart.add_series({"categories": years, "values": money, "line": {"color": "#1565c0"}})
        chart.set_x_axis(
            {"name": "Years from now", "label_position": "low", "num_format": "General"}
        )
        chart.set_y_axis({"name": ["By period", top, 1], "num_format": "#,##0"})
        chart.set_legend({"none": True})
        sheet.insert_chart(top, 3, chart)


def _add_front(book: Workbook, subject: Subject) -> None:
    if not subject.front:
        write_text(add_printable_sheet(book, "Front"), 0, 0, front_origin(subject.project))
        return
    table = front_table(subject.project)
    sheet = _add_list(book, "Front", table, bold_row=subject.entry.number)
    if len(table.rows) > 1:
        sheet.insert_chart(1, len(table.columns) + 1, _front_chart(book, subject, table))


def _front_chart(book: Workbook, subject: Subject, front: Table) -> Chart:
    traded = traded_measure(subject.project).key
    size = [column.key for column in front.columns].index(traded)
    cost_row = _FIGURES_TOP + 1
    summary = [measure.key for measure in summary_measures(subject)]
    chart = book.add_chart({"type": "scatter"})

    def add_points(name: str, sizes: _Range, costs: _Range, marker: str, colour: str) -> None:
        fill = {"color": colour}
        style = {
            "type": marker,
            "size": 6 if marker == "circle" else 10,
            "fill": fill,
            "border": fill,
        }
        chart.add_series({"name": name, "categories": sizes, "values": costs, "marker": style})

    def add_from_summary(name: str, column: int, marker: str, colour: str) -> None:
        if traded in summary:  # it is not for a layout whose price is unknown
            rows = cost_row + summary.index(traded), cost_row
            sizes, costs = (["Summary", row, column, row, column] for row in rows)
            add_points(name, sizes, costs, marker, colour)

    last = len(front.rows)
    add_points(
        "Front", ["Front", 1, size, last, size], ["Front", 1, 1, last, 1], "circle", "#1565c0"
    )
    add_from_summary("This layout", 1, "diamond", "#d9620f")
    if subject.baseline:
        add_from_summary(subject.baseline_title, 2, "square", "#7b3fa0")
    chart.set_x_axis({"name": ["Front", 0, size]})
    chart.set_y_axis({"name": ["Front", 0, 1]})
    chart.set_legend({"position": "bottom"})
    chart.set_title({"none": True})
    chart.set_size({"x_scale": 1.2, "y_scale": 1.2})
    return chart


def _add_list(book: Workbook, name: str, table: Table, bold_row: int = 0) -> Worksheet:
    sheet = add_printable_sheet(book, name)
    _write_table(book, sheet, table, bold_row=bold_row)
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
    sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
    return sheet


def _write_table(
    book: Workbook, sheet: Worksheet, table: Table, top: int = 0, bold_row: int = 0
) -> None:
    """`bold_row` counts from 1."""
    sample = Table(table.columns, table.rows[:_MEASURED_ROWS]).texts()
    for at, (title, kind, _) in enumerate(table.columns):
        align = {"align": "left", "indent": int(at > 0)} if kind == "text" else {"align": "right"}
        heading = {**HEADER_STYLE, **align}
        if kind != "text" and not top:
            heading["indent"] = 2  # clear of the filter's button
        write_text(sheet, top, at, title, book.add_format(heading))
        longest = max([len(title) + 2, *(len(row[at]) + 3 for row in sample)])
        sheet.set_column(at, at, min(longest + 4, _WIDEST_COLUMN))
        cells = [row[at] for row in table.rows]
        style = {**align, "num_format": _number_format(kind, cells)}
        plain, bold = book.add_format(style), book.add_format({**style, "bold": True})
        for number, cell in enumerate(cells, 1):
            look = bold if number == bold_row else plain
            if isinstance(cell, str):
                write_text(sheet, top + number, at, cell, look)
            elif cell is not None:
                value = cell / 100 if kind in ("share", "change") else cell
                sheet.write_number(top + number, at, value, look)


def _number_format(kind: tables.Kind, cells: list[tables.Cell]) -> str:
    if kind in _FORMATS_BY_KIND:
        return _FORMATS_BY_KIND[kind]
    decimals = common_decimals(tables.numbers_in(cells))
    return "General" if decimals is None else f"#,##0.{'0' * decimals}".rstrip(".")
