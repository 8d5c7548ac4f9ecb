"""The columns of a facility table that give today's layout and the prices of moving."""

import re
from collections.abc import Container

from cap_designer.files.tables.numbers import is_dash, typed
from cap_designer.files.tables.sheet import cell_text
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import HALL_HEADERS, ROTATIONS, ROWS, SIDES, plain

_ASIDE = re.compile(r"[(\[].*?[)\]]|['\u2019]s\b")


def find_hall_columns(table: Table, *, sure: bool) -> None:
    """Unless `sure`, the cells must bear a header out: 'Position' and 'Row' mean many things."""
    columns = table.columns
    headed = {role: _headed(table, role) for role in HALL_HEADERS}
    found = {role: fitting[0] for role, fitting in headed.items() if fitting}
    if not sure:
        for role in ("position", "start"):
            found.pop(role, None)
            if numbers := [c for c in headed[role] if any(map(typed, table.values(c)))]:
                found[role] = numbers[0]
        for role in ("rotated", "fixed"):
            if role in found and not _holds(table, found[role], {*ROTATIONS, role}):
                del found[role]
        if "row" in found and not _holds_two_rows(table, found["row"]):
            del found["row"]
        if "position" in found and _numbers_the_rows(table, found["position"]):
            del found["position"]
    found = {role: column for role, column in found.items() if role not in table.picked}
    has = (found | columns).keys()
    if "start" in columns or "position" in columns:
        found.pop("start", None)
        found.pop("position", None)
    elif "start" in found:
        found.pop("position", None)
    placed = "position" in has or "start" in has
    lacks_row = placed and "row" not in {*has, *table.picked}
    if lacks_row and _holds_two_rows(table, columns.get("side", -1)):
        columns["row"] = columns.pop("side")
    is_layout = placed and ("row" in found or "row" in columns)
    for role, column in found.items():
        if role == "price" or is_layout:
            columns.setdefault(role, column)
    table.reach = max([table.reach, *columns.values()])


def _headed(table: Table, role: str) -> list[int]:
    """The longest header first, as 'Position today' says more than 'Pos'."""
    texts = {
        column: " ".join(re.findall(r"[^\W_]+", _ASIDE.sub(" ", plain(cell_text(cell)[:80]))))
        for column, cell in table.header.items()
        if column not in table.columns.values()
    }
    fitting = [column for column, text in texts.items() if HALL_HEADERS[role].fullmatch(text)]
    return sorted(fitting, key=lambda column: -len(texts[column]))


def _holds(table: Table, column: int, words: Container[str]) -> bool:
    cells = [plain(cell_text(cell)).rstrip("°") for cell in table.values(column)]
    return 2 * sum(cell in words for cell in cells) > len(cells)


def _holds_two_rows(table: Table, column: int) -> bool:
    """Among top and bottom another word is a slip, but 1, 2, 3 are rows of another kind."""
    words = {plain(cell_text(cell)) for cell in table.values(column) if not is_dash(cell)}
    return _holds(table, column, SIDES) or (bool(words) and words <= ROWS.keys())


def _numbers_the_rows(table: Table, column: int) -> bool:
    cells = list(map(cell_text, table.values(column)))
    return len(cells) > 2 and cells == [str(number) for number in range(1, len(cells) + 1)]
