"""Every table on every sheet."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from cap_designer.files.tables.finding.charts import ROWS_SAMPLED, chart_at, holds_clearances
from cap_designer.files.tables.finding.choices import settled
from cap_designer.files.tables.finding.columns.content import directory
from cap_designer.files.tables.finding.columns.steps import settle_steps
from cap_designer.files.tables.finding.headers import Headers
from cap_designer.files.tables.finding.matrices import add_matrices, is_square
from cap_designer.files.tables.finding.own_tables import is_output, own_files, own_table
from cap_designer.files.tables.finding.quantities import find_quantities
from cap_designer.files.tables.names import Directory, Names
from cap_designer.files.tables.numbers import is_size, typed
from cap_designer.files.tables.options import (
    FLOW_KINDS,
    OWN_KINDS,
    ROLES,
    Kind,
    Options,
    TableChoice,
)
from cap_designer.files.tables.own.own_sheets import WHOLE_PROBLEM
from cap_designer.files.tables.sheet import (
    Cells,
    Sheet,
    cell_text,
    column_index,
    is_letter,
    too_large,
)
from cap_designer.files.tables.table import Table
from cap_designer.model.base.limits import MAX_FACILITIES
from cap_designer.model.problem.problem import Problem

_MAX_TABLES_ON_SHEET = 100


def of_project(problem: Problem, options: Options) -> Directory:
    """Its facilities by name, and by the IDs that an earlier import knew them by."""
    ids = [options.brought.ids.get(name, name) for name in problem.names]
    return Directory([Names(problem.names), Names(ids)])


def survey(sheets: Sequence[Sheet], options: Options, base: Problem | None) -> list[Table]:
    """Flows may name the gates of `base`, and its facilities if there is no table of them."""
    return _Survey(sheets, options).tables(base or Problem())


class _Survey:
    def __init__(self, sheets: Sequence[Sheet], options: Options) -> None:
        self._options = options
        self._headers = Headers(options.columns)
        self._sheets = sheets
        self._marked = files = own_files(sheets)
        self._outputs = {sheet for sheet in sheets if sheet.file in files and is_output(sheet)}
        self._own = {sheet: own_table(sheet, is_marked=sheet.file in files) for sheet in sheets}

    def tables(self, base: Problem) -> list[Table]:
        # Flow tables are known by the names in them, so the facilities come first.
        first = {sheet: self._first_look(sheet) for sheet in self._sheets}
        if not any(table.kind == "facilities" for table in chain(*first.values())):
            self._choose_by_letters("facilities", ("length", "area"), first)
        facility_tables = [
            table
            for sheet, found in first.items()
            for table in self._settled(sheet, list(map(Table.copy, found)), ("facilities",))
        ]
        known = _expected(facility_tables) if facility_tables else of_project(base, self._options)
        known = known.with_gates([gate.name for gate in (*base.gates, *self._options.gates)])
        own = [table for table in self._own.values() if table]
        groups = (table.cells("group") for table in facility_tables)
        named = (t.cells("subject") for t in own if t.kind in ("groups", "gates", "hall"))
        others = {*(group.name for group in base.groups), *map(cell_text, chain(*groups, *named))}
        steps = known.with_gates(sorted(others))
        for sheet, found in first.items():
            if self._is_searched(sheet):
                self._add_flow_tables(sheet, found, known)
        if not (self._has(("routes",), first) or base.products):
            first = {s: [t for t in found if t.kind != "quantities"] for s, found in first.items()}
        if not any(choice.kind in FLOW_KINDS for choice in self._options.tables):
            add_matrices(first, list(filter(self._is_open, first)), known)
        for table in chain(*first.values()):
            if table.kind in ("chart", "matrix") and holds_clearances(table):
                table.kind = "spacing"
        self._choose_by_letters("list", ("from",), first)
        self._choose_by_letters("routes", ("route",), first)
        tables = [t for s, found in first.items() for t in self._settled(s, found, tuple(ROLES))]
        for routes in [table for table in tables if table.kind == "routes"]:
            settle_steps(routes, steps)
            for sheet in (s for s, found in first.items() if not found and self._is_unspoken(s)):
                if quantities := find_quantities(sheet, routes, self._headers):
                    first[sheet] = [quantities]
                    tables += self._settled(sheet, [quantities], tuple(ROLES))
        return tables

    def _has(self, kinds: tuple[Kind, ...], found: dict[Sheet, list[Table]]) -> bool:
        chosen = any(choice.kind in kinds for choice in self._options.tables)
        return chosen or any(table.kind in kinds for tables in found.values() for table in tables)

    def _is_open(self, sheet: Sheet) -> bool:
        """Whether the planner has left open what else the sheet holds."""
        is_chosen = any(c.kind and not c.replaces for c in self._options.choices_on(sheet))
        return self._is_searched(sheet) and not is_chosen

    def _is_unspoken(self, sheet: Sheet) -> bool:
        return self._is_searched(sheet) and not self._options.choices_on(sheet)

    def _settled(self, sheet: Sheet, found: list[Table], kinds: tuple[Kind, ...]) -> list[Table]:
        return settled(sheet, found, kinds, self._options, own=self._is_all_ours(sheet))

    def _choose_by_letters(
        self, kind: Kind, roles: tuple[str, ...], found: dict[Sheet, list[Table]]
    ) -> None:
        """Columns that are picked by letter, where no such table was found, imply one."""
        letters = [self._options.columns.get(role, "") for role in roles]
        letter = next(filter(is_letter, letters), None)
        if not letter or self._has(FLOW_KINDS if kind in FLOW_KINDS else (kind,), found):
            return
        for sheet, tables in found.items():
            others = list(tables)
            self._add_flow_tables(sheet, others, Directory([Names(())]))
            filled = sum(column_index(letter) in cells for cells in sheet.rows.values())
            if (
                filled > 1
                and self._is_unspoken(sheet)
                and not (others or sheet.hidden or is_square(sheet))
            ):
                choices = (*self._options.tables, TableChoice(sheet.address, kind))
                self._options = replace(self._options, tables=choices)
                return

    def _is_searched(self, sheet: Sheet) -> bool:
        return sheet not in self._outputs and not self._is_all_ours(sheet)

    def _is_all_ours(self, sheet: Sheet) -> bool:
        """Below a planner's own list of aisles or of vehicles, other tables may follow."""
        own = self._own[sheet]
        return bool(own and (sheet.file in self._marked or own.kind in WHOLE_PROBLEM))

    def _first_look(self, sheet: Sheet) -> list[Table]:
        if sheet in self._outputs:
            return []
        found = [own] if (own := self._own[sheet]) else []
        for row in sorted(sheet.rows) if self._is_searched(sheet) else ():
            if not _plainly_goes_on(sheet, row, found):
                for table in self._headers.facility_tables(sheet, row):
                    _add(found, table)
        return found

    def _add_flow_tables(self, sheet: Sheet, found: list[Table], known: Directory) -> None:
        rows = sorted(sheet.rows)
        for number, row in enumerate(rows):
            if _plainly_goes_on(sheet, row, found):
                continue
            cells = _unclaimed(sheet, row, found, known)
            if len(cells) < 2:
                continue
            below = [sheet.rows[r] for r in rows[number + 1 : number + 1 + ROWS_SAMPLED]]
            if chart := chart_at(sheet, row, cells, below, known):
                # 'From' and 'To' above a chart name its axes.
                found[:] = [table for table in found if not _names_axes(table, row)]
                _add(found, chart)
                cells = {column: cell for column, cell in cells.items() if column < chart.left}
            for table in self._headers.flow_tables(sheet, row, cells, known):
                _add(found, table)


