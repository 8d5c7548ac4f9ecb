"""Stepping from one facility of a plan to the next with the arrow keys."""

from PySide6.QtCore import Qt

from cap_designer.drawing.plan import Plan
from cap_designer.model.plan.rows import rows_of

ARROWS = (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Up, Qt.Key.Key_Down)


def neighbour(plan: Plan, name: str | None, key: int) -> str | None:
    """Those that are not placed are one more row, after those of the layout."""
    rows = [{stand.name: stand.along for stand in row} for row in rows_of(plan.layout)]
    rows = [row for row in (*rows, dict.fromkeys(plan.waiting, 0.0)) if row]
    number = next((number for number, row in enumerate(rows) if name in row), None)
    if name is None or number is None:
        return next(iter(rows[0])) if rows else None
    step = 1 if key in (Qt.Key.Key_Right, Qt.Key.Key_Down) else -1
    if key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
        names = list(rows[number])
        return names[max(0, min(names.index(name) + step, len(names) - 1))]
    if not 0 <= number + step < len(rows):
        return name
    x, row = rows[number][name], rows[number + step]
    return min(row, key=lambda other: abs(row[other] - x))
