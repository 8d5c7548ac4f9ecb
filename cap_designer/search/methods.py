"""The methods by name. Their code is imported only when one runs, since numba is slow to load."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from cap_designer.model.errors import InputError
from cap_designer.model.numbers import not_negative
from cap_designer.model.problem import Facility, Problem

if TYPE_CHECKING:
    from cap_designer.search.run import Run


@dataclass(frozen=True)
class Parameter:
    """A setting of one method. It is a whole number if its default is an int."""

    name: str
    label: str
    default: float
    least: float
    most: float

    def checked(self, value: float) -> float:
        number = not_negative(value, f"the parameter {self.name}")
        whole = isinstance(self.default, int)
        if not self.least <= number <= self.most or (whole and not number.is_integer()):
            kind = "a whole number" if whole else "a number"
            raise InputError(
                f"the parameter {self.name} must be {kind} "
                f"from {self.least:g} to {self.most:g}, but is {number:g}"
            )
        return int(number) if whole else number


@dataclass(frozen=True)
class Method:
    """`module` has `compile_kernels()`, and `search(run)`, which is true if it proved the front."""

    name: str
    label: str
    module: str
    parameters: tuple[Parameter, ...] = ()

    def compiled(self) -> ModuleType:
        """Its module, ready to run. The first call on a machine takes some seconds."""
        module = import_module(self.module)
        module.compile_kernels()
        return module

    def values(self, given: Mapping[str, float]) -> dict[str, float]:
        """Every parameter's value: as given and checked, or its default."""
        known = {parameter.name: parameter for parameter in self.parameters}
        for name in given.keys() - known.keys():
            choices = f"it has {', '.join(known)}" if known else "it needs none"
            raise InputError(f"the method {self.name} has no parameter '{name}'; {choices}")
        return {name: spec.checked(given.get(name, spec.default)) for name, spec in known.items()}


# The largest problem for which the window offers "Prove optimal".
PROVABLE_FACILITIES = 12

MISS_PARAMETERS = (
    Parameter("archive_size", "Layouts kept on the front", 10, 2, 1000),
    Parameter("population", "Random layouts to start from", 100, 2, 1000),
    Parameter("elite_size", "Best layouts in the reference set", 6, 2, 50),
    Parameter("diverse_size", "Diverse layouts in the reference set", 4, 2, 50),
    Parameter("flips", "Rotations tried after each move", 2, 0, 50),
    Parameter("count_max", "Most rounds for each row split", 1000, 1, 1_000_000),
    Parameter("glob_max", "Rounds without progress before annealing", 5, 1, 10_000),
    Parameter("switch_max", "Most repeats of annealing for each row split", 20, 0, 10_000),
    Parameter("start_temperature", "Annealing: first temperature", 0.2, 0.0001, 100),
    Parameter("end_temperature", "Annealing: last temperature", 0.0005, 0.000001, 100),
    Parameter("cooling", "Annealing: cooling factor", 0.9, 0.1, 0.999),
    Parameter("chain_length", "Annealing: moves at each temperature", 500, 1, 1_000_000),
    Parameter("patience", "Annealing: temperatures without a new best", 40, 1, 10_000),
)

METHODS = {
    method.name: method
    for method in (
        Method("miss-plus", "MISS+", "cap_designer.search.miss_plus.search"),
        Method("miss", "MISS", "cap_designer.search.miss.search", MISS_PARAMETERS),
        Method("exact", "Exact", "cap_designer.search.exact.search"),
        Method("milp", "MILP", "cap_designer.search.milp.search"),
    )
}


def rehearsal(parameters: Mapping[str, float] | None = None) -> "Run":
    """A tiny run. A method searches it to have its kernels compiled before a clock starts."""
    from cap_designer.search.run import Run  # loads numba

    problem = Problem([Facility("A", 1, 2), Facility("B", 2, 3)])
    return Run(problem, seconds=math.inf, rounds=2, seed=0, threads=1, parameters=parameters or {})


def find_method(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"there is no method '{name}'; choose from {', '.join(METHODS)}")
    return METHODS[name]
