"""Lay out facilities along a corridor, trading handling cost against floor area."""

from cap_designer.files.load import load
from cap_designer.model.base.errors import InputError, RuleConflictError
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.plant.products import Group, Product, Step
from cap_designer.model.plant.shape import Service
from cap_designer.model.plant.transport import Means, Period
from cap_designer.model.problem.money import Money
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.result import Progress, Result
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Region, Zone
from cap_designer.search.solve import solve

__all__ = [
    "Aisle",
    "Facility",
    "Gate",
    "Group",
    "InputError",
    "Layout",
    "Means",
    "Money",
    "Period",
    "Place",
    "Pose",
    "Problem",
    "Product",
    "Progress",
    "Region",
    "Result",
    "RuleConflictError",
    "Service",
    "Step",
    "Zone",
    "load",
    "solve",
]
