"""The sheets that CAP Designer itself writes, shared by their writer and their reader."""

from typing import Literal, NamedTuple

from cap_designer.files.tables.options import Kind
from cap_designer.model.rules import Gate, Zone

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
