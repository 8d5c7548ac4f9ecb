"""A layout before it is measured: what a project keeps, since it outlives changes of size."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from cap_designer.model.base.names import Renaming
from cap_designer.model.plant.pose import Place
from cap_designer.model.site.aisle import SIDES

RowOrder = tuple[tuple[str, bool], ...]


@dataclass(frozen=True)
class Arrangement:
    """Who stands where, with no sizes: each row lists (name, rotated) from x = 0.

    `positions` holds middles by name. A facility without one follows its neighbour.
    """

    top: RowOrder = ()
    bottom: RowOrder = ()
    positions: Mapping[str, float] = field(default_factory=dict, hash=False)

    @classmethod
    def of(cls, places: Mapping[str, Place]) -> Arrangement:
        ordered = sorted(places.items(), key=lambda item: item[1].x)
        top, bottom = (
            tuple((name, place.rotated) for name, place in ordered if place.side == side)
            for side in SIDES
        )
        return cls(top, bottom, {name: place.x for name, place in ordered})

    def __iter__(self) -> Iterator[RowOrder]:
        return iter((self.top, self.bottom))

    def __getitem__(self, row: int) -> RowOrder:
        return (self.top, self.bottom)[row]

    @property
    def names(self) -> list[str]:
        return [name for row in self for name, _ in row]

    def renamed(self, now: Renaming) -> Arrangement:
        """With each facility under its new name. One whose new name is None leaves."""
        top, bottom = (
            tuple((new, rotated) for name, rotated in row if (new := now(name))) for row in self
        )
        positions = {new: x for name, x in self.positions.items() if (new := now(name))}
        return Arrangement(top, bottom, positions)
