"""From a guiding order to two rows: improve it as a single line, and search along it by beam."""

import math
import threading
from typing import NamedTuple

import numpy as np

from cap_designer.search.compiled.record import RecordArray
from cap_designer.search.core.instance import FINISH, FREE, START, Floats, Instance, Ints
from cap_designer.search.core.random import Rng
from cap_designer.search.core.scales import scales_of
from cap_designer.search.miss_plus.line.beam import HALF, search_beam
from cap_designer.search.miss_plus.line.beam_state import BEAM, MAX_CELLS, MAX_CHILDREN, MAX_WIDTH
from cap_designer.search.miss_plus.line.depth_caps import Poses, line_widths, trusted
from cap_designer.search.miss_plus.line.insertion import line_of, sparse_anchors
from cap_designer.search.miss_plus.line.multilevel import order_line
from cap_designer.search.miss_plus.line.ordering import Ordering

LINE_NOISE = 0.3  # at most, on each width, so that lines differ
WINDOW = (6, 12)  # facilities to choose the next one from
WINDOW_AT_OBSTACLES = (8, 16)  # more, since what fills the room before one is rare
RESOLUTION = 0.15  # rows end alike if they differ by less, in mean widths of the line


class Start(NamedTuple):
    ordering: Ordering
    caps: Floats
    slack: float = math.inf  # see `assign_rows`
    cycles: int | None = None  # if given, the order is first improved as a single line
    beam_width: int = 0  # if not 0, the rows come from a beam search that the order guides
    trust: float = 1.0  # in the caps' top share, for the line and the beam


