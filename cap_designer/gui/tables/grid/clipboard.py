"""Blocks of cells as a spreadsheet copies and pastes them."""

import csv
import html
import io
from functools import cache

from PySide6.QtCore import QMimeData

Block = list[list[str]]

OWN_CELLS = "application/x-cap-designer-cells"  # on the clipboard: the decimal mark is ours


def parse_block(text: str) -> Block:
    """The clipboard's cells, as a rectangle."""
    lines = io.StringIO(text, newline="").readlines()
    try:
        rows = list(csv.reader(lines, csv.excel_tab, strict=True))
    except csv.Error:  # a quotation mark that is part of the text
        rows = [line.rstrip("\r\n").split("\t") for line in lines]
    width = max([1, *map(len, rows)])
    return [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]


def block_data(block: Block) -> QMimeData:
    @cache
    def quoted(cell: str) -> str:
        special = cell.startswith('"') or "\t" in cell or "\n" in cell
        return '"' + cell.replace('"', '""') + '"' if special else cell

    data = QMimeData()
    data.setData(OWN_CELLS, b"1")
    data.setText("".join("\t".join(map(quoted, row)) + "\n" for row in block))
    if any(map(_reads_as_formula, set().union(*block))):
        rows = ("<tr>" + "".join(map(_html_cell, row)) + "</tr>" for row in block)
        data.setHtml(f'<meta charset="utf-8"><table>{"".join(rows)}</table>')
    return data


def _reads_as_formula(cell: str) -> bool:
    return cell.startswith(("=", "+", "-", "@"))


def _html_cell(cell: str) -> str:
    """Spreadsheets prefer the clipboard's HTML, where a cell can be marked as text."""
    as_text = ' style="mso-number-format:\'\\@\'" sdnum="1033;0;@"'
    return f"<td{as_text if _reads_as_formula(cell) else ''}>{html.escape(cell)}</td>"
