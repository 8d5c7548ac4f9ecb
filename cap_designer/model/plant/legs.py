"""The legs of many products as arrays, so that thousands of routes are cheap to add up."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.plant.products import Group, Product

Floats = NDArray[np.float64]


class Legs:
    """The ends of a leg are numbered as the places are, and after those the groups."""

    def __init__(
        self, products: Sequence[Product], places: Sequence[str], groups: Sequence[Group]
    ) -> None:
        by_product = [product.legs for product in products]
        legs = list(chain.from_iterable(by_product))
        ends = {name: at for at, name in enumerate((*places, *(group.name for group in groups)))}

        def numbered(numbers: Mapping[Any, int], *fields: int) -> NDArray[np.intp]:
            keys = map(itemgetter(*fields), legs)
            return np.fromiter(map(numbers.__getitem__, keys), np.intp, len(legs))

        self._tags = {tag: at for at, tag in enumerate(dict.fromkeys(map(itemgetter(2, 3), legs)))}
        self._tag_of = numbered(self._tags, 2, 3)
        self._pairs = numbered(ends, 0) * len(ends) + numbered(ends, 1)
        self._places, self._ends = len(places), len(ends)
        self._members = [
            ([ends[name] for name in group.shares], shares / shares.sum())
            for group in groups
            for shares in [np.array([*group.shares.values()])]
        ]
        self.trips = np.fromiter(map(itemgetter(4), legs), np.float64, len(legs))
        self.owners = np.repeat(np.arange(len(products)), np.array([*map(len, by_product)], int))

    def by_tag(self) -> Iterator[tuple[tuple[str | None, str | None], NDArray[np.bool_]]]:
        """Each means and period that occurs, and which legs have it."""
        return ((tag, self._tag_of == number) for tag, number in self._tags.items())

    def chart(self, chosen: NDArray[np.bool_]) -> Floats:
        """The trips of these legs between the places. A group's are divided by its shares."""
        size, places = self._ends, self._places
        chart: Any = np.bincount(self._pairs[chosen], self.trips[chosen], size * size)
        chart = chart.reshape(size, size)
        for turned in (chart, chart.T):
            for group, (members, shares) in enumerate(self._members, places):
                turned[members] += np.outer(shares, turned[group])
        np.fill_diagonal(chart, 0)
        return chart[:places, :places]

    def values(self, chosen: NDArray[np.bool_], table: Floats) -> Floats:
        """Of these legs, from a table between the places. A group has the mean by its shares."""
        table = np.pad(table, (0, len(self._members)))
        for turned in (table, table.T):
            for group, (members, shares) in enumerate(self._members, self._places):
                turned[group] = shares @ turned[members]
        return table.ravel()[self._pairs[chosen]]
