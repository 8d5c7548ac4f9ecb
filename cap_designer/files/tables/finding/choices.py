"""The planner's choices of tables, in place of those that were found."""

from collections.abc import Mapping

from cap_designer.files.tables.finding.columns.content import complete
from cap_designer.files.tables.finding.columns.hall import find_hall_columns
from cap_designer.files.tables.finding.columns.transport import find_transport_columns
from cap_designer.files.tables.finding.headers import Headers
from cap_designer.files.tables.numbers import is_figure, is_size
from cap_designer.files.tables.options import (
    FLOW_KINDS,
    HALL_ROLES,
    NEEDED_ROLES,
    NO_COLUMN,
    OWN_KINDS,
    ROLES,
    TRANSPORT_ROLES,
    Kind,
    Options,
    TableChoice,
)
from cap_designer.files.tables.sheet import Sheet, column_index, is_letter, plain_text
from cap_designer.files.tables.table import NO_HEADER, Table, set_limits
from cap_designer.files.tables.vocabulary import plain


def settled(
    sheet: Sheet, found: list[Table], kinds: tuple[Kind, ...], options: Options, *, own: bool
) -> list[Table]:
    """The sheet's tables of these kinds, with the planner's choices in place of those found."""
    choices = options.choices_on(sheet)
    replaced = {choice.replaces for choice in choices if choice.kind}
    ignored = [t for t in found if any(_ignores(choice, t) for choice in choices)]
    standing = [table for table in found if table.key not in replaced]
    chosen = [_chosen(sheet, choice, found, options) for choice in choices if choice.kind]
    standing = [table for table in standing if not any(_same_place(table, c) for c in chosen)]
    everything = sorted([*standing, *chosen], key=lambda table: (table.header_row, table.left))
    for table in everything:
        _pick_named(table, options.columns)
    set_limits(everything)  # a table that is not used still ends the one above it
    tables = [t for t in everything if t.kind in kinds and (t.choice or t not in ignored)]
    for table in tables:
        if table.kind in ("facilities", "places"):
            find_hall_columns(table, sure=own)
        elif table.kind in ("list", "routes", "quantities"):
            find_transport_columns(table)
        complete(table)
    return tables


def _chosen(sheet: Sheet, choice: TableChoice, found: list[Table], options: Options) -> Table:
    assert choice.kind
    kind = "matrix" if (choice.kind, choice.header_row) == ("chart", 0) else choice.kind
    alike = [table for table in found if table.kind == kind]
    if choice.header_row is not None:
        row = choice.header_row - 1
    else:
        row = alike[0].header_row if alike else _likely_header_row(sheet, kind)
    table = next((table for table in alike if table.header_row == row), None)
    charts = [t for t in found if {t.kind, kind} in ({"chart", "spacing"}, {"matrix", "spacing"})]
    if table is None and charts and (choice.header_row in (None, charts[0].header_row + 1)):
        table, charts[0].kind = charts[0], kind
    if table is None:
        header = sheet.rows.get(row, {})
        table = Headers(options.columns).table(sheet, row, header, kind)
        table.left, table.reach = 0, max(header or sheet.rows.get(row + 1, {}), default=1)
    table.choice = choice
    for role, column in choice.columns.items():
        _pick(table, role, column)
    return table


def _pick_named(table: Table, picked: Mapping[str, str]) -> None:
    """Each text is a header, a letter, or the word for no column."""
    header = table.sheet.rows.get(table.header_row, {})
    roles = () if table.kind in OWN_KINDS else ROLES[table.kind]
    for role in (role for role in picked if role in roles):
        text = picked[role]
        headed = [column for column in header if plain_text(header[column]) == plain(text)]
        if len(headed) == 1:
            _pick(table, role, headed[0])
        elif text == NO_COLUMN:
            is_needed = table.kind == "quantities" and role in ("product", "amount")
            if not (is_needed or role in NEEDED_ROLES[table.kind]):
                _pick(table, role, None)
        elif is_letter(text) and not headed:
            filled = (column_index(text) in cells for cells in table.sheet.rows.values())
            if role not in (*HALL_ROLES, *TRANSPORT_ROLES) or any(
                filled
            ):  # else it is another table's header x
                _pick(table, role, column_index(text))


def _pick(table: Table, role: str, column: int | None) -> None:
    for other in table.columns.keys() - table.picked:
        if table.columns[other] == column:
            del table.columns[other]
    table.rivals.pop(role, None)
    table.picked.add(role)
    if column is None:
        table.columns.pop(role, None)
    else:
        table.columns[role] = column
        table.left, table.reach = min(table.left, column), max(table.reach, column)


def _ignores(choice: TableChoice, table: Table) -> bool:
    in_row = choice.header_row in (None, table.header_row + 1)
    return choice.kind is None and in_row and choice.replaces in (None, table.key)


def _same_place(found: Table, chosen: Table) -> bool:
    related = found.kind == chosen.kind or {found.kind, chosen.kind} <= set(FLOW_KINDS)
    # Between the two headers there is no room for a table, or the choice says where one starts.
    near = abs(found.header_row - chosen.header_row) <= (2 if related else 0)
    return found is chosen or (near and found.overlaps(chosen))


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
