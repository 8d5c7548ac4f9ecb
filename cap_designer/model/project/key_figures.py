"""The few figures that stand beside a plan: money where it is entered, else moves or sizes."""

from typing import NamedTuple

from cap_designer.model.layout.layout import Layout
from cap_designer.model.problem.money import split_flow_unit
from cap_designer.model.problem.objectives import second_objective
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.appraisal import Appraisal, payback_text
from cap_designer.model.project.comparison import percent_change
from cap_designer.model.project.savings import Payback
from cap_designer.text.figures import format_change, format_number, localised
from cap_designer.text.words import area_unit, counted, in_unit, with_unit, years_text

UNKNOWN = "–"


class Figure(NamedTuple):
    """A key figure, ready to print. `better` is None where `change` is no verdict."""

    label: str
    text: str
    change: str = ""
    better: bool | None = None
    note: str = ""

    @property
    def remark(self) -> str:
        """Such as "−31% against today"."""
        return f"{self.change} {self.note}".strip()


class Reference(NamedTuple):
    """The layout against which changes are shown, and what it is called after "against"."""

    layout: Layout
    name: str


def cost_unit(problem: Problem) -> str:
    """Such as "trips × m per day", for flows in "trips per day"."""
    amount, time = split_flow_unit(problem.flow_unit)
    product = f"{amount or 'amount'} × {problem.unit or 'distance'}"
    if any(means.factor != 1 for means in problem.means):
        product = f"weighted {product}"
    return f"{product} per {time.key}" if time else product


def key_figures(
    appraisal: Appraisal, layout: Layout, against: Reference | None = None
) -> list[Figure]:
    """Changes are against the baseline, unless another layout is given."""
    problem, baseline, payback = appraisal.problem, appraisal.baseline, appraisal.of(layout)
    if against is None and baseline is not None:
        against = Reference(baseline, "today" if baseline is appraisal.today else "the baseline")
    if against and (layout.unplaced or against.layout.unplaced or against.layout == layout):
        against = None
    cost = _cost(appraisal, layout, against)
    if layout.unplaced:
        placed = f"{format_number(len(layout.stands))} of {format_number(len(problem.facilities))}"
        return [cost._replace(note="without those not placed"), Figure("Placed", placed)]
    from_today, sizes = second_objective(problem).from_today, _sizes(problem, layout, against)
    if problem.complete_money and baseline:
        money = [cost, _saving(appraisal, payback), _moving(appraisal, payback)]
        return [*money, _payback(appraisal, layout, payback), *sizes[: not from_today]]
    if from_today and (appraisal.today or layout.stages):
        return [cost, _moving(appraisal, payback)]
    return [cost, *sizes]


def own_figures(problem: Problem, layout: Layout) -> list[Figure]:
    """With no money and no changes, as for a layout that was found for an earlier problem."""
    moves = [Figure("Moves", format_number(len(layout.moved)))]
    from_today = second_objective(problem).from_today and layout.moving is not None
    return [_handling(problem, layout), *(moves if from_today else _sizes(problem, layout, None))]


def cost_in_words(appraisal: Appraisal, cost: float) -> str:
    """A handling cost with its unit, in money where that is entered."""
    if money := appraisal.problem.complete_money:
        return f"{appraisal.in_money(money.yearly(cost))} a year"
    return with_unit(cost, cost_unit(appraisal.problem))


def _handling(problem: Problem, layout: Layout) -> Figure:
    label = "Mean cost" if problem.has_periods else "Handling cost"
    return Figure(in_unit(label, cost_unit(problem)), format_number(layout.cost))


def _cost(appraisal: Appraisal, layout: Layout, against: Reference | None) -> Figure:
    if money := appraisal.problem.complete_money:
        label = (
            "Mean yearly handling cost" if appraisal.problem.has_periods else "Yearly handling cost"
        )
        figure = Figure(label, appraisal.in_money(money.yearly(layout.cost)))
    else:
        figure = _handling(appraisal.problem, layout)
    return _changed(figure, "cost", layout, against)


def _changed(figure: Figure, measure: str, layout: Layout, against: Reference | None) -> Figure:
    if against is None:
        return figure
    percent = percent_change(getattr(layout, measure), getattr(against.layout, measure))
    if percent is None:
        return figure
    better = percent < 0 if abs(percent) >= 0.05 else None
    note = f"against {against.name}"
    return figure._replace(change=format_change(percent), better=better, note=note)


def _sizes(problem: Problem, layout: Layout, against: Reference | None) -> list[Figure]:
    unit = problem.unit
    if layout.area is None:
        length = Figure("Length", with_unit(layout.length, unit))
        return [_changed(length, "length", layout, against)]

    def shape(of: Layout) -> list[str]:
        extent = f"{format_number(of.length)} × {with_unit(of.depth or 0, unit)}"
        return [extent, localised(of.floor_used or 0, ".0%")]

    # A change in percent of two lengths, or of a percentage, is hard to read.
    notes = ["", ""]
    if against and against.layout.area:
        notes = [f"{against.name}: {text}" for text in shape(against.layout)]
    area = Figure("Floor area", with_unit(layout.area, area_unit(unit)))
    described = zip(("Length × depth", "Floor used"), shape(layout), notes, strict=True)
    return [
        _changed(area, "area", layout, against),
        *(Figure(label, text, note=note) for label, text, note in described),
    ]


def _saving(appraisal: Appraisal, payback: Payback) -> Figure:
    note = "" if appraisal.baseline is appraisal.today else "against the baseline"
    label = "Mean yearly saving" if appraisal.problem.has_periods else "Yearly saving"
    return Figure(label, appraisal.in_money(payback.yearly_saving or 0), note=note)


def _moving(appraisal: Appraisal, payback: Payback) -> Figure:
    count, price = len(payback.moved), appraisal.problem.price_of_moving(payback.moved)
    if price is None:
        note = f"of {format_number(len(appraisal.problem.facilities))} facilities"
        note = "in all stages" if appraisal.problem.has_later_stages else note
        return Figure("Moves", format_number(count), note=note)
    note = counted(count, "move") if count else "nothing moves"
    if anyway := appraisal.baseline_price:  # payback counts only what goes beyond it
        note = f"baseline: {appraisal.in_money(anyway)}"
    return Figure("Cost of moving", appraisal.in_money(price), note=note)


def _payback(appraisal: Appraisal, layout: Layout, payback: Payback) -> Figure:
    if payback.gain is None:
        return Figure("Payback", UNKNOWN, note="needs prices of moves")
    if (years := appraisal.paid_after(layout, payback)) is None:
        never = bool(payback.gain) and bool(payback.moved)
        return Figure("Payback", "never" if never else UNKNOWN)
    if not years:
        return Figure("Payback", payback_text(years), note="never below 0")
    allowed = appraisal.problem.years_to_pay
    note = f"{'within' if years <= allowed else 'later than'} {years_text(allowed)}"
    return Figure("Payback", years_text(years), note=note)
