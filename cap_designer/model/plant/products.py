"""Products, their routes, and the groups of machines that a step may name."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_FACILITIES, MAX_STEPS, check_count
from cap_designer.model.base.names import Renaming, check_name
from cap_designer.model.base.numbers import not_negative, positive


class Step(NamedTuple):
    """At a facility, a gate or a group. Its own load and means hold for the leg that leaves it."""

    at: str
    per_load: float | None = None
    means: str | None = None


class Leg(NamedTuple):
    source: str
    target: str
    means: str | None
    period: str | None
    trips: float


@dataclass(frozen=True)
class Product:
    """`quantity` is in pieces: one number, or one for each period's name. A step may be a name."""

    name: str
    route: tuple[Step, ...]
    quantity: float | Mapping[str, float] = field(default=1.0, hash=False)
    per_load: float = 1.0
    means: str | None = None

    def __post_init__(self) -> None:
        check_name(self.name, "a product's")
        own, quantity = f"of the product '{self.name}'", self.quantity
        if isinstance(quantity, Mapping):
            quantity = {
                k: not_negative(n, f"the quantity {own} in {k}") for k, n in quantity.items()
            }
        else:
            quantity = not_negative(quantity, f"the quantity {own}")
        route = tuple(self._checked(step) for step in self.route)
        check_count(len(route), MAX_STEPS, f"steps in the route {own}")
        per_load = positive(self.per_load, f"the pieces per load {own}")
        vars(self).update(route=route, quantity=quantity, per_load=per_load)

    def _checked(self, step: object) -> Step:
        if isinstance(step, str):
            return Step(step)
        if not isinstance(step, Step):
            raise InputError(f"a step of '{self.name}' must be a name or a Step, but is {step!r}")
        if step.per_load is None:
            return step
        what = f"the pieces per load of the product '{self.name}' after '{step.at}'"
        return step._replace(per_load=positive(step.per_load, what))

    @cached_property
    def legs(self) -> tuple[Leg, ...]:
        """Their ends may be groups. Trips are not rounded."""
        given = self.quantity
        quantities = given.items() if isinstance(given, Mapping) else [(None, given)]
        return tuple(
            Leg(
                here.at,
                there.at,
                here.means or self.means,
                period,
                pieces / (here.per_load or self.per_load),
            )
            for here, there in pairwise(self.route)
            if here.at != there.at
            for period, pieces in quantities
        )

    @cached_property
    def stops(self) -> frozenset[str]:
        return frozenset(step.at for step in self.route)

    @cached_property
    def named_means(self) -> frozenset[str]:
        named = self.means, *(step.means for step in self.route)
        return frozenset(name for name in named if name is not None)

    def renamed(self, changes: Mapping[str, str | None]) -> "Product":
        """A step whose place is deleted is left out, and the route goes on to the next."""
        if changes.keys().isdisjoint(self.stops):
            return self
        kept = (step for step in self.route if changes.get(step.at, step.at))
        route = (Step(new, *s[1:]) if (new := changes.get(s.at)) else s for s in kept)
        return replace(self, route=tuple(route))


@dataclass(frozen=True)
class Group:
    """Machines that can do the same step. Its trips are divided by the `shares`."""

    name: str
    shares: Mapping[str, float] = field(hash=False)

    def __post_init__(self) -> None:
        check_name(self.name, "a group's")
        own = f"the group '{self.name}'"
        if not isinstance(self.shares, Mapping):
            raise InputError(f"{own} needs a share for each name, but has {self.shares!r}")
        check_count(len(self.shares), MAX_FACILITIES, f"machines in {own}")
        shares = {
            k: not_negative(n, f"the share of '{k}' in {own}") for k, n in self.shares.items()
        }
        if not any(shares.values()):
            raise InputError(f"{own} is empty; give at least one machine a share above 0")
        vars(self).update(shares=shares)

    def renamed(self, now: Renaming) -> "Group | None":
        """None once no machine with a share is left."""
        shares = {new: share for name, share in self.shares.items() if (new := now(name))}
        return Group(self.name, shares) if any(shares.values()) else None
