"""The methods by name. Their code is imported only when one runs, since numba is slow to load."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import not_negative
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.plant import OBJECTIVES, Objective
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import DEFAULT_METHOD
from cap_designer.model.rules import HALL_KINDS, KINDS, PACKED_ROW_KINDS, Rule
from cap_designer.text.figures import format_number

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
                f"from {format_number(self.least)} to {format_number(self.most)}, "
                f"but is {format_number(number)}"
            )
        return int(number) if whole else number


@dataclass(frozen=True)
class Method:
    """`module` has `compile_kernels()`, and `search(run)`, which is true if it proved the front.

    If it keeps rules that imply gaps, its `compile_kernels` also takes `gaps=True`.
    """

    name: str
    label: str
    module: str
    parameters: tuple[Parameter, ...] = ()
    rules: tuple[type[Rule], ...] = PACKED_ROW_KINDS
    objectives: tuple[Objective, ...] = ("area", "length", "cost")

    def not_kept(self, problem: Problem) -> list[str]:
        """What the problem asks for that this method cannot do, in words."""
        labels = [rule.label for rule in problem.rules if not isinstance(rule, self.rules)]
        if problem.objective not in self.objectives:
            labels.append(f"the objective {problem.objective}")
        return list(dict.fromkeys(labels))

    def require_keeps(self, problem: Problem) -> None:
        if not (labels := self.not_kept(problem)):
            return
        keys = dict.fromkeys(r.key for r in problem.rules if not isinstance(r, self.rules))
        named = f" (in the project file: {', '.join(keys)})" if keys else ""
        able = [name for name, method in METHODS.items() if not method.not_kept(problem)]
        raise InputError(
            f"the method {self.name} does not handle {', '.join(labels)}{named}; "
            f"use {' or '.join(able)}"
        )

    def compiled(self, gaps: bool = False) -> ModuleType:
        """Its module, ready for rows with gaps or without. The first call takes some seconds."""
        module = import_module(self.module)
        module.compile_kernels(**({"gaps": True} if gaps else {}))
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
        Method("miss-plus", "MISS+", "cap_designer.search.miss_plus.search", (), KINDS, OBJECTIVES),
        Method("miss", "MISS", "cap_designer.search.miss.search", MISS_PARAMETERS),
        Method("exact", "Exact", "cap_designer.search.proofs.exact.search"),
        Method(
            "milp",
            "MILP",
            "cap_designer.search.proofs.milp.search",
            (),
            (*PACKED_ROW_KINDS, *HALL_KINDS),
            OBJECTIVES,
        ),
    )
}


def rehearsal(parameters: Mapping[str, float] | None = None, **changes: Any) -> "Run":
    """A tiny run. A method searches it to have its kernels compiled before a clock starts."""
    from cap_designer.search.run import Run  # loads numba

    problem = Problem([Facility("A", 1, 2), Facility("B", 2, 3)], **changes)
    return Run(problem, seconds=math.inf, rounds=2, seed=0, threads=1, parameters=parameters or {})


def compile_default_method() -> None:
    """Compile ahead all that a Run with the default method can need, as an installer does."""
    for gaps in (False, True):
        METHODS[DEFAULT_METHOD].compiled(gaps)


def find_method(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"there is no method '{name}'; choose from {', '.join(METHODS)}")
    return METHODS[name]
