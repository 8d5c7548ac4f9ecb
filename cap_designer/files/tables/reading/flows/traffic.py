"""What one table of flows holds."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from cap_designer.files.tables.reading.flows.amounts import Chart
from cap_designer.files.tables.reading.flows.routing.products import Draft
from cap_designer.files.tables.reading.flows.units import FlowUnit
from cap_designer.model.plant.flows import Flows
from cap_designer.model.plant.products import Product
from cap_designer.model.plant.trips import Tag
from cap_designer.model.problem.problem import Problem


@dataclass
class Traffic:
    """`fields` are those of a product that the tables have columns for."""

    charts: dict[Tag, Chart] = field(default_factory=dict)
    drafts: list[Draft] = field(default_factory=list)
    unit: FlowUnit = field(default_factory=FlowUnit)
    fields: set[str] = field(default_factory=set)


def summed(parts: Iterable[tuple[Tag, Chart]]) -> dict[Tag, Chart]:
    charts: dict[Tag, Chart] = defaultdict(lambda: np.zeros(()))
    for tag, chart in parts:
        charts[tag] = charts[tag] + chart
    return dict(charts)


def trips_of(problem: Problem, products: Iterable[Product]) -> list[tuple[Tag, Chart]]:
    return [(tag, flows.chart()) for tag, flows in problem.trips.of_products(products).items()]


def with_typed(problem: Problem, parts: Iterable[tuple[Tag, Chart]]) -> Problem:
    names = problem.flows.names
    charts: Any = {tag: Flows(names, chart) for tag, chart in summed(parts).items()}
    return replace(problem, flows=charts)
