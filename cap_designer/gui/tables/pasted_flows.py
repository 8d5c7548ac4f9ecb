"""Which flows a pasted block means: it is a from-to chart, or a list with a flow in each row."""

from collections.abc import Sequence
from typing import NamedTuple

from cap_designer.files.tables.headings import heading
from cap_designer.files.tables.names import folded
from cap_designer.files.tables.vocabulary import NO_FLOW
from cap_designer.gui.tables.grid.clipboard import Block
from cap_designer.gui.tables.grid.grid_model import Cell, cells_of
from cap_designer.gui.tables.grid.pasting import ask
from cap_designer.gui.widgets.cell_text import at, is_number
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import unknown_facility
from cap_designer.model.problem.problem import check_facility_count

BLANK = NO_FLOW | {"", "X"}
_LIST_ROLES = ("from", "to", "amount")


class PastedFlows(NamedTuple):
    """`names` are the chart's. Where there were none before, the block brings its own."""

    names: Sequence[str]
    cells: list[Cell]
    is_list: bool


def pasted_flows(block: Block, names: Sequence[str], top: int, left: int) -> PastedFlows:
    """Amounts go by name where the block has names, and otherwise by place."""
    if listed := _listed(block, names):
        names = names or _new_names([name for line in listed.values() for name in line[:2]])
        places, cells = _Places(names), []
        for row, (source, target, amount) in listed.items():
            with at(f"Row {row + 1} of the list"):
                cells.append((places.of(source), places.of(target), amount))
        return PastedFlows(names, cells, True)
    across, down = _names_around(block, names)
    body = [line[bool(down) :] for line in block[bool(across) :]]
    height, width = len(body), len(body[0])
    if not names:
        check_facility_count(count := max(height, width))
        names = _new_names([*down, *across]) or [f"Facility {n + 1}" for n in range(count)]
    places = _Places(names)
    with at("In the chart's headings"):
        rows = places.of_each(down) or range(top, top + height)
        columns = places.of_each(across) or range(left, left + width)
    if max(rows) >= len(names) or max(columns) >= len(names):
        raise InputError(
            f"The copied cells are {height} rows by {width} columns, which from here runs "
            f"past the chart's {len(names)}"
        )
    cells = [(rows[row], columns[column], text) for row, column, text in cells_of(body, 0, 0)]
    return PastedFlows(names, cells, False)


class _Places:
    def __init__(self, names: Sequence[str]) -> None:
        self._names = names
        self._exactly = {name: place for place, name in enumerate(names)}
        self._loosely = {folded(name): place for name, place in self._exactly.items()}

    def __contains__(self, name: str) -> bool:
        return folded(name) in self._loosely

    def of(self, name: str) -> int:
        if name in self._exactly:
            return self._exactly[name]
        if name not in self:
            raise InputError(unknown_facility(name, self._names) if name else "a name is missing")
        return self._loosely[folded(name)]

    def of_each(self, names: list[str]) -> list[int]:
        places: dict[int, str] = {}
        for name in names:
            if (place := self.of(name)) in places:
                raise InputError(f"'{name}' stands twice")
            places[place] = name
        return list(places)


def _listed(block: Block, names: Sequence[str]) -> dict[int, list[str]]:
    """From, to and amount by the block's row, if it is a list."""
    lines, known = {row: line for row, line in enumerate(block) if any(line)}, _Places(names)
    headings = [heading(text) for text in block[0]]
    ranked = sorted(range(len(headings)), key=lambda column: -headings[column].rank)
    best = {headings[column].role: column for column in ranked}
    if best.keys() >= set(_LIST_ROLES):
        columns = [best[role] for role in _LIST_ROLES]
        if not all(block[0][column] in known for column in columns):
            return {row: [line[at] for at in columns] for row, line in lines.items() if row}
    if len(block[0]) != len(_LIST_ROLES):
        return {}
    if _is_word(block[0][2]) and not any(text in known for text in block[0]):
        del lines[0]  # headings in words that we do not know
    sources, targets = ([line[column] for line in lines.values()] for column in (0, 1))
    if _are_words(sources) and _are_words(targets):
        return lines if len(lines) > 1 or not _are_words([block[-1][2]]) else {}
    if not lines or not all(name in known for name in sources + targets):
        return {}
    if len(lines) > len(names) or not all(map(is_number, sources + targets)):
        return lines
    answers = {True: "A list: from, to, amount", False: "Amounts of the chart"}
    why = "The numbers in their first two columns are also names of facilities."
    return lines if ask("What are the copied cells?", why, answers) else {}


def _is_word(text: str) -> bool:
    return text not in BLANK and not is_number(text)


def _are_words(texts: list[str]) -> bool:
    return 2 * sum(map(_is_word, texts)) > len(texts)


def _names_around(block: Block, names: Sequence[str]) -> tuple[list[str], list[str]]:
    """The names above the block's columns and those in front of its rows, where it has them."""

    def are_names(texts: list[str]) -> bool:
        known = set(names) >= set(texts) and len(set(texts)) == len(texts) > 1
        return known or _are_words(texts)

    first_row, first_column = block[0], [line[0] for line in block]
    if not is_number(first_row[0]) and are_names(first_row[1:]) and are_names(first_column[1:]):
        return first_row[1:], first_column[1:]
    if len(block) > 1 and _are_words(first_row) and _are_words(first_row[1:]):
        return first_row, []
    if len(first_row) > 1 and _are_words(first_column) and _are_words(first_column[1:]):
        return [], first_column
    return [], []


def _new_names(texts: list[str]) -> list[str]:
    """Each name once, as it is first spelled."""
    names: dict[str, str] = {}
    for text in filter(None, texts):
        names.setdefault(folded(text), text)
    return list(names.values())
