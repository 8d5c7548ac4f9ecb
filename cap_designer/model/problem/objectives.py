"""What is traded against the handling cost."""

import math

from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Objective
from cap_designer.model.problem.problem import Problem
from cap_designer.text.words import area_unit


class SecondObjective:
    """By itself it stands for the objective `cost`, which trades nothing."""

    key: Objective = "cost"
    choice = "Handling cost alone"  # how it is offered
    least_mark = "Cheapest"  # the layout at its end of the front
    cheapest_mark = "Cheapest"  # the one at the other end
    from_today = False  # whether its front leads away from today's layout

    def label(self, problem: Problem) -> str:
        return ""

    def unit(self, problem: Problem) -> str:
        return ""

    def shown(self, problem: Problem, layout: Layout) -> float:
        """The figure that goes with `label` and `unit`; NaN where it is unknown."""
        return layout.size(self.key)


class Area(SecondObjective):
    key = "area"
    choice = "Handling cost and floor area"
    least_mark = "Smallest"

    def label(self, problem: Problem) -> str:
        return "Floor area"

    def unit(self, problem: Problem) -> str:
        return area_unit(problem.unit)


class Length(SecondObjective):
    key = "length"
    choice = "Handling cost and length"
    least_mark = "Shortest"

    def label(self, problem: Problem) -> str:
        return "Length"

    def unit(self, problem: Problem) -> str:
        return problem.unit


class Moving(SecondObjective):
    """It counts the moves until each has a price, and is money from then on."""

    key = "moving"
    choice = "Handling cost and moves from today's layout"
    least_mark = "Least moving"
    cheapest_mark = "Least handling"  # "cheapest" could mean to move
    from_today = True

    def label(self, problem: Problem) -> str:
        return "Cost of moving" if problem.moves_in_money else "Moves"

    def unit(self, problem: Problem) -> str:
        return problem.currency if problem.moves_in_money else ""

    def shown(self, problem: Problem, layout: Layout) -> float:
        if not problem.moves_in_money:
            return len(layout.moved)
        return layout.size(self.key) if problem.unpriced.isdisjoint(layout.moved) else math.nan


SECOND_OBJECTIVES: dict[Objective, SecondObjective] = {
    second.key: second for second in (Area(), Length(), SecondObjective(), Moving())
}


def second_objective(problem: Problem) -> SecondObjective:
    return SECOND_OBJECTIVES[problem.objective]


def question(problem: Problem, from_today: bool) -> str:
    """What a search is asked, in the words of the button that starts it."""
    if problem.has_periods:
        return "What to move, and when" if from_today else "One layout for all periods"
    return "Improve today's layout" if from_today else "Plan a new layout"
