"""A corridor width that is noted beside a table."""

from collections.abc import Sequence

from cap_designer.files.tables.numbers import typed
from cap_designer.files.tables.sheet import Place, Sheet, cell_text
from cap_designer.files.tables.vocabulary import CORRIDOR_WIDTH


def take_corridor_note(sheets: Sequence[Sheet]) -> tuple[list[Sheet], tuple[str, Place] | None]:
    """Find 'Corridor width: 3 m', in one cell or two. It must not pass for a facility."""
    for sheet in sheets:
        for row, cells in sheet.rows.items() if not sheet.hidden else ():
            column = next(iter(cells))
            label = cells[column]
            if len(cells) > 3 or not isinstance(label, str) or len(label) > 50:
                continue
            if not (note := CORRIDOR_WIDTH.fullmatch(label.strip())):
                continue
            rest = " ".join(cell_text(cells[c]) for c in sorted(cells)[1:])
            value = note["value"] or rest
            if typed(value) and (text := f"{value} {note['unit'] or ''}".strip()):
                others = [sheet.without({row}, set()) if s is sheet else s for s in sheets]
                return others, (text if typed(text) else value, Place(sheet, row, column))
    return list(sheets), None
