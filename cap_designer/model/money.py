"""What handling costs in money."""

from dataclasses import dataclass

from cap_designer.model.errors import InputError
from cap_designer.model.numbers import not_negative, positive


@dataclass(frozen=True)
class Money:
    """`rate` is the price of carrying one unit of amount over one unit of distance.

    The flows are those of one period. `years` is the time in which a move must pay.
    """

    rate: float
    periods_per_year: float = 1.0
    years: float = 3.0
    currency: str = ""

    def __post_init__(self) -> None:
        if not isinstance(self.currency, str):
            raise InputError(f"the currency must be text, but is {self.currency!r}")
        vars(self).update(
            rate=not_negative(self.rate, "the price of carrying"),
            periods_per_year=positive(self.periods_per_year, "the number of periods in a year"),
            years=positive(self.years, "the number of years in which a move must pay"),
        )

    def yearly(self, cost: float) -> float:
        return cost * self.rate * self.periods_per_year
