"""The columns of a facility table that give today's layout, prices and the machines' fields."""

from collections.abc import Container
from functools import lru_cache
from itertools import pairwise

from cap_designer.files.tables.headings import header_words, heading
from cap_designer.files.tables.numbers import is_dash, typed
from cap_designer.files.tables.options import DOOR_ROLES, PLACE_ROLES, SERVICE_ROLES
from cap_designer.files.tables.plant_vocabulary import CORNER, DEGREES, SIDE_WORDS, machine_role
from cap_designer.files.tables.sheet import Cell, cell_text, plain_text, plain_word
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import (
    HALL_HEADERS,
    IS_FIXED,
    MIDDLE,
    MONEY,
    MOVING,
    NO,
    ROTATIONS,
    ROWS,
    SIDES,
    START,
    YES,
    plain,
)


@lru_cache(maxsize=20_000)
def hall_role(cell: Cell) -> str:
    words = header_words(cell) if isinstance(cell, str) else ""
    role = next((role for role, header in HALL_HEADERS.items() if header.fullmatch(words)), "")
    text = plain(cell_text(cell)[:80])
    role = (machine_role(cell) if words else "") or role
    if MOVING.fullmatch(words) and MONEY.search(text):
        return "price"
    is_start = role == "position" and (START.search(text) or CORNER.search(text))
    return "start" if is_start and not MIDDLE.search(text) else role


def find_hall_columns(table: Table, *, sure: bool) -> None:
    """Unless `sure`, the cells must bear a header out: 'Position' and 'Row' mean many things."""
    columns = table.columns
    headed: dict[str, list[int]] = {}
    turns = (
        set(map(plain_word, table.cells("rotatable"))) if "rotatable" not in table.picked else ()
    )
    if any(map(DEGREES.get, turns)):  # as under 'Turn'
        del columns["rotatable"]
    sides = {column: SIDE_WORDS.get(table.words(column)) for column in table.free_columns}
    for column in table.free_columns:
        role = hall_role(table.header[column])
        if sides[column] and {"front", "back"} <= set(sides.values()):
            role = f"service_{sides[column]}"
        if not role and _holds(table, column, IS_FIXED):  # as under 'Status'
            role = "fixed"
        if role and role not in {*table.picked, *columns} and (sure or _fits(table, column, role)):
            headed.setdefault(role, []).append(column)
    along = {"position", "start"}
    if not along.isdisjoint(columns):
        headed = {role: found for role, found in headed.items() if role not in along}
    elif "start" in headed:
        headed.pop("position", None)
    elif positions := headed.get("position"):
        others = [column for column in positions if not _may_be_items(table, column)]
        headed["position"] = others or positions
        if len(headed["position"]) > 1 or (not others and _steps_evenly(table, positions[0])):
            table.rivals["position"] = headed["position"]
    placed = not along.isdisjoint({*headed, *columns})
    if placed and "row" not in {*headed, *columns, *table.picked}:
        _find_row(table, headed.get("aisle", []))
    is_layout = placed and not {"row", "y"}.isdisjoint({*headed, *columns})
    for role, found in headed.items():
        fixes = role in ("fixed", "movable") and _holds(table, found[0], {*ROTATIONS, *IS_FIXED})
        is_alone = role == "share" and "group" not in {*headed, *columns}
        if (role not in PLACE_ROLES and not is_alone) or is_layout or fixes:
            columns[role] = found[0]
            if len(found) > 1:
                table.rivals[role] = found
    table.reach = max([table.reach, *columns.values()])


def _fits(table: Table, column: int, role: str) -> bool:
    cells = list(table.values(column))
    if role in ("position", "start"):
        counting = [str(number) for number in range(1, max(len(cells), 3) + 1)]
        return any(map(typed, cells)) and list(map(cell_text, cells)) != counting
    if role in ("y", *SERVICE_ROLES):
        return any(map(typed, cells))
    if role in DOOR_ROLES and table.words(column) in ("input", "loading"):  # such as 400 V
        return (
            _holds(table, column, SIDE_WORDS)
            or hall_role(table.header.get(column + 1, "")) in DOOR_ROLES
        )
    if role in ("arrives", "leaves"):
        return bool(cells) and not _holds(table, column, YES | NO)
    if role == "row":
        return _holds(table, column, SIDES) or 0 < len(_words(table, column)) <= 2
    return role == "price" or bool(cells)


def _find_row(table: Table, aisles: list[int]) -> None:
    """Beside a position, Side says where a facility stands, whatever its words are."""
    sides = [c for c in table.free_columns if table.heading(c).role == "side"]
    if "side" in table.columns.keys() - table.picked and _words(table, table.columns["side"]):
        sides = [table.columns.pop("side")]
    worded = {word for word in ROWS if len(word) > 2}
    for column in [
        *sides,
        *(c for c in table.free_columns if c not in aisles and _holds(table, c, worded)),
    ][:1]:
        table.columns["row"] = column


def _may_be_items(table: Table, column: int) -> bool:
    """In a parts list, 'Pos.' numbers the rows."""
    header, steps = table.header[column], _steps(table, column)
    is_bare = header_words(header) in ("pos", "position") and not heading(header).unit
    return is_bare and all(step > 0 and step.is_integer() for step in steps)


def _steps_evenly(table: Table, column: int) -> bool:
    steps = _steps(table, column)
    return len(steps) > 1 and (len(set(steps)) == 1 or not any(step % 10 for step in steps))


def _steps(table: Table, column: int) -> list[float]:
    numbers = [number.point or 0.0 for number in map(typed, table.values(column)) if number]
    return [after - before for before, after in pairwise(numbers)]


def _words(table: Table, column: int) -> set[str]:
    return {plain_text(cell) for cell in table.values(column) if not is_dash(cell)}


def _holds(table: Table, column: int, words: Container[str]) -> bool:
    cells = list(map(plain_word, table.values(column)))
    return 2 * sum(cell in words for cell in cells) > len(cells)
