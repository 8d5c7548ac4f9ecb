"""Of the tables that were found, those that are meant."""

from collections.abc import Sequence

from cap_designer.files.tables.headings import mentions
from cap_designer.files.tables.names import Directory, folded
from cap_designer.files.tables.notices import Notices, Series
from cap_designer.files.tables.numbers import is_dash, is_figure
from cap_designer.files.tables.options import TableChoice
from cap_designer.files.tables.route_text import rough_steps
from cap_designer.files.tables.sheet import TableError, cell_text
from cap_designer.files.tables.table import Table

_NAMING_ROLES = ("labels", "from", "to", "route", "first", "second")


def facility_table(tables: Sequence[Table], notices: Notices) -> Table | None:
    found = [table for table in tables if table.kind == "facilities"]
    flows = [table for table in tables if table.kind != "facilities"]
    found = narrowed(found, notices)
    if len(found) > 1:
        named = {folded(cell_text(cell)) for table in flows for cell in _sample(table)}
        used = [
            table for table in found if named & {folded(cell_text(c)) for c in table.cells("name")}
        ]
        found = _only(found, used, "no flow names its facilities", notices)
    sided = [table for table in found if "length" in table.columns]
    found = _only(found, sided, "it has only areas", notices)
    if len({repr([cells for _, cells in table.body]) for table in found}) > 1:
        raise several(found, "facility tables")
    return next(iter(_only(found, found[:1], "it repeats another", notices)), None)


def flow_tables(found: Sequence[Table], known: Directory, notices: Notices) -> list[Table]:
    found = narrowed(found, notices)
    named = [t for t in found if t.kind == "matrix" or any(cell in known for cell in _sample(t))]
    found = _only(found, named, "it names no facility", notices)
    plain = [table for table in found if table.choice or not table.tentative]
    found = _only(found, plain, "another one plainly holds the flows", notices)
    found = _only(found, list(filter(_has_figures, found)), "it holds only words", notices)
    flows = [table for table in found if table.choice or not _is_about_distance(table)]
    if not flows and found:
        raise TableError(
            f"{found[0]}: this table seems to hold distances, times or costs; "
            "if they are the flows, say what the table holds",
            found[0].choice_flag(),
        )
    return _only(found, flows, "it seems to hold distances, times or costs", notices)


def several(tables: Sequence[Table], what: str, other_way: str = "") -> TableError:
    places = "; ".join(str(table.place(table.header_row, table.left)) for table in tables[:5])
    flag = tables[0].choice_flag()
    return TableError(
        f"there are {len(tables)} {what} that differ ({places}); choose one"
        + (", or add them up" if other_way else ""),
        f"{flag} or {other_way}" if other_way else flag,
    )


def narrowed(tables: Sequence[Table], notices: Notices) -> list[Table]:
    tables = [table for table in tables if table.body] or tables
    # To pick a column in a table that was found is not yet to prefer it to the others.
    chosen = [t for t in tables if t.choice and not (t.choice.columns and _was_found(t.choice))]
    tables = _only(tables, chosen, "another one was chosen", notices)
    return _only(tables, [t for t in tables if not t.sheet.hidden], "its sheet is hidden", notices)


def _was_found(choice: TableChoice) -> bool:
    return choice.replaces is not None and choice.replaces[0] == choice.kind


def _only(tables: Sequence[Table], kept: list[Table], why: str, notices: Notices) -> list[Table]:
    """Keep only `kept`, unless that is none."""
    for table in tables:
        if kept and table not in kept:
            notices.add(table, f"this table is not used, as {why}", Series.TABLES)
    return kept or list(tables)


def _sample(table: Table) -> list[str]:
    """Some of what may be names in a flow table."""
    columns = [column for role, column in table.columns.items() if role in _NAMING_ROLES]
    cells = (cells.get(column) for _, cells in table.body[:200] for column in columns)
    return [cell_text(step) for cell in cells if cell for step in rough_steps(cell)]


def _has_figures(table: Table) -> bool:
    """A chart may say how things are carried, such as by cart, rather than how many."""
    if table.kind not in ("chart", "list") or table.choice:
        return True
    after = table.columns.get("labels", -1)
    ends = [table.columns.get(role) for role in ("from", "to")]
    cells = (x for _, row in table.body for c, x in row.items() if c > after and c not in ends)
    return any(is_figure(cell) and not is_dash(cell) for cell in cells)


def _is_about_distance(table: Table) -> bool:
    """Whether the chart's corner, its title or its sheet's name says so; the nearest decides."""
    if table.kind not in ("chart", "matrix"):
        return False
    for title in table.titles:
        if mentions(title, "amount") or mentions(title, "measure"):
            return not mentions(title, "amount")
    return False
