"""The sheets that CAP Designer itself writes, shared by their writer and their reader."""

from collections.abc import Iterable
from itertools import islice
from typing import Literal, NamedTuple

from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.options import NEEDED_ROLES, OWN_KINDS, ROLES, Kind
from cap_designer.files.tables.sheet import Sheet, cell_text
from cap_designer.files.tables.table import Table
from cap_designer.files.tables.vocabulary import header_words, plain
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone

HEADERS: dict[Kind, tuple[str, ...]] = {
    "facilities": ("Name", "Length", "Depth", "May rotate", "Side", "End"),
    "list": ("From", "To", "Amount"),
    "rules": ("Rule", "Facility", "Other facility", "Distance"),
    "hall": ("What", "Name", "Side", "Position", "Up to", "Rotated"),
    "settings": ("Setting", "Value"),
}
# These follow the facilities' headers. Older workbooks lack them.
PLACE_HEADERS = ("Row today", "Position today", "Rotated today", "Moving price")

# The rules that are rows of the sheet Hall, and for each of their fields the role of its column.
HALL_RULES = {"keep free": Zone, "gate": Gate}
FIXED = "fixed"
HALL_FIELDS = {"name": "subject", "side": "side", "rotated": "rotated"}
HALL_FIELDS |= {"x": "x", "start": "x", "end": "up_to"}


class Setting(NamedTuple):
    label: str
    holds: Literal["text", "objective", "size", "limit", "number", "positive", "count", "yes/no"]


# By the problem's field, or by that and a field of its value.
SETTINGS = {
    "name": Setting("Name", "text"),
    "unit": Setting("Unit", "text"),
    "objective": Setting("Objective", "objective"),
    "corridor_width": Setting("Corridor width", "size"),
    "clearance": Setting("Clearance", "size"),
    "max_length": Setting("Hall length", "limit"),
    "max_depth": Setting("Hall depth", "limit"),
    "max_row_depth.top": Setting("Depth of the top row", "limit"),
    "max_row_depth.bottom": Setting("Depth of the bottom row", "limit"),
    "gaps": Setting("Gaps allowed", "yes/no"),
    "one_sided": Setting("Corridor along a wall", "yes/no"),
    "today": Setting("Has a layout today", "yes/no"),
    "max_moves": Setting("Most moves", "count"),
    "moving_cost": Setting("Usual moving price", "number"),
    "flow_unit": Setting("Unit of the flows", "text"),
    "money.rate": Setting("Price of carrying", "number"),
    "money.periods_per_year": Setting("Periods in a year", "positive"),
    "money.years": Setting("Years to pay back", "positive"),
    "money.currency": Setting("Currency", "text"),
}
# The setting that marks a workbook as ours. Its names are then taken letter for letter.
MARK = ("Format", "cap-designer")
# These hold results or advice, and can look like input.
OTHER_SHEETS = ("Summary", "Front", "Moves", "Placements", "Hall plan", "Flow costs", "Help")
_MOST_TITLES = 10


def own_table(sheet: Sheet, kind: Kind) -> Table | None:
    """The sheet's first table if it has our header, in any case and order, below any titles."""
    roles = dict(zip(map(plain, HEADERS[kind]), ROLES[kind], strict=False))
    needed = set(NEEDED_ROLES[kind] if kind in OWN_KINDS else roles.values())
    rows_of_figures = 0
    for row, cells in islice(sheet.rows.items(), _MOST_TITLES + 1):
        words = {header_words(cell_text(cells[c])): c for c in sorted(cells)[:50][::-1]}
        columns = {role: words[text] for text, role in roles.items() if text in words}
        if needed <= columns.keys():
            return Table(sheet, kind, row, columns, min(cells), max(columns.values()))
        rows_of_figures += any(map(typed, cells.values()))
        if rows_of_figures > 2:
            break
    return None


def own_files(sheets: Iterable[Sheet]) -> set[str]:
    """The workbooks that CAP Designer has written."""
    return {
        sheet.file
        for sheet in sheets
        if own_table(sheet, "settings")
        for cells in sheet.rows.values()
        if {*map(plain, MARK)} <= {plain(cell_text(cell)) for cell in cells.values()}
    }


def is_output(sheet: Sheet) -> bool:
    return plain(sheet.name) in map(plain, OTHER_SHEETS)
