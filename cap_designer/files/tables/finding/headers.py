"""Recognise facility tables, flow lists and routes by the words in their header row."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache, partial

from cap_designer.files.tables.finding.columns.hall import find_hall_columns, hall_role
from cap_designer.files.tables.finding.columns.transport import with_years_worded
from cap_designer.files.tables.finding.header_row import HeaderRow, heading_of
from cap_designer.files.tables.finding.size_columns import choose_sizes
from cap_designer.files.tables.headings import SIZES, header_words, mentions
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.numbers import is_size, rating, typed
from cap_designer.files.tables.options import ROLES, Kind
from cap_designer.files.tables.plant_vocabulary import LOT_SIZE, period_named, transport_role
from cap_designer.files.tables.sheet import Cells, Sheet, cell_text
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import ANY_PERIOD, JOB, plain

_FLOW_ROLES = {"from", "route", "amount", "product"}
_SIZE_ROLES = {*SIZES, "letter", "size", "area"}


class Headers:
    """`picked` holds the planner's own headers by role."""

    def __init__(self, picked: Mapping[str, str]) -> None:
        roles = {plain(text): role for role, text in picked.items()}
        self._picked = set(roles.values())
        self._read = cache(partial(heading_of, picked=roles))

    def facility_tables(self, sheet: Sheet, row: int) -> Iterator[Table]:
        cells = sheet.rows[row]
        # A lone header starts a table only where nothing but numbers follows.
        lone = len(cells) == 1 and len(sheet.rows) > 2 and row == next(iter(sheet.rows))
        if lone and all(other.keys() == cells.keys() for other in sheet.rows.values()):
            yield from filter(_has_sizes, [self.table(sheet, row, cells, "facilities")])
        whole = HeaderRow(cells, self._read)
        for part in whole.parts() if whole.names_any(_SIZE_ROLES) else ():
            cells, left = _without_chart(part.cells, _first_rows(sheet, row))
            if (header := HeaderRow(cells, self._read)).lists_sizes:
                table = replace(self.table(sheet, row, cells, "facilities"), left=left)
                if header.heads_facilities or _has_sizes(table):
                    yield table

    def flow_tables(
        self, sheet: Sheet, row: int, cells: Cells, known: Directory
    ) -> Iterator[Table]:
        whole = HeaderRow(cells := with_years_worded(cells, known), self._read)
        may_head = whole.names_any(_FLOW_ROLES) or whole.places_things or _sizes_containers(cells)
        for header in whole.parts() if may_head else ():
            if kind := header.flow_kind:
                table, steps = self.table(sheet, row, header.cells, kind), header.steps
                if kind == "routes" and _rates_pairs(table, steps):
                    ends = {"from": steps[0], "to": steps[1], "amount": table.columns["amount"]}
                    table = replace(table, kind="list", columns=ends, reach=max(ends.values()))
                key = cells[table.columns[ROLES[table.kind][0]]]
                if key not in known or "amount" in table.columns:
                    yield table
            elif kind := self._product_kind(sheet, row, header, known):
                yield replace(self.table(sheet, row, header.cells, kind), tentative=True)
            elif header.places_things and not header.lists_sizes:
                yield from self._places(sheet, row, header.cells, known)

    def table(self, sheet: Sheet, row: int, cells: Cells, kind: Kind) -> Table:
        """A table with the columns that these header cells name, which may not be all it needs."""
        header, first = HeaderRow(cells, self._read), sheet.rows.get(row + 1, {})
        # A 'Frequency' may read daily or weekly.
        amounts = (column for column in cells if header.heading(column).role == "amount")
        timed = {c for c in amounts if ANY_PERIOD.fullmatch(plain(cell_text(first.get(c))[:20]))}
        best = header.where(lambda column: column not in timed).best
        if kind == "facilities":
            choose_sizes(best, header, _first_rows(sheet, row), self._picked)
        if kind == "routes" and header.steps and not ("route" in best and "route" in self._picked):
            best["route"] = header.steps[:1]
        found = {role: best[role] for role in ROLES[kind] if best.get(role)}
        columns = {role: fitting[0] for role, fitting in found.items()}
        rivals = {role: fitting for role, fitting in found.items() if len(fitting) > 1}
        reach = max(columns.values(), default=0)
        return Table(sheet, kind, row, columns, min(cells, default=0), reach, rivals)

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

    def _product_kind(
        self, sheet: Sheet, row: int, header: HeaderRow, known: Directory
    ) -> Kind | None:
        """A table of products is routes if it names facilities, and else may hold quantities."""
        best, cells = header.best, header.cells
        key = next((best[role][0] for role in ("product", "route") if role in best), None)
        if key is None and "amount" in best:
            key = next((c for c in cells if JOB.fullmatch(header_words(cells[c]))), None)
        if key is None and _sizes_containers(cells):
            return "quantities"
        if key is None or header.has_numbers or cells[key] in known:
            return None
        if any(self.facility_tables(sheet, row)):
            return None
        named = [c for c in cells if c != key and mentions(cell_text(cells[c]), "name")]
        if any(below.get(c) in known for below in _first_rows(sheet, row)[:1] for c in named):
            return "routes"
        has_figure = "amount" in best or (len(cells) == 2 and "" in best)
        texts = list(map(cell_text, cells.values()))
        has_figure |= any(transport_role(text) in ("load", "container", "means") for text in texts)
        has_figure |= any(LOT_SIZE.fullmatch(header_words(text)) for text in texts)
        has_figure |= sum(bool(period_named(text)) for text in texts) > 1
        return "quantities" if "product" in best and has_figure else None


def _sizes_containers(header: Cells) -> bool:
    roles = {transport_role(cell) for cell in header.values() if isinstance(cell, str)}
    return {"container", "load"} <= roles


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
    below, amounts = _first_rows(table.sheet, table.header_row), table.columns.get("amount", -1)
    return len(steps) == 2 and any(rating(row.get(amounts)) for row in below)


def _has_sizes(table: Table) -> bool:
    below = _first_rows(table.sheet, table.header_row)
    return sum(is_size(cells.get(table.size_column)) for cells in below) >= min(2, len(below) or 1)
