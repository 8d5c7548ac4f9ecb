"""Every table on every sheet."""

from collections.abc import Iterable, Sequence

from cap_designer.files.tables import own_sheets
from cap_designer.files.tables.finding import columns
from cap_designer.files.tables.finding.charts import ROWS_SAMPLED, chart_at
from cap_designer.files.tables.finding.headers import Headers
from cap_designer.files.tables.names import Directory, Names
from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.options import FLOW_KINDS, ROLES, Kind, Options, TableChoice
from cap_designer.files.tables.sheet import Cells, Sheet, cell_text, too_large
from cap_designer.files.tables.table import NO_HEADER, Table, set_limits
from cap_designer.model.problem import MAX_FACILITIES

_MAX_TABLES_ON_SHEET = 100


def own_files(sheets: Iterable[Sheet]) -> set[str]:
    """The workbooks that CAP Designer has written."""
    return {
        sheet.file
        for sheet in sheets
        if _has_own_header(sheet, "settings")
        and any((cells.get(0), cells.get(1)) == own_sheets.MARK for cells in sheet.rows.values())
    }


def survey(sheets: Sequence[Sheet], options: Options, names: Sequence[str]) -> list[Table]:
    """`names` are the facilities to expect if there is no table of them."""
    return _Survey(sheets, options).tables(names)


class _Survey:
    def __init__(self, sheets: Sequence[Sheet], options: Options) -> None:
        self._options = options
        self._headers = Headers(options.columns)
        self._own = own_files(sheets)
        self._sheets = sheets

    def tables(self, names: Sequence[str]) -> list[Table]:
        # Flow tables are known by the names in them, so the facilities come first.
        first = {sheet: self._first_look(sheet) for sheet in self._sheets}
        facility_tables = [
            table
            for sheet, found in first.items()
            for table in self._settled(sheet, list(map(Table.copy, found)), ("facilities",))
        ]
        known = _expected(facility_tables) if facility_tables else Directory([Names(names)])
        tables = []
        for sheet, found in first.items():
            if self._is_searched(sheet):
                self._add_flow_tables(sheet, found, known)
            tables += self._settled(sheet, found, tuple(ROLES))
        return tables

    def _own_kind(self, sheet: Sheet) -> Kind | None:
        kinds: Iterable[Kind] = (
            own_sheets.HEADERS if sheet.file in self._own else ("rules", "settings")
        )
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
        choices = [choice for choice in self._options.tables if sheet.answers_to(choice.sheet)]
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
            columns.complete(table)
        return tables

    def _chosen(self, sheet: Sheet, choice: TableChoice, found: list[Table]) -> Table:
        assert choice.kind
        alike = [table for table in found if table.kind == choice.kind]
        if choice.header_row is not None:
            row = choice.header_row - 1
        else:
            row = alike[0].header_row if alike else _likely_header_row(sheet, choice.kind)
        table = next((table for table in alike if table.header_row == row), None)
        if table is None:
            header = sheet.rows.get(row, {})
            table = self._headers.table(sheet, row, header, choice.kind)
            table.left, table.reach = 0, max(header, default=1)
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
    if last and table.kind != "chart" and rows[last.header_row] == rows[table.header_row]:
        return
    if len(found) == _MAX_TABLES_ON_SHEET:
        raise too_large(table.sheet, f"{_MAX_TABLES_ON_SHEET} tables")
    found.append(table)


def _plainly_goes_on(sheet: Sheet, row: int, found: list[Table]) -> bool:
    """A short cut through long tables: a row like the one above, with its number in place."""
    cells, above = sheet.rows[row], sheet.rows.get(row - 1)
    if not found or above is None or found[-1].header_row >= row or cells.keys() != above.keys():
        return False
    table = found[-1]
    number = cells.get(table.columns.get("length", table.columns.get("amount", -1)))
    return cells.keys() <= sheet.rows[table.header_row].keys() and typed(number) is not None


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
        sized = table.left in cells and typed(by_role.get("length")) is not None
        return sized and by_role.get("name") in known.names
    return any(by_role.get(role) in known for role in ("from", "labels", "route"))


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
    row = min((row for row, cells in sheet.rows.items() if len(cells) > 1), default=NO_HEADER)
    is_data = kind != "chart" and any(map(typed, sheet.rows.get(row, {}).values()))
    return row - 1 if is_data else row


def _expected(tables: list[Table]) -> Directory:
    """The names in all that looks like a facility table, before it is known where each ends."""
    found: list[Names] = []
    for table in tables:
        name, length = table.columns.get("name", -1), table.columns.get("length", -1)
        rows = [cells for _, cells in table.body[: 2 * MAX_FACILITIES] if typed(cells.get(length))]
        names = [cell_text(cells.get(name)) for cells in rows]
        found += columns.directory(table, rows, names).columns
    return Directory(found)
