"""Hold a layout against every rule of its problem."""

from cap_designer.model.layout.layout import Layout
from cap_designer.model.problem.problem import Problem
from cap_designer.model.rules.aisles import SETBACK
from cap_designer.model.rules.base import Violation
from cap_designer.model.rules.checking import faults


def violations(problem: Problem, layout: Layout, period: str | None = None) -> list[Violation]:
    """Every rule that a layout breaks, or a stage in its period. It must be measured for this."""
    found = faults(problem, problem.rules, layout, period)
    return [fault for fault, excused in found if not excused]


def accepted_today(problem: Problem) -> list[Violation]:
    """What today's layout would break without `accept_today`."""
    if not (problem.accept_today and problem.today_layout):
        return []
    return [
        fault
        for fault in accepted_faults(problem, problem.today_layout)
        if fault.rule != SETBACK
        and not (len(fault.facilities) == 1 and fault.facilities[0] in problem.fixed_stands)
    ]


def accepted_faults(problem: Problem, layout: Layout) -> list[Violation]:
    """What would break a rule, if the facilities concerned were not fixed or staying."""
    return [fault for fault, excused in faults(problem, problem.rules, layout) if excused]
