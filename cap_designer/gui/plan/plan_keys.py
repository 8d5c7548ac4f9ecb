"""Stepping from one facility of a plan to the next with the arrow keys."""

from PySide6.QtCore import Qt

from cap_designer.drawing.plan import Plan
from cap_designer.model.base.plane import TOUCH
from cap_designer.model.layout.rows import rows_of

ARROWS = (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Up, Qt.Key.Key_Down)
DIRECTIONS = dict(zip(ARROWS, ((0, -1), (0, 1), (1, 1), (1, -1)), strict=True))  # axis and sign


def neighbour(plan: Plan, name: str | None, key: int) -> str | None:
    """Those that are not placed are one more row, after those of the layout."""
    rows = [{stand.name: stand.along for stand in row} for row in rows_of(plan.layout)]
    rows = [row for row in (*rows, dict.fromkeys(plan.waiting, 0.0)) if row]
    number = next((number for number, row in enumerate(rows) if name in row), None)
    if name is None or number is None:
        return next(iter(rows[0])) if rows else None
    if plan.geometry.corridor is None and name not in plan.waiting:
        return _nearest_towards(plan, name, key)
    step = 1 if key in (Qt.Key.Key_Right, Qt.Key.Key_Down) else -1
    if key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
        names = list(rows[number])
        return names[max(0, min(names.index(name) + step, len(names) - 1))]
    if not 0 <= number + step < len(rows):
        return name
    x, row = rows[number][name], rows[number + step]
    return min(row, key=lambda other: abs(row[other] - x))


def _nearest_towards(plan: Plan, name: str, key: int) -> str:
    """In a hall the rows run every way, so the keys go by the picture."""
    (axis, sign), own = DIRECTIONS[Qt.Key(key)], plan.geometry.by_name[name].box.centre
    ahead = []
    for other in plan.geometry.footprints:
        forward, aside = (other.box.centre[at] - own[at] for at in (axis, 1 - axis))
        if sign * forward > TOUCH:
            ahead.append((abs(forward) + 2 * abs(aside), other.name))
    below = plan.waiting[:1] if key == Qt.Key.Key_Down else []
    return min(ahead)[1] if ahead else [*below, name][0]
