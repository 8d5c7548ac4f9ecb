"""Unused columns beside flows and quantities that would change the trips if they were used."""

import re
from collections.abc import Sequence

from cap_designer.files.tables.headings import header_words
from cap_designer.files.tables.plant_vocabulary import LOT_SIZE, VARIANT, counts_per_thing
from cap_designer.files.tables.reading.flows.units import other_than_pieces, unit_in
from cap_designer.files.tables.sheet import cell_text, plain_text, quoted
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import NO, YES

_PER_TRIP = re.compile(r"\w+ (per|pro|je) (trip|fahrt)")
_DELETED = r"deleted|inactive|obsolete|cancell?ed|geloscht|geloescht|inaktiv|storniert|已删除|作废"
_DELETION = re.compile(rf"(is )?({_DELETED})|deletion( flag| indicator)?|loschkennzeichen|loekz")
_ACTIVE = re.compile(r"(is )?(active|aktiv)")
_STATUS = re.compile(r"(\w+ ?)?(status|state)|状态")


def check_unused(table: Table) -> None:
    counts_pieces = unit_in(table.titles[0]).what in ("", "pieces")
    for column in (column for column in table.free_columns if column not in table.dropped):
        if counts_pieces:
            _check_load(table, column)
        _check_status(table, column)
    if table.kind == "routes" and "product" in table.columns and "job" not in table.picked:
        for column in (*table.free_columns, table.columns.get("job", -1)):
            if VARIANT.fullmatch(table.words(column)):
                _check_variants(table, column)


def check_lot_sizes(tables: Sequence[Table], amounts: Table) -> None:
    """With no load in any table, each piece would count as a trip."""
    if "amount" not in amounts.columns or any("load" in {*t.columns, *t.picked} for t in tables):
        return
    for table, column in ((t, c) for t in tables for c in t.free_columns):
        is_lot = LOT_SIZE.fullmatch(table.words(column)) and any(table.values(column))
        if is_lot and not other_than_pieces(amounts):
            raise table.question(
                column,
                "a lot may travel as one load; say whether it does, or each piece counts as a trip",
                table.picking("load", column, "A lot is one load"),
                table.picking("load", None, "Each piece is a trip"),
            )


def _check_variants(table: Table, column: int) -> None:
    keys = [c for role in ("product", "job", "period") if (c := table.columns.get(role)) != column]
    firsts: dict[tuple[str, ...], str] = {}
    key = ("",) * len(keys)
    for row, cells in table.body:
        key = tuple(
            plain_text(cells.get(-1 if c is None else c)) or above
            for c, above in zip(keys, key, strict=True)
        )
        variant = plain_text(cells.get(column))
        if variant and firsts.setdefault(key, variant) != variant:
            own = table.picking("job", column, "Each is made in the quantity beside it")
            raise table.place(row, column).question(
                "this product may have alternative routings; keep the rows of one, give each "
                "its own quantity, or leave this column out if all of these rows count",
                *[own] * ("amount" in table.columns),
                table.skipping(column),
            )


def _check_load(table: Table, column: int) -> None:
    header = table.header[column]
    if "load" in table.picked or not any(table.values(column)):
        return
    if "load" not in table.columns and counts_per_thing(cell_text(header)):
        raise table.question(
            column,
            "this may be the pieces that one trip carries; say whether it is",
            table.picking("load", column, "These are the pieces per load"),
            table.skipping(column),
        )
    if "load" in table.columns and _PER_TRIP.fullmatch(header_words(header)):
        raise table.question(
            column,
            "a trip may carry several loads; multiply the pieces per load by this column, "
            "or leave it out to count a trip for each load",
            table.skipping(column),
        )


def _check_status(table: Table, column: int) -> None:
    words = header_words(table.header[column])
    marks = YES if _DELETION.fullmatch(words) else NO if _ACTIVE.fullmatch(words) else {}
    for row, cells in table.body if marks or _STATUS.fullmatch(words) else ():
        if (text := plain_text(cells.get(column))) in marks or re.fullmatch(_DELETED, text):
            raise table.place(row, column).question(
                f"{quoted(cells[column])} may mean that this row no longer holds; delete such "
                "rows, or leave this column out to count them",
                table.skipping(column),
            )
