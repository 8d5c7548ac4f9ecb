"""The gates of the site, for the lists of what a problem asks for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Self

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_GATES, check_count
from cap_designer.model.base.names import Renaming
from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import PlantType, Rule
from cap_designer.model.site.gate import Gate
from cap_designer.text.words import point_text


@dataclass(frozen=True)
class AtGate(Rule):
    key, label = "gates", "gates"

    gate: Gate

    @classmethod
    def of(cls, plant: Plant) -> Iterator[Self]:
        return map(cls, plant.gates)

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
    def following(cls, value: Any, now: Renaming) -> list[Gate]:
        return [replace(gate, name=new) for gate in value if (new := now(gate.name))]

    def facts(self, plant: Plant) -> object:
        gate = self.gate
        return gate.name, gate.x, gate.side if gate.y is None else plant.site.door_of(gate)

    def words(self, plant: Plant, about: str | None = None) -> str:
        gate = self.gate
        if gate.y is not None:
            door = plant.site.door_of(gate)
            return f"{gate.name}: a gate at {point_text(door[:2])}, on {door.aisle}"
        where = f"on the {gate.side} side" if gate.side else "in the middle of the corridor"
        return f"{gate.name}: a gate at {plant.in_unit(gate.x)}, {where}"

    def lifted(self, plant: PlantType) -> PlantType:
        return plant.renamed(lambda name: None if name == self.gate.name else name)

    def tells_rows_apart(self, plant: Plant) -> bool:
        return self.gate.side is not None
