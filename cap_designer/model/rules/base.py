"""What every rule can say about itself."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import astuple, dataclass, replace
from typing import Any, ClassVar, NamedTuple, Self, TypeVar

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.names import Renaming, unknown_facility
from cap_designer.model.base.numbers import not_negative
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.plant import PairDistance, Plant
from cap_designer.model.site.aisle import Side
from cap_designer.text.words import counted

PlantType = TypeVar("PlantType", bound=Plant)


class Violation(NamedTuple):
    rule: str  # its key
    facilities: tuple[str, ...]
    message: str
    waivable: bool = False  # for facilities that stay where they are, if today is accepted


@dataclass(frozen=True)
class Rule:
    """One rule of a problem. It sees the plant, but no other rule. A subclass overrides
    only what concerns it.
    """

    key: ClassVar[str]  # the field of `Problem` or `Facility`, and the key in the project file
    label: ClassVar[str]  # the kind, as in "this method cannot keep ..."
    waivable: ClassVar[bool] = False  # see `Violation`
    unset: ClassVar[Any] = None  # the field's value where there is no such rule

    @classmethod
    def of(cls, plant: Plant) -> Iterable[Self]:
        """The problem's rules of this kind."""
        return [] if getattr(plant, cls.key) == cls.unset else [cls()]

    @classmethod
    def checked(cls, value: Any, names: tuple[str, ...]) -> Any:
        """The value for the problem's field, from the constructor's argument."""
        return value

    @classmethod
    def following(cls, value: Any, now: Renaming) -> Any:
        """The value for the problem's field once facilities are renamed or deleted."""
        return value

    @property
    def names(self) -> tuple[str, ...]:
        """The facilities that it names."""
        return ()

    def facts(self, plant: Plant) -> object:
        """All about it that can change an answer, for the problem's fingerprint."""
        return astuple(self) or getattr(plant, self.key)

    def words(self, plant: Plant, about: str | None = None) -> str:
        """The rule as a phrase. Said `about` one of its facilities, it leaves that name out."""
        raise NotImplementedError

    def without(self, value: Any) -> Any:
        """The value for the problem's field once this rule is lifted."""
        return self.unset

    def lifted(self, plant: PlantType) -> PlantType:
        return replace(plant, **{self.key: self.without(getattr(plant, self.key))})

    def violations(self, plant: Plant, layout: Layout) -> Iterable[Violation]:
        """What a layout breaks. Every facility that the rule names is placed."""
        return ()

    def tells_rows_apart(self, plant: Plant) -> bool:
        return False

    def allows(self, plant: Plant, facility: Facility, side: Side, rotated: bool) -> bool:
        """Whether a facility may stand so by the corridor.

        It is asked for those that the rule names; with none, for all.
        """
        return True

    def broken(self, message: str, *names: str) -> Violation:
        return Violation(self.key, names or self.names, message, self.waivable)


@dataclass(frozen=True)
class FacilityRule(Rule):
    """A rule that is a field of one facility, and so follows it by itself."""

    name: str

    @classmethod
    def of(cls, plant: Plant) -> Iterator[Self]:
        return (cls(f.name) for f in plant.facilities if getattr(f, cls.key) != cls.unset)

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name,)

    def value(self, plant: Plant) -> Any:
        return getattr(plant.facility(self.name), self.key)

    def facts(self, plant: Plant) -> object:
        return self.name, self.value(plant)

    def phrase(self, plant: Plant) -> str:
        raise NotImplementedError

    def words(self, plant: Plant, about: str | None = None) -> str:
        return self.phrase(plant) if about else f"{self.name}: {self.phrase(plant)}"

    def lifted(self, plant: PlantType) -> PlantType:
        free = replace(plant.facility(self.name), **{self.key: self.unset})
        facilities = tuple(free if f.name == self.name else f for f in plant.facilities)
        return replace(plant, facilities=facilities)


def checked_pair(pair: Iterable[str], names: Collection[str], place: str) -> tuple[str, str]:
    members = tuple(pair)
    if len(members) != 2 or members[0] == members[1]:
        raise InputError(f"{place} must name two different facilities")
    for name in members:
        if not isinstance(name, str) or name not in names:
            raise InputError(f"{place}: {unknown_facility(name, names)}")
    return members[0], members[1]


def count_standing(number: int) -> str:
    return counted(number, "facility stands", "facilities stand")


def checked_distances(value: Any, names: Iterable[str], what: str) -> tuple[PairDistance, ...]:
    known = dict.fromkeys(names)
    return tuple(
        PairDistance(
            checked_pair(pair, known, f"{what} {number}"),
            not_negative(distance, f"{what} {number}: the distance"),
        )
        for number, (pair, distance) in enumerate(value, 1)
    )


def renamed_distances(value: Iterable[PairDistance], now: Renaming) -> list[Any]:
    entries = ((tuple(map(now, pair)), distance) for pair, distance in value)
    return [entry for entry in entries if all(entry[0])]
