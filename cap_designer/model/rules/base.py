"""What every rule can say about itself."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import astuple, dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

from cap_designer.model.errors import InputError
from cap_designer.model.flows import unknown_facility
from cap_designer.model.numbers import format_number

if TYPE_CHECKING:
    from cap_designer.model.facility import Facility
    from cap_designer.model.hall_plan import Hall
    from cap_designer.model.layout import Layout
    from cap_designer.model.place import Side
    from cap_designer.model.problem import Problem

# A facility's new name, or None if it has been deleted.
Renaming = Callable[[str], str | None]


class Violation(NamedTuple):
    rule: str  # its key
    facilities: tuple[str, ...]
    message: str


@dataclass(frozen=True)
class Rule:
    """One rule of a problem. A subclass overrides only what concerns it."""

    key: ClassVar[str]  # the field of `Problem` or `Facility`, and the key in the project file
    label: ClassVar[str]  # the kind, as in "this method cannot keep ..."
    implies_gaps: ClassVar[bool] = False
    unset: ClassVar[Any] = None  # the field's value where there is no such rule

    @classmethod
    def of(cls, problem: Problem) -> Iterable[Self]:
        """The problem's rules of this kind."""
        return [] if getattr(problem, cls.key) == cls.unset else [cls()]

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> Any:
        """The value for the problem's field, from the constructor's argument."""
        return value

    @classmethod
    def following(cls, problem: Problem, now: Renaming) -> dict[str, Any]:
        """The fields of the problem that change when facilities are renamed or deleted."""
        return {}

    @classmethod
    def conflicts(cls, problem: Problem) -> Iterable[str]:
        """A sentence for each plain reason why the rules of this kind cannot hold."""
        return ()

    @property
    def names(self) -> tuple[str, ...]:
        """The facilities that it names."""
        return ()

    def facts(self, problem: Problem) -> object:
        """All about it that can change an answer, for the problem's fingerprint."""
        return astuple(self) or getattr(problem, self.key)

    def words(self, problem: Problem, about: str | None = None) -> str:
        """The rule as a phrase. Said `about` one of its facilities, it leaves that name out."""
        raise NotImplementedError

    def lifted(self, problem: Problem) -> Problem:
        """The problem without this rule."""
        return replace(problem, **{self.key: self.unset})

    def violations(self, problem: Problem, layout: Layout) -> Iterable[Violation]:
        """What a layout breaks. Every facility that the rule names is placed."""
        return ()

    def tells_rows_apart(self, problem: Problem) -> bool:
        return False

    def allows(self, problem: Problem, facility: Facility, side: Side, rotated: bool) -> bool:
        """Whether a facility may stand so. Asked for those that it names; with none, for all."""
        return True

    def blocked(self, problem: Problem, side: Side) -> Iterable[tuple[float, float]]:
        """The stretches of a row on which it lets no movable facility stand."""
        return ()

    def on_plan(self, problem: Problem, hall: Hall) -> Hall:
        """The hall with what a plan shows of this rule."""
        return hall

    def broken(self, message: str, *names: str) -> Violation:
        return Violation(self.key, names or self.names, message)


@dataclass(frozen=True)
class FacilityRule(Rule):
    """A rule that is a field of one facility, and so follows it by itself."""

    name: str

    @classmethod
    def of(cls, problem: Problem) -> Iterator[Self]:
        return (cls(f.name) for f in problem.facilities if getattr(f, cls.key) != cls.unset)

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name,)

    def value(self, problem: Problem) -> Any:
        return getattr(problem.facility(self.name), self.key)

    def facts(self, problem: Problem) -> object:
        return self.name, self.value(problem)

    def phrase(self, problem: Problem) -> str:
        raise NotImplementedError

    def words(self, problem: Problem, about: str | None = None) -> str:
        return self.phrase(problem) if about else f"{self.name}: {self.phrase(problem)}"

    def lifted(self, problem: Problem) -> Problem:
        free = replace(problem.facility(self.name), **{self.key: self.unset})
        facilities = tuple(free if f.name == self.name else f for f in problem.facilities)
        return replace(problem, facilities=facilities)


def checked_pair(pair: Iterable[str], names: Collection[str], place: str) -> tuple[str, str]:
    members = tuple(pair)
    if len(members) != 2 or members[0] == members[1]:
        raise InputError(f"{place} must name two different facilities")
    for name in members:
        if not isinstance(name, str) or name not in names:
            raise InputError(f"{place}: {unknown_facility(name, names)}")
    return members[0], members[1]


def distance_text(problem: Problem, value: float) -> str:
    return f"{format_number(value)} {problem.unit}".strip()


def count_standing(number: int) -> str:
    return "1 facility stands" if number == 1 else f"{number} facilities stand"


def listed(names: Iterable[str]) -> str:
    *most, last = (f"'{name}'" for name in names)
    return f"{', '.join(most)} and {last}" if most else last
