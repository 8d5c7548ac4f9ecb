"""Means of transport, and the periods in which flows differ."""

from dataclasses import dataclass

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import check_name
from cap_designer.model.base.numbers import not_negative, positive
from cap_designer.text.figures import format_number


@dataclass(frozen=True)
class Means:
    """Its trips count `weight` × (1 + `empty`) times, and `empty` is the share that returns empty.

    It uses only aisles at least `needs_width` wide. `speed`, in units an hour, changes no cost.
    """

    name: str
    weight: float = 1.0
    needs_width: float = 0.0
    empty: float = 0.0
    speed: float | None = None

    def __post_init__(self) -> None:
        check_name(self.name, "a means of transport's")
        vars(self).update(
            weight=not_negative(self.weight, f"the weight of '{self.name}'"),
            needs_width=not_negative(self.needs_width, f"the width that '{self.name}' needs"),
            empty=not_negative(self.empty, f"the share of empty returns of '{self.name}'"),
        )
        if self.empty > 1:
            raise InputError(
                f"the share of empty returns of '{self.name}' must be from 0 to 1, "
                f"but is {format_number(self.empty)}"
            )
        if self.speed is not None:
            vars(self).update(speed=positive(self.speed, f"the speed of '{self.name}'"))

    @property
    def factor(self) -> float:
        """What one loaded trip over one unit of distance adds to the handling cost."""
        return self.weight * (1 + self.empty)


@dataclass(frozen=True)
class Period:
    """A time with flows of its own. It counts in the handling cost by its `years`."""

    name: str
    years: float = 1.0

    def __post_init__(self) -> None:
        check_name(self.name, "a period's")
        vars(self).update(years=positive(self.years, f"the length of the period '{self.name}'"))
