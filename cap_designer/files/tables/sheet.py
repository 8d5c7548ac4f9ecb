"""A sheet of cells, whatever file it came from. Only filled cells are held."""

from __future__ import annotations

import math
import os
import re
import shlex
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from cap_designer.files.tables.vocabulary import plain
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_FACILITIES
from cap_designer.text.figures import format_number

# Room for every flow between the most facilities, as a chart or as a list.
MAX_ROWS = 1_100_000
MAX_CELLS = 5_000_000
MAX_CELLS_IN_ROW = 2 * MAX_FACILITIES


class Unreadable(NamedTuple):
    """A cell that is neither text nor number, such as a date or an error."""

    text: str
    cause: str


class Measure(float):
    """A number whose unit is shown by the cell's number format, such as `0 "mm"`.

    With no `unit`, the format shows it in thousands or millions, and this is the whole number.
    """

    unit: str

    def __new__(cls, value: float, unit: str) -> Measure:
        number = super().__new__(cls, value)
        number.unit = unit
        return number


Cell = str | float | Unreadable
Cells = dict[int, Cell]

DATE = Unreadable("(date)", "it holds a date or time; format the cell as number or text, retype it")


class Date(Unreadable):
    """It equals `DATE`, and keeps a spreadsheet's count of days, which can put it in order."""

    days: float


def date_cell(days: float) -> Date:
    cell = Date(*DATE)
    cell.days = days
    return cell


NO_VALUE = Unreadable(
    "(formula)", "its formula has no stored value; recalculate and save the file in a spreadsheet"
)


def error_cell(code: str) -> Unreadable:
    return Unreadable(code, f"it holds the error {code}")


def cell_text(cell: Cell | None) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return cell.text if isinstance(cell, Unreadable) else cell or ""


def plain_text(cell: Cell | None) -> str:
    return plain(cell_text(cell))


def plain_word(cell: Cell | None) -> str:
    """Also '90' for '90.0°'."""
    return re.sub(r"(?<=\d)[.,]0{1,2}$", "", plain_text(cell).rstrip("° "))


def quoted(cell: Cell | None) -> str:
    """A cell for a message: on one line, and cut short."""
    unit = f" {cell.unit}" if isinstance(cell, Measure) and cell.unit else ""
    text = " ".join(cell_text(cell)[:200].split()) + unit
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def column_letters(column: int) -> str:
    rest, last = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


def is_letter(text: str) -> bool:
    return bool(re.fullmatch("[A-Za-z]{1,2}", text))


class Place(NamedTuple):
    sheet: Sheet
    row: int
    column: int

    def __str__(self) -> str:
        return f"{self.sheet}, cell {self.address}"

    @property
    def address(self) -> str:
        return f"{column_letters(self.column)}{self.row + 1}"

    def error(self, cause: str, flag: str = "") -> TableError:
        return TableError(f"{self}: {cause}", flag, self)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Name this cell in what the model refuses."""
        try:
            yield
        except InputError as error:
            raise error if isinstance(error, TableError) else self.error(str(error)) from None

    def question(self, cause: str, *answers: Answer) -> TableError:
        error = self.error(cause, " or ".join(answer.flag for answer in answers))
        error.answers = answers
        return error


class Answer(NamedTuple):
    """One way to settle a question: a button of the preview, and the command's `flag`.

    It sets `options`, or picks `column` for `role`. With neither, it leaves out that column, or
    with no column the table.
    """

    text: str
    flag: str
    role: str = ""
    column: int | None = None
    options: Mapping[str, Any] | None = None


def flag(option: str, value: str) -> str:
    """An option as it must be typed. Windows' command prompt knows only double quotes."""
    if re.fullmatch(r"[\w=:./,+-]+", value):
        return f"{option}{'=' if value.startswith('-') else ' '}{value}"
    safe = os.name == "nt" or not re.search(r'["$`!\\]', value)
    return f'{option} "{value}"' if safe else f"{option} {shlex.quote(value)}"


