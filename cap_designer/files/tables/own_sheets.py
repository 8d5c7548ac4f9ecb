"""The sheets that CAP Designer itself writes, shared by their writer and their reader."""

from cap_designer.files.tables.options import Kind

HEADERS: dict[Kind, tuple[str, ...]] = {
    "facilities": ("Name", "Length", "Depth", "May rotate", "Side", "End"),
    "list": ("From", "To", "Amount"),
    "rules": ("Rule", "Facility", "Other facility", "Distance"),
    "settings": ("Setting", "Value"),
}
SETTINGS = {
    "name": "Name",
    "unit": "Unit",
    "objective": "Objective",
    "corridor_width": "Corridor width",
    "clearance": "Clearance",
    "max_length": "Site length",
    "max_depth": "Site depth",
}
# The setting that marks a workbook as ours. Its names are then taken letter for letter.
MARK = ("Format", "cap-designer")
# These hold results or advice, and can look like input.
OTHER_SHEETS = ("Summary", "Front", "Moves", "Placements", "Hall plan", "Flow costs", "Help")
