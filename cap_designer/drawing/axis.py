"""A chart's axis, with round figures."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cap_designer.text.figures import format_tick, round_step


class Axis(NamedTuple):
    low: float
    high: float
    step: float

    @classmethod
    def around(cls, values: Sequence[float], intervals: int = 6, whole: bool = False) -> "Axis":
        """An axis that holds these values, which are not negative, with some air at both ends."""
        least, most = min(values), max(values)
        span = most - least if most - least > 1e-9 * most else 0.5 * most or 1.0
        low, high = max(-0.03 * span, least - 0.08 * span), most + 0.1 * span
        step = round_step((high - low) / intervals / 1.3)
        return cls(low, high, max(step, 1.0) if whole else step)

    def share(self, value: float) -> float:
        """How far along the axis the value lies, from 0 to 1."""
        return (value - self.low) / (self.high - self.low)

    def ticks(self) -> list[tuple[float, str]]:
        steps = range(math.ceil(self.low / self.step), math.floor(self.high / self.step) + 1)
        return [(count * self.step, format_tick(count * self.step, self.step)) for count in steps]
