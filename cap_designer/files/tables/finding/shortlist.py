"""Of the tables that were found, those that are meant."""

import shlex
from collections.abc import Sequence

from cap_designer.files.tables.headings import mentions
from cap_designer.files.tables.names import Directory, folded
from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.reading.context import Notices
from cap_designer.files.tables.reading.route_text import rough_steps
from cap_designer.files.tables.sheet import TableError, cell_text
from cap_designer.files.tables.table import Table


def facility_table(tables: Sequence[Table], notices: Notices) -> Table | None:
    found = [table for table in tables if table.kind == "facilities"]
    flows = [table for table in tables if table.kind != "facilities"]
    found = _narrowed(found, notices)
    if len(found) > 1:
        named = {folded(cell_text(cell)) for table in flows for cell in _sample(table)}
        used = [
            table
            for table in found
            if named & {folded(cell_text(c)) for c in table.values(table.columns.get("name", -1))}
        ]
        found = _only(found, used, "no flow names its facilities", notices)
    if len({repr([cells for _, cells in table.body]) for table in found}) > 1:
        raise several(found, "facility tables")
    return next(iter(_only(found, found[:1], "it repeats another", notices)), None)


def flow_tables(found: Sequence[Table], known: Directory, notices: Notices) -> list[Table]:
    found = _narrowed(found, notices)
    named = [table for table in found if any(cell in known for cell in _sample(table))]
    found = _only(found, named, "it names no facility", notices)
    flows = [table for table in found if table.choice or not _is_about_distance(table)]
    if not flows and found:
        raise TableError(
            f"{found[0]}: this table seems to hold distances, times or costs; "
            "if they are the flows, say what the table holds",
            table_flag(found[0], found[0].kind),
        )
    return _only(found, flows, "it seems to hold distances, times or costs", notices)


def several(tables: Sequence[Table], what: str, other_way: str = "") -> TableError:
    places = "; ".join(str(table.place(table.header_row, table.left)) for table in tables[:5])
    flag = table_flag(tables[0], tables[0].kind)
    return TableError(
        f"there are {len(tables)} {what} that differ ({places}); choose one"
        + (", or add them up" if other_way else ""),
        f"{flag} or {other_way}" if other_way else flag,
    )


def table_flag(table: Table, kind: str) -> str:
    return f"--table {shlex.quote(f'{table.sheet.title}={kind}:{table.header_row + 1}')}"


def _narrowed(tables: Sequence[Table], notices: Notices) -> list[Table]:
    tables = [table for table in tables if table.body] or tables
    tables = _only(tables, [t for t in tables if t.choice], "another one was chosen", notices)
    return _only(tables, [t for t in tables if not t.sheet.hidden], "its sheet is hidden", notices)


def _only(tables: Sequence[Table], kept: list[Table], why: str, notices: Notices) -> list[Table]:
    """Keep only `kept`, unless that is none."""
    for table in tables:
        if kept and table not in kept:
            notices.add(table, f"this table is not used, as {why}", "tables")
    return kept or list(tables)


def _sample(table: Table) -> list[str]:
    """Some of what may be names in a flow table."""
    columns = [column for role, column in table.columns.items() if role != "amount"]
    cells = (cells.get(column) for _, cells in table.body[:200] for column in columns)
    return [cell_text(step) for cell in cells if cell for step in rough_steps(cell)]


def _is_about_distance(table: Table) -> bool:
    """Whether the chart's corner, its title or its sheet's name says so; the nearest decides."""
    if table.kind != "chart":
        return False
    rows = table.sheet.rows
    above = [rows.get(table.header_row - up, {}) for up in (1, 2)]
    titles = [
        table.header.get(table.columns.get("labels", -1)),
        *(
            cell
            for cells in above
            if not any(map(typed, cells.values()))
            for cell in cells.values()
        ),
        table.sheet.name,
    ]
    for title in map(cell_text, titles):
        if mentions(title, "amount") or mentions(title, "measure"):
            return not mentions(title, "amount")
    return False
