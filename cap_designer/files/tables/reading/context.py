"""What the readers of all kinds of table share."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from cap_designer.files.tables.headings import heading
from cap_designer.files.tables.names import Names, tidy
from cap_designer.files.tables.numbers import NumberReader, is_dash, typed
from cap_designer.files.tables.options import NEEDED_ROLES, ROLES, Options
from cap_designer.files.tables.reading.flow_units import MIXED, FlowUnit, stated_unit, unit_after
from cap_designer.files.tables.sheet import (
    Answer,
    Cell,
    Cells,
    Measure,
    Place,
    Unreadable,
    cell_text,
    quoted,
)
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import (
    FLOW_UNIT,
    LIKE_TOTAL,
    MONEY,
    NOTE,
    TOTAL,
    plain,
    scale,
)
from cap_designer.text.figures import localised

T = TypeVar("T")
Chart = NDArray[np.float64]

_SHOWN_OF_A_KIND = 5
_FIGURE_ROLES = ("length", "depth", "area", "amount", "position", "start", "price")
_SCALE_IN_TITLE = re.compile(r"(?:\bin |[(\[]|单位:?)(?:[^\d)\]]|1?[ ,.]?000)*")


class Notices:
    """What the planner should know of how the input was read. Long series are cut short."""

    def __init__(self) -> None:
        self._texts: list[str] = []
        self._counts: Counter[str] = Counter()

    def add(self, where: object, text: str, series: str = "") -> None:
        self._counts[series] += 1
        if not series or self._counts[series] <= _SHOWN_OF_A_KIND:
            self._texts.append(f"{where}: {text}." if where else f"{text}.")

    def __iter__(self) -> Iterator[str]:
        yield from dict.fromkeys(self._texts)
        for series, count in self._counts.items():
            if series and count > _SHOWN_OF_A_KIND:
                yield f"The same goes for {localised(count - _SHOWN_OF_A_KIND, ',')} more {series}."


def is_total(cell: Cell | None, *, exactly: bool = False) -> bool:
    """Whether this is 'Total', or unless `exactly`, something like 'Total out'."""
    if not isinstance(cell, str):
        return False
    text = plain(cell[:80])
    return bool(TOTAL.fullmatch(text) if exactly else LIKE_TOTAL.search(text))


def _is_filler(cell: Cell) -> bool:
    """A ruled line, a dash in a row of units, or the fence around a table that was pasted."""
    return isinstance(cell, str) and not cell.strip(" -=_`–\u2014")


def listed(texts: list[str], most: int = 5) -> str:
    more = f" and {localised(len(texts) - most, ',')} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + more


@dataclass
class Context:
    """One table being read. `verbatim` says that it is from a workbook of our own."""

    table: Table
    options: Options
    numbers: NumberReader
    notices: Notices
    verbatim: bool
    apart: set[tuple[int, int]] = field(default_factory=set)  # the pairs that are rated X
    _flow_units: dict[FlowUnit, Cell] = field(default_factory=dict)
    _takes_bare: bool = False  # a number with no unit has been read, and needed nothing done

    def check_columns(self) -> None:
        """Refuse unless each role that is needed has one column of its own."""
        table = self.table
        for role in ROLES[table.kind]:
            place = table.place(table.header_row, table.columns.get(role, table.left))
            flag = f"--column {role}=HEADER"
            if role not in table.columns and role in NEEDED_ROLES[table.kind]:
                raise place.error(f"no column was recognised as '{role}'; pick it", flag)
            is_figure = role in _FIGURE_ROLES and role in table.columns
            rivals = table.rivals.get(role, []) if is_figure else []
            if len({tuple(table.values(column)) for column in rivals}) > 1:
                table.undecided.add(role)
                titles = " or ".join(map(table.column_title, rivals[:5]))
                answers = (table.picking(role, column) for column in rivals[:5])
                raise place.question(f"the {role} could be in column {titles}; pick one", *answers)
            if list(table.columns.values()).count(table.columns.get(role, -1)) > 1:
                raise place.error("this column is picked twice; pick another", flag)

    def note_unused_columns(self, used: set[int]) -> None:
        table = self.table
        unused = [
            table.column_title(column)
            for column, cell in sorted(table.header.items())
            if column not in used
            and heading(cell).role not in ("id", "product")
            and any(True for _ in table.values(column))
        ]
        if unused or table.guessed:
            by_column = sorted(table.columns.items(), key=lambda item: item[1])
            read = ", ".join(f"{table.column_title(c)} as {role}" for role, c in by_column)
            rest = f"; not used: {listed(unused)}" if unused else ""
            self.notices.add(table, f"columns read: {read}{rest}")

    def note_matching(self, *columns: Names) -> None:
        for names in columns:
            if names.column_title:
                text = f"facilities are matched by their column {names.column_title}"
                self.notices.add(self.table, text)

    def rows(self, used: set[int]) -> Iterator[tuple[int, Cells]]:
        """The rows with something in the used columns, other than notes."""
        body = self.table.body
        last_used = max(used)
        last_full = next((row for row, cells in body[::-1] if len(used & cells.keys()) > 1), -1)
        for row, cells in body:
            self._check_width(row, cells, last_used)
            filled = used & cells.keys()
            note = len(filled) == 1 and self._is_note(row, cells, row > last_full)
            if not filled:
                self.leave_out(row, cells, "has nothing in the columns that are read")
            elif note or all(map(_is_filler, cells.values())):
                self.leave_out(row, cells, "holds no data")
            else:
                yield row, cells

    def leave_out(self, row: int, cells: Cells, why: str) -> None:
        self.table.rows_left_out.add(row)
        column = min(cells)
        text = f"the row with {quoted(cells[column])} {why}, and is left out"
        self.notices.add(self.table.place(row, column), text, "rows")

    def place(self, row: int, role: str) -> Place:
        return self.table.place(row, self.table.columns.get(role, self.table.left))

    def cell(self, row: int, role: str) -> Cell | None:
        column = self.table.columns.get(role)
        return None if column is None else self.table.sheet.shown(row, column)

    def required(self, row: int, role: str, what: str) -> Cell:
        cell = self.cell(row, role)
        if cell is None:
            raise self.missing(row, role, what)
        return cell

    def name(self, row: int, role: str, what: str) -> str:
        cell = self.required(row, role, what)
        if isinstance(cell, Unreadable):
            raise self.place(row, role).error(f"{what} cannot be read: {cell.cause}")
        if not (name := cell_text(cell) if self.verbatim else tidy(cell_text(cell))):
            raise self.missing(row, role, what)
        return name

    def word(
        self, row: int, role: str, choices: Mapping[str, T], allowed: str, *answers: Answer
    ) -> T | None:
        """What the cell's word stands for, or None if there is none."""
        cell = self.cell(row, role)
        word = plain(cell_text(cell)).rstrip("°")
        if word in choices:
            return choices[word]
        if word in ("", "any", "either", "none", "not placed") or is_dash(cell):
            return None
        header = quoted(self.table.header.get(self.table.columns[role], role))
        cause = f"{header} must be {allowed}, or empty, but is {quoted(cell)}"
        if self.table.kind in ("facilities", "places"):
            answers += (self.table.skipping(self.table.columns[role]),)
        raise self.place(row, role).question(cause, *answers)

    def missing(self, row: int, role: str, what: str) -> Exception:
        cause = f"{what} is missing; fill it in, or leave the row out"
        return self.place(row, role).error(cause, self.table.skip_flag(row + 1))

    def amount(self, cell: Cell, row: int, column: int) -> float:
        value = self.numbers.bare(cell)
        if value is not None and 0 <= value < math.inf and self._takes_bare:
            return value
        if is_dash(cell):
            return 0.0
        place = self.table.place(row, column)
        value, unit = self.numbers.read(cell, place, "the flow")
        if value < 0:
            raise place.error(f"the flow must not be negative, but is {quoted(cell)}")
        if isinstance(cell, Measure) and not FLOW_UNIT.fullmatch(unit):
            unit = ""  # a format that spills over from the sizes
        if value:
            self._check_flow_unit(cell, unit, place)
            self._takes_bare |= not unit and self._amount_scale == 1
        return self.scaled(cell, value, self._amount_scale)

    def scale_of(self, role: str, headers: list[str], titles: list[str]) -> float:
        """1,000 if a header or a title says that this role's figures are in thousands."""
        asides = (aside for title in titles for aside in _SCALE_IN_TITLE.findall(plain(title)))
        for text in (*headers, *asides):
            if (factor := scale(text)) != 1:
                times = localised(factor, ",.0f")
                note = f"each {role} is multiplied by {times}, as {quoted(text)} says"
                self.notices.add(self.table, note)
                return factor
        return 1.0

    @staticmethod
    def scaled(cell: Cell, value: float, factor: float) -> float:
        is_whole = factor == 1 or (isinstance(cell, Measure) and not cell.unit)
        return value if is_whole else float(f"{value * factor:.15g}")

    @cached_property
    def _amount_scale(self) -> float:
        header, *titles = self.table.titles
        of_amounts = [t for t in (*titles, *self.table.footnotes) if not MONEY.search(plain(t))]
        return self.scale_of("amount", [header], of_amounts)

    @cached_property
    def _stated_unit(self) -> FlowUnit:
        return stated_unit(self.table)

    @property
    def flow_unit(self) -> FlowUnit:
        """Of the amounts that have been read."""
        return max(self._flow_units, default=FlowUnit())

    def _check_flow_unit(self, cell: Cell, suffix: str, place: Place) -> None:
        if not FLOW_UNIT.fullmatch(suffix):
            raise place.error(f"the flow must be an amount, but {quoted(cell)} is a length")
        unit = (unit_after(suffix) or FlowUnit()).completed(self._stated_unit)
        for other, example in self._flow_units.items():
            if unit.period != other.period or not unit.counts_like(other):
                raise place.error(MIXED.format(one=quoted(cell), other=quoted(example)))
        self._flow_units.setdefault(unit, cell)

    def _is_note(self, row: int, cells: Cells, at_end: bool) -> bool:
        """A lone text is a note if it reads like one, or stands apart below the table."""
        texts = [cell for cell in cells.values() if isinstance(cell, str) and not typed(cell)]
        if len(texts) < len(cells):
            return False
        rows = self.table.sheet.rows
        top = row
        while at_end and len(rows.get(top - 1, ())) == 1 and row - top < 20:
            top -= 1
        apart = at_end and not self.table.header.keys() & rows.get(top - 1, {}).keys()
        title_of_next = row + 1 == self.table.row_limit
        is_footnote = texts[0][0] in "¹²³⁴⁵⁶⁷⁸⁹"
        return apart or title_of_next or is_footnote or bool(NOTE.search(plain(texts[0][:200])))

    def _check_width(self, row: int, cells: Cells, last_used: int) -> None:
        """A decimal comma with no quotation marks would shift the rest of its row."""
        sheet, header_row = self.table.sheet, self.table.header_row
        if sheet.delimiter != "," or header_row < 0 or header_row >= len(sheet.widths):
            return
        width = sheet.widths[header_row]
        if sheet.widths[row] > width and typed(cells.get(last_used + 1)):
            raise self.table.place(row, last_used + 1).error(
                f"the row has {sheet.widths[row]} cells, but the header has {width}; "
                "put a number or name that holds a comma in quotation marks"
            )
