"""The rules of a problem, one kind to a file. Others reach them through `problem.rules`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from cap_designer.model.rules.adjacent import Adjacent
from cap_designer.model.rules.apart import KeptApart
from cap_designer.model.rules.base import Rule, Violation
from cap_designer.model.rules.end import AtEnd
from cap_designer.model.rules.fixed import Fixed
from cap_designer.model.rules.gates import Gate
from cap_designer.model.rules.keep_free import Zone
from cap_designer.model.rules.max_depth import MaxDepth
from cap_designer.model.rules.max_length import MaxLength
from cap_designer.model.rules.max_moves import MaxMoves
from cap_designer.model.rules.max_row_depth import MaxRowDepth
from cap_designer.model.rules.one_sided import OneSided
from cap_designer.model.rules.rotatable import NotRotatable
from cap_designer.model.rules.side import OnSide
from cap_designer.model.rules.spacing import Clearance, Gaps, spacing_violations

if TYPE_CHECKING:
    from cap_designer.model.layout import Layout
    from cap_designer.model.problem import Problem

# The kinds that format 1 knows, and then those that came later.
FORMAT_1_KINDS = (NotRotatable, OnSide, AtEnd, Clearance, MaxLength, MaxDepth, Adjacent, KeptApart)
LATER_KINDS = (Fixed, Zone, Gate, MaxRowDepth, OneSided, Gaps, MaxMoves)
KINDS: tuple[type[Rule], ...] = (*FORMAT_1_KINDS, *LATER_KINDS)


def violations(problem: Problem, layout: Layout) -> list[Violation]:
    """Every rule that the layout breaks. It must have been measured for this problem."""
    found = list(spacing_violations(problem, layout))
    if len(layout.slots) > 1 and not (layout.unplaced or problem.one_sided):
        for side in (side for side, row in layout.rows.items() if not row):
            message = f"The {side} row is empty, but the corridor does not run along a wall"
            found.append(Violation("rows", (), message))
    for rule in problem.rules:
        if all(name in layout.by_name for name in rule.names):
            found += rule.violations(problem, layout)
    return found
