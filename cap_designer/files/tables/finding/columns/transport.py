"""The columns beside flows and quantities that give loads, means of transport and periods."""

import re
from collections.abc import Iterable
from itertools import islice, pairwise

from cap_designer.files.tables.dates import is_rate, months_of, whole_year
from cap_designer.files.tables.headings import heading, numbered
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.numbers import is_dash, typed
from cap_designer.files.tables.options import ROLES
from cap_designer.files.tables.plant_vocabulary import (
    PART_OF_YEAR,
    machine_role,
    period_named,
    transport_role,
)
from cap_designer.files.tables.sheet import Cell, Cells, cell_text, plain_text
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import NO, NOT_AN_AMOUNT, PERIOD_NOUNS, PERIODS, YES
from cap_designer.model.base.limits import MAX_MEANS, MAX_PERIODS

_MAY_COUNT_LOADS = re.compile(r"\w+ (qty|quantity)|palettenmenge")  # or the pieces in one


def find_transport_columns(table: Table) -> None:
    for column, header in sorted(table.header.items()):
        text = cell_text(header)
        role = transport_role(text) or machine_role(text)
        if role not in ROLES[table.kind] or role in table.picked or not _fits(table, column, role):
            continue
        if role == "load" and _MAY_COUNT_LOADS.fullmatch(table.words(column)):
            is_master = table.kind == "quantities" and "container" in table.words(column)
            if table.kind == "list" or not (is_master or _other_amounts(table, column)):
                continue
        if role == "load" and "amount" not in table.picked:
            _leave_amount(table, column)
        if column in table.free_columns and table.columns.setdefault(role, column) != column:
            table.rivals.setdefault(role, [table.columns[role]]).append(column)
    if "amount" not in table.picked:
        _find_periods(table)
        _find_months(table)
    table.reach = max([table.reach, *table.columns.values(), *table.periods])


def with_years_worded(cells: Cells, known: Directory) -> Cells:
    """A header such as 'Part, 2027, 2029' would pass for a row of figures."""
    first = cell_text(cells.get(min(cells, default=0)))
    if len(cells) > 4 and heading(first).role and first not in known:
        months = [c for c, cell in cells.items() if months_of(cell) and cell not in known]
        if len(months) > 3 and not any(heading(x).role == "amount" for x in cells.values()):
            return cells | dict.fromkeys(months, "Quantity")
    years = {
        c: cell for c, cell in cells.items() if cell_text(cell) == period_named(cell_text(cell))
    }
    if len(years) < 2 or any(cell in known for cell in years.values()):
        return cells
    words = [cell_text(cell) for column, cell in cells.items() if column not in years]
    is_header = any(heading(word).role in ("product", "from") for word in words)
    is_header &= not any(letter.isdigit() for word in words for letter in word)
    if not (is_header and all(a < b for a, b in pairwise(map(cell_text, years.values())))):
        return cells
    return cells | {column: f"Quantity {cell_text(year)}" for column, year in years.items()}


def _fits(table: Table, column: int, role: str) -> bool:
    cells = {cell for cell in table.values(column) if not is_dash(cell)}
    if role == "period":
        texts = set(map(plain_text, islice(cells, MAX_PERIODS + 1)))
        is_finer = any(PART_OF_YEAR.search(text) or _is_unit_of_time(text) for text in texts)
        is_dated = not all(isinstance(cell, str | float) for cell in cells)
        return 0 < len(texts) <= MAX_PERIODS and not (is_finer or is_dated)
    if role == "means":
        return 0 < len(set(map(plain_text, cells))) <= MAX_MEANS and not all(
            typed(cell) or plain_text(cell) in YES | NO for cell in cells
        )
    return bool(cells) if role == "container" else _has_figures(cells)


def _is_unit_of_time(text: str) -> bool:
    patterns = (*PERIOD_NOUNS.values(), *PERIODS.values())
    return len(text) > 1 and any(pattern.fullmatch(text) for pattern in patterns)


def _has_figures(cells: Iterable[Cell]) -> bool:
    return any(map(typed, islice(cells, 200)))


def _other_amounts(table: Table, column: int) -> list[int]:
    return [c for c in table.header if c != column and table.heading(c).role == "amount"]


def _leave_amount(table: Table, column: int) -> None:
    if table.columns.get("amount") == column or column in table.rivals.get("amount", ()):
        ranks = {c: table.heading(c).rank for c in _other_amounts(table, column)}
        best = [c for c in sorted(ranks) if ranks[c] == min(ranks.values())]
        table.columns.pop("amount", None)
        table.rivals["amount"] = best
        if best:
            table.columns["amount"] = best[0]


def _find_periods(table: Table) -> None:
    """Amounts such as 'Qty 2027' and 'Qty 2029'."""
    amount = table.columns.get("amount")
    named = {
        column: period
        for column, header in sorted(table.header.items())
        if (period := period_named(cell_text(header)))
        and (column == amount or column in table.free_columns)
        and table.heading(column).role in ("amount", "")
        and not NOT_AN_AMOUNT.search(plain_text(header))
        and _has_figures(table.values(column))
    }
    first = min(named, default=None) if amount is None else amount
    if first not in named:
        return
    stems = {column: numbered(table.header[column])[0] for column in named}
    series = {column: period for column, period in named.items() if stems[column] == stems[first]}
    if len(series) < 2:  # as in 'Actual 2027' and 'Plan 2029'
        times = {column: _times(table.header[column]) for column in named}
        series = {c: period for c, period in named.items() if times[c] in (times[first], [])}
    if len(set(series.values())) == len(series) > 1:
        table.columns["amount"], table.periods = first, dict(series)
        others = [column for column in table.rivals.get("amount", ()) if column not in series]
        table.rivals["amount"] = [first, *others]


def _find_months(table: Table) -> None:
    months, amount = whole_year(table.header), table.columns.get("amount")
    if months and amount in (None, *months) and not table.periods:
        table.columns["amount"], table.rivals["amount"] = months[0], months
        if not any(map(is_rate, table.titles)):
            table.periods = dict.fromkeys(months)
            del table.rivals["amount"]


def _times(header: Cell) -> list[str]:
    return [unit for unit, words in PERIODS.items() if words.search(plain_text(header))]
