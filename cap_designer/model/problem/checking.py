"""Hold a layout against every rule of its problem."""

from cap_designer.model.layout.layout import Layout
from cap_designer.model.problem.problem import Problem
from cap_designer.model.rules.base import Violation
from cap_designer.model.rules.spacing import spacing_violations


def violations(problem: Problem, layout: Layout) -> list[Violation]:
    """Every rule that the layout breaks. It must have been measured for this problem."""
    found = list(spacing_violations(problem, layout))
    if len(layout.stands) > 1 and not (layout.unplaced or problem.one_sided):
        for side in (side for side, row in layout.rows.items() if not row):
            message = f"The {side} row is empty, but the corridor does not run along a wall"
            found.append(Violation("rows", (), message))
    for rule in problem.rules:
        if all(name in layout.by_name for name in rule.names):
            found += rule.violations(problem, layout)
    return found
