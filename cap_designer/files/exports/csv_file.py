"""CSV files that open safely in a spreadsheet."""

import csv
import io
from collections.abc import Iterable
from pathlib import Path

from cap_designer.files.disk import write_bytes
from cap_designer.files.exports.subject import Subject
from cap_designer.files.exports.tables import Cell, placement_table

_FORMULA_STARTS = ("=", "+", "-", "@")


def write_csv(path: Path, subject: Subject, decimal_comma: bool = False) -> None:
    table = placement_table(subject)
    write_rows(path, [[column.title for column in table.columns], *table.rows], decimal_comma)


def write_rows(path: Path, rows: Iterable[Iterable[Cell]], decimal_comma: bool = False) -> None:
    """With `decimal_comma`, as Excel expects it on such a system: with semicolons between cells."""
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if decimal_comma else ",")
    writer.writerows([_field(cell, decimal_comma) for cell in row] for row in rows)
    write_bytes(path, text.getvalue().encode("utf-8-sig"))  # Excel needs the mark to see UTF-8


def _field(cell: Cell, decimal_comma: bool) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        # CSV has no cell types, and quotes do not stop a spreadsheet from running a formula.
        return f"'{cell}" if cell.lstrip().startswith(_FORMULA_STARTS) else cell
    digits = f"{cell:.12g}"
    return digits.replace(".", ",") if decimal_comma else digits
