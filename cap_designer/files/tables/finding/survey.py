"""Every table on every sheet."""

from collections.abc import Iterable, Sequence

from cap_designer.files.tables import own_sheets
from cap_designer.files.tables.finding import columns
from cap_designer.files.tables.finding.charts import ROWS_SAMPLED, chart_at
from cap_designer.files.tables.finding.hall_columns import find_hall_columns
from cap_designer.files.tables.finding.headers import Headers
from cap_designer.files.tables.finding.matrices import is_figure, is_full_matrix, matrices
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
from cap_designer.files.tables.sheet import Cell, Cells, Sheet, cell_text, column_index, too_large
from cap_designer.files.tables.table import NO_HEADER, Table, set_limits
from cap_designer.model.problem import MAX_FACILITIES, Problem

_MAX_TABLES_ON_SHEET = 100


def own_files(sheets: Iterable[Sheet]) -> set[str]:
    """The workbooks that CAP Designer has written."""
    return {
        sheet.file
        for sheet in sheets
        if _has_own_header(sheet, "settings")
        and any((cells.get(0), cells.get(1)) == own_sheets.MARK for cells in sheet.rows.values())
    }


def survey(sheets: Sequence[Sheet], options: Options, base: Problem | None) -> list[Table]:
    """Flows may name the gates of `base`, and its facilities if there is no table of them."""
    return _Survey(sheets, options).tables(base or Problem())


