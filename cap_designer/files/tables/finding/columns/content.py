"""Settle the columns that a header leaves open, by their content."""

import re
from collections import Counter
from itertools import islice

from cap_designer.files.tables.headings import SIZES, header_words, heading
from cap_designer.files.tables.names import Directory, Names
from cap_designer.files.tables.numbers import is_dash, is_size, rating, sides
from cap_designer.files.tables.options import ROLES
from cap_designer.files.tables.plant_vocabulary import LOT_SIZE, counts_per_thing, period_named
from cap_designer.files.tables.sheet import Cell, Cells, cell_text, plain_text
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import (
    ANY_PERIOD,
    AREA_UNITS,
    JOB,
    NOT_A_SIZE,
    NOT_AN_AMOUNT,
    UNITS,
    plain,
)
from cap_designer.model.base.limits import MAX_FACILITIES

_SAMPLE_CELLS = 2000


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
    if table.kind == "quantities" and table.having(("load", "container", "means")):
        amount = table.heading(table.columns.get("amount", -1))
        if amount.role and amount.rank % 10 > 1 and "amount" not in table.picked:  # a weight
            del table.columns["amount"]
            numbers = []
    if "amount" in table.columns.keys() - table.picked:
        _doubt_amount(table, numbers)
    if "amount" in table.columns.keys() - table.picked - table.rivals.keys():
        amounts = _whole_numbers(table, table.columns["amount"])
        if _are_serial(amounts) and min(amounts) > 1000:  # such as under 'Trip'
            del table.columns["amount"]
    for role in ROLES[table.kind]:
        if role in table.columns or role in table.picked:
            continue
        if role == "amount":
            _choose_amount(table, numbers)
        elif table.choice and (free := _free(table, _guesses(table, role, words, numbers))):
            table.columns[role] = free[0]
            table.guessed.add(role)


def figure_columns(table: Table) -> list[int]:
    """The unused columns that hold mostly numbers."""
    return _free(table, _columns_by_content(table)[1])


def may_be_amount(table: Table, column: int) -> bool:
    """Not if its header or its numbers show it to be something else, such as an order number."""
    header, numbers = table.header.get(column), _whole_numbers(table, column)
    is_close = len(numbers) > 1 and 1000 < max(numbers) < 1.05 * min(numbers)
    is_long = len({len(str(number)) for number in numbers}) == 1 and numbers[0] > 10_000
    is_like_ids = (is_close or is_long) and len(set(numbers)) > 1 and any(n % 10 for n in numbers)
    is_other = NOT_AN_AMOUNT.search(plain_text(header).replace("_", " "))
    is_padded = any(re.fullmatch(r"0\d+", cell_text(c)) for c in islice(table.values(column), 50))
    fits = heading(header).role in ("", "ratio") and not heading(header).unit
    fits &= not JOB.fullmatch(header_words(header))
    fits &= table.kind != "quantities" or not LOT_SIZE.fullmatch(header_words(header))
    return fits and not (is_other or is_like_ids or is_padded or _are_serial(numbers))


def _whole_numbers(table: Table, column: int) -> list[int]:
    """The column's first numbers, if all are whole."""
    texts = [cell_text(cell).strip() for cell in islice(table.values(column), 200)]
    return list(map(int, texts)) if all(re.fullmatch("[0-9]{1,18}", t) for t in texts) else []


def _are_serial(numbers: list[int]) -> bool:
    ordered = sorted(set(numbers))
    is_dense = len(ordered) > 2 and ordered[-1] - ordered[0] < 2 * len(ordered)
    return is_dense and (ordered[0] > 1000 or numbers == list(range(1, len(numbers) + 1)))


def directory(table: Table, rows: list[Cells], names: list[str]) -> Directory:
    """The facilities of these rows by name, and by each column that may hold IDs or names."""
    columns = [Names(names)]
    for column in table.free_columns:
        role = table.heading(column).role
        is_first = column < table.size_column and table.header[column] not in columns[0]
        if role in ("name", "id") or (role in ("", "area") and is_first):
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
    worded = [column for column in filled if words[column] > numbers[column]]
    return worded, [column for column in filled if column not in worded]


def _free(table: Table, columns: list[int]) -> list[int]:
    return [c for c in columns if c not in table.columns.values() and c not in table.periods]


def _guesses(table: Table, role: str, words: list[int], numbers: list[int]) -> list[int]:
    if role in ("from", "to", "labels") or (role, table.kind) == ("name", "places"):
        if table.kind == "spacing" and not words:  # a matrix without names
            return []
        return [*words, *numbers]
    if role == "route":  # the first words are the product
        return words[1:] or words
    if role == "product" and (table.kind == "routes" or "container" not in table.columns):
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
    text = plain_text(header).replace("_", " ")
    return heading(header).role in ("", *SIZES) and not NOT_A_SIZE.search(text)


def _choose_amount(table: Table, numbers: list[int]) -> None:
    free = [c for c in _free(table, numbers) if not table.heading(c).role]
    free = [column for column in free if may_be_amount(table, column)]
    if "route" in table.columns:  # where names are numbers, the later steps are numbers too
        free = [column for column in free if column < table.columns["route"]] or [
            column for column in free if column in table.header
        ]
    if table.kind == "list" and not free:
        others = table.free_columns
        free = [c for c in others if any(table.values(c)) and all(map(rating, table.values(c)))]
    if free:
        table.columns["amount"] = free[0]
        table.guessed.add("amount")
    if len(free) > 1:
        table.rivals["amount"] = free


def _doubt_amount(table: Table, numbers: list[int]) -> None:
    """'Qty on hand' or a weight does not rule out a column with a header that is not known."""
    amount = table.columns["amount"]
    text, found = cell_text(table.header.get(amount)), table.heading(amount)
    is_plain = table.kind != "quantities" or (found.exact and found.rank < 2)
    is_plain = is_plain and not counts_per_thing(text)
    if is_plain or table.periods or ANY_PERIOD.search(plain(text)) or period_named(text):
        return
    unknown = (c for c in _free(table, numbers) if not table.heading(c).role)
    if others := [column for column in unknown if may_be_amount(table, column)]:
        table.rivals["amount"] = sorted({amount, *others, *table.rivals.get("amount", ())})


def _holds_units(table: Table, column: int) -> bool:
    words = (plain_text(cell) for cell in table.values(column))
    return any(word in UNITS or word in AREA_UNITS for word in words)


def _choose_name(table: Table, words: list[int], numbers: list[int]) -> None:
    if "name" in table.picked:
        return
    length = table.size_column if table.size_column >= 0 else table.column_limit
    first = table.columns.pop("name", None)
    headed = table.rivals.pop("name", [] if first is None else [first])
    before = [column for column in _free(table, sorted([*words, *numbers])) if column < length]
    ids = [column for column in before if table.heading(column).role == "id"]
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
