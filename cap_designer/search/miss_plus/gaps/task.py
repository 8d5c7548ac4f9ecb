"""One piece of work for a thread: build a layout with gaps, anneal it, and hand back the finds."""

import math
import threading
from typing import NamedTuple

import numpy as np

from cap_designer.search.core.evaluation import figures_of
from cap_designer.search.core.instance import COST, Floats, Instance, Ints, positions_in
from cap_designer.search.core.random import RandomState, Rng
from cap_designer.search.miss_plus.candidates import new_candidates
from cap_designer.search.miss_plus.gaps.annealing import Schedule, anneal
from cap_designer.search.miss_plus.gaps.construction import (
    Fits,
    Placement,
    fill_rows,
    fitted,
    is_floating,
    relaxed_order,
    shortest_poses,
)
from cap_designer.search.miss_plus.gaps.hall import build_hall
from cap_designer.search.miss_plus.line.insertion import line_of
from cap_designer.search.miss_plus.line.multilevel import order_line
from cap_designer.search.miss_plus.strategy import Annealer, Outcome


class FreshStart(NamedTuple):
    order: Ints
    line_cycles: int  # if not 0, the order is first improved as a single row
    relaxed: bool  # whether it is first pulled towards the gates and the fixed facilities


class Task(NamedTuple):
    seed: int
    start: Placement | FreshStart
    fits: Fits
    wall: float
    schedule: Schedule
    known: Floats  # the archive's points
    # Afterwards the wall moves by a length step so many times, outwards if positive.
    wall_steps: int = 0


class GapAnnealer(Annealer[Task]):
    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self._instance, self._hall = instance, build_hall(instance)
        self._local = threading.local()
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
        states["fits"][0, :, : task.fits[0].size] = task.fits.reshape(2, -1)
        start = task.start
        if isinstance(start, FreshStart):
            start = self._fresh(start, task.fits, random)
        code = fitted(instance, start._replace(x=start.x + self._margin), task.fits).code()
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
        return Outcome(found[0], figures_of(instance, found[:1])[0], found, moves)

    def _fresh(self, start: FreshStart, fits: Fits, random: RandomState) -> Placement:
        instance, order = self._instance, start.order
        widths = shortest_poses(instance, fits)[0].min(axis=0) + instance.clearance
        if start.line_cycles:
            line = line_of(instance, widths / (1 if instance.one_sided else 2))
            order = order_line(line, order, start.line_cycles, Rng(int(random[0])), self._stop)[0]
        if start.relaxed:
            order = relaxed_order(instance, self._hall.weights, widths, order)
        return fill_rows(instance, order, fits)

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
