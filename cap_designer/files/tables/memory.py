"""What a project remembers of its imports, so that the same choices need not be made again.

Columns are known by their headers and rows by their cells, as both move in the next export.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, replace
from itertools import islice
from pathlib import Path
from typing import Any

import msgspec
from msgspec import Struct

from cap_designer.files.tables.options import ROLES, Brought, Kind, Options, TableChoice, TableKey
from cap_designer.files.tables.sheet import Sheet, cell_text, column_index, column_letters
from cap_designer.files.tables.table import Table

_MOST_FILES = _MOST_TABLES = 50
_MOST_SKIPS = _ROWS_SEARCHED = 1000
# The fields of `Options` that hold for a whole import.
_NOT_FOR_FILES = ("columns", "tables", "skips", "gates", "hall", "overwrite", "again", "brought")
_FOR_FILES = [field.name for field in fields(Options) if field.name not in _NOT_FOR_FILES]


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
        if key := self.replaces:
            key = key[0], key[1] + row - self.row, key[2]
        header_row = row + 1 if self.kind or key else None
        return TableChoice(str(sheet), self.kind, header_row, columns, key)


class _Skip(Struct, omit_defaults=True):
    """A row by all its cells, or a column by its letter and its first cell."""

    sheet: str
    cells: list[str]
    column: str = ""


class Memory(Brought, omit_defaults=True):
    files: dict[str, dict[str, Any]] = msgspec.field(default_factory=dict)  # the options, by file
    tables: list[_Table] = msgspec.field(default_factory=list)
    skips: list[_Skip] = msgspec.field(default_factory=list)

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> "Memory":
        """A memory that was damaged only costs the questions again."""
        try:
            memory = msgspec.convert(stored, cls, str_keys=True)
            msgspec.convert(memory.files, dict[str, Options])
        except msgspec.ValidationError:
            return cls()
        return memory

    def stored(self) -> dict[str, Any]:
        return dict(msgspec.json.decode(msgspec.json.encode(self)))

    def options(self, paths: Sequence[Path], given: Options) -> Options:
        """`given`, with what it leaves open as it was for these files."""
        earlier = next((self.files[path.name] for path in paths if path.name in self.files), {})
        left_open = (key for key in _FOR_FILES if key in earlier and key not in _given(given))
        return replace(given, **{key: earlier[key] for key in left_open})

    def recalled(self, paths: Sequence[Path], sheets: Sequence[Sheet], given: Options) -> Options:
        """The project's corridor stays, and new choices of tables or columns replace the old."""
        options = replace(self.options(paths, given), corridor_width=given.corridor_width)
        earlier = tuple(choice for sheet in sheets for choice in self.choices(sheet))
        tables = given.tables if given.tables or given.columns else earlier
        skips = (skip for sheet in sheets for skip in self.skipped(sheet))
        return replace(options, tables=tables, skips=(*given.skips, *skips))

    def marked(self, paths: Sequence[Path], options: Options) -> Options:
        """With what tells the flows that were typed from those that were imported."""
        again = any(path.name in self.files for path in paths)
        return replace(options, again=again, brought=self)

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
        brought: Brought,
    ) -> "Memory":
        """With this import in the place of earlier ones of the same sheets."""
        files = self.files | {Path(sheet.file).name: _given(options) for sheet in sheets}
        kept = [table for table in self.tables if not any(map(table.choice_on, sheets))]
        titles = {sheet.title for sheet in sheets}
        skips = [skip for skip in self.skips if skip.sheet not in titles]
        skips += (
            _skip(s, line) for name, line in options.skips for s in sheets if s.answers_to(name)
        )
        return Memory(
            **{key: getattr(brought, key) for key in Brought.__struct_fields__},
            files=dict(list(files.items())[-_MOST_FILES:]),
            tables=[*kept, *_chosen(sheets, options, tables)][-_MOST_TABLES:],
            skips=skips[-_MOST_SKIPS:],
        )

    @property
    def holds_choices(self) -> bool:
        brought = (getattr(self, key) for key in Brought.__struct_fields__)
        return any((*self.files.values(), self.tables, self.skips, *brought))


def _given(options: Options) -> dict[str, Any]:
    values = {key: getattr(options, key) for key in _FOR_FILES}
    return {key: value for key, value in values.items() if value != getattr(Options(), key)}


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
