"""What is traded against the handling cost."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Literal

from cap_designer.model.errors import InputError

if TYPE_CHECKING:
    from cap_designer.model.layout import Layout
    from cap_designer.model.problem import Problem

Objective = Literal["area", "length", "cost", "moving"]


class SecondObjective:
    """By itself it stands for the objective `cost`, which trades nothing."""

    key: Objective = "cost"
    choice = "Handling cost alone"  # how it is offered
    least_mark = "Cheapest"  # the layout at its end of the front
    cheapest_mark = "Cheapest"  # the one at the other end
    implies_gaps = False
    from_today = False  # whether its front leads away from today's layout

    def label(self, problem: Problem) -> str:
        return ""

    def unit(self, problem: Problem) -> str:
        return ""

    def value(self, layout: Layout) -> float:
        return 0.0

    def shown(self, problem: Problem, layout: Layout) -> float:
        """The figure that goes with `label` and `unit`; NaN where it is unknown."""
        return self.value(layout)

    def require(self, problem: Problem) -> None:
        """Raise an `InputError` if the problem lacks something that this objective needs."""


class Area(SecondObjective):
    key = "area"
    choice = "Handling cost and floor area"
    least_mark = "Smallest"

    def label(self, problem: Problem) -> str:
        return "Floor area"

    def unit(self, problem: Problem) -> str:
        return f"{problem.unit}²" if problem.unit else ""

    def value(self, layout: Layout) -> float:
        return layout.area or 0.0

    def require(self, problem: Problem) -> None:
        if missing := problem.lacking_depths:
            raise InputError(
                f"the floor area needs a depth for {missing}; "
                "add it, or choose the objective length or cost"
            )


class Length(SecondObjective):
    key = "length"
    choice = "Handling cost and length"
    least_mark = "Shortest"

    def label(self, problem: Problem) -> str:
        return "Length"

    def unit(self, problem: Problem) -> str:
        return problem.unit

    def value(self, layout: Layout) -> float:
        return layout.length


class Moving(SecondObjective):
    """It counts the moves until each has a price, and is money from then on."""

    key = "moving"
    choice = "Handling cost and moves from today's layout"
    least_mark = "Least moving"
    cheapest_mark = "Least handling"  # "cheapest" could mean to move
    implies_gaps = from_today = True

    def label(self, problem: Problem) -> str:
        return "Cost of moving" if problem.moves_in_money else "Moves"

    def unit(self, problem: Problem) -> str:
        return problem.currency if problem.moves_in_money else ""

    def value(self, layout: Layout) -> float:
        return layout.moving or 0.0

    def shown(self, problem: Problem, layout: Layout) -> float:
        if not problem.moves_in_money:
            return len(layout.moved)
        return self.value(layout) if problem.unpriced.isdisjoint(layout.moved) else math.nan

    def require(self, problem: Problem) -> None:
        problem.require_today("the objective moving")


SECOND_OBJECTIVES: dict[Objective, SecondObjective] = {
    second.key: second for second in (Area(), Length(), SecondObjective(), Moving())
}
OBJECTIVES = tuple(SECOND_OBJECTIVES)
