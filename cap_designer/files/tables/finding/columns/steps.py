"""Settle the columns of routes that are written one step a row."""

import re
from collections.abc import Callable, Hashable, Sequence
from itertools import groupby, pairwise

from cap_designer.files.tables.headings import mentions, numbered
from cap_designer.files.tables.names import Directory
from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.route_text import StepLabel, rough_steps, step_labels
from cap_designer.files.tables.sheet import Cell, cell_text
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import JOB, STEP_NUMBER

_ROWS_SAMPLED = 2000


def settle_steps(table: Table, known: Directory) -> None:
    """With one step a row, 'Operation' numbers or describes the step that 'Machine' names."""
    columns, header = table.columns, table.header
    rows = [cells for _, cells in table.body[:200]]

    def share(column: int, test: Callable[[Cell | None], object]) -> float:
        return sum(bool(test(cells.get(column))) for cells in rows) / (len(rows) or 1)

    route = columns.get("route", -1)
    in_series = numbered(header.get(route))[1] is not None
    holds_routes = share(route, lambda c: c and sum(s in known for s in rough_steps(c)[1:]) > 1)
    if in_series or holds_routes:
        return
    worded = share(route, lambda cell: cell in known and not typed(cell)) > 0.5
    named = [
        column
        for column in table.free_columns
        if mentions(cell_text(header[column]), "name") or not (worded or share(column, typed))
    ]
    best = max(named, key=lambda column: share(column, known.__contains__), default=-1)
    if "route" not in table.picked and share(best, known.__contains__) > 0.5:
        columns["route"] = best
        if "amount" in table.guessed:  # here an unknown figure is more likely a time
            del columns["amount"]
            table.guessed.remove("amount")
            table.rivals.pop("amount", None)
        others = [column for column in table.free_columns if column < best and column != route]
        if others and _is_open(table, "product"):
            columns["product"] = others[0]
            table.guessed.add("product")
    if "route" in columns:
        _find_job(table)
        _find_step_numbers(table)
        _suspect_job(table)


def _is_open(table: Table, role: str) -> bool:
    return role not in table.columns and role not in table.picked


def _cells(table: Table, column: int, *, filled_down: bool = False) -> list[str]:
    """The column's text in each of the first rows that hold a step."""
    texts, last = [], ""
    for _, cells in table.body[:_ROWS_SAMPLED]:
        last = cell_text(cells.get(column)) or (last if filled_down else "")
        if table.columns["route"] in cells:
            texts.append(last)
    return texts


def _routes(table: Table) -> list[Hashable]:
    """For each of those rows, what tells its route from the others."""
    columns = (table.columns.get(role, -1) for role in ("product", "job"))
    return list(zip(*(_cells(table, column, filled_down=True) for column in columns), strict=True))


def _has_repeats(*columns: Sequence[Hashable]) -> bool:
    return len(set(zip(*columns, strict=True))) < len(columns[0])


def _find_job(table: Table) -> None:
    """'Order' can number a product's work orders, or its steps."""
    columns, free = table.columns, table.free_columns
    if not _is_open(table, "job"):
        return
    products = [column for column in free if table.heading(column).role == "product"]
    products = [column for column in products if not JOB.fullmatch(table.words(column))]
    is_job = JOB.fullmatch(table.words(columns.get("product", -1)))
    if is_job and products and "product" not in table.picked:
        columns["job"], columns["product"] = columns["product"], products[0]
        return
    has_steps = any(table.heading(column).role == "route" for column in free)
    for column in (column for column in free if JOB.fullmatch(table.words(column))):
        if not any(_cells(table, column)):
            continue
        jobs = list(zip(_routes(table), _cells(table, column, filled_down=True), strict=True))
        goes_on = any(one == other for one, other in pairwise(jobs))
        if goes_on or (has_steps and _has_repeats(jobs)):
            columns["job"] = column
            return


def _find_step_numbers(table: Table) -> None:
    """Under a header that says so, or else by counting 1, 2, 3 or 10, 20, 30 in each route."""
    if not _is_open(table, "order"):
        return
    routes, fitting = _routes(table), {}
    for column in table.free_columns:
        labels = step_labels(_cells(table, column))
        words, role = table.words(column), table.heading(column).role
        is_headed = mentions(words, "route") and role in ("route", "id")
        is_headed |= bool(STEP_NUMBER.fullmatch(words))
        prefixes: dict[Hashable, list[str]] = {}
        for route, label in zip(routes, labels, strict=True):
            prefixes.setdefault(route, []).extend(label[:1] if label else ())
        alike = (len(found) for found in prefixes.values() if len(set(found)) == 1 < len(found))
        is_alike = 2 * sum(alike) > len(labels)
        counts = is_alike and role in ("", "id") and _counts_steps(routes, labels)
        if is_alike and (is_headed or counts):
            fitting[column] = is_headed, len(set(zip(routes, labels, strict=True)))
    if fitting:
        table.columns["order"] = best = max(fitting, key=fitting.__getitem__)
        if not fitting[best][0]:
            table.guessed.add("order")


def _counts_steps(routes: list[Hashable], labels: list[StepLabel | None]) -> bool:
    numbers: dict[Hashable, list[float]] = {}
    for route, label in zip(routes, labels, strict=True):
        numbers.setdefault(route, []).append(label[1][-1] if label else 0)
    return any(
        all(sorted(row) == [step * (n + 1) for n in range(len(row))] for row in numbers.values())
        for step in (1, 5, 10, 100)
    )


def _suspect_job(table: Table) -> None:
    """A column with an unknown header that cuts a product's rows into routes of their own."""
    routes, machines = _routes(table), _cells(table, table.columns["route"])
    is_numbered = "order" in table.columns
    if is_numbered and not _has_repeats(routes, _cells(table, table.columns["order"])):
        return
    for column in table.free_columns if _is_open(table, "job") else ():
        values = _cells(table, column, filled_down=True)
        jobs = list(zip(routes, values, strict=True))
        runs = [len(list(run)) for _, run in groupby(jobs)]
        cuts = len(set(routes)) < len(runs) == len(set(jobs)) and 4 * runs.count(1) <= len(runs)
        visits = set(zip(routes, machines, strict=True))
        starts_anew = len(set(zip(jobs, machines, strict=True))) > len(visits)
        is_own = len(set(values)) == len(runs) and all(re.search(r"\d", text) for text in values)
        is_figure = table.heading(column).role in ("amount", "measure", "ratio")
        if cuts and (starts_anew or is_own) and not is_figure:
            table.rivals["job"] = [column]
            return