class TableError(InputError):
    """`flag` is the command's option that settles it; the window has controls instead."""

    def __init__(self, message: str, flag: str = "", place: Place | None = None) -> None:
        super().__init__(f"{message} ({flag})" if flag else message)
        self.place = place
        self.answers: Sequence[Answer] = ()
        self.gate: str | None = None  # a name that a gate would settle the fault for


@dataclass(eq=False)
class Sheet:
    """Rows and columns count from 0. A text file is one sheet with no name."""

    file: str
    name: str = ""
    hidden: bool = False
    rows: dict[int, Cells] = field(default_factory=dict, repr=False)
    merges: dict[int, list[tuple[int, int]]] = field(default_factory=dict, repr=False)
    delimiter: str = ""
    widths: list[int] = field(default_factory=list, repr=False)  # a text file's fields by row
    hidden_rows: set[int] = field(default_factory=set, repr=False)  # or filtered out
    hidden_columns: set[int] = field(default_factory=set, repr=False)
    struck: dict[int, set[int]] = field(default_factory=dict, repr=False)  # columns by row
    trimmed: dict[tuple[int, int], str] = field(default_factory=dict, repr=False)  # text left out
    cut_short: bool = False  # it lists far too many things, so only its start was read
    address: str = ""  # the shortest name that no other sheet of the import answers to

    def __str__(self) -> str:
        return f"{self.file}, sheet '{self.name}'" if self.name else self.file

    @property
    def title(self) -> str:
        return self.name or Path(self.file).name

    @property
    def _names(self) -> tuple[str, ...]:
        in_file = (f"{file}/{self.name}" for file in (Path(self.file).name, self.file))
        return self.title, *(in_file if self.name else ()), self.file, str(self)

    def answers_to(self, name: str) -> bool:
        return name.casefold() in map(str.casefold, self._names)

    def addressed_among(self, sheets: Sequence[Sheet]) -> Sheet:
        others = [sheet for sheet in sheets if sheet is not self]
        own = (name for name in self._names if not any(o.answers_to(name) for o in others))
        self.address = next(own, str(self))
        return self

    def table_flag(self, kind: str) -> str:
        return flag("--table", f"{self.address}={kind}")

    def skip_flag(self, row_or_column: int | str) -> str:
        return flag("--skip", f"{self.address}:{row_or_column}")

    def merge(self, column: int, top: int, bottom: int) -> None:
        if bottom > top:
            spans = self.merges.setdefault(column, [])
            spans.insert(bisect_right(spans, (top, bottom)), (top, bottom))

    def strike(self, row: int, column: int) -> None:
        self.struck.setdefault(row, set()).add(column)

    def shown(self, row: int, column: int) -> Cell | None:
        """What is seen here: the cell itself, or the one that is merged down over it."""
        cell = self.rows.get(row, {}).get(column)
        if cell is None and (spans := self.merges.get(column)):
            top, bottom = spans[bisect_right(spans, (row, math.inf)) - 1]
            if top <= row <= bottom:
                return self.rows.get(top, {}).get(column)
        return cell

    def without(self, rows: set[int], columns: set[int]) -> Sheet:
        kept = (
            (row, {column: cell for column, cell in cells.items() if column not in columns})
            for row, cells in self.rows.items()
            if row not in rows
        )
        return replace(self, rows={row: cells for row, cells in kept if cells})

    def without_struck(self) -> Sheet:
        """A row goes whole if it is struck out in the sheet's first column."""
        first = min(map(min, self.rows.values()), default=0)
        rows = {
            row: {column: cell for column, cell in cells.items() if column not in struck}
            for row, cells in self.rows.items()
            if first not in (struck := self.struck.get(row, ()))
        }
        return replace(self, rows={row: cells for row, cells in rows.items() if cells})

    def ignoring(self) -> Answer:
        return Answer("Do not use this sheet", self.table_flag("ignore"))


def too_large(sheet: Sheet, most: int, what: str) -> InputError:
    return InputError(
        f"{sheet}: there are more than {format_number(most)} {what}; the limit is "
        f"{format_number(MAX_FACILITIES)} facilities and the flows between them"
    )
