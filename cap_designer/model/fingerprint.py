"""A problem's fingerprint, by which a saved front is known to be out of date."""

from __future__ import annotations

import hashlib
import json
from typing import TYPE_CHECKING

import numpy as np

from cap_designer.model.rules import LATER_KINDS

if TYPE_CHECKING:
    from cap_designer.model.problem import Problem


def fingerprint_of(problem: Problem) -> str:
    """Equal for problems with the same answers: title, unit, money and table order do not count.

    Project files store it, so it must not change for any problem that a released format can hold.
    """
    ordered = sorted(problem.facilities, key=lambda facility: facility.name)
    limits = problem.clearance, problem.max_length, problem.max_depth
    facts: list[object] = [
        [[f.name, f.length, f.depth, f.rotatable, f.side, f.end] for f in ordered],
        [problem.objective, problem.corridor_width, *limits],
        sorted(sorted(pair) for pair in problem.adjacent),
        sorted((sorted(pair), distance) for pair, distance in problem.apart),
    ]
    later = (rule for rule in problem.rules if isinstance(rule, LATER_KINDS))
    facts += sorted(json.dumps([rule.key, rule.facts(problem)], default=vars) for rule in later)
    if problem.today and (problem.objective == "moving" or problem.max_moves is not None):
        facts += [*problem.today, sorted(problem.today.positions.items())]
    if problem.objective == "moving":
        facts.append([problem.cost_of_moving([facility.name]) for facility in ordered])
    names = problem.flows.names
    order = np.array(sorted(range(len(names)), key=names.__getitem__), dtype=np.intp)
    chart = problem.flows.chart()[np.ix_(order, order)].astype("<f8")
    return hashlib.sha256(json.dumps(facts).encode() + chart.tobytes()).hexdigest()
