"""Recognise facility tables, flow lists and routes by the words in their header row."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from cap_designer.files.tables.finding.hall_columns import find_hall_columns, hall_role
from cap_designer.files.tables.headings import SIZES, Heading, heading, mentions, numbered
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.numbers import is_size, rating, sides, typed
from cap_designer.files.tables.options import HALL_ROLES, ROLES, Kind
from cap_designer.files.tables.sheet import Cell, Cells, Sheet, cell_text
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import (
    ANY_PERIOD,
    AREA_UNITS,
    JOB,
    SIZE_LETTERS,
    UNITS,
    header_words,
    plain,
)

_FLOW_ROLES = {"from", "route", "amount", "product"}
_SIZE_ROLES = {*SIZES, "letter", "size", "area"}
_LETTER = re.compile(r"([a-z])(?:[ _/,]+(?:in )?(\w+))?")


class Headers:
    """`picked` holds the planner's own headers by role. They outrank the words that we know."""

    def __init__(self, picked: Mapping[str, str]) -> None:
        self._picked = {plain(text): role for role, text in picked.items()}
        self._headings: dict[Cell, Heading] = {}

    def facility_tables(self, sheet: Sheet, row: int) -> Iterator[Table]:
        header = sheet.rows[row]
        # A lone header starts a table only where nothing but numbers follows.
        lone = len(header) == 1 and len(sheet.rows) > 2 and row == next(iter(sheet.rows))
        if lone and all(cells.keys() == header.keys() for cells in sheet.rows.values()):
            table = self.table(sheet, row, header, "facilities")
            if _has_sizes(table):
                yield table
        if self._roles(header).isdisjoint(_SIZE_ROLES):
            return
        for part in self._parts(header):
            cells, left = _without_chart(part, _first_rows(sheet, row))
            if self._lists_sizes(cells):
                table = replace(self.table(sheet, row, cells, "facilities"), left=left)
                if self._heads_facilities(cells) or _has_sizes(table):
                    yield table

    def flow_tables(
        self, sheet: Sheet, row: int, header: Cells, known: Directory
    ) -> Iterator[Table]:
        if self._roles(header).isdisjoint(_FLOW_ROLES) and not self._places_things(header):
            return
        for cells in self._parts(header):
            if kind := self._flow_kind(cells):
                table = self.table(sheet, row, cells, kind)
                if kind == "routes" and _rates_pairs(table, steps := _steps(cells)):
                    ends = {"from": steps[0], "to": steps[1], "amount": table.columns["amount"]}
                    table = replace(table, kind="list", columns=ends, reach=max(ends.values()))
                key = cells[table.columns[ROLES[table.kind][0]]]
                if key not in known or "amount" in table.columns:
                    yield table
            elif kind := self._product_kind(sheet, row, cells, known):
                yield replace(self.table(sheet, row, cells, kind), tentative=True)
            elif self._places_things(cells) and not self._lists_sizes(cells):
                yield from self._places(sheet, row, cells, known)

    def _places_things(self, cells: Cells) -> bool:
        texts = [cell for cell in cells.values() if isinstance(cell, str) and len(cells) < 50]
        picked = (self._heading(text).rank < 0 and self._heading(text).role for text in texts)
        has_role = any(map(hall_role, texts)) or any(role in HALL_ROLES for role in picked)
        return has_role and not _has_numbers(cells)

    def _lists_sizes(self, cells: Cells) -> bool:
        return self._heads_facilities(cells) or self._may_head_facilities(cells)

    def _places(self, sheet: Sheet, row: int, cells: Cells, known: Directory) -> Iterator[Table]:
        """Today's places or the prices of moving, in a table of their own."""
        below, table = _first_rows(sheet, row), self.table(sheet, row, cells, "places")
        others = (c for c in cells if not hall_role(cells[c]) and cells[c] not in known)
        counts = {c: sum(line.get(c) in known for line in below) for c in others}
        name = max(counts, key=lambda c: (counts[c], c == table.columns.get("name")), default=-1)
        if 2 * counts.get(name, 0) >= len(below) > 0:
            table.columns["name"], table.reach = name, max(cells)
            find_hall_columns(trial := table.copy(), sure=False)
            if len(trial.columns) > 1:
                yield table

    def table(self, sheet: Sheet, row: int, cells: Cells, kind: Kind) -> Table:
        """A table with the columns that these header cells name, which may not be all it needs."""
        # A 'Frequency' may read daily or weekly.
        first = sheet.rows.get(row + 1, {})
        amounts = (c for c in cells if self._heading(cells[c]).role == "amount")
        timed = {c for c in amounts if ANY_PERIOD.fullmatch(plain(cell_text(first.get(c))[:20]))}
        best = self._best({c: cell for c, cell in cells.items() if c not in timed})
        if kind == "facilities":
            self._choose_sizes(best, cells, _first_rows(sheet, row))
        route_is_picked = "route" in best and "route" in self._picked.values()
        if kind == "routes" and not route_is_picked and (steps := _steps(cells)):
            best["route"] = steps[:1]
        found = {role: best[role] for role in ROLES[kind] if best.get(role)}
        columns = {role: fitting[0] for role, fitting in found.items()}
        rivals = {role: fitting for role, fitting in found.items() if len(fitting) > 1}
        reach = max(columns.values(), default=0)
        return Table(sheet, kind, row, columns, min(cells, default=0), reach, rivals)

    def _choose_sizes(self, best: dict[str, list[int]], cells: Cells, below: list[Cells]) -> None:
        def holding(test: Callable[[Cell | None], object], *roles: str) -> list[int]:
            columns = [c for role in roles for c in cells if self._heading(cells[c]).role == role]
            return [column for column in columns if any(test(row.get(column)) for row in below)]

        areas = holding(typed, "area")
        if worded := [column for column in best.get("area", ()) if column not in areas]:
            best.setdefault("name", worded)  # an area is also a part of the shop
        for role in (role for role in SIZES if areas and role in best):
            if not self._heading(cells[best[role][0]]).exact:  # such as 'Min width'
                del best[role]
        has_one_side = best.keys().isdisjoint(("length", "depth", "height"))
        if "length" not in best and "width" in best and not (areas and has_one_side):
            best["length"] = best.pop("width")
            best.setdefault("depth", best.get("height", []))  # as on a drawing
        best.setdefault("depth", best.get("width", []))
        in_length_unit = [c for c in holding(typed, "size") if self._heading(cells[c]).unit]
        in_area_unit = holding(_has_area_unit, "size")
        if "length" not in best and (both := holding(sides, "size", "area") or in_length_unit):
            best["length"] = both
        best["area"] = [c for c in best.get("area", ()) if c in areas] or areas or in_area_unit
        if "area" in self._picked.values() and best["area"]:
            best["depth"] = []
            best["length"] = best.get("length", []) if "length" in self._picked.values() else []
        elif "length" in best:
            best["area"] = []

    def _may_head_facilities(self, cells: Cells) -> bool:
        """'Size' and 'Area' mean many things, so the cells below must bear it out."""
        best = self._best(cells)
        worded = not _has_numbers(cells) and not self._flow_kind(cells)
        worded &= "product" not in best or min(cells) in best.get("name", ())
        return worded and not best.keys().isdisjoint(("size", "area"))

    def _product_kind(self, sheet: Sheet, row: int, cells: Cells, known: Directory) -> Kind | None:
        """A table of products is routes if it names facilities, and else may hold quantities."""
        best = self._best(cells)
        key = next((best[role][0] for role in ("product", "route") if role in best), None)
        if key is None and "amount" in best:
            key = next((c for c in cells if JOB.fullmatch(header_words(cell_text(cells[c])))), None)
        if key is None or _has_numbers(cells) or cells[key] in known:
            return None
        if any(self.facility_tables(sheet, row)):
            return None
        named = [c for c in cells if c != key and mentions(cell_text(cells[c]), "name")]
        if any(below.get(c) in known for below in _first_rows(sheet, row)[:1] for c in named):
            return "routes"
        has_figure = "amount" in best or (len(cells) == 2 and "" in best)
        return "quantities" if "product" in best and has_figure else None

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
        named = named or {"w", "h"} <= set(letters.values())
        if named and set(letters.values()) <= {*SIZE_LETTERS, *"xyz"} and not _has_numbers(cells):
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
        starts = [min(run) for run in runs if self._starts_table(run)]
        if len(starts) < 2:
            return [cells]
        bounds = zip([0, *starts[1:]], [*starts[1:], max(cells) + 1], strict=True)
        return [{c: cells[c] for c in cells if left <= c < right} for left, right in bounds]

    def _starts_table(self, cells: Cells) -> bool:
        is_named = self._heading(cells[min(cells)]).role == "name"
        places = is_named and self._places_things(cells)
        return bool(self._heads_facilities(cells) or self._flow_kind(cells) or places)

    def _names_processes(self, cells: Cells, best: dict[str, list[int]]) -> bool:
        """In a list of machines, 'Process' says what each does, and 'Quantity' how many."""
        sizes = [role for role in (*SIZES, "size", "area") if role in best]
        if not sizes or "route" not in best or _steps(cells):
            return False
        first = cells[min(cells)]
        of_products = min(cells) in best.get("product", ()) or JOB.fullmatch(
            header_words(cell_text(first))
        )
        is_sized = len(sizes) > 1 or "product" not in best
        is_step = self._heading(cells[best["route"][0]]).rank % 10 == 1 or "name" in best
        return is_sized and is_step and not of_products

    def _heads_facilities(self, cells: Cells) -> bool:
        best = self._best(cells)
        sizes = [self._heading(cells[best[size][0]]) for size in SIZES if size in best]
        if "width" in best and "height" in best:
            sizes.append(self._heading(cells[best["height"][0]]))
        named = "name" in best or "id" in best or "area" in best
        named |= self._names_processes(cells, best)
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
            product = "product" in best and self._heading(cells[best["product"][0]]).exact
            return "routes" if (amount or product) and numbers[:2] == ["1", "2"] else None
        if "from" in best and "to" in best:
            return "list"
        if self._names_processes(cells, best):
            return None
        if "amount" in best and ("route" in best or _steps(cells)):
            return "routes"
        if "product" in best and ("route" in best or _steps(cells)):
            return "routes"
        steps = [self._heading(cells[column]) for column in _steps(cells)]
        is_series = len(steps) >= len(cells) - 1 and any(step.role == "route" for step in steps)
        return "routes" if is_series and numbered(cells[_steps(cells)[0]])[1] == 1 else None


