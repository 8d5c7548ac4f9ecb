"""For each row and pose, what lies in the way and how far it may go. It is listed once."""

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.plane import Box
from cap_designer.model.problem.frontage import Frontage
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import Row
from cap_designer.search.core.instance import Floats
from cap_designer.search.hall.state import BACK, FRONT, LEFT, REACH, RIGHT, SPAN

_EVERYWHERE = Box(-np.inf, -np.inf, np.inf, np.inf)


class Spans:
    """`poses` are those that moves can make, and `halves` and `shapes` are indexed by pose."""

    def __init__(
        self,
        problem: Problem,
        poses: NDArray[np.intp],
        halves: Floats,
        shapes: Floats,
        clearances: Floats,
    ) -> None:
        self._problem, self._poses, self._clearances = problem, poses, clearances
        self._halves, self._shapes = halves[poses], shapes[poses]
        self._lists, self._listed = [np.full((2, 1, 2), np.inf)], 1
        self._width = len(halves)

    @property
    def obstacles(self) -> Floats:
        return np.concatenate(self._lists, axis=1)

    def of_row(self, row: Row, origin: float) -> tuple[NDArray[np.void], NDArray[np.bool_]]:
        """Its spans by pose, and for each of `poses` whether it has room anywhere."""
        frontage, slack = Frontage(self._problem, row), self._problem.tolerance
        services = self._shapes[:, (RIGHT, LEFT)[:: row.frame.rightward]]
        low, high, fits = self._limits(frontage, services)
        spans = np.zeros(self._width, SPAN)
        spans["limit"] = np.inf
        spans["limit"][self._poses] = np.column_stack((high + origin, -(low + origin)))
        kinds, starts, ends = self._blocked(frontage, services)
        counts = np.isfinite(starts).sum(axis=1)
        listed = np.arange(starts.shape[1]) <= counts[:, None]
        mirror = (counts[:, None] - 1 - np.arange(starts.shape[1])) % starts.shape[1]
        forth = np.stack((starts, ends), axis=-1) + origin
        back = -np.take_along_axis(forth, mirror[..., None], axis=1)[..., ::-1]
        self._lists.append(
            np.stack((forth[listed], np.where(np.isinf(back), np.inf, back)[listed]))
        )
        spans["first"][self._poses] = (self._listed + np.cumsum(counts + 1) - counts - 1)[kinds]
        spans["count"][self._poses] = counts[kinds]
        self._listed += int(listed.sum())
        if len(starts) > 1:
            before = np.maximum(np.column_stack((low, ends[kinds, :-1])), low[:, None])
            with np.errstate(invalid="ignore"):
                room = np.fmax.reduce(np.minimum(starts[kinds], high[:, None]) - before, axis=1)
            return spans, fits & (room >= 2 * self._halves - slack)
        return spans, fits & (high - low >= 2 * self._halves - slack)

    def _limits(
        self, frontage: Frontage, services: Floats
    ) -> tuple[Floats, Floats, NDArray[np.bool_]]:
        """For its footprint, by the walls, the aisle's ends and its region."""
        problem, row, walls, shapes = self._problem, frontage.row, frontage.walls, self._shapes
        regions = {region.name: row.seen(region.box) for region in problem.regions}
        within = np.array([regions.get(f.within or "", _EVERYWHERE) for f in problem.facilities])
        left, near, right, far = within[self._poses >> 3].T
        start, end = row.aisle.line.span(row.frame.axis)
        low = np.maximum.reduce([walls.left + services[:, 1], start - self._halves, left])
        high = np.minimum.reduce([walls.right - services[:, 0], end + self._halves, right])
        missing = [near - shapes[:, FRONT], shapes[:, BACK] - far, shapes[:, REACH] - walls.top]
        fits = np.maximum.reduce(missing).clip(walls.bottom) <= problem.tolerance
        return low, high, fits & (row.side in row.aisle.open_sides)

    def _blocked(
        self, frontage: Frontage, services: Floats
    ) -> tuple[NDArray[np.intp], Floats, Floats]:
        """Each pose's kind; and by kind, the merged stretches that its footprint must keep off."""
        problem, row, slack = self._problem, frontage.row, self._problem.tolerance
        depth = self._shapes[:, REACH].max(initial=0.0) + self._clearances.max(
            initial=problem.clearance
        )
        boxes = [(box, box, -1) for box in frontage.obstacles if box.bottom < depth]
        for name, stand in problem.fixed_stands.items():
            footprint, envelope = row.seen(stand.footprint), row.seen(stand.envelope)
            across = stand.aisle == row.aisle.name and stand.side != row.side
            there = all(name in there for there in problem.presence) or not problem.has_stages
            if there and envelope.bottom < depth and envelope.top > slack:
                boxes.append((footprint, envelope, -1 if across else problem.index[name]))
        footprints, envelopes = (
            np.reshape([box[part] for box in boxes], (-1, 4)).T for part in (0, 1)
        )
        owners = np.array([box[2] for box in boxes], np.intp)
        # Poses that meet the obstacles alike share a list.
        facts = np.column_stack((self._shapes[:, FRONT : REACH + 1], services, self._poses >> 3))
        facts[:, -1] *= bool(self._clearances.size and (owners >= 0).any())
        if not (
            problem.has_shapes or (footprints[1] > slack).any() or (footprints[3] < slack).any()
        ):
            facts[:, 1:3] = 1.0
        facts, kinds = np.unique(facts, axis=0, return_inverse=True)
        front, back, reach, ahead, behind, facility = facts.T[..., None]
        own = (
            self._clearances[facility.astype(np.intp), owners]
            if self._clearances.size
            else problem.clearance
        )
        clearance = np.where(owners < 0, 0.0, own)

        def within(
            box: Floats, near: Floats | float, far: Floats, room: Floats | float
        ) -> NDArray[np.bool_]:
            return np.maximum(box[1], near) - np.minimum(box[3], far) < room - slack

        tests = (
            (within(footprints, front, back, clearance), footprints, clearance, clearance),
            (within(footprints, 0.0, reach, 0.0), footprints, ahead, behind),
            (within(envelopes, front, back, 0.0), envelopes, 0.0, 0.0),
        )
        starts = np.minimum.reduce(
            [np.where(hit, box[0] - by, np.inf) for hit, box, by, _ in tests]
        )
        ends = np.maximum.reduce([np.where(hit, box[2] + by, -np.inf) for hit, box, _, by in tests])
        return kinds.ravel(), *_merged(starts, ends)


def _merged(starts: Floats, ends: Floats) -> tuple[Floats, Floats]:
    """In each row: sorted, with those that overlap joined, and then infinite ones, at least one."""
    starts, ends = (
        np.pad(part, ((0, 0), (0, 1)), constant_values=np.inf) for part in (starts, ends)
    )
    order = starts.argsort(axis=1, kind="stable")
    starts = np.take_along_axis(starts, order, axis=1)
    ends = np.maximum.accumulate(np.take_along_axis(ends, order, axis=1), axis=1)
    ends[np.isinf(starts)] = np.inf
    parted = starts[:, 1:] > ends[:, :-1]
    starts[:, 1:][~parted], ends[:, :-1][~parted] = np.inf, np.inf
    return np.sort(starts, axis=1), np.sort(ends, axis=1)
