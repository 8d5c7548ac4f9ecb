"""Which methods and proofs are offered for a problem, and what they need compiled."""

from functools import cache
from importlib.util import find_spec
from typing import NamedTuple

from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import DEFAULT_METHOD, Project
from cap_designer.search.methods import METHODS, PROVABLE_FACILITIES, find_method

# The methods that prove, the faster first, and how many movable facilities each can take.
PROVERS = {"exact": PROVABLE_FACILITIES, "milp": 8}
_LIBRARIES = {"milp": "ortools"}


class Kernels(NamedTuple):
    """What a search needs compiled: its method's code, for rows with gaps or without."""

    method: str
    gaps: bool

    def load(self) -> None:
        find_method(self.method).compiled(self.gaps)


# The two engines of the standard search. One click can lead from either to the other.
ENGINES = (Kernels(DEFAULT_METHOD, gaps=False), Kernels(DEFAULT_METHOD, gaps=True))


def usable_methods(problem: Problem) -> list[str]:
    return [
        name
        for name, method in METHODS.items()
        if _installed(name) and not method.not_kept(problem)
    ]


def method_for(project: Project) -> str:
    """The chosen method, or the standard one where that cannot solve the problem here."""
    chosen = project.settings.method
    return chosen if chosen in usable_methods(project.problem) else DEFAULT_METHOD


def prover_for(problem: Problem) -> str | None:
    movable = sum(facility.fixed is None for facility in problem.facilities)
    small = [name for name, most in PROVERS.items() if movable <= most]
    usable = usable_methods(problem) if small and len(problem.facilities) > 1 else []
    return next((name for name in small if name in usable), None)


@cache
def _installed(method: str) -> bool:
    return method not in _LIBRARIES or find_spec(_LIBRARIES[method]) is not None
