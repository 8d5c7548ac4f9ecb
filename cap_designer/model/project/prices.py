"""The price of each means of transport, for one unit of distance.

A project holds it as the means' `weight` times the money's `rate`, which is the price of the trips
that name no means. These edits keep every other price as it is.
"""

from collections.abc import Mapping
from dataclasses import replace
from math import isclose

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import not_negative
from cap_designer.model.plant.transport import Means
from cap_designer.model.problem.money import Money
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing.edits import change_problem
from cap_designer.model.project.project import Project

NO_MONEY = Money(rate=None, periods_per_year=None)


def rate_of(problem: Problem) -> float | None:
    return problem.money.rate if problem.money else None


def has_plain_trips(problem: Problem) -> bool:
    """Otherwise the price of carrying is the price of nothing."""
    return not problem.means or any(tag.means is None for tag, _ in problem.trips.charts)


def price_of(problem: Problem, means: Means) -> float | None:
    """None until the project has a price of carrying."""
    rate = rate_of(problem)
    return None if rate is None else means.weight * rate


def set_prices(project: Project, prices: Mapping[str, float | None]) -> Project:
    """By the means' name. None gives it the price of the trips that name no means.

    The first price of a project sets its rate, so the other means get theirs by their weights.
    """
    problem = project.problem
    given = {
        name: not_negative(price, f"the price of '{name}'")
        for name, price in prices.items()
        if price is not None
    }
    money, rate = problem.money, rate_of(problem)
    if not rate and (first := next((m for m in problem.means if given.get(m.name)), None)):
        rate = given[first.name] / (first.weight or 1.0)
        money = replace(money or NO_MONEY, rate=rate)

    def priced(means: Means) -> Means:
        if means.name not in given:
            return replace(means, weight=1.0) if means.name in prices else means
        weight = given[means.name] / (rate or 1.0)
        return (
            means if isclose(weight, means.weight, rel_tol=1e-14) else replace(means, weight=weight)
        )

    return change_problem(project, money=money, means=list(map(priced, problem.means)))


def with_same_prices(problem: Problem, rate: float | None) -> tuple[Means, ...]:
    """The means, weighted so that they cost under this rate what they cost now."""
    before = rate_of(problem)
    if not (before and problem.means) or rate == before:
        return problem.means
    if rate:
        return tuple(replace(one, weight=one.weight * before / rate) for one in problem.means)
    if any(one.weight != 1 for one in problem.means):
        raise InputError("it must be greater than 0 while the means of transport have prices")
    return problem.means
