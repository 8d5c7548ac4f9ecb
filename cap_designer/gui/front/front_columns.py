"""What the table of layouts says of each: money where it is entered, else cost and size."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from cap_designer.model.layout.layout import Layout
from cap_designer.model.problem.objectives import SecondObjective
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.appraisal import Appraisal, payback_text
from cap_designer.model.project.comparison import percent_change
from cap_designer.model.project.entries import Entry
from cap_designer.model.project.key_figures import UNKNOWN
from cap_designer.model.project.savings import Payback
from cap_designer.text.figures import column_format, format_change, format_number, money_text
from cap_designer.text.words import in_unit


class Column(NamedTuple):
    heading: str
    text: Callable[[Entry], str]


def size_of(problem: Problem, layout: Layout, axis: SecondObjective) -> float:
    """NaN where it is unknown: a facility is not placed, or still lacks its depth or price."""
    size = axis.shown(problem, layout)
    return math.nan if layout.unplaced or not (size or axis.from_today) else size


def front_columns(
    appraisal: Appraisal, axis: SecondObjective, entries: Sequence[Entry]
) -> list[Column]:
    problem, baseline = appraisal.problem, appraisal.baseline
    payback = lru_cache(maxsize=1)(appraisal.of_measured)

    def numbers(heading: str, value: Callable[[Layout], float]) -> Column:
        write = column_format([value(entry.layout) for entry in entries])
        return Column(heading, lambda e: UNKNOWN if math.isnan(x := value(e.layout)) else write(x))

    def against_baseline(heading: str, text: Callable[[Layout, Layout], str]) -> list[Column]:
        def cell(entry: Entry) -> str:
            silent = entry.today or entry.out_of_date or entry.layout.unplaced
            return "" if silent or baseline is None else text(entry.layout, baseline)

        return [Column(heading, cell)] if baseline else []

    def change(value: Callable[[Layout], float]) -> list[Column]:
        return against_baseline(
            "Change", lambda *pair: format_change(percent_change(*(value(x) or None for x in pair)))
        )

    def saving(layout: Layout, _: Layout) -> str:
        return money_text(payback(layout).yearly_saving or 0)

    def paid(layout: Layout, _: Layout) -> str:
        return _payback_text(payback(layout), appraisal.paid_after(layout, payback(layout)))

    def price(layout: Layout) -> float:
        known = not layout.unplaced and problem.unpriced.isdisjoint(layout.moved)
        return layout.size(axis.key) if known else math.nan

    heading = in_unit(axis.label(problem), axis.unit(problem))
    sizes = [numbers(heading, lambda layout: size_of(problem, layout, axis))]
    if axis.from_today and problem.has_prices:
        moves = Column("Moves", lambda entry: format_number(len(entry.layout.moved)))
        sizes = [moves, numbers(in_unit("Moving", problem.currency), price)]
    if appraisal.has_savings:
        savings = against_baseline("Yearly saving", saving)
        paybacks = against_baseline("Payback", paid) if problem.has_prices else []
        return [*sizes, *savings, *paybacks]
    costs = [numbers("Handling cost", _whole_cost), *change(lambda layout: layout.cost)]
    return (
        [*sizes, *costs]
        if axis.from_today
        else [*costs, *sizes, *change(lambda layout: layout.size(axis.key))]
    )


def _whole_cost(layout: Layout) -> float:
    return math.nan if layout.unplaced else layout.cost


def _payback_text(figures: Payback, years: float | None) -> str:
    if figures.gain is None:
        return "no price"
    if years is None:
        return "never" if figures.gain else ""
    return payback_text(years)
