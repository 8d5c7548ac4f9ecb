"""One piece of work for a thread: build a layout, anneal it, and hand back what was found."""

import math
import threading
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from cap_designer.search.core.evaluation import new_scratch
from cap_designer.search.core.instance import Floats, Instance, Ints
from cap_designer.search.miss_plus.annealing import Schedule, anneal
from cap_designer.search.miss_plus.construction import LineBuilder, Sketch, deal
from cap_designer.search.miss_plus.depth_caps import apply_poses, capped_widths, poses_under
from cap_designer.search.miss_plus.finds import new_finds
from cap_designer.search.miss_plus.walker import new_walker


class Start(NamedTuple):
    sketch: Sketch
    caps: Floats
    slack: float = math.inf  # see `deal`
    line_scans: int = 0  # if not 0, the sketch's order is first improved as a single row


class Task(NamedTuple):
    """Its outcome depends on these fields alone, whichever thread performs it."""

    seed: int
    start: Start
    schedule: Schedule
    known: Floats  # the archive's points


class Outcome(NamedTuple):
    best: Ints
    figures: Floats  # cost, size and breach of `best`
    depths: Floats  # of its rows
    found: Ints  # the codes to offer to the archive
    moves: int


class Workshop:
    """Performs tasks, on any number of threads at once."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._lines = LineBuilder(instance)
        self._poses_under = lru_cache(512)(partial(poses_under, instance))
        self._stop = np.zeros(1, np.int64)
        self._local = threading.local()

    def stop(self) -> None:
        """Make every task, now and from now on, return what it has."""
        self._stop[0] = 1

    def perform(self, task: Task) -> Outcome:
        instance, start, random = self._instance, task.start, np.array([task.seed], np.uint64)
        if not hasattr(self._local, "walker"):
            self._local.walker = new_walker(instance)
        walker = self._local.walker
        apply_poses(walker, self._poses_under(*start.caps.tolist()))
        sketch = start.sketch
        if start.line_scans:
            widths = capped_widths(walker)
            sketch = self._lines.build(sketch.order, widths, start.line_scans, random, self._stop)
        code = np.empty(2 * len(instance.side) + 1, np.int64)
        deal(walker, sketch, start.slack, code)
        finds, report = new_finds(task.known, len(code)), np.empty(5)
        scratch = new_scratch(instance), np.empty_like(code)
        moves = anneal(
            walker, instance, task.schedule, code, report, finds, *scratch, random, self._stop
        )
        # The archive keeps a layout that breaks rules only as the closest attempt.
        found = code[None] if report[2] else finds.found()
        return Outcome(code, report[:3], report[3:], found, moves)
