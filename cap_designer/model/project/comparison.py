"""Changes in percent, and the layout that beats another."""

import math
from collections.abc import Sequence

from cap_designer.model.base.numbers import exceeds
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Objective


def percent_change(value: float | None, today: float | None) -> float | None:
    """-31.0 for a value 31% below today's; None where that is not defined."""
    if value is None or today is None or math.isnan(value + today):
        return None
    if today == 0:
        return 0.0 if value == 0 else None
    return (value - today) / today * 100


def cheapest_within(front: Sequence[Layout], limit: Layout, objective: Objective) -> int | None:
    """The index of the front's cheapest layout that is no larger than `limit`."""
    size = limit.size(objective)
    return next((i for i, one in enumerate(front) if not exceeds(one.size(objective), size)), None)
