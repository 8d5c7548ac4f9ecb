"""Whether a chart's labels say that its flows run from the columns to the rows."""

import re

from cap_designer.files.tables.headings import heading, mentions
from cap_designer.files.tables.sheet import cell_text
from cap_designer.files.tables.table import Table

_DOWN = re.compile(r"[↓⬇▼行]|\b(rows?|zeilen?)\b", re.IGNORECASE)
_ACROSS = re.compile(r"[→➡►▶列]|\b(columns?|spalten?)\b", re.IGNORECASE)


def rows_receive(table: Table) -> bool:
    """The corner decides, as in 'To/From' or 'From → / To ↓'; or else a 'From' above the names."""
    label_column = table.columns["labels"]
    parts = re.split(r"[/\\]", cell_text(table.header.get(label_column)))
    if len(parts) == 2:
        rows, columns = parts
        if _ACROSS.search(rows) or _DOWN.search(columns):
            rows, columns = columns, rows
        return mentions(rows, "to") and mentions(columns, "from")
    above = table.sheet.rows.get(table.header_row - 1, {})
    titles = [heading(cell) for column, cell in above.items() if column > label_column]
    return {title.role for title in titles if title.exact} & {"from", "to"} == {"from"}
