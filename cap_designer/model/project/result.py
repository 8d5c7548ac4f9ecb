"""What a search reports while it runs, and what it returns."""

from dataclasses import dataclass, field
from typing import Any

from cap_designer.model.layout.front import balanced_index
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.plant import Objective
from cap_designer.model.project.savings import Payback, Savings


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
    # Only `solve` sets it. A project appraises its front afresh, since money can change.
    _appraisal: Savings | None = field(default=None, compare=False, repr=False)

    @property
    def recommended(self) -> Layout | None:
        """The layout that gains most money; where money or a price is missing, the balanced one."""
        if not self.front:
            return None
        if self._appraisal is None:
            return self.front[balanced_index(self.front, self.objective)]
        return self._appraisal.front[self._appraisal.recommended_index]

    def payback(self, layout: Layout) -> Payback:
        """What a layout moves, costs and saves in a year, and when it has paid."""
        if self._appraisal is None:
            return Payback(layout.moved, layout.moving, None, None, None, None)
        return self._appraisal.of(layout)

    def paid_after(self, layout: Layout) -> float | None:
        """The years until it has paid for good, if each period has its own moves and saving."""
        return self._appraisal.paid_after(layout) if self._appraisal else None

    def as_dict(self) -> dict[str, Any]:
        """The result as `cap-designer solve --json` prints it."""
        return {
            "method": self.method,
            "objective": self.objective,
            "seed": self.seed,
            "seconds": round(self.seconds, 3),
            "proven": self.proven,
            "front": [self._entry(layout) for layout in self.front],
        }

    def _entry(self, layout: Layout) -> dict[str, Any]:
        entry = _layout_fields(layout) | self._payback_fields(layout)
        if layout.period_costs:
            entry["period_costs"] = list(layout.period_costs)
        if layout.period_costs and self.objective == "moving":
            entry |= _moves(layout)
            stages = layout.stages or (layout,)
            entry["stages"] = [_layout_fields(stage) | _moves(stage) for stage in stages]
        return entry

    def _payback_fields(self, layout: Layout) -> dict[str, Any]:
        figures, fields = self.payback(layout), dict[str, Any]()
        if figures.moving is not None:
            fields.update(moving=figures.moving, moved=list(figures.moved))
        if figures.yearly_cost is not None:
            fields.update(yearly_cost=figures.yearly_cost)
        if figures.yearly_saving is not None:
            fields.update(yearly_saving=figures.yearly_saving, payback_years=figures.payback_years)
            if layout.period_costs:
                fields.update(paid_after_years=self.paid_after(layout))
        return fields


def _layout_fields(layout: Layout) -> dict[str, Any]:
    fields: dict[str, Any] = {
        key: getattr(layout, key) for key in ("cost", "length", "depth", "area")
    }
    if layout.slots:
        for side, row in layout.rows.items():
            fields[side] = [{"name": s.name, "rotated": s.rotated, "x": s.x} for s in row]
    fields["places"] = [
        {
            "name": name,
            **({"aisle": p.aisle} if p.aisle else {}),
            "x": p.x,
            "y": p.y,
            "turn": p.turn,
        }
        for name, p in layout.poses.items()
    ]
    return fields


def _moves(layout: Layout) -> dict[str, Any]:
    return {"moving": layout.moving, "moved": list(layout.moved)}
