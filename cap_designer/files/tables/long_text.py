"""Refuse a text file with far too many facilities by its start, before the rest is read."""

from cap_designer.files.tables.finding.survey import survey
from cap_designer.files.tables.formats.delimited import read_delimited
from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.options import Options
from cap_designer.files.tables.reading.facilities import TOO_MANY
from cap_designer.model.problem import MAX_FACILITIES

_LONG = 50_000  # lines; a shorter file is quick to read whole
_SURELY_TOO_MANY = 2 * MAX_FACILITIES  # some rows may be totals


def check_start(text: str, file: str) -> None:
    if text.count("\n") < _LONG:
        return
    start = read_delimited(text, file, most_rows=2 * _SURELY_TOO_MANY)
    for table in survey([start], Options(), ()):
        if table.kind == "facilities" and {"name", "length"} <= table.columns.keys():
            rows = [row for row, cells in table.body if typed(cells.get(table.columns["length"]))]
            if len(rows) > _SURELY_TOO_MANY:
                raise table.place(rows[MAX_FACILITIES], table.columns["name"]).error(TOO_MANY)