class _Survey:
    def __init__(self, sheets: Sequence[Sheet], options: Options) -> None:
        self._options = options
        self._headers = Headers(options.columns)
        self._own = own_files(sheets)
        self._sheets = sheets
        self._choices = list(options.tables)

    def tables(self, base: Problem) -> list[Table]:
        # Flow tables are known by the names in them, so the facilities come first.
        first = {sheet: self._first_look(sheet) for sheet in self._sheets}
        if not any(first.values()):
            self._choose_by_letters("facilities", ("length", "area"), first)
        facility_tables = [
            table
            for sheet, found in first.items()
            for table in self._settled(sheet, list(map(Table.copy, found)), ("facilities",))
        ]
        known = _expected(facility_tables) if facility_tables else Directory([Names(base.names)])
        known = known.with_gates([gate.name for gate in (*base.gates, *self._options.gates)])
        for sheet, found in first.items():
            if self._is_searched(sheet):
                self._add_flow_tables(sheet, found, known)
        if not self._has(("routes",), first):
            first = {s: [t for t in found if t.kind != "quantities"] for s, found in first.items()}
        self._add_matrices(first, known)
        self._choose_by_letters("list", ("from",), first)
        self._choose_by_letters("routes", ("route",), first)
        tables = [t for s, found in first.items() for t in self._settled(s, found, tuple(ROLES))]
        for table in tables:
            if table.kind == "routes":
                columns.settle_steps(table, known)
        return tables

    def _has(self, kinds: tuple[Kind, ...], found: dict[Sheet, list[Table]]) -> bool:
        tables = [*(t for tables in found.values() for t in tables), *self._choices]
        return any(table.kind in kinds for table in tables)

    def _choose_by_letters(
        self, kind: Kind, roles: tuple[str, ...], found: dict[Sheet, list[Table]]
    ) -> None:
        """Columns that are picked by letter, where no such table was found, imply one."""
        letters = [self._options.columns.get(role, "") for role in roles]
        letter = next(filter(columns.is_letter, letters), None)
        settled = self._has(FLOW_KINDS, found) if kind in FLOW_KINDS else False
        if not letter or settled or any(choice.kind == kind for choice in self._choices):
            return
        for sheet, tables in found.items():
            others = list(tables)
            self._add_flow_tables(sheet, others, Directory([Names(())]))
            chosen = any(sheet.answers_to(choice.sheet) for choice in self._choices)
            filled = sum(column_index(letter) in cells for cells in sheet.rows.values())
            if (
                filled > 1
                and not (others or chosen or sheet.hidden)
                and not _looks_like_flows(sheet)
            ):
                self._choices.append(TableChoice(sheet.address, kind))
                return

    def _add_matrices(self, found: dict[Sheet, list[Table]], known: Directory) -> None:
        """Bare figures are taken for flows only where no table names the facilities."""
        if any(choice.kind in FLOW_KINDS for choice in self._choices):
            return
        flows = [table for tables in found.values() for table in tables if table.kind in FLOW_KINDS]
        if any(not all(map(is_figure, _labels(table))) for table in flows):
            return
        for sheet, tables in found.items():
            if not self._is_searched(sheet) or any(map(sheet.answers_to, self._chosen_sheets)):
                continue
            for matrix in matrices(sheet, [t for t in tables if t not in flows], known):
                charts = [
                    t for t in flows if t.sheet is sheet and t.header_row >= matrix.header_row
                ]
                named = any(label in known for t in flows for label in _labels(t))
                if not named or (charts and is_full_matrix(matrix, known)):
                    tables[:] = [table for table in tables if table not in charts]
                    _add(tables, matrix)

    @property
    def _chosen_sheets(self) -> list[str]:
        """The sheets whose whole content the planner has settled."""
        return [choice.sheet for choice in self._choices if choice.kind and not choice.replaces]

    def _own_kind(self, sheet: Sheet) -> Kind | None:
        kinds: Iterable[Kind] = own_sheets.HEADERS if sheet.file in self._own else OWN_KINDS
        return next((kind for kind in kinds if _has_own_header(sheet, kind)), None)

    def _is_own_output(self, sheet: Sheet) -> bool:
        return sheet.file in self._own and sheet.name in own_sheets.OTHER_SHEETS

    def _is_searched(self, sheet: Sheet) -> bool:
        return not self._is_own_output(sheet) and not self._own_kind(sheet)

    def _first_look(self, sheet: Sheet) -> list[Table]:
        if self._is_own_output(sheet):
            return []
        if kind := self._own_kind(sheet):
            count = len(own_sheets.HEADERS[kind])
            roles = dict(zip(ROLES[kind], range(count), strict=False))
            return [Table(sheet, kind, 0, roles, reach=count - 1)]
        found: list[Table] = []
        for row in sorted(sheet.rows):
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
            below = [
                sheet.rows[next_row] for next_row in rows[number + 1 : number + 1 + ROWS_SAMPLED]
            ]
            if chart := chart_at(sheet, row, cells, below, known):
                # 'From' and 'To' above a chart name its axes.
                found[:] = [table for table in found if not _names_axes(table, row)]
                _add(found, chart)
                cells = {column: cell for column, cell in cells.items() if column < chart.left}
            for table in self._headers.flow_tables(sheet, row, cells, known):
                _add(found, table)

    def _settled(self, sheet: Sheet, found: list[Table], kinds: tuple[Kind, ...]) -> list[Table]:
        """The sheet's tables of these kinds, with the planner's choices in place of those found."""
        choices = [choice for choice in self._choices if sheet.answers_to(choice.sheet)]
        replaced = {choice.replaces for choice in choices if choice.kind}
        ignored = [t for t in found if any(_ignores(choice, t) for choice in choices)]
        standing = [table for table in found if table.key not in replaced]
        chosen = [self._chosen(sheet, choice, found) for choice in choices if choice.kind]
        standing = [table for table in standing if not any(_same_place(table, c) for c in chosen)]
        everything = sorted([*standing, *chosen], key=lambda table: (table.header_row, table.left))
        for table in everything:
            columns.pick_by_letter(table, self._options.columns)
        set_limits(everything)  # a table that is not used still ends the one above it
        tables = [t for t in everything if t.kind in kinds and (t.choice or t not in ignored)]
        for table in tables:
            if table.kind == "facilities":
                find_hall_columns(table, sure=bool(self._own_kind(sheet)))
            columns.complete(table)
        return tables

    def _chosen(self, sheet: Sheet, choice: TableChoice, found: list[Table]) -> Table:
        assert choice.kind
        kind = "matrix" if (choice.kind, choice.header_row) == ("chart", 0) else choice.kind
        alike = [table for table in found if table.kind == kind]
        if choice.header_row is not None:
            row = choice.header_row - 1
        else:
            row = alike[0].header_row if alike else _likely_header_row(sheet, kind)
        table = next((table for table in alike if table.header_row == row), None)
        if table is None:
            header = sheet.rows.get(row, {})
            table = self._headers.table(sheet, row, header, kind)
            table.left, table.reach = 0, max(header or sheet.rows.get(row + 1, ()), default=1)
        table.choice = choice
        for role, column in choice.columns.items():
            columns.pick(table, role, column)
        return table


