"""One piece of work for a thread: build a layout with gaps, anneal it, and hand back the finds."""

import math
import threading
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from cap_designer.search.core.evaluation import figures_of
from cap_designer.search.core.instance import COST, Floats, Instance, Ints, positions_in
from cap_designer.search.core.random import Rng
from cap_designer.search.miss_plus.candidates import new_candidates
from cap_designer.search.miss_plus.gaps.annealing import Schedule, anneal
from cap_designer.search.miss_plus.gaps.construction import (
    Placement,
    fill_rows,
    fitted,
    is_floating,
    movable_part,
)
from cap_designer.search.miss_plus.gaps.hall import build_hall
from cap_designer.search.miss_plus.line.beam_layout import BeamSearch, Start
from cap_designer.search.miss_plus.line.depth_caps import Poses, poses_under
from cap_designer.search.miss_plus.line.ordering import Ordering, bare_ordering
from cap_designer.search.miss_plus.strategy import Annealer, Outcome

OVERHEAD = 500  # the moves that could be made while a task is planned and absorbed


class Task(NamedTuple):
    seed: int
    start: Start
    placement: Placement | None  # if given, only the start's caps count
    wall: float
    schedule: Schedule
    known: Floats  # the archive's points
    length_price: float  # for the beam
    # Afterwards the wall moves by a length step so many times, outwards if positive.
    wall_steps: int = 0


class GapAnnealer(Annealer[Task]):
    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self._instance, self._hall = instance, build_hall(instance)
        self._local = threading.local()
        self._poses_under = lru_cache(512)(partial(poses_under, instance))
        self._movable = np.flatnonzero(np.isnan(instance.fixed_x))
        self._beam = BeamSearch(movable_part(instance)) if len(self._movable) > 1 else None
        self._floating = is_floating(instance)
        # Where no length counts, a floating layout is kept off x = 0, to give both its ends room.
        unbounded = instance.objective == COST and instance.max_length == math.inf
        self._margin = float(instance.lengths.sum()) / 4 * (self._floating and unbounded)
        self._digits = 3 - math.floor(math.log10(instance.slack) + 0.5)

    def perform(self, task: Task) -> Outcome:
        instance, random = self._instance, np.array([task.seed], np.uint64)
        if not hasattr(self._local, "states"):
            self._local.states = self._hall.states.copy()
        states = self._local.states
        poses, n = self._poses_under(*task.start.caps.tolist()), len(instance.side)
        states["fits"][0, :, : 2 * n] = poses.fits
        start, effort = (task.placement, 0) if task.placement else self._laid_out(task, poses)
        start = start._replace(x=start.x + self._margin)
        code = fitted(instance, start, poses.fits.reshape(2, n, 2)).code()
        candidates = new_candidates(task.known, len(code))

        def run(schedule: Schedule, wall: float, code: Ints) -> int:
            states["wall"] = wall
            arguments = self._hall.weights, self._hall.ties, schedule, code, candidates
            return anneal(states, *arguments, random, self._stop)

        moves, best = run(task.schedule, task.wall, code), code.copy()
        wall, steps = task.wall, abs(task.wall_steps)
        while task.wall < instance.max_length and steps >= 0:
            length = self._length(code)
            if length > wall + instance.tolerance:
                # One row cannot be that short, so the other need not be.
                wall, steps = min(length, instance.max_length), -1
            elif steps and (task.wall_steps < 0 or length > wall - instance.tolerance):
                wall, steps = next_length(instance, length, task.wall_steps > 0), steps - 1
            else:
                break
            moves += run(_descent(task.schedule, wall, len(instance.side)), wall, code)
        found = np.vstack((best, candidates.found()))
        for layout in found:
            self._tidy(layout)
        return Outcome(
            found[0], figures_of(instance, found[:1])[0], found, moves + effort + OVERHEAD
        )

    def _laid_out(self, task: Task, poses: Poses) -> tuple[Placement, int]:
        ordering, effort, movable = task.start.ordering, 0, self._movable
        if self._beam and task.start.beam_width:
            guide = bare_ordering(ordering.order.argsort()[movable].argsort())
            found, effort = self._beam.ordering_for(
                task.start._replace(ordering=guide),
                poses._replace(pitch=poses.pitch[:, movable]),
                task.length_price,
                Rng(task.seed),
                self._stop,
            )
            ordering = Ordering(movable[found.order], ordering.row.copy(), ordering.rotated)
            ordering.row[movable] = found.row
        return fill_rows(self._instance, ordering, poses), effort

    def _length(self, code: Ints) -> float:
        return length_of(self._instance, Placement.of(code))

    def _tidy(self, code: Ints) -> None:
        """A floating layout begins at 0, and no position shows rounding error."""
        x = positions_in(code)
        if self._floating:
            x -= np.min(x - Placement.of(code).extents(self._instance.lengths) / 2)
        x[:] = x.round(self._digits)


def length_of(instance: Instance, placement: Placement) -> float:
    return float(np.max(placement.x + placement.extents(instance.lengths) / 2))


def next_length(instance: Instance, length: float, longer: bool) -> float:
    """The next one at which the front is listed."""
    steps = length / instance.length_step
    steps = math.floor(steps + 1e-6) + 1 if longer else math.ceil(steps - 1e-6) - 1
    return min(steps * instance.length_step, instance.max_length)


def _descent(schedule: Schedule, wall: float, count: int) -> Schedule:
    cold = 1e-6 * schedule.last_temperature
    return schedule._replace(
        moves=60 * count, first_temperature=cold, last_temperature=cold, budget=wall
    )
