"""The shortest ways along the middle lines of some aisles."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.limits import MAX_JUNCTIONS, check_count
from cap_designer.model.base.plane import TOUCH, Point, walk
from cap_designer.model.site.aisle import Aisle

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


class Door(NamedTuple):
    """Where trips start or end, and the aisle that serves it."""

    x: float
    y: float
    aisle: str


class _Approaches(NamedTuple):
    """How each of some doors reaches its aisle, and the junctions before and after it."""

    aisle: Indices  # -1 if it is not in the network
    on_floor: Floats  # [door, axis]
    to_floor: Floats
    junctions: Indices  # [door, 2]
    to_junctions: Floats  # infinite if the aisle has none


class Network:
    def __init__(self, aisles: Sequence[Aisle]) -> None:
        self.aisles = tuple(aisles)
        self._numbers = {aisle.name: number for number, aisle in enumerate(aisles)}
        lines = np.reshape([aisle.line for aisle in aisles], (-1, 4))
        lower = np.maximum(lines[:, None, :2], lines[:, :2])
        meet = (lower - np.minimum(lines[:, None, 2:], lines[:, 2:])).max(axis=2) <= TOUCH
        np.fill_diagonal(meet, False)
        points, numbers = np.unique(lower[meet], axis=0, return_inverse=True)
        check_count(len(points), MAX_JUNCTIONS, "places where aisles meet")
        self.junctions: Floats = points
        owners = np.nonzero(meet)[0]
        # By aisle: the numbers of its junctions, along it.
        self.stops: list[Indices] = []
        for number, aisle in enumerate(aisles):
            own = np.unique(numbers.ravel()[owners == number])
            self.stops.append(own[points[own, aisle.axis].argsort(kind="stable")])

    @cached_property
    def between(self) -> Floats:
        """The way between any two junctions. Each sweep allows one more change of aisle."""
        table = np.full((len(self.junctions),) * 2, np.inf)
        np.fill_diagonal(table, 0)
        improved = True
        while improved:
            improved = False
            for aisle, stops in zip(self.aisles, self.stops, strict=True):
                known, at = table[stops], self.junctions[stops, aisle.axis, None]
                forth = np.minimum.accumulate(known - at) + at
                back = np.minimum.accumulate((known + at)[::-1])[::-1] - at
                shorter = np.minimum(forth, back)
                better = shorter < known * (1 - 1e-12) - TOUCH / 1000
                table[stops] = np.where(better, shorter, known)
                improved |= bool(better.any())
        return table

    def distances(self, doors: Sequence[Door], sources: Indices, targets: Indices) -> Floats:
        """Between pairs of these doors, which are given by index; infinite where no way leads."""
        aisle, on_floor, to_floor, junctions, to_junctions = self._approaches(doors)
        along, across = (np.abs(axis[sources] - axis[targets]) for axis in on_floor.T)
        ways = along + across + to_floor[sources] + to_floor[targets]
        ways[(aisle[sources] != aisle[targets]) | (aisle[sources] < 0)] = np.inf
        if len(self.junctions):
            change = np.flatnonzero(np.isinf(ways))
            one, other = sources[change], targets[change]
            options = self.between[junctions[one, :, None], junctions[other, None]]
            options += to_junctions[one, :, None] + to_junctions[other, None]
            ways[change] = options.min(axis=(1, 2))
        return ways

    def route(self, source: Door, target: Door) -> list[Point]:
        """From door to door along the middle lines; empty where no way leads.

        On one aisle the distance is a little shorter, since it need not reach the middle line.
        """
        if not self._numbers.keys() >= {source.aisle, target.aisle}:
            return []
        first, last = (
            self.aisles[self._numbers[door.aisle]].line.nearest(door[:2])
            for door in (source, target)
        )
        turns: list[Point] = []
        if source.aisle != target.aisle:
            junctions, ways = self._approaches([source, target])[3:]
            if np.isinf(ways).any():
                return []
            options = self.between[np.ix_(*junctions)] + ways[0, :, None] + ways[1]
            if np.isinf(options.min()):
                return []
            start, end = divmod(int(options.argmin()), 2)
            path = self._path(int(junctions[0, start]), int(junctions[1, end]))
            turns = [(x, y) for x, y in self.junctions[path].tolist()]
        return [source[:2], first, *turns, last, target[:2]]

    def legs(
        self, doors: Sequence[Door], sources: Indices, targets: Indices, amounts: Floats
    ) -> dict[str, Floats]:
        """By aisle: rows of (from, to, amount) along it, for trips that take their `route`."""
        aisle, on_floor, _, junctions, to_junctions = self._approaches(doors)
        axes = np.array([*(one.axis for one in self.aisles), 0])
        along = on_floor[np.arange(len(doors)), axes[aisle]]
        same = (aisle[sources] == aisle[targets]) & (aisle[sources] >= 0)
        parts = [(aisle[sources[same]], along[sources[same]], along[targets[same]], amounts[same])]
        if len(self.junctions):
            one, other, amounts = sources[~same], targets[~same], amounts[~same]
            options = self.between[junctions[one, :, None], junctions[other, None]]
            options = options + to_junctions[one, :, None] + to_junctions[other, None]
            leads = np.isfinite(options).any(axis=(1, 2))
            best, amounts = options[leads].reshape(-1, 4).argmin(axis=1), amounts[leads]
            ends = one[leads], other[leads]
            first, last = junctions[ends[0], best // 2], junctions[ends[1], best % 2]
            for door, stop in zip(ends, (first, last), strict=True):
                own = aisle[door]
                parts.append((own, along[door], self.junctions[stop, axes[own]], amounts))
            parts.append(self._through_legs(first, last, amounts))
        owners, starts, stops, amounts = map(np.concatenate, zip(*parts, strict=True))
        rows = np.column_stack([np.minimum(starts, stops), np.maximum(starts, stops), amounts])
        return {one.name: rows[owners == number] for number, one in enumerate(self.aisles)}

    def _through_legs(self, firsts: Indices, lasts: Indices, amounts: Floats) -> tuple[Any, ...]:
        """Between junctions: each leg's aisle, from and to along that, and the amount."""
        count, loads = len(self.junctions), defaultdict[tuple[int, int], float](float)
        pairs, numbers = np.unique(firsts * count + lasts, return_inverse=True)
        for pair, amount in zip(pairs.tolist(), np.bincount(numbers, amounts), strict=True):
            for one, other in pairwise(self._path(*divmod(pair, count))):
                loads[one, other] += amount
        links = (
            (number, *self.junctions[list(link), aisle.axis], loads.pop(link))
            for number, (aisle, stops) in enumerate(zip(self.aisles, self.stops, strict=True))
            for pair in pairwise(stops.tolist())
            for link in (pair, pair[::-1])
            if link in loads
        )
        return tuple(np.reshape(list(links), (-1, 4)).T)

    def _path(self, start: int, end: int) -> list[int]:
        path, left = [start], self.between[end]
        while (here := path[-1]) != end:
            nearer = (link for link in self._links[here] if left[link[1]] < left[here])
            path.append(min(nearer, key=lambda link: link[0] + left[link[1]], default=(0, end))[1])
        return path

    @cached_property
    def _links(self) -> list[list[tuple[float, int]]]:
        """By junction: the way to each neighbour, and its number."""
        links: list[list[tuple[float, int]]] = [[] for _ in self.junctions]
        points = self.junctions.tolist()
        for one, other in (pair for stops in self.stops for pair in pairwise(stops.tolist())):
            links[one].append((way := walk(points[one], points[other]), other))
            links[other].append((way, one))
        return links

    @cached_property
    def _by_aisle(self) -> tuple[Floats, Floats, Indices, Indices, Floats]:
        """Its floor, its line, its axis, its junctions and where along it these are.

        A last row serves doors whose aisle is not in the network. Junctions are padded at infinity.
        """
        everywhere = (-math.inf, -math.inf, math.inf, math.inf)
        floors = np.array([*(aisle.floor for aisle in self.aisles), everywhere])
        lines = np.array([*(aisle.line for aisle in self.aisles), everywhere])
        axes = np.array([*(aisle.axis for aisle in self.aisles), 0])
        stops = np.zeros((len(axes), max(map(len, self.stops), default=0) + 1), np.intp)
        along = np.full(stops.shape, math.inf)
        for number, own in enumerate(self.stops):
            if len(own):
                stops[number] = np.pad(own, (0, stops.shape[1] - len(own)), "edge")
                along[number, : len(own)] = self.junctions[own, axes[number]]
        return floors, lines, axes, stops, along

    def _approaches(self, doors: Sequence[Door]) -> _Approaches:
        numbers = np.array([self._numbers.get(door.aisle, -1) for door in doors], np.intp)
        points = np.array([door[:2] for door in doors], float).reshape(-1, 2)
        floors, lines, axes, stops, along = (table[numbers] for table in self._by_aisle)
        on_floor = np.minimum(np.maximum(points, floors[:, :2]), floors[:, 2:])
        on_line = np.minimum(np.maximum(points, lines[:, :2]), lines[:, 2:])
        each = np.arange(len(doors))
        after = (along < on_line[each, axes, None]).sum(axis=1)
        junctions = stops[each[:, None], np.maximum(after[:, None] - (1, 0), 0)]
        to_junctions = np.full(points.shape, math.inf)
        if len(self.junctions):
            ways = np.abs(self.junctions[junctions] - on_line[:, None]).sum(axis=2)
            ways += np.abs(points - on_line).sum(axis=1, keepdims=True)
            to_junctions = np.where(np.isfinite(along[:, :1]), ways, math.inf)
        to_floor = np.abs(points - on_floor).sum(axis=1)
        return _Approaches(numbers, on_floor, to_floor, junctions, to_junctions)
