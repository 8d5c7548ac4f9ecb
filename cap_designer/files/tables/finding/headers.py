"""Recognise facility tables, flow lists and routes by the words in their header row."""

from collections.abc import Iterator, Mapping

from cap_designer.files.tables.headings import SIZES, Heading, heading, numbered
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.options import ROLES, Kind
from cap_designer.files.tables.sheet import Cell, Cells, Sheet, cell_text
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import SIZE_LETTERS, plain

_FLOW_ROLES = {"from", "route", "amount"}


class Headers:
    """`picked` holds the planner's own headers by role. They outrank the words that we know."""

    def __init__(self, picked: Mapping[str, str]) -> None:
        self._picked = {plain(text): role for role, text in picked.items()}
        self._headings: dict[Cell, Heading] = {}

    def facility_tables(self, sheet: Sheet, row: int) -> Iterator[Table]:
        if self._roles(sheet.rows[row]).isdisjoint((*SIZES, "letter")):
            return
        for cells in self._parts(sheet.rows[row]):
            if self._heads_facilities(cells):
                yield self.table(sheet, row, cells, "facilities")

    def flow_tables(
        self, sheet: Sheet, row: int, header: Cells, known: Directory
    ) -> Iterator[Table]:
        if self._roles(header).isdisjoint(_FLOW_ROLES):
            return
        for cells in self._parts(header):
            if kind := self._flow_kind(cells):
                table = self.table(sheet, row, cells, kind)
                key = cells[table.columns["from" if kind == "list" else "route"]]
                if key not in known or "amount" in table.columns:
                    yield table

    def table(self, sheet: Sheet, row: int, cells: Cells, kind: Kind) -> Table:
        """A table with the columns that these header cells name, which may not be all it needs."""
        best = self._best(cells)
        if kind == "facilities":
            if "length" not in best and "width" in best:
                best["length"] = best.pop("width")
            best.setdefault("depth", best.get("width", []))
        route_is_picked = "route" in best and "route" in self._picked.values()
        if kind == "routes" and not route_is_picked and (steps := _steps(cells)):
            best["route"] = steps[:1]
        found = {role: best[role] for role in ROLES[kind] if best.get(role)}
        columns = {role: fitting[0] for role, fitting in found.items()}
        rivals = {role: fitting for role, fitting in found.items() if len(fitting) > 1}
        reach = max(columns.values(), default=0)
        return Table(sheet, kind, row, columns, min(cells, default=0), reach, rivals)

    def _heading(self, cell: Cell) -> Heading:
        if cell not in self._headings:
            found = heading(cell)
            if self._picked and (role := self._picked.get(plain(cell_text(cell)))):
                found = Heading(role, -1)
            elif not found.role and _letter(cell) in SIZE_LETTERS:
                found = Heading("letter")
            self._headings[cell] = found
        return self._headings[cell]

    def _roles(self, cells: Cells) -> set[str]:
        if len(cells) < 2:
            return set()
        texts = (cell for cell in cells.values() if isinstance(cell, str))
        worded = (text for text in texts if not (text[0].isdigit() and text[-1].isdigit()))
        return {self._heading(text).role for text in worded}

    def _best(self, cells: Cells) -> dict[str, list[int]]:
        """For each role, the columns that fit it best."""
        headings = {column: self._heading(cells[column]) for column in sorted(cells)}
        letters = {column: _letter(cell) for column, cell in cells.items() if _letter(cell)}
        # L, W and D are sizes, unless they are among the facilities A to Z.
        named = any(found.role in ("name", "id") for found in headings.values())
        if named and set(letters.values()) <= {*SIZE_LETTERS, "h"} and not _has_numbers(cells):
            for column, letter in letters.items():
                if headings[column].role == "letter":
                    headings[column] = Heading(SIZE_LETTERS[letter], 5)
        best: dict[str, list[int]] = {}
        for column, found in sorted(headings.items(), key=lambda item: item[1].rank):
            rivals = best.setdefault(found.role, [])
            if not rivals or headings[rivals[0]].rank == found.rank:
                rivals.append(column)
        return best

    def _parts(self, cells: Cells) -> list[Cells]:
        """A row split between tables that stand side by side, or else whole."""
        runs: list[Cells] = []
        for column in sorted(cells):
            if column - 1 not in cells or cells[column] == next(iter(runs[-1].values())):
                runs.append({})
            runs[-1][column] = cells[column]
        starts = [min(run) for run in runs if self._heads_facilities(run) or self._flow_kind(run)]
        if len(starts) < 2:
            return [cells]
        bounds = zip([0, *starts[1:]], [*starts[1:], max(cells) + 1], strict=True)
        return [{c: cells[c] for c in cells if left <= c < right} for left, right in bounds]

    def _heads_facilities(self, cells: Cells) -> bool:
        best = self._best(cells)
        sizes = [self._heading(cells[best[size][0]]) for size in SIZES if size in best]
        named = "name" in best or "id" in best
        if self._flow_kind(cells) and not ("name" in best and len(sizes) > 1):
            return False
        if _has_numbers(cells):
            return sum(size.exact for size in sizes) > 1
        return len(sizes) > 1 or (named and "length" in best and "product" not in best)

    def _flow_kind(self, cells: Cells) -> Kind | None:
        best = self._best(cells)
        if _has_numbers(cells):
            amount = "amount" in best and self._heading(cells[best["amount"][0]]).exact
            numbers = [cell_text(cells[column]) for column in _steps(cells)]
            return "routes" if amount and numbers[:2] == ["1", "2"] else None
        if "from" in best and "to" in best:
            return "list"
        if "amount" in best and ("route" in best or _steps(cells)):
            return "routes"
        return "routes" if "route" in best and "product" in best else None


def _letter(cell: Cell) -> str:
    """'l' for 'L' and for 'L [m]'."""
    if not isinstance(cell, str):
        return ""
    text = cell.partition("(")[0].partition("[")[0].strip().lower()
    return text if len(text) == 1 and "a" <= text <= "z" else ""


def _has_numbers(cells: Cells) -> bool:
    """Whether there is a number, other than one that stands far from the rest."""
    near = (-2, -1, 1, 2)
    return any(typed(cell) and any(c + step in cells for step in near) for c, cell in cells.items())


def _steps(cells: Cells) -> list[int]:
    """The first series of columns that differ only in a number, as 'Station 1', 'Station 2'."""
    series: dict[str, list[int]] = {}
    for column in sorted(cells):
        stem, number = numbered(cells[column])
        role = heading(cells[column]).role
        if number is not None and role in ("route", "name", "") and not _is_period(stem):
            series.setdefault(stem, []).append(column)
    return next((columns for columns in series.values() if len(columns) > 1), [])


def _is_period(stem: str) -> bool:
    return stem in ("week", "month", "year", "q", "kw", "woche", "monat", "jahr", "月", "年")