def _letter(cell: Cell) -> str:
    """'l' for 'L' and for 'L [m]'."""
    if not isinstance(cell, str):
        return ""
    text = cell.partition("(")[0].partition("[")[0].strip().lower()
    found = _LETTER.fullmatch(text)
    return found[1] if found and found[2] in (None, *UNITS) else ""


def _first_rows(sheet: Sheet, header_row: int) -> list[Cells]:
    return [cells for step in range(1, 7) if (cells := sheet.rows.get(header_row + step))]


def _without_chart(header: Cells, below: list[Cells]) -> tuple[Cells, int]:
    """The header without the numbers that head a chart in the same table, and where it starts."""
    left = min([*header, *(min(cells) for cells in below[:1])])
    numbers = {cell for cell in header.values() if typed(cell)}
    for column in (left, left + 1):
        labels = {cells.get(column) for cells in below}
        if header.get(column) not in numbers and len(numbers & labels) > 1:
            return {c: cell for c, cell in header.items() if cell not in numbers}, left
    return header, min(header)


def _rates_pairs(table: Table, steps: list[int]) -> bool:
    """As under 'Room 1', 'Room 2' and 'Rating'."""
    below = _first_rows(table.sheet, table.header_row)
    return len(steps) == 2 and any(
        rating(row.get(table.columns.get("amount", -1))) for row in below
    )


def _has_sizes(table: Table) -> bool:
    below = _first_rows(table.sheet, table.header_row)
    return sum(is_size(cells.get(table.size_column)) for cells in below) >= min(2, len(below) or 1)


def _has_area_unit(cell: Cell | None) -> bool:
    number = typed(cell)
    return getattr(cell, "unit", number and number.unit) in AREA_UNITS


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
        if number is not None and role in ("route", "name", "area", "") and not _is_period(stem):
            series.setdefault(stem, []).append(column)
    return next((columns for columns in series.values() if len(columns) > 1), [])


def _is_period(stem: str) -> bool:
    return stem in ("week", "month", "year", "q", "kw", "woche", "monat", "jahr", "月", "年")
