"""Settle the columns that a header leaves open, by the planner's word or by their content."""

import re
from collections import Counter
from collections.abc import Callable, Mapping

from cap_designer.files.tables.headings import SIZES, heading, mentions, numbered
from cap_designer.files.tables.names import Directory, Names
from cap_designer.files.tables.numbers import is_dash, is_size, rating, sides, typed
from cap_designer.files.tables.options import ROLES
from cap_designer.files.tables.reading.route_text import rough_steps
from cap_designer.files.tables.sheet import Cell, Cells, cell_text, column_index
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import AREA_UNITS, NOT_A_SIZE, UNITS, plain
from cap_designer.model.problem import MAX_FACILITIES

_SAMPLE_CELLS = 2000


def is_letter(text: str) -> bool:
    return bool(re.fullmatch("[A-Za-z]{1,2}", text))


def pick_by_letter(table: Table, picked: Mapping[str, str]) -> None:
    headers = {plain(cell_text(cell)) for cell in table.header.values()}
    for role, text in picked.items():
        if role in ROLES[table.kind] and is_letter(text) and plain(text) not in headers:
            pick(table, role, column_index(text))


def pick(table: Table, role: str, column: int | None) -> None:
    table.rivals.pop(role, None)
    table.picked.add(role)
    if column is None:
        table.columns.pop(role, None)
    else:
        table.columns[role] = column
        table.left, table.reach = min(table.left, column), max(table.reach, column)


def complete(table: Table) -> None:
    """Fill in what is plain from the cells. For a table that the planner has named, guess more."""
    words, numbers = _columns_by_content(table)
    if table.kind == "facilities":
        for one, other in (("area", "length"), ("length", "area")):
            if one in table.picked and one in table.columns and other not in table.picked:
                table.columns.pop(other, None)
        _choose_name(table, words, numbers)
        if "unit" in table.columns and not _holds_units(table, table.columns["unit"]):
            del table.columns["unit"]
    for role in ROLES[table.kind]:
        if role in table.columns or role in table.picked:
            continue
        if role == "amount":
            _choose_amount(table, numbers)
        elif table.choice and (free := _free(table, _guesses(table, role, words, numbers))):
            table.columns[role] = free[0]
            table.guessed.add(role)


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
        for column in _free(table, sorted(header))
        if mentions(cell_text(header[column]), "name") or not (worded or share(column, typed))
    ]
    best = max(named, key=lambda column: share(column, known.__contains__), default=-1)
    if "route" not in table.picked and share(best, known.__contains__) > 0.5:
        columns["route"] = best
        if "amount" in table.guessed:  # here an unknown figure is more likely a time
            del columns["amount"]
            table.guessed.remove("amount")
            table.rivals.pop("amount", None)
        others = [c for c in _free(table, sorted(header)) if c < best and c != route]
        if others and "product" not in {*columns, *table.picked}:
            columns["product"] = others[0]
            table.guessed.add("product")
    if "order" not in columns and "order" not in table.picked:
        steps = [c for c in _free(table, sorted(header)) if _numbers_steps(header[c])]
        for column in [c for c in steps if share(c, typed) > 0.5][:1]:
            columns["order"] = column


def _numbers_steps(header: Cell) -> bool:
    text = plain(cell_text(header))
    return text == "order" or (mentions(text, "route") and heading(header).role in ("route", "id"))


def directory(table: Table, rows: list[Cells], names: list[str]) -> Directory:
    """The facilities of these rows by name, and by each column that may hold IDs or names."""
    columns = [Names(names)]
    for column in _free(table, sorted(table.header)):
        role = heading(table.header[column]).role
        if role in ("name", "id") or (role in ("", "area") and column < table.size_column):
            labels = [cell_text(cells.get(column)) for cells in rows]
            columns.append(Names(labels, table.column_title(column)))
    return Directory(columns)


def _columns_by_content(table: Table) -> tuple[list[int], list[int]]:
    """The columns that hold mostly words, and those that hold mostly numbers."""
    words: Counter[int] = Counter()
    numbers: Counter[int] = Counter()
    for _, cells in table.body[: 3 + _SAMPLE_CELLS // (len(table.header) + 5)]:
        for column, cell in cells.items() if len(cells) > 1 or len(table.header) < 2 else ():
            (numbers if is_size(cell) or is_dash(cell) else words)[column] += 1
    filled = sorted({*words, *numbers})
    return [c for c in filled if words[c] > numbers[c]], [
        c for c in filled if words[c] <= numbers[c]
    ]


def _free(table: Table, columns: list[int]) -> list[int]:
    return [column for column in columns if column not in table.columns.values()]


def _guesses(table: Table, role: str, words: list[int], numbers: list[int]) -> list[int]:
    if role in ("from", "to", "labels"):
        return [*words, *numbers]
    if role == "route":  # the first words are the product
        return words[1:] or words
    if role == "product":
        before = table.columns.get("route", table.column_limit)
        return [column for column in words if column < before]
    if "area" in table.columns or any(map(sides, table.values(table.size_column))):
        return []
    knows_sizes = any(heading(cell).role in SIZES for cell in table.header.values())
    if role == "length" or (role == "depth" and not knows_sizes):
        after = [column for column in numbers if column > table.columns.get("name", -1)]
        return [column for column in after if _may_be_size(table.header.get(column))]
    return []


def _may_be_size(header: Cell | None) -> bool:
    """Not if the header says that the column is something else."""
    text = plain(cell_text(header)).replace("_", " ")
    return heading(header).role in ("", *SIZES) and not NOT_A_SIZE.search(text)


def _choose_amount(table: Table, numbers: list[int]) -> None:
    free = [c for c in _free(table, numbers) if not heading(table.header.get(c)).role]
    if "route" in table.columns:  # where names are numbers, the later steps are numbers too
        free = [column for column in free if column < table.columns["route"]] or [
            column for column in free if column in table.header
        ]
    if table.kind == "list" and not free:
        others = _free(table, sorted(table.header))
        free = [c for c in others if any(table.values(c)) and all(map(rating, table.values(c)))]
    if free:
        table.columns["amount"] = free[0]
        table.guessed.add("amount")
    if len(free) > 1:
        table.rivals["amount"] = free


def _holds_units(table: Table, column: int) -> bool:
    words = (plain(cell_text(cell)) for cell in table.values(column))
    return any(word in UNITS or word in AREA_UNITS for word in words)


def _choose_name(table: Table, words: list[int], numbers: list[int]) -> None:
    if "name" in table.picked:
        return
    length = table.size_column if table.size_column >= 0 else table.column_limit
    first = table.columns.pop("name", None)
    headed = table.rivals.pop("name", [] if first is None else [first])
    before = [column for column in _free(table, sorted([*words, *numbers])) if column < length]
    ids = [column for column in before if heading(table.header.get(column)).role == "id"]
    for candidates in (
        # Numbers after the sizes are figures, as under 'Area'.
        [c for c in headed if c in before or c not in numbers or not before],
        [column for column in before if column in words and not set(ids) & set(words)],
        ids,
        [c for c in before[:1] if len(words + numbers) > 1 and _may_be_size(table.header.get(c))],
        [column for column in _free(table, words) if len(set(table.values(column))) > 1],
    ):
        if candidates:
            rows = [cells for _, cells in table.body[:MAX_FACILITIES]]
            table.columns["name"] = max(candidates, key=lambda c: len({r.get(c) for r in rows}))
            return
