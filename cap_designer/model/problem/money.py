"""What handling costs in money, and the unit of time in which flows are counted."""

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from cap_designer.model.base.limits import check_text
from cap_designer.model.base.numbers import not_negative, positive


class TimeUnit(NamedTuple):
    """`usual` is how many a year has on one shift and five days a week, `most` in a calendar."""

    key: str  # as it stands in a flow unit, after "per"
    plural: str
    usual: float
    most: float

    def fits(self, periods_per_year: float) -> bool:
        return self.usual / 2 <= periods_per_year <= self.most


TIME_UNITS = (
    TimeUnit("hour", "hours", 2000, 8784),
    TimeUnit("shift", "shifts", 250, 1098),
    TimeUnit("day", "days", 250, 366),
    TimeUnit("week", "weeks", 50, 53),
    TimeUnit("month", "months", 12, 12),
    TimeUnit("quarter", "quarters", 4, 4),
    TimeUnit("year", "years", 1, 1),
)
_SPELLINGS = {unit.key: unit for unit in TIME_UNITS}
_SPELLINGS |= {
    short: _SPELLINGS[key]
    for short, key in {"h": "hour", "d": "day", "wk": "week", "yr": "year"}.items()
}
_PER = re.compile(r"(?:\b(?:per|an?|each) |/ ?)(?:work(?:ing)? ?)?(\w+)$", re.IGNORECASE)


def split_flow_unit(flow_unit: str) -> tuple[str, TimeUnit | None]:
    """What "trips per week", "trips a week" or "trips/week" counts, and in which time."""
    found = _PER.search(flow_unit.rstrip())
    if found and (unit := _SPELLINGS.get(found[1].lower())):
        return flow_unit[: found.start()].strip(), unit
    return flow_unit, None


def with_time_unit(flow_unit: str, unit: TimeUnit) -> str:
    return f"{split_flow_unit(flow_unit)[0] or 'amount'} per {unit.key}"


@dataclass(frozen=True)
class Money:
    """`rate` is the price of carrying one unit of amount over one unit of distance.

    The flows are those of one period. `years` is the time in which a move must pay. A rate of None
    is not known yet. For `periods_per_year`, None asks for the usual number in the problem's
    `flow_unit`. There are no yearly figures until both are known.
    """

    rate: float | None
    periods_per_year: float | None = 1.0
    years: float = 3.0
    currency: str = ""

    def __post_init__(self) -> None:
        check_text(self.currency, "the currency")
        checked = vars(self)
        if self.rate is not None:
            checked["rate"] = not_negative(self.rate, "the price of carrying")
        if (periods := self.periods_per_year) is not None:
            checked["periods_per_year"] = positive(periods, "the number of periods in a year")
        checked["years"] = positive(self.years, "the number of years in which a move must pay")

    @property
    def is_complete(self) -> bool:
        return self.rate is not None and self.periods_per_year is not None

    def counted_in(self, unit: TimeUnit | None) -> "Money":
        """With this unit's usual periods in a year, unless it has a number of its own."""
        if unit is None or self.periods_per_year is not None:
            return self
        return replace(self, periods_per_year=unit.usual)

    def yearly(self, cost: float) -> float:
        return cost * (self.rate or 0.0) * (self.periods_per_year or 0.0)