def _add(found: list[Table], table: Table) -> None:
    """A header that is repeated, as on each printed page, starts no new table."""
    rows = table.sheet.rows
    above = [t for t in found if t.header_row < table.header_row and t.left == table.left]
    last = max(above, key=lambda t: t.header_row, default=None)
    if last and table.kind != "chart" and rows[last.header_row] == rows[table.header_row]:
        return
    if len(found) == _MAX_TABLES_ON_SHEET:
        raise too_large(table.sheet, _MAX_TABLES_ON_SHEET, "tables")
    found.append(table)


def _plainly_goes_on(sheet: Sheet, row: int, found: list[Table]) -> bool:
    """A short cut through long tables: a row like the one above, with its number in place."""
    cells, above = sheet.rows[row], sheet.rows.get(row - 1)
    if found and found[0].kind in OWN_KINDS and _runs_on(found[0], row):
        return True
    if not found or above is None or found[-1].header_row >= row or cells.keys() != above.keys():
        return False
    table = found[-1]
    if table.kind == "routes" and "amount" not in table.columns:
        is_like = any(cell == above[column] for column, cell in cells.items())
    else:
        is_like = is_size(cells.get(table.columns.get("amount", table.size_column)))
    return is_like and cells.keys() <= sheet.rows[table.header_row].keys()


def _runs_on(table: Table, row: int) -> bool:
    """Whether it is the header, or follows that with no empty row between."""
    between = range(row, table.header_row - 1, -1)[:50]
    return bool(between) and all(above in table.sheet.rows for above in between)


def _unclaimed(sheet: Sheet, row: int, found: list[Table], known: Directory) -> Cells:
    """A row without the cells that plainly go on with a table above."""
    cells = sheet.rows[row]
    for table in found:
        if table.header_row >= row:
            continue
        # Routes and totals run on to the right of the columns that were recognised.
        reach = table.reach
        while reach + 1 in cells:
            reach += 1
        inside = [cell for column, cell in cells.items() if table.left <= column <= reach]
        follows = sum(table.left <= c <= reach for c in sheet.rows.get(row - 1, ())) > 1
        if _has_key(table, cells, known) or (
            follows and any(map(typed, inside)) and not _names_axes(table, row)
        ):
            cells = {c: cell for c, cell in cells.items() if not table.left <= c <= reach}
    return cells


def _has_key(table: Table, cells: Cells, known: Directory) -> bool:
    """Whether a facility stands where the table's rows have one."""
    by_role = {role: cells.get(column) for role, column in table.columns.items()}
    if table.kind == "facilities":
        sized = table.left in cells and is_size(cells.get(table.size_column))
        return sized and by_role.get("name") in known.names
    return any(by_role.get(role) in known for role in ("from", "labels", "route", "name"))


def _names_axes(table: Table, row: int) -> bool:
    return table.kind == "list" and table.header_row == row - 1 and "amount" not in table.columns


def _expected(tables: list[Table]) -> Directory:
    """The names in all that looks like a facility table, before it is known where each ends."""
    found: list[Names] = []
    for table in tables:
        name, length = table.columns.get("name", -1), table.size_column
        rows = [
            cells for _, cells in table.body[: 2 * MAX_FACILITIES] if is_size(cells.get(length))
        ]
        names = [cell_text(cells.get(name)) for cells in rows]
        if name < 0:
            names = [str(number) for number in range(1, len(rows) + 1)]
        found += directory(table, rows, names).columns
    return Directory(found)
