"""What a search reports while it runs, and what it returns."""

from dataclasses import dataclass
from typing import Any

from cap_designer.model.layout import Layout, Slot
from cap_designer.model.problem import Objective


@dataclass(frozen=True)
class Progress:
    """A running search. `fraction` is the share of its time or rounds used, from 0 to 1."""

    front: tuple[Layout, ...]
    seconds: float
    fraction: float


@dataclass(frozen=True)
class Result:
    """A finished search.

    `front` runs from the lowest cost upward. If it is empty, no layout met the rules, and
    `closest` is the best attempt. `fingerprint` is that of the problem that was solved.
    """

    front: tuple[Layout, ...]
    method: str
    objective: Objective
    seed: int
    seconds: float
    proven: bool
    fingerprint: str
    closest: Layout | None = None

    def as_dict(self) -> dict[str, Any]:
        """The result as `cap-designer solve --json` prints it."""
        return {
            "method": self.method,
            "objective": self.objective,
            "seed": self.seed,
            "seconds": round(self.seconds, 3),
            "proven": self.proven,
            "front": [
                {
                    "cost": layout.cost,
                    "length": layout.length,
                    "depth": layout.depth,
                    "area": layout.area,
                    "top": _row(layout.top),
                    "bottom": _row(layout.bottom),
                }
                for layout in self.front
            ],
        }


def _row(slots: tuple[Slot, ...]) -> list[dict[str, Any]]:
    return [{"name": slot.name, "rotated": slot.rotated, "x": slot.x} for slot in slots]
