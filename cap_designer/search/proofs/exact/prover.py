"""Working through the cases of a proof, on several threads and in short turns."""

from concurrent.futures import Executor
from functools import partial

import numpy as np

from cap_designer.model.base.numbers import TOLERANCE
from cap_designer.search.core.instance import BOTTOM, TOP, Floats, Ints
from cap_designer.search.proofs.exact import bounds, cases
from cap_designer.search.proofs.exact.branching import explore
from cap_designer.search.proofs.exact.lane import (
    FOUND,
    STARTED,
    Proof,
    build_rules,
    new_lane,
    start_case,
)
from cap_designer.search.run import Run

# The work is dealt to a fixed number of lanes, so the result does not depend on the threads.
LANES = 16
NODES_A_TURN = 10_000
SETS_A_TURN = 512
NODES_AN_ENTRY = 0.02  # nodes searched in the time that one entry of the bounds takes
# The share of the progress bar for the first stage, where there is a second.
COST_STAGE = 0.2


class Stopped(Exception):
    """The time is up, or the caller has cancelled."""


class Prover:
    """It adds to the run's archive until that is the complete front."""

    def __init__(self, run: Run, pool: Executor) -> None:
        self._run, self._pool, self._instance = run, pool, run.instance
        instance, count = run.instance, len(run.instance.side)
        self._cuts = cases.cut_flows(instance.weights)
        members = np.bitwise_count(np.arange(2**count))
        self._sets_by_size = [np.flatnonzero(members == size) for size in range(count, 0, -1)]
        self._memory = bounds.table_memory(count)
        self._lanes = [new_lane(count) for _ in range(LANES)]
        self._longest = float(np.sum(instance.lengths.max(axis=1) + instance.clearance))
        dearest = instance.pair_weights.sum() * (self._longest + instance.corridor)
        self._above_any_cost = float(2 * dearest) or 1.0
        self._lowest_cost = 0.0
        self._done = 0.0

    def prove(self) -> None:
        """First prove the lowest cost, which then closes every branch of a larger size."""
        sizing = cases.sizing_caps(self._instance)
        self._stage(cases.loosest_caps(self._instance), False, COST_STAGE if sizing else 1.0)
        if len(self._run.archive):
            self._lowest_cost = float(self._run.archive.points[0, 0])
            self._stage(sizing, True, 1 - COST_STAGE)

    def _stage(self, all_caps: list[cases.Caps], sized: bool, share: float) -> None:
        """Each case gets a part of `share` by the number of its top rows."""
        weights = []
        for caps in all_caps:
            weights.append(len(self._open_tops(cases.build_case(self._instance, caps, sized))))
            self._pause()
        for caps, weight in zip(all_caps, weights, strict=True):
            if weight:
                case = cases.build_case(self._instance, caps, sized)
                self._close(case, share * weight / sum(weights))

    def _front(self) -> Floats:
        return np.vstack((self._run.archive.points, (self._above_any_cost, 0.0)))

    def _open_tops(self, case: cases.Case) -> Ints:
        """The top rows whose least size leaves room for a new layout, most room first."""
        front, tops = self._front(), case.tops
        longest = np.maximum(case.lengths[TOP, tops], case.lengths[BOTTOM, ::-1][tops])
        sizes = (longest - self._instance.clearance) * case.size_per_length * (1 + TOLERANCE)
        limits = front[np.searchsorted(-front[:, 1], -sizes), 0]
        return tops[limits > self._lowest_cost]

    def _close(self, case: cases.Case, share: float) -> None:
        """Search a case, moving to finer bounds once the search has cost what they would."""
        tops = self._open_tops(case)
        # Shuffled, so that the lanes are loaded alike and progress is even.
        parts = np.array_split(np.random.default_rng(0).permutation(tops), LANES)
        busy = [(lane, part) for lane, part in zip(self._lanes, parts, strict=True) if len(part)]
        for lane in self._lanes:
            start_case(lane)
        tables = self._empty_tables(case)
        proof, nodes = self._proof(case, self._filled(tables.pop(0), case)), 0
        while busy:
            if tables and nodes > NODES_AN_ENTRY * tables[0].two_rows.size:
                proof = self._proof(case, self._filled(tables.pop(0), case))
            turns = [self._pool.submit(explore, proof, *work, NODES_A_TURN) for work in busy]
            busy = [work for work, turn in zip(busy, turns, strict=True) if turn.result()]
            found = [lane.code for lane, _ in busy if lane.status[FOUND]]
            nodes += NODES_A_TURN * (len(busy) - len(found))
            if self._run.archive.offer(np.array(found)):
                proof = self._proof(case, proof.bounds)
            started = sum(int(lane.status[STARTED]) for lane in self._lanes)
            self._pause(share * started / len(tops))
        self._done += share

    def _proof(self, case: cases.Case, table: bounds.Bounds) -> Proof:
        instance = self._instance
        max_length = min(instance.max_length, self._longest) * (1 + TOLERANCE)
        return Proof(
            pitches=case.pitches,
            longest=np.where(np.isfinite(case.pitches), case.pitches, 0).max(axis=2),
            lengths=case.lengths,
            size_per_length=case.size_per_length,
            bounds=table,
            rules=build_rules(instance),
            corridor=instance.corridor,
            clearance=instance.clearance,
            max_length=max_length + instance.clearance,
            slack=TOLERANCE * self._longest,
            front=self._front(),
            lowest_cost=self._lowest_cost,
        )

    def _empty_tables(self, case: cases.Case) -> list[bounds.Bounds]:
        """From coarse to fine. They share their memory, so each ends the one before."""
        costs = self._run.archive.points[:, 0]
        ceiling = float(costs[-1]) if len(costs) else self._above_any_cost
        tables = (
            bounds.empty_bounds(case.pitches, self._cuts, ceiling, steps, self._memory)
            for steps in bounds.GRIDS
        )
        return list({(table.reach, table.step): table for table in tables}.values())

    def _filled(self, table: bounds.Bounds, case: cases.Case) -> bounds.Bounds:
        fill = partial(bounds.fill_bounds, table, case.pitches)
        for sets in self._sets_by_size:
            parts = [sets[at : at + SETS_A_TURN] for at in range(0, len(sets), SETS_A_TURN)]
            for first in range(0, len(parts), LANES):
                batch = parts[first : first + LANES]
                list(self._pool.map(fill, batch, [bounds.new_workspace(table) for _ in batch]))
                self._pause()
        return table

    def _pause(self, ahead: float = 0.0) -> None:
        self._run.report(self._done + ahead)
        if self._run.should_stop():
            raise Stopped
