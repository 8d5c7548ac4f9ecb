"""What is to be laid out: facilities, flows, the corridor and the placement rules."""

from __future__ import annotations

import hashlib
import json
import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple, get_args

import numpy as np

from cap_designer.model.errors import InputError
from cap_designer.model.flows import Flows, unknown_facility
from cap_designer.model.numbers import not_negative, positive

Objective = Literal["area", "length", "cost"]
Side = Literal["top", "bottom"]
End = Literal["start", "finish"]

OBJECTIVES: tuple[Objective, ...] = get_args(Objective)
MAX_FACILITIES = 1000


def _check_choice(value: object, choices: tuple[str, ...], what: str) -> None:
    if value not in choices:
        allowed = " or ".join(f"'{choice}'" for choice in choices)
        raise InputError(f"{what} must be {allowed}, but is {value!r}")


def check_facility_count(count: int) -> None:
    if count > MAX_FACILITIES:
        raise InputError(f"there are {count:,} facilities; the limit is {MAX_FACILITIES:,}")


@dataclass(frozen=True)
class Facility:
    """A machine or room. Its `length` runs along the corridor, its `depth` away from it."""

    name: str
    length: float
    depth: float | None = None
    rotatable: bool = True
    side: Side | None = None
    end: End | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.name, str):
            raise InputError(f"a facility's name must be text, but is {self.name!r}")
        if not self.name.strip():
            raise InputError("a facility's name must not be empty")
        object.__setattr__(self, "length", positive(self.length, f"the length of '{self.name}'"))
        if self.depth is not None:
            object.__setattr__(self, "depth", positive(self.depth, f"the depth of '{self.name}'"))
        object.__setattr__(self, "rotatable", bool(self.rotatable))
        if self.side is not None:
            _check_choice(self.side, get_args(Side), f"the side of '{self.name}'")
        if self.end is not None:
            _check_choice(self.end, get_args(End), f"the end of '{self.name}'")

    @property
    def can_rotate(self) -> bool:
        """Whether it may be turned, and turning changes anything."""
        return self.rotatable and self.depth is not None and self.depth != self.length

    def sides(self, rotated: bool) -> tuple[float, float | None]:
        """Its extent along the corridor and away from it."""
        if rotated and self.depth is not None:
            return self.depth, self.length
        return self.length, self.depth


class Apart(NamedTuple):
    """Two facilities whose nearest edges are at least `distance` apart along the corridor."""

    between: tuple[str, str]
    distance: float


@dataclass(frozen=True, init=False)
class Problem:
    """An immutable layout problem. It may be unfinished; only solving needs a complete one."""

    facilities: tuple[Facility, ...]
    flows: Flows
    corridor_width: float
    objective: Objective
    name: str
    unit: str
    clearance: float
    max_length: float | None
    max_depth: float | None
    adjacent: tuple[tuple[str, str], ...]
    apart: tuple[Apart, ...]

    def __init__(
        self,
        facilities: Iterable[Facility] = (),
        flows: Iterable[tuple[str, str, float]] = (),
        corridor_width: float = 0.0,
        *,
        objective: Objective = "area",
        name: str = "",
        unit: str = "m",
        clearance: float = 0.0,
        max_length: float | None = None,
        max_depth: float | None = None,
        adjacent: Iterable[tuple[str, str]] = (),
        apart: Iterable[tuple[tuple[str, str], float]] = (),
    ) -> None:
        facilities = tuple(facilities)
        check_facility_count(len(facilities))
        names = _unique_names(facilities)
        _check_choice(objective, OBJECTIVES, "the objective")
        vars(self).update(
            facilities=facilities,
            flows=Flows.between(names, flows),
            corridor_width=not_negative(corridor_width, "the corridor width"),
            objective=objective,
            name=name,
            unit=unit,
            clearance=not_negative(clearance, "the clearance"),
            max_length=None if max_length is None else positive(max_length, "the site length"),
            max_depth=None if max_depth is None else positive(max_depth, "the site depth"),
            adjacent=tuple(
                _pair(pair, names, f"adjacent pair {number}")
                for number, pair in enumerate(adjacent, 1)
            ),
            apart=tuple(
                Apart(
                    _pair(pair, names, f"apart pair {number}"),
                    not_negative(distance, f"apart pair {number}: the distance"),
                )
                for number, (pair, distance) in enumerate(apart, 1)
            ),
        )

    @property
    def names(self) -> tuple[str, ...]:
        return self.flows.names

    @cached_property
    def index(self) -> dict[str, int]:
        """Each facility's place in `facilities`, by name."""
        return {name: position for position, name in enumerate(self.names)}

    @cached_property
    def has_depths(self) -> bool:
        return all(facility.depth is not None for facility in self.facilities)

    @cached_property
    def fingerprint(self) -> str:
        """Equal for problems with the same answers: title, unit and table order do not count.

        Project files store it, so a change to what it covers needs a format migration.
        """
        ordered = sorted(self.facilities, key=lambda facility: facility.name)
        facts = [
            [[f.name, f.length, f.depth, f.rotatable, f.side, f.end] for f in ordered],
            [self.objective, self.corridor_width, self.clearance, self.max_length, self.max_depth],
            sorted(sorted(pair) for pair in self.adjacent),
            sorted((sorted(pair), distance) for pair, distance in self.apart),
        ]
        order = np.array([self.index[facility.name] for facility in ordered], dtype=np.intp)
        chart = self.flows.chart()[np.ix_(order, order)].astype("<f8")
        return hashlib.sha256(json.dumps(facts).encode() + chart.tobytes()).hexdigest()

    def require_complete(self) -> None:
        """Raise an `InputError` that says what is missing, unless this can be solved."""
        if len(self.facilities) < 2:
            raise InputError(
                f"a layout needs at least 2 facilities, but there are {len(self.facilities)}"
            )
        flat = [f"'{facility.name}'" for facility in self.facilities if facility.depth is None]
        listed = ", ".join(flat[:5]) + (f" and {len(flat) - 5} more" if len(flat) > 5 else "")
        if flat and self.objective == "area":
            raise InputError(
                f"the floor area needs a depth for {listed}; "
                "add it, or choose the objective length or cost"
            )
        if flat and self.max_depth is not None:
            raise InputError(f"the site depth needs a depth for {listed}")
        reach = self.corridor_width + sum(
            f.length + (f.depth or 0) + self.clearance for f in self.facilities
        )
        if not math.isfinite(reach * (reach + sum(self.flows.amounts.tolist()))):
            raise InputError("the sizes or flows are too large to compute with; use a larger unit")


def _unique_names(facilities: tuple[Facility, ...]) -> list[str]:
    numbers: dict[str, int] = {}
    for number, facility in enumerate(facilities, 1):
        first = numbers.setdefault(facility.name, number)
        if first != number:
            raise InputError(f"facilities {first} and {number} are both named '{facility.name}'")
    return list(numbers)


def _pair(pair: Iterable[str], names: list[str], place: str) -> tuple[str, str]:
    members = tuple(pair)
    if len(members) != 2 or members[0] == members[1]:
        raise InputError(f"{place} must name two different facilities")
    for name in members:
        if name not in names:
            raise InputError(f"{place}: {unknown_facility(name, names)}")
    return members[0], members[1]