def _has_own_header(sheet: Sheet, kind: Kind) -> bool:
    first = sheet.rows.get(0, {})
    return all(first.get(column) == text for column, text in enumerate(own_sheets.HEADERS[kind]))


def _add(found: list[Table], table: Table) -> None:
    """A header that is repeated, as on each printed page, starts no new table."""
    rows = table.sheet.rows
    above = [t for t in found if t.header_row < table.header_row and t.left == table.left]
    last = max(above, key=lambda t: t.header_row, default=None)
    if (
        last
        and table.kind not in ("chart", "matrix")
        and rows[last.header_row] == rows[table.header_row]
    ):
        return
    if len(found) == _MAX_TABLES_ON_SHEET:
        raise too_large(table.sheet, _MAX_TABLES_ON_SHEET, "tables")
    found.append(table)


def _plainly_goes_on(sheet: Sheet, row: int, found: list[Table]) -> bool:
    """A short cut through long tables: a row like the one above, with its number in place."""
    cells, above = sheet.rows[row], sheet.rows.get(row - 1)
    if not found or above is None or found[-1].header_row >= row or cells.keys() != above.keys():
        return False
    table = found[-1]
    number = cells.get(table.columns.get("amount", table.size_column))
    return cells.keys() <= sheet.rows[table.header_row].keys() and is_size(number)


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
    return any(by_role.get(role) in known for role in ("from", "labels", "route"))


def _labels(table: Table) -> list[Cell]:
    """What heads a flow table's columns, without a chart's corner."""
    corner = table.columns.get("labels", -1)
    header = table.sheet.rows.get(table.header_row, {})
    return [cell for column, cell in header.items() if corner < column <= table.reach]


def _looks_like_flows(sheet: Sheet) -> bool:
    """A square of figures. A chart with names is recognised even before the facilities are."""
    rows = list(sheet.rows.values())
    return all(
        len(cells) == len(rows) > 2 and all(map(is_figure, cells.values())) for cells in rows
    )


def _names_axes(table: Table, row: int) -> bool:
    return table.kind == "list" and table.header_row == row - 1 and "amount" not in table.columns


def _ignores(choice: TableChoice, table: Table) -> bool:
    here = choice.replaces in (None, table.key) and choice.header_row in (
        None,
        table.header_row + 1,
    )
    return choice.kind is None and here


def _same_place(found: Table, chosen: Table) -> bool:
    if found is chosen:
        return True
    overlap = found.left <= chosen.reach and chosen.left <= found.reach
    related = found.kind == chosen.kind or {found.kind, chosen.kind} <= set(FLOW_KINDS)
    # Between the two headers there is no room for a table, or the choice says where one starts.
    near = abs(found.header_row - chosen.header_row) <= (2 if related else 0)
    return overlap and near


def _likely_header_row(sheet: Sheet, kind: Kind) -> int:
    if kind == "matrix":
        worded = (
            row for row, cells in sheet.rows.items() if not any(map(is_figure, cells.values()))
        )
        first = min(sheet.rows.keys() - set(worded), default=0)
        return max((row for row in sheet.rows if row < first), default=NO_HEADER)
    wide = (row for row, cells in sheet.rows.items() if len(cells) > 1)
    row = min(wide, default=min(sheet.rows, default=NO_HEADER))
    is_data = kind != "chart" and any(map(is_size, sheet.rows.get(row, {}).values()))
    return row - 1 if is_data else row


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
        found += columns.directory(table, rows, names).columns
    return Directory(found)
