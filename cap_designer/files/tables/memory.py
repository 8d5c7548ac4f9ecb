"""What a project remembers of its imports, so that the same choices need not be made again.

Columns are known by their headers and rows by their cells, as both move in the next export.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

import msgspec
from msgspec import Struct

from cap_designer.files.tables.options import (
    ROLES,
    DecimalMark,
    Kind,
    Options,
    Struck,
    Symmetric,
    TableChoice,
    TableKey,
)
from cap_designer.files.tables.sheet import Sheet, cell_text, column_index, column_letters
from cap_designer.files.tables.table import Table

_MOST_FILES = _MOST_TABLES = 50
_MOST_SKIPS = _ROWS_SEARCHED = 1000


class _Options(Struct, omit_defaults=True):
    """The fields of `Options` that hold for a whole import."""

    corridor_width: float | None = None
    symmetric: Symmetric = "once"
    decimal: DecimalMark | None = None
    encoding: str | None = None
    unit: str | None = None
    add_flows: bool = False
    keep_totals: bool = False
    skip_hidden: bool = False
    depth: float | None = None
    closeness: dict[str, float] = {}
    struck: Struck | None = None
    top_row: str = ""


class _Table(Struct, omit_defaults=True):
    sheet: str
    kind: Kind | None
    row: int
    header: dict[int, str]
    columns: dict[str, int | None] = {}
    replaces: TableKey | None = None

    def choice_on(self, sheet: Sheet) -> TableChoice | None:
        texts = set(self.header.values())
        picked = {self.header[c] for c in self.columns.values() if c in self.header}
        is_titled = sheet.title == self.sheet
        rows = [self.row, *islice(sheet.rows, _ROWS_SEARCHED if texts else 0)]
        for row in sorted(rows, key=lambda row: abs(row - self.row)):
            header = _texts(sheet, row)
            now = set(header.values())
            is_alike = is_titled and picked <= now and 2 * len(texts & now) >= len(texts)
            if is_alike or (picked and now == texts and not sheet.name):
                return self._choice(sheet, row, header)
        return None

    def _choice(self, sheet: Sheet, row: int, header: dict[int, str]) -> TableChoice:
        by_text = {text: column for column, text in header.items()}
        moved: dict[int | None, int] = {
            c: by_text[text]
            for c, text in self.header.items()
            if text in by_text and header.get(c) != text
        }
        roles = ROLES[self.kind] if self.kind else ()
        columns = {role: moved.get(c, c) for role, c in self.columns.items() if role in roles}
        key = self.replaces and (
            self.replaces[0],
            self.replaces[1] + row - self.row,
            self.replaces[2],
        )
        return TableChoice(
            str(sheet), self.kind, row + 1 if self.kind or key else None, columns, key
        )


class _Skip(Struct, omit_defaults=True):
    """A row by all its cells, or a column by its letter and its first cell."""

    sheet: str
    cells: list[str]
    column: str = ""


class Memory(Struct, omit_defaults=True):
    files: dict[str, _Options] = {}
    tables: list[_Table] = []
    skips: list[_Skip] = []
    gate_flows: list[tuple[str, str]] = []

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> "Memory":
        """A memory that was damaged only costs the questions again."""
        try:
            return msgspec.convert(stored, cls, str_keys=True)
        except msgspec.ValidationError:
            return cls()

    def stored(self) -> dict[str, Any]:
        return dict(msgspec.json.decode(msgspec.json.encode(self)))

    def options(self, paths: Sequence[Path], given: Options) -> Options:
        """`given`, with what it leaves open as it was for these files."""
        known = [self.files[path.name] for path in paths if path.name in self.files]
        earlier = msgspec.to_builtins(known[0]) if known else {}
        left_open = {k: v for k, v in earlier.items() if getattr(given, k) == getattr(Options(), k)}
        return replace(given, **left_open)

    def marked(self, paths: Sequence[Path], options: Options) -> Options:
        """With what tells the flows that were typed from those that were imported."""
        again = any(path.name in self.files for path in paths)
        return replace(options, again=again, superseded=frozenset(self.gate_flows))

    def choices(self, sheet: Sheet) -> list[TableChoice]:
        found = filter(None, (table.choice_on(sheet) for table in self.tables))
        return list({(c.header_row, c.replaces): c for c in found}.values())

    def skipped(self, sheet: Sheet) -> list[tuple[str, str]]:
        skips = [skip for skip in self.skips if skip.sheet == sheet.title]
        rows = {tuple(skip.cells) for skip in skips if not skip.column}
        lines = [str(row + 1) for row in sheet.rows] if rows else []
        lines = [line for line in lines if tuple(_skip(sheet, line).cells) in rows]
        lines += (s.column for s in skips if s.column and _skip(sheet, s.column) == s)
        return [(str(sheet), line) for line in lines]

    def after(
        self,
        sheets: Sequence[Sheet],
        options: Options,
        tables: Sequence[Table],
        gate_flows: list[tuple[str, str]] | None,
    ) -> "Memory":
        """With this import in the place of earlier ones of the same sheets."""
        general = _Options(**{key: getattr(options, key) for key in _Options.__struct_fields__})
        files = self.files | {Path(sheet.file).name: general for sheet in sheets}
        kept = [table for table in self.tables if not any(map(table.choice_on, sheets))]
        titles = {sheet.title for sheet in sheets}
        skips = [skip for skip in self.skips if skip.sheet not in titles]
        skips += (
            _skip(s, line) for name, line in options.skips for s in sheets if s.answers_to(name)
        )
        return Memory(
            dict(list(files.items())[-_MOST_FILES:]),
            [*kept, *_chosen(sheets, options, tables)][-_MOST_TABLES:],
            skips[-_MOST_SKIPS:],
            self.gate_flows if gate_flows is None else gate_flows,
        )

    @property
    def holds_choices(self) -> bool:
        general = any(options != _Options() for options in self.files.values())
        return bool(general or self.tables or self.skips or self.gate_flows)


def _chosen(sheets: Sequence[Sheet], options: Options, tables: Sequence[Table]) -> Iterator[_Table]:
    for table in (table for table in tables if table.choice or table.picked):
        sheet, row = table.sheet, table.header_row
        columns = {role: table.columns.get(role) for role in sorted(table.picked)}
        key = table.choice.replaces if table.choice else table.key
        yield _Table(sheet.title, table.kind, row, _texts(sheet, row), columns, key)
    for choice in (choice for choice in options.tables if not choice.kind):
        for sheet in (sheet for sheet in sheets if sheet.answers_to(choice.sheet)):
            row = choice.replaces[1] if choice.replaces else next(iter(sheet.rows), 0)
            yield _Table(sheet.title, None, row, _texts(sheet, row), {}, choice.replaces)


def _texts(sheet: Sheet, row: int) -> dict[int, str]:
    cells = islice(sheet.rows.get(row, {}).items(), 100)
    return {column: cell_text(cell)[:100] for column, cell in cells}


def _skip(sheet: Sheet, line: str) -> _Skip:
    if line.isdigit():
        return _Skip(sheet.title, sorted(_texts(sheet, int(line) - 1).values()))
    column = column_index(line)
    first = next((cells[column] for cells in sheet.rows.values() if column in cells), None)
    return _Skip(sheet.title, [cell_text(first)[:100]], column_letters(column))
