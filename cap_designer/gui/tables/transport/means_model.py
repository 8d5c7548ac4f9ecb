"""The means of transport, with their prices in the planner's terms."""

import re
from collections.abc import Sequence
from dataclasses import replace
from math import isclose
from typing import Any

from cap_designer.files.tables.vocabulary import MILLIMETRES, UNITS
from cap_designer.gui.state.document import Document
from cap_designer.gui.tables.grid.grid_model import Cell, Column
from cap_designer.gui.tables.grid.named_model import NamedModel
from cap_designer.gui.widgets import value_kinds as kinds
from cap_designer.gui.widgets.cell_text import parse_number, parse_optional
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import not_negative, tidy
from cap_designer.model.plant.transport import Means
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project import prices
from cap_designer.model.project.editing import transport_edits
from cap_designer.model.project.project import Project
from cap_designer.text.figures import format_number
from cap_designer.text.words import quoted

HOURLY, PRICE = "hourly", "price"  # fields of the table, and not of a means
_METRES_AN_HOUR = {"km/h": 1000.0, "m/s": 3600, "m/min": 60, "m/h": 1}
_METRES_AN_HOUR |= {"mph": 1609.344, "ft/s": 1097.28, "ft/min": 18.288, "fpm": 18.288}
_SPEED = re.compile(rf"(.*?)\s*({'|'.join(_METRES_AN_HOUR)})")
SLOWEST = 100  # m/h; a smaller number was probably meant in another unit


def _metres_in(unit: str) -> float:
    """0 if the unit is not known."""
    return MILLIMETRES.get(UNITS.get(unit.lower(), ""), 0) / 1000


def _parse_speed(text: str, problem: Problem) -> float | None:
    if (metres := _metres_in(problem.unit)) and (found := _SPEED.fullmatch(text)):
        return tidy(parse_number(found[1]) * _METRES_AN_HOUR[found[2]] / metres)
    return parse_optional(text, f"{problem.unit}/h")


def _parse_percent(text: str, _: Problem) -> float:
    percent = parse_optional(text, "%") or 0.0
    if not 0 <= percent <= 100:
        raise InputError(f"it must be from 0 to 100, but is {text}")
    return tidy(percent / 100)


_PER_DISTANCE = "What one trip costs for each unit of distance: the price per hour over the speed"
_WIDTH = kinds.Kind(lambda text, problem: parse_optional(text, problem.unit) or 0.0)
_WEIGHT = kinds.Kind(lambda text, _: parse_optional(text or "1"))


class MeansModel(NamedModel[Means]):
    subject, noun, field = "means of transport", "Means", "means"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._prices: dict[str, float | None] = {}  # those that the last edit gave
        self._repriced: list[str] = []  # by a change of speed

    def shape(self) -> tuple[int, int]:
        unit = self.problem.unit or "unit"
        self.columns = [
            Column("Name", kinds.TEXT, "name", "Such as Forklift", wide=1),
            Column(
                f"Speed {unit}/h", kinds.Kind(_parse_speed), "speed",
                "Optional: how far it gets in an hour. You can type 6 km/h, 1.5 m/s or 4 mph",
            ),
            Column("Price /h", kinds.PRICE, HOURLY, "What an hour costs, with its driver"),
            Column(f"Price /{unit}", kinds.PRICE, PRICE, _PER_DISTANCE, usual="0.000000"),
            Column(
                "Empty %", kinds.Kind(_parse_percent), "empty",
                "The share of its trips after which it returns empty", usual="0",
            ),
            Column("Aisle width", _WIDTH, "needs_width", "The least that it needs", usual="0"),
        ]  # fmt: skip
        if prices.rate_of(self.problem) is None and any(m.weight != 1 for m in self.entries()):
            tip = "How many times its trips count in the handling cost, until there are prices"
            self.columns += [Column("Weight", _WEIGHT, "weight", tip, usual="0")]
        return super().shape()

    def new_entry(self, name: str) -> Means:
        return Means(name)

    def value(self, entry: Means, column: Column) -> Any:
        if column.field not in (HOURLY, PRICE):
            value = super().value(entry, column)
            if column.field in ("empty", "needs_width"):
                return tidy(value * (100 if column.field == "empty" else 1)) or None
            return value
        price = prices.price_of(self.problem, entry) if entry in self.entries() else None
        if price is None or column.field == PRICE:
            return price and float(f"{price:.4g}")
        return entry.speed and float(f"{price * entry.speed:.7g}")

    def cleared(self, cells: Sequence[Cell]) -> Project:
        self._repriced = []
        return super().cleared(cells)

    def written(self, cells: Sequence[Cell]) -> Project:
        """A row needs only one of its two prices."""
        of_price = {cell for cell in cells if self.columns[cell[1]].field in (HOURLY, PRICE)}
        priced = {row for row, _, text in of_price if text}
        cells = [cell for cell in cells if cell[2] or cell[0] not in priced or cell not in of_price]
        self._prices, self._repriced = {}, []
        return prices.set_prices(super().written(cells), self._prices)

    def changed(self, entry: Means, values: dict[Column, Any]) -> Means:
        """Notes the price. With another speed, the price per hour stays."""
        fields = {column.field: value for column, value in values.items()}
        given = {key: fields.pop(key) for key in (HOURLY, PRICE) if key in fields}
        means, price = replace(entry, **fields), given.get(PRICE)
        if (hourly := given.get(HOURLY)) is not None:
            if not means.speed:
                raise InputError(
                    f"a price per hour needs the speed of '{means.name}'; enter that first"
                )
            derived = not_negative(hourly, f"the price of '{means.name}'") / means.speed
            if price is not None and not isclose(price, derived, rel_tol=0.01):
                raise InputError(
                    f"the price per hour and the speed of '{means.name}' make "
                    f"{format_number(derived)}, not {format_number(price)}; enter only one price"
                )
            self._prices[means.name] = derived
        elif given:
            self._prices[means.name] = price
        elif entry.speed and means.speed and (usual := prices.price_of(self.problem, entry)):
            self._prices[means.name] = usual * entry.speed / means.speed
            self._repriced += [means.name] * (entry.speed != means.speed)
        return means

    def with_entries(self, entries: list[Means]) -> Project:
        return transport_edits.set_means(self.document.project, entries)

    def remark(self, before: Problem) -> str:
        problem, known = self.problem, before.trips.means_by_name
        for means in problem.means:
            slow = 0 < (means.speed or 0) * _metres_in(problem.unit) < SLOWEST
            if slow and means.speed != known.get(means.name, Means(means.name)).speed:
                speed = format_number(means.speed or 0)
                usual = "mph" if problem.unit in ("in", "ft", "yd") else "km/h"
                return (
                    f"'{means.name}' covers only {speed} {problem.unit} an hour. "
                    f"Did you mean {speed} {usual}?"
                )
            if means.name in self._repriced and (price := prices.price_of(problem, means)):
                return (
                    f"An hour of '{means.name}' costs as before, which now makes "
                    f"{format_number(price)} per {problem.unit or 'unit'}."
                )
        priced = prices.rate_of(before) is not None
        fresh = problem.means[len(before.means) :] if priced else problem.means
        others = [means.name for means in fresh if means.name not in self._prices]
        if others and prices.rate_of(problem) is not None:
            return (
                f"The price of {quoted(others)} only follows from the others. Enter the true one."
            )
        return super().remark(before)
