"""A place that flows name like a facility, and that takes no room."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from cap_designer.model.errors import InputError
from cap_designer.model.limits import MAX_GATES, check_count
from cap_designer.model.numbers import finite
from cap_designer.model.place import SIDES, Side, check_choice, check_name
from cap_designer.model.rules.base import Renaming, Rule, distance_text

if TYPE_CHECKING:
    from cap_designer.model.hall_plan import Hall
    from cap_designer.model.problem import Problem


@dataclass(frozen=True)
class Gate(Rule):
    """It lies at `x` on its `side`'s edge of the corridor, or with none on the middle line."""

    key, label = "gates", "gates"

    name: str
    x: float
    side: Side | None = None

    def __post_init__(self) -> None:
        check_name(self.name, "a gate's")
        object.__setattr__(self, "x", finite(self.x, f"the position of the gate '{self.name}'"))
        if self.side is not None:
            check_choice(self.side, SIDES, f"the side of the gate '{self.name}'")

    @classmethod
    def of(cls, problem: Problem) -> tuple[Gate, ...]:
        return problem.gates

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> tuple[Gate, ...]:
        gates, taken = tuple(value), dict.fromkeys(names, "facility")
        check_count(len(gates), MAX_GATES, "gates")
        for gate in gates:
            if not isinstance(gate, Gate):
                raise InputError(f"gates must hold Gates, but holds {gate!r}")
            if gate.name in taken:
                raise InputError(f"a gate and a {taken[gate.name]} are both named '{gate.name}'")
            taken[gate.name] = "second gate"
        return gates

    @classmethod
    def following(cls, problem: Problem, now: Renaming) -> dict[str, Any]:
        return {cls.key: [replace(g, name=new) for g in problem.gates if (new := now(g.name))]}

    def words(self, problem: Problem, about: str | None = None) -> str:
        where = f"on the {self.side} side" if self.side else "in the middle of the corridor"
        return f"{self.name}: a gate at {distance_text(problem, self.x)}, {where}"

    def lifted(self, problem: Problem) -> Problem:
        return problem.renamed(lambda name: None if name == self.name else name)

    def on_plan(self, problem: Problem, hall: Hall) -> Hall:
        return hall._replace(gates=(*hall.gates, self))

    def tells_rows_apart(self, problem: Problem) -> bool:
        return self.side is not None
