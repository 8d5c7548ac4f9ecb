"""One piece of work for a thread: build a layout, anneal it, and hand back what was found."""

import threading
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from cap_designer.search.core.evaluation import new_scratch
from cap_designer.search.core.instance import Floats, Instance
from cap_designer.search.core.random import Rng
from cap_designer.search.miss_plus.candidates import new_candidates
from cap_designer.search.miss_plus.line.beam_layout import BeamSearch, Start
from cap_designer.search.miss_plus.line.depth_caps import (
    apply_poses,
    poses_under,
)
from cap_designer.search.miss_plus.packed.annealing import Schedule, anneal
from cap_designer.search.miss_plus.packed.construction import assign_rows
from cap_designer.search.miss_plus.packed.state import empty_state
from cap_designer.search.miss_plus.strategy import Annealer, Outcome

OVERHEAD = 2000  # the moves that could be made while a task is planned and absorbed


class Task(NamedTuple):
    seed: int
    start: Start
    schedule: Schedule
    known: Floats  # the archive's points


class PackedAnnealer(Annealer[Task]):
    def __init__(self, instance: Instance) -> None:
        super().__init__()
        self._instance = instance
        self._poses_under = lru_cache(512)(partial(poses_under, instance))
        self._local = threading.local()
        self._beam = BeamSearch(instance)

    def perform(self, task: Task) -> Outcome:
        instance, start, random = self._instance, task.start, np.array([task.seed], np.uint64)
        if not hasattr(self._local, "state"):
            self._local.state = empty_state(instance)
        state, poses = self._local.state, self._poses_under(*start.caps.tolist())
        apply_poses(state, poses)
        ordering, effort = self._beam.ordering_for(
            start, poses, task.schedule.slope, Rng(task.seed), self._stop
        )
        code = np.empty(2 * len(instance.side) + 1, np.int64)
        assign_rows(state, ordering, start.slack, code)
        candidates, report = new_candidates(task.known, len(code)), np.empty(3)
        scratch = new_scratch(instance), np.empty_like(code)
        effort += anneal(
            state, instance, task.schedule, code, report, candidates, *scratch, random, self._stop
        )
        # The archive keeps a layout that breaks rules only as the closest attempt.
        found = code[None] if report[2] else candidates.found()
        return Outcome(code, report, found, effort + OVERHEAD)
