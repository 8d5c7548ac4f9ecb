"""One piece of work for a thread: build a layout with gaps, anneal it, and hand back the finds."""

import math
import threading
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from cap_designer.search.core.instance import COST, Floats, Ints
from cap_designer.search.core.random import Rng
from cap_designer.search.hall.coding import GapCoding
from cap_designer.search.hall.placement import Placement
from cap_designer.search.miss_plus.candidates import new_candidates
from cap_designer.search.miss_plus.coarse.layout import Assignment, CoarseSearch
from cap_designer.search.miss_plus.gaps.aims import Aim, next_length
from cap_designer.search.miss_plus.gaps.annealing import Schedule, anneal
from cap_designer.search.miss_plus.gaps.construction import (
    fill_rows,
    fits_under,
    fitted,
    is_floating,
    movable_part,
)
from cap_designer.search.miss_plus.line.beam_layout import BeamSearch, Start
from cap_designer.search.miss_plus.line.depth_caps import poses_under
from cap_designer.search.miss_plus.line.ordering import Ordering
from cap_designer.search.miss_plus.strategy import Annealer, Outcome

OVERHEAD = 500  # the moves that could be made while a task is planned and absorbed


class Task(NamedTuple):
    seed: int
    start: Placement | Start | Assignment  # as it is; along the corridor; over a hall's aisles
    caps: Floats | None  # on the depths of the corridor's rows
    aim: Aim
    schedule: Schedule
    known: Floats  # the archive's points
    length_price: float  # for the beam
    on_one_layout: bool = False  # for all the periods of a plan


class GapAnnealer(Annealer[Task]):
    def __init__(self, coding: GapCoding) -> None:
        super().__init__()
        self._coding, self._instance = coding, (instance := coding.instance)
        self._local = threading.local()
        self._poses_under = lru_cache(512)(partial(poses_under, instance))
        self._fits_under = lru_cache(512)(partial(fits_under, coding))
        self._movable = np.flatnonzero(np.isnan(instance.fixed_x))
        has_beam = len(self._movable) > 1 and not coding.problem.aisles
        self._beam = BeamSearch(movable_part(instance)) if has_beam else None
        self._coarse = CoarseSearch(coding) if coding.problem.aisles else None
        self._floating = is_floating(coding)
        # Where no length counts, a floating layout is kept off x = 0, to give both its ends room.
        unbounded = instance.objective == COST and instance.max_length == math.inf
        self._margin = float(instance.lengths.sum()) / 4 * (self._floating and unbounded)

    def perform(self, task: Task) -> Outcome:
        coding, instance, random = self._coding, self._instance, np.array([task.seed], np.uint64)
        if not hasattr(self._local, "hall"):
            self._local.hall = coding.hall.copy()
        hall, fits = self._local.hall, coding.fits
        if task.caps is not None:
            fits = hall.states["fits"][1:, :2, : coding.n] = self._fits_under(*task.caps.tolist())
        aim, states = task.aim, hall.states
        focus = () if aim.focus is None else aim.focus
        states["focus_count"], states["focus"][:, : len(focus)] = len(focus), focus
        states["charge"][1:, : coding.n] = instance.prices if aim.charges is None else aim.charges
        start, effort = self._placed(task)
        code = fitted(coding, start._replace(x=start.x + self._margin), fits).code()
        candidates = new_candidates(task.known, len(code))

        def run(schedule: Schedule, wall: float, code: Ints) -> int:
            hall.states["wall"] = wall
            return anneal(hall.states, hall.tables, schedule, code, candidates, random, self._stop)

        moves, best = run(task.schedule, aim.wall, code), code.copy()
        wall, steps = aim.wall, abs(aim.wall_steps)
        while aim.wall < instance.max_length and steps >= 0:
            length = coding.length_of(code)
            if length > wall + instance.tolerance:
                # One row cannot be that short, so the other need not be.
                wall, steps = min(length, instance.max_length), -1
            elif steps and (aim.wall_steps < 0 or length > wall - instance.tolerance):
                wall, steps = next_length(instance, length, aim.wall_steps > 0), steps - 1
            else:
                break
            moves += run(_descent(task.schedule, wall, len(instance.side)), wall, code)
        found = np.vstack((best, candidates.found()))
        self._tidy(found)
        return Outcome(found[0], coding.figures(found[:1])[0], found, moves + effort + OVERHEAD)

    def _placed(self, task: Task) -> tuple[Placement, int]:
        start, rng, movable = task.start, Rng(task.seed), self._movable
        if isinstance(start, Placement):
            return start, 0
        if isinstance(start, Assignment):
            assert self._coarse
            return self._coarse.lay_out(start, task.aim.wall, rng, self._stop)
        ordering, effort, poses = start.ordering, 0, self._poses_under(*start.caps.tolist())
        if self._beam and start.beam_width:
            order = ordering.order.argsort()[movable].argsort()
            guide = Ordering(order, ordering.row[movable], ordering.rotated[movable])
            found, effort = self._beam.ordering_for(
                start._replace(ordering=guide),
                poses._replace(pitch=poses.pitch[:, movable]),
                task.length_price,
                rng,
                self._stop,
            )
            ordering = Ordering(movable[found.order], ordering.row.copy(), ordering.rotated)
            ordering.row[movable] = found.row
        return fill_rows(self._instance, ordering, poses).in_stages(self._coding.stages), effort

    def _tidy(self, codes: Ints) -> None:
        """A floating layout begins at 0, and no position shows rounding error."""
        x = (placement := Placement.of(codes, self._coding.n)).x
        if self._floating:
            x -= self._coding.envelope_edges(placement, 1).min(axis=1, keepdims=True)
        x[:] = x.round(self._coding.digits)


def _descent(schedule: Schedule, wall: float, count: int) -> Schedule:
    cold = 1e-6 * schedule.last_temperature
    return schedule._replace(
        moves=60 * count, first_temperature=cold, last_temperature=cold, budget=wall
    )
