"""CSV and TSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from cap_designer.files.tables.formats.filler import Filler
from cap_designer.files.tables.headings import heading
from cap_designer.files.tables.sheet import MAX_ROWS, Cells, Sheet, too_large
from cap_designer.model.base.errors import InputError

_DELIMITERS = "\t;,|"  # the earlier ones are less likely to stand within a cell
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*(\r\n|\r|\n)', re.IGNORECASE)
_GUARDED = re.compile(r"'+\s*[=+@-]")
_NUMBERS_AND_BLANKS = re.compile(r" *[0-9.-][0-9.eE+-]*( +[0-9.-][0-9.eE+-]*)+ *")
_MAX_LINE = 5_000_000


def read_delimited(text: str, file: str) -> Sheet:
    sheet = Sheet(file)
    if max(text.count("\n"), text.count("\r")) > 2 * MAX_ROWS:
        raise too_large(sheet, MAX_ROWS, "rows")
    if declared := _DECLARED.match(text):
        text = "\n" + text[declared.end() :]  # rows keep the numbers of their lines
    sheet.delimiter = declared[1] if declared else _delimiter(text[:200_000])
    filler = Filler()
    for row, fields in enumerate(_records(text, sheet)):
        sheet.widths.append(len(fields))
        if not any(fields):
            continue
        cells: Cells = {
            column: _unguarded(field) if field[0] in "='" else field
            for column, field in enumerate(fields)
            if field.strip() not in ("", '=""')
        }
        filler.add_row(sheet, row, cells)
        if sheet.cut_short:
            break
    return sheet


def _unguarded(field: str) -> str:
    """Text without what keeps a spreadsheet from taking it for a number or a formula."""
    if len(field) > 3 and field.startswith('="') and field.endswith('"'):
        return field[2:-1].replace('""', '"')
    return field[1:] if _GUARDED.match(field) else field


def _split(lines: Iterable[str], delimiter: str, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def _records(text: str, sheet: Sheet) -> Iterator[list[str]]:
    record_lines: list[str] = []
    lines_before = 0

    def lines() -> Iterator[str]:
        for line in io.StringIO(text, newline=""):
            if len(line) > _MAX_LINE:
                raise too_large(sheet, _MAX_LINE, f"characters in line {lines_before + 1}")
            record_lines.append(line)
            yield line

    try:
        for fields in _split(lines(), sheet.delimiter):
            if len(record_lines) > 1:
                # A stray quotation mark would swallow the rows after it.
                next(_split(record_lines, sheet.delimiter, strict=True))
            yield fields
            lines_before += len(record_lines)
            record_lines.clear()
    except (csv.Error, ValueError) as error:
        if isinstance(error, InputError):
            raise
        quote = '"' in "".join(record_lines[:1])
        cause = "a quotation mark is not closed" if quote else f"not a row of a table ({error})"
        raise InputError(f"{sheet}, line {lines_before + 1}: {cause}") from None


def _delimiter(sample: str) -> str:
    """The one that sets known headers apart, or else the first that most rows have."""
    lines = [line[:20_000] for line in islice(filter(str.strip, sample.splitlines()), 100)]
    if len(lines) > 1 and all(map(_NUMBERS_AND_BLANKS.fullmatch, lines)):
        return " "
    headed, split_rows = {}, {}
    for delimiter in _DELIMITERS:
        rows = [next(_split([line], delimiter)) for line in lines]
        rows = [fields for fields in rows if len(fields) > 1]
        split_rows[delimiter] = len(rows)
        headed[delimiter] = any(
            sum(heading(field).exact for field in fields[:50]) > 1 for fields in rows
        )
    most = max(split_rows.values())
    likely = [mark for mark in _DELIMITERS if split_rows[mark] >= most / 2 and headed[mark]]
    likely = likely or [mark for mark in _DELIMITERS if split_rows[mark] >= 0.7 * most]
    return likely[0]
