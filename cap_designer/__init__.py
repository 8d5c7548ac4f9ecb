"""Lay out facilities along a corridor, trading handling cost against floor area."""

from cap_designer.files.load import load
from cap_designer.model.errors import InputError, RuleConflictError
from cap_designer.model.layout import Layout
from cap_designer.model.problem import Facility, Problem
from cap_designer.model.result import Progress, Result
from cap_designer.search.solve import solve

__all__ = [
    "Facility",
    "InputError",
    "Layout",
    "Problem",
    "Progress",
    "Result",
    "RuleConflictError",
    "load",
    "solve",
]