class BeamSearch:
    """Any number of threads may use it at once."""

    def __init__(self, instance: Instance) -> None:
        self._instance, self._local = instance, threading.local()
        # The kernel holds flows in single precision, where large ones would overflow.
        self._unit = max(instance.weights.max(), instance.gate_weights.max(initial=0)) or 1.0
        self._weights = instance.weights / self._unit
        self._gates = instance.gates[:, 0] + instance.clearance / 2  # as doors are, in a pitch
        self._gate_weights = instance.gate_weights / self._unit
        toward_top = 1 - 2 * instance.gates[:, 1] / (instance.corridor or 1.0)
        self._row_pull = (self._gate_weights * toward_top).sum(axis=1)
        self._typical_cost = scales_of(instance).cost / self._unit
        self._stage = (instance.end == FINISH).astype(int) - (instance.end == START)
        self._free_ranks = int((self._stage < 0).sum()), int((self._stage <= 0).sum())
        self._line = line_of(instance, instance.lengths.max(axis=1) + instance.clearance)
        least_length = instance.lengths.min(axis=1).sum() / 2
        self._has_obstacles = bool((instance.blocked[:, 1] < least_length).any())
        self._blocked = [instance.blocked[instance.blocked[:, 0] == row, 1:] for row in range(2)]

    def ordering_for(
        self, start: Start, poses: Poses, slope: float, rng: Rng, stop: Ints
    ) -> tuple[Ordering, int]:
        """The start's ordering after the work that it asks for, and that work in moves."""
        ordering, share, effort = start.ordering, trusted(poses.top_share, start.trust), 0
        if start.cycles is not None:
            widths = line_widths(poses.pitch, share)
            widths = widths * (1 + LINE_NOISE * rng.random() * rng.signed(len(widths)))
            line = self._line._replace(
                widths=widths, anchors=self._free_length(self._line.anchors, share)
            )
            order, effort = order_line(line, ordering.order, start.cycles, rng, stop)
            ordering = Ordering(order, *np.full((2, len(order)), FREE))
        if not start.beam_width:
            return ordering, effort
        width = start.beam_width
        ordering, made = self.lay_out(ordering, poses.pitch, share, slope, width, rng, stop)
        return ordering, effort + made

    def _free_length(self, x: Floats, top_share: float) -> Floats:
        """Where these positions are on a line that leaves out the blocked stretches."""
        top, bottom = (
            (x[:, None].clip(*blocked.T) - blocked[:, 0]).sum(axis=1) for blocked in self._blocked
        )
        return x - top_share * top - (1 - top_share) * bottom

    def lay_out(
        self,
        guide: Ordering,
        pitch: Floats,
        top_share: float,
        slope: float,
        width: int,
        rng: Rng,
        stop: Ints,
    ) -> tuple[Ordering, int]:
        """The best layout found for cost + `slope` × length, and the partial layouts made.

        `pitch` is by row and facility, and infinite where a facility does not fit.
        """
        if not hasattr(self._local, "beams"):
            self._local.beams = self._new_beams()
        beam, n = self._local.beams[0], len(guide.order)
        order = guide.order[self._stage[guide.order].argsort(kind="stable")]
        beam["capacity"] = capacity = min(width, MAX_WIDTH, MAX_CELLS // n)
        beam["slots"] = min(16 * capacity + 32, 2 * MAX_CHILDREN - 2)  # less the follower's
        window = WINDOW_AT_OBSTACLES if self._has_obstacles else WINDOW
        beam["window"], beam["slope"] = rng.randint(*window), slope / self._unit
        gate_weights = self._gate_weights[order]
        self._set_guide(beam, order, pitch[:, order], top_share, gate_weights)
        self._set_empty_layout(beam, order)
        beam["guide_row"][:n] = guide.row[order]
        beam["follower"] = 0 if self._has_obstacles else -1
        steps = np.empty_like(order)
        anchors = sparse_anchors(
            self._gates, gate_weights, self._free_length(self._gates, top_share)
        )
        made = search_beam(self._local.beams, self._weights, anchors, steps, stop)
        order, rows = order[steps >> 1], np.empty_like(order)
        rows[order] = steps & 1
        return Ordering(order, rows, np.full(n, FREE, np.int64)), made

    def _new_beams(self) -> RecordArray:
        beams = np.zeros(1, BEAM)
        beams["blocked"] = np.inf
        for row, blocked in enumerate(self._blocked):
            # A pitch includes the clearance, which an obstacle does not need.
            beams["blocked"][0, row, : len(blocked)] = blocked + np.array(
                [self._instance.clearance, 0]
            )
            beams["passed"][0, row, 1 : len(blocked) + 1] = np.diff(blocked).cumsum()
        return beams

    def _set_guide(
        self, beam: np.void, order: Ints, pitch: Floats, top_share: float, gate_weights: Floats
    ) -> None:
        n, widths = len(order), line_widths(pitch, top_share)
        beam["n"], beam["corridor"], beam["top_share"] = n, self._instance.corridor, top_share
        beam["first"], beam["last_free"] = self._free_ranks
        beam["typical_cost"], beam["resolution"] = self._typical_cost, RESOLUTION * widths.sum() / n
        beam["order"][:n], beam["pitch"][:, :n], beam["width"][:n] = order, pitch, widths
        beam["pull"][:n], beam["predecessor"][:n], beam["expected"][: n + 1] = 0.0, n, n
        if len(self._gates):
            beam["middle"][:n] = middles = widths.cumsum() - widths / 2
            beyond = middles[:, None] > self._free_length(self._gates, top_share)
            beam["pull"][:n] = np.where(beyond, gate_weights, -gate_weights).sum(axis=1)
        if len(self._instance.adjacent):
            earlier, later = np.sort(order.argsort()[self._instance.adjacent]).T
            beam["predecessor"][later] = beam["expected"][earlier] = earlier

    def _set_empty_layout(self, beam: np.void, order: Ints) -> None:
        n = len(order)
        beam["placed"][0, 0], beam["last"][0, 0] = 2**HALF - 1, n
        beam["cost"][0, 0] = beam["end"][0, 0] = beam["obstacle"][0, 0] = 0
        beam["cut"][0, 0], beam["row_pull"][0, :n] = beam["pull"][:n].sum(), self._row_pull[order]
        beam["cached_step"], beam["margin"] = -1, 10 * self._typical_cost
