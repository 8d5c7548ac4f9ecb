"""One piece of work for a thread: build a layout, anneal it, and hand back what was found."""

import math
import threading
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from cap_designer.search.core.evaluation import new_scratch
from cap_designer.search.core.instance import Floats, Instance
from cap_designer.search.core.random import Rng
from cap_designer.search.miss_plus.candidates import new_candidates
from cap_designer.search.miss_plus.line.beam_layout import BeamSearch
from cap_designer.search.miss_plus.line.depth_caps import (
    apply_poses,
    line_widths,
    poses_under,
    trusted,
)
from cap_designer.search.miss_plus.line.insertion import line_of
from cap_designer.search.miss_plus.line.multilevel import order_line
from cap_designer.search.miss_plus.packed.annealing import Schedule, anneal
from cap_designer.search.miss_plus.packed.construction import Ordering, assign_rows, bare_ordering
from cap_designer.search.miss_plus.packed.state import empty_state
from cap_designer.search.miss_plus.strategy import Annealer, Outcome

LINE_NOISE = 0.3  # at most, on each width, so that lines differ
OVERHEAD = 2000  # the moves that could be made while a task is planned and absorbed


class Start(NamedTuple):
    ordering: Ordering
    caps: Floats
    slack: float = math.inf  # see `assign_rows`
    cycles: int | None = None  # if given, the order is first improved as a single line
    beam_width: int = 0  # if not 0, the rows come from a beam search that the order guides
    trust: float = 1.0  # in the caps' top share, for the line and the beam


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
        self._line = line_of(instance, instance.lengths.max(axis=1) + instance.clearance)
        self._beam = BeamSearch(instance)

    def perform(self, task: Task) -> Outcome:
        instance, start, random = self._instance, task.start, np.array([task.seed], np.uint64)
        if not hasattr(self._local, "state"):
            self._local.state = empty_state(instance)
        state, rng, effort = self._local.state, Rng(task.seed), OVERHEAD
        poses = self._poses_under(*start.caps.tolist())
        apply_poses(state, poses)
        ordering, share = start.ordering, trusted(poses.top_share, start.trust)
        if start.cycles is not None:
            widths = line_widths(poses.pitch, share)
            widths = widths * (1 + LINE_NOISE * rng.random() * rng.signed(len(widths)))
            line = self._line._replace(widths=widths)
            order, moves = order_line(line, ordering.order, start.cycles, rng, self._stop)
            effort += moves
            ordering = bare_ordering(order)
        if start.beam_width:
            ordering, made = self._beam.lay_out(
                ordering.order,
                poses.pitch,
                share,
                task.schedule.slope,
                start.beam_width,
                rng,
                self._stop,
            )
            effort += made
        code = np.empty(2 * len(instance.side) + 1, np.int64)
        assign_rows(state, ordering, start.slack, code)
        candidates, report = new_candidates(task.known, len(code)), np.empty(3)
        scratch = new_scratch(instance), np.empty_like(code)
        effort += anneal(
            state, instance, task.schedule, code, report, candidates, *scratch, random, self._stop
        )
        # The archive keeps a layout that breaks rules only as the closest attempt.
        found = code[None] if report[2] else candidates.found()
        return Outcome(code, report, found, effort)
