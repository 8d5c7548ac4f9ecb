"""CSV files that open rightly and safely in a spreadsheet."""

import csv
import io
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from cap_designer.files.disk import write_bytes
from cap_designer.files.exports.periods import by_stage
from cap_designer.files.exports.places import placement_table
from cap_designer.files.exports.subject import Subject
from cap_designer.files.exports.tables import Cell
from cap_designer.text.figures import notation

_FORMULA = re.compile(r"'*\s*[=+@-]")
_WHOLE_NUMBER = re.compile(r"0|[1-9][0-9]{0,10}")
_MONTH = (
    r"(jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])"
    r"(uary?|ruary?|ch|z|il|[eiy]|ust|t|(t?em|o)ber)?"
)
# What a spreadsheet turns into a number, a date, a time or a truth value.
_CONVERTED = re.compile(
    rf"(?=.*\d)([\d\s.,:/()%$€£¥'年月日-]|(?<=\d)e\+?(?=[\d-])|{_MONTH}|[ap]m\b|(?<= )[ap]$)+"
    r"|true|false|wahr|falsch|#[\w/]+[!?]|#n/a",
    re.IGNORECASE,
)


class Marks(NamedTuple):
    separator: str = ","
    decimal: str = "."


def system_marks() -> Marks:
    """What this system's Excel expects. On Windows the list separator is a setting of its own."""
    decimal = notation().decimal
    separator = _windows_list_separator()
    if len(separator) != 1 or separator in (decimal, '"'):
        separator = ";" if decimal == "," else ","
    return Marks(separator, decimal)


def _windows_list_separator() -> str:
    if sys.platform == "win32":
        import winreg

        try:
            with winreg.OpenKey(winreg.HKEY_CURRENT_USER, r"Control Panel\International") as key:
                return str(winreg.QueryValueEx(key, "sList")[0])
        except OSError:
            pass
    return ""


def write_csv(path: Path, subject: Subject, for_this_system: bool = False) -> None:
    table = by_stage(subject, placement_table)
    rows = [[column.title for column in table.columns], *table.rows]
    write_rows(path, rows, system_marks() if for_this_system else None)


def write_rows(path: Path, rows: Iterable[Iterable[Cell]], marks: Marks | None = None) -> None:
    separator, decimal = marks or Marks()
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator)
    writer.writerows([_field(cell, decimal) for cell in row] for row in rows)
    write_bytes(path, text.getvalue().encode("utf-8-sig"))  # Excel needs the mark to see UTF-8


def _field(cell: Cell, decimal: str) -> str:
    if cell is None:
        return ""
    if not isinstance(cell, str):
        return f"{cell:.12g}".replace(".", decimal)
    # CSV has no cell types, and quotes stop a spreadsheet neither from running nor from converting.
    if _FORMULA.match(cell):
        return f"'{cell}"
    if len(cell) < 100 and _CONVERTED.fullmatch(cell) and not _WHOLE_NUMBER.fullmatch(cell):
        return f'="{cell}"'
    return cell
