"""Lay out facilities along a corridor, trading handling cost against floor area."""

from cap_designer.files.load import load
from cap_designer.model.errors import InputError, RuleConflictError
from cap_designer.model.facility import Facility
from cap_designer.model.layout import Layout
from cap_designer.model.money import Money
from cap_designer.model.place import Place
from cap_designer.model.problem import Problem
from cap_designer.model.result import Progress, Result
from cap_designer.model.rules import Gate, Zone
from cap_designer.search.solve import solve

__all__ = [
    "Facility",
    "Gate",
    "InputError",
    "Layout",
    "Money",
    "Place",
    "Problem",
    "Progress",
    "Result",
    "RuleConflictError",
    "Zone",
    "load",
    "solve",
]
