"""What the words of one row would say, if it were a header."""

import re
from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import pairwise

from cap_designer.files.tables.finding.columns.hall import hall_role
from cap_designer.files.tables.headings import SIZES, Heading, header_words, heading, numbered
from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.options import HALL_ROLES, Kind
from cap_designer.files.tables.plant_vocabulary import period_named
from cap_designer.files.tables.sheet import Cell, Cells, cell_text, plain_text
from cap_designer.files.tables.vocabulary import JOB, SIZE_LETTERS, UNITS

_LETTER = re.compile(r"([a-z])(?:[ _/,]+(?:in )?(\w+))?")

_PERIOD_STEMS = ("week", "month", "year", "q", "kw", "woche", "monat", "jahr", "月", "年")


def heading_of(cell: Cell, picked: Mapping[str, str]) -> Heading:
    """`picked` holds roles by the planner's own headers. They outrank the words that we know."""
    if picked and (role := picked.get(plain_text(cell))):
        return Heading(role, -1)
    found = heading(cell)
    return Heading("letter") if not found.role and _letter(cell) in SIZE_LETTERS else found


class HeaderRow:
    def __init__(self, cells: Cells, read: Callable[[Cell], Heading]) -> None:
        self.cells, self._read = cells, read

    def where(self, keeps: Callable[[int], object]) -> "HeaderRow":
        return HeaderRow({c: cell for c, cell in self.cells.items() if keeps(c)}, self._read)

    def heading(self, column: int) -> Heading:
        return self._read(self.cells[column])

    def names_any(self, roles: set[str]) -> bool:
        """A quick test, for every row of a sheet."""
        texts = (cell for cell in self.cells.values() if isinstance(cell, str))
        worded = (text for text in texts if not (text[0].isdigit() and text[-1].isdigit()))
        return len(self.cells) > 1 and any(self._read(text).role in roles for text in worded)

    def is_exact(self, role: str) -> bool:
        return role in self.best and self.heading(self.best[role][0]).exact

    @cached_property
    def best(self) -> dict[str, list[int]]:
        """For each role, the columns that fit it best."""
        headings = {column: self.heading(column) for column in sorted(self.cells)}
        letters = {column: _letter(cell) for column, cell in self.cells.items() if _letter(cell)}
        # L, W and D are sizes, unless they are among the facilities A to Z.
        named = any(found.role in ("name", "id") for found in headings.values())
        named = named or {"w", "h"} <= set(letters.values())
        if named and set(letters.values()) <= {*SIZE_LETTERS, *"xyz"} and not self.has_numbers:
            for column, letter in letters.items():
                if headings[column].role == "letter":
                    headings[column] = Heading(SIZE_LETTERS[letter], 5)
        best: dict[str, list[int]] = {}
        for column, found in sorted(headings.items(), key=lambda item: item[1].rank):
            rivals = best.setdefault(found.role, [])
            if not rivals or headings[rivals[0]].rank == found.rank:
                rivals.append(column)
        return best

    @cached_property
    def has_numbers(self) -> bool:
        """Whether there is a number, other than one that stands far from the rest."""
        numbers = (column for column, cell in self.cells.items() if typed(cell))
        return any(column + step in self.cells for column in numbers for step in (-2, -1, 1, 2))

    @cached_property
    def steps(self) -> list[int]:
        """The first series of columns that differ only in a number, as 'Station 1', 'Station 2'."""
        series: dict[str, list[int]] = {}
        for column, cell in sorted(self.cells.items()):
            stem, number = numbered(cell)
            may_be_step = heading(cell).role in ("route", "name", "area", "")
            is_period = stem in _PERIOD_STEMS or (stem and period_named(cell_text(cell)))
            if number is not None and may_be_step and not is_period:
                series.setdefault(stem, []).append(column)
        return next((columns for columns in series.values() if len(columns) > 1), [])

    def parts(self) -> list["HeaderRow"]:
        """The row split between tables that stand side by side, or else whole."""
        runs: list[Cells] = []
        for column, cell in sorted(self.cells.items()):
            if column - 1 not in self.cells or cell == next(iter(runs[-1].values())):
                runs.append({})
            runs[-1][column] = cell
        starts = [min(run) for run in runs if HeaderRow(run, self._read).starts_table]
        if len(starts) < 2:
            return [self]
        bounds = pairwise([0, *starts[1:], max(self.cells) + 1])
        return [self.where(range(left, right).__contains__) for left, right in bounds]

    @property
    def starts_table(self) -> bool:
        is_named = self.heading(min(self.cells)).role == "name"
        return bool(self.heads_facilities or self.flow_kind or (is_named and self.places_things))

    @property
    def places_things(self) -> bool:
        texts = [x for x in self.cells.values() if isinstance(x, str) and len(self.cells) < 50]
        picked = (found.role for found in map(self._read, texts) if found.rank < 0)
        has_role = any(map(hall_role, texts)) or any(role in HALL_ROLES for role in picked)
        return has_role and not self.has_numbers

    @property
    def heads_facilities(self) -> bool:
        best = self.best
        sizes = [size for size in SIZES if size in best]
        if "width" in best and "height" in best:
            sizes.append("height")
        named = not best.keys().isdisjoint(("name", "id", "area")) or self._names_processes
        if self.flow_kind and not ("name" in best and len(sizes) > 1):
            return False
        if self.has_numbers:
            return sum(map(self.is_exact, sizes)) > 1
        return len(sizes) > 1 or (named and "length" in best and "product" not in best)

    @property
    def lists_sizes(self) -> bool:
        """'Size' and 'Area' mean many things, so with those the cells below must bear it out."""
        best = self.best
        worded = not self.has_numbers and not self.flow_kind
        worded &= "product" not in best or min(self.cells) in best.get("name", ())
        return self.heads_facilities or (worded and ("size" in best or "area" in best))

    @cached_property
    def flow_kind(self) -> Kind | None:
        best, steps = self.best, self.steps
        if self.has_numbers:
            counts = [cell_text(self.cells[column]) for column in steps[:2]] == ["1", "2"]
            return "routes" if counts and any(map(self.is_exact, ("amount", "product"))) else None
        if "from" in best and "to" in best:
            return "list"
        if self._names_processes:
            return None
        if ("amount" in best or "product" in best) and ("route" in best or steps):
            return "routes"
        is_series = len(steps) >= len(self.cells) - 1
        is_series &= any(self.heading(column).role == "route" for column in steps)
        return "routes" if is_series and numbered(self.cells[steps[0]])[1] == 1 else None

    @property
    def _names_processes(self) -> bool:
        """In a list of machines, 'Process' says what each does, and 'Quantity' how many."""
        best = self.best
        sizes = [role for role in (*SIZES, "size", "area") if role in best]
        if not sizes or "route" not in best or self.steps:
            return False
        first = min(self.cells)
        is_job = JOB.fullmatch(header_words(self.cells[first]))
        is_sized = len(sizes) > 1 or "product" not in best
        is_step = self.heading(best["route"][0]).rank % 10 == 1 or "name" in best
        return is_sized and is_step and not (is_job or first in best.get("product", ()))


def _letter(cell: Cell) -> str:
    """'l' for 'L' and for 'L [m]'."""
    if not isinstance(cell, str):
        return ""
    text = cell.partition("(")[0].partition("[")[0].strip().lower()
    found = _LETTER.fullmatch(text)
    return found[1] if found and found[2] in (None, *UNITS) else ""
