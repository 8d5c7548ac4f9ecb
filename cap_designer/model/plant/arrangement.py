"""A layout before it is measured: what a project keeps, since it outlives changes of size."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from cap_designer.model.base.names import Renaming
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.site.aisle import SIDES

RowOrder = tuple[tuple[str, int], ...]


@dataclass(frozen=True)
class Arrangement:
    """Who stands where, with no sizes.

    Each row of the corridor lists (name, quarters turned) from x = 0. `positions` holds their
    middles by name, and a facility without one follows its neighbour. `poses` holds those that
    stand elsewhere than at the corridor's edge, which in a hall of aisles is all of them. In a plan
    over periods, this is the first stage and `later` holds the others.
    """

    top: RowOrder = ()
    bottom: RowOrder = ()
    positions: Mapping[str, float] = field(default_factory=dict, hash=False)
    poses: Mapping[str, Pose] = field(default_factory=dict, hash=False)
    later: tuple[Arrangement, ...] = ()

    @classmethod
    def of(cls, places: Mapping[str, Place | Pose]) -> Arrangement:
        in_rows = [(name, place) for name, place in places.items() if isinstance(place, Place)]
        in_rows.sort(key=lambda item: item[1].x)
        top, bottom = (
            tuple((name, place.quarters) for name, place in in_rows if place.side == side)
            for side in SIDES
        )
        poses = {name: place for name, place in places.items() if isinstance(place, Pose)}
        return cls(top, bottom, {name: place.x for name, place in in_rows}, poses)

    @classmethod
    def in_stages(cls, stages: Sequence[Arrangement]) -> Arrangement:
        return replace(stages[0], later=tuple(stages[1:]))

    @property
    def stages(self) -> tuple[Arrangement, ...]:
        return replace(self, later=()), *self.later

    def __iter__(self) -> Iterator[RowOrder]:
        return iter((self.top, self.bottom))

    def __getitem__(self, row: int) -> RowOrder:
        return (self.top, self.bottom)[row]

    @property
    def names(self) -> list[str]:
        return [name for row in self for name, _ in row] + list(self.poses)

    def renamed(self, now: Renaming) -> Arrangement:
        """With each facility under its new name. One whose new name is None leaves."""
        top, bottom = (
            tuple((new, rotated) for name, rotated in row if (new := now(name))) for row in self
        )
        positions = {new: x for name, x in self.positions.items() if (new := now(name))}
        poses = {new: pose for name, pose in self.poses.items() if (new := now(name))}
        later = tuple(stage.renamed(now) for stage in self.later)
        return Arrangement(top, bottom, positions, poses, later)
