"""Layouts with gaps to codes and back, and the figures of codes."""

import math
import threading
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.problem.problem import Problem
from cap_designer.search.core.coding import Coding
from cap_designer.search.core.instance import Floats, Ints
from cap_designer.search.hall.building import Hall, build_hall, place_of, rows_of, turn_of
from cap_designer.search.hall.judging import judge
from cap_designer.search.hall.placement import Placement
from cap_designer.search.hall.state import NEAR, OWN, POSE_BITS, REACH


class GapCoding(Coding):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.hall, self._local = build_hall(problem, self.instance), threading.local()
        self.n, self.stages = len(problem.facilities), len(self.hall.states) - 1
        self.nodes = len(problem.flows.names)
        self.code_length, self._rows = 4 * self.n * self.stages, rows_of(problem)
        states, n = self.hall.states, self.n
        self.origins: Floats = states["origin"][0, : len(problem.site.aisles)]
        self.fits = states["fits"][1:, : len(self._rows), :n]
        self.present, self.movable = (states[key][:, :n] > 0 for key in ("present", "movable"))
        # Today's places, and then in each stage those of the fixed.
        self.given = Placement(
            states["x"][:, :n],
            states["row"][:, :n].astype(np.int64),
            states["pose"][:, :n].astype(np.int64) & 7,
        )
        # The stages of a plan, and the layouts of a front, share most of their places.
        self._place = lru_cache(20_000)(self._place_of)
        self.digits = 3 - math.floor(math.log10(problem.slack) + 0.5)

    def figures(self, codes: Ints) -> Floats:
        if not hasattr(self._local, "hall"):
            self._local.hall = self.hall.copy()
        hall: Hall = self._local.hall
        figures = np.empty((len(codes), 3))
        judge(*hall, np.ascontiguousarray(codes, np.int64), figures)
        return figures

    def encode(self, arrangement: Arrangement) -> Ints:
        """One that it lacks stands as in the stage before, or in the first row that it fits."""
        problem, given = self.problem, arrangement.stages
        row = (self.fits[0] > 0).argmax(axis=0)
        placed = Placement(self.origins[row >> 1], row, np.zeros(self.n, np.int64)).in_stages(
            self.stages
        )
        for stage in range(self.stages):
            for part in placed:
                part[stage] = part[max(stage - 1, 0)]
            for stand in problem.stands(problem.without_deleted(given[min(stage, len(given) - 1)])):
                at = stage, problem.index[stand.name]
                placed.x[at], placed.row[at] = place_of(problem, self.origins, stand)
                keeps_own = self.fits[stage, placed.row[at], at[1]] >> OWN and problem.stays(stand)
                placed.turn[at] = OWN if keeps_own else turn_of(problem, stand) or 0
        return self.with_fixed(placed).code()

    def with_fixed(self, placement: Placement) -> Placement:
        fixed = ~np.isnan(self.instance.fixed_x)
        return placement.unless(fixed, Placement._make(part[1:] for part in self.given))

    def decode(self, code: Ints) -> Arrangement:
        placement, stages = Placement.of(code, self.n), []
        along = placement.x
        if self.problem.aisles:
            along = (along - self.origins[placement.row >> 1]).round(self.digits - 1)
        for *columns, there in zip(
            along.tolist(),
            *(part.tolist() for part in (*placement[1:], self.present[1:])),
            strict=True,
        ):
            places = zip(self.problem.names, *columns, there, strict=True)
            stages.append(
                Arrangement.of({place[0]: self._place(*place[:4]) for place in places if place[4]})
            )
        return Arrangement.in_stages(stages)

    def _place_of(self, name: str, along: float, row: int, turn: int) -> Place | Pose:
        problem = self.problem
        if fixed := problem.facility(name).fixed:
            return fixed
        today = problem.today_stands.get(name)
        if turn == OWN and problem.today_layout:
            return problem.today_layout.places[name]
        if not problem.aisles and not problem.has_shapes:
            return Place("bottom" if row else "top", along, turn == 1)
        stand = problem.at_edge(name, self._rows[row], along, turn)
        if today and problem.today_layout and stand.same_place(today):
            return problem.today_layout.places[name]  # and not turned to no effect
        return (
            stand.pose if problem.aisles else Place.turned("bottom" if row else "top", along, turn)
        )

    def moved(self, placement: Placement) -> NDArray[np.bool_]:
        """By stage and facility: whether it stands elsewhere than before."""
        x, row, turn = (
            np.vstack((given[0], own)) for given, own in zip(self.given, placement, strict=True)
        )
        differs = (
            (abs(np.diff(x, axis=0)) > self.instance.tolerance)
            | (row[1:] != row[:-1])
            | (turn[1:] != turn[:-1])
        )
        return differs & self.present[1:] & self.present[:-1]

    def length_of(self, code: Ints) -> float:
        return float(self.envelope_edges(Placement.of(code, self.n), 0).max())

    def envelope_edges(self, placement: Placement, way: int) -> Floats:
        """In the plane: each one's right edge for way 0, or its left edge."""
        state, shapes, (x, row, turn) = self.hall.states[0], self.hall.tables.shapes, placement
        poses, aisle, sign = (np.arange(self.n) << POSE_BITS) + turn, row >> 1, 1 - 2 * way
        along = (
            x - self.origins[aisle] + sign * (state["half"][poses] + shapes[poses, (way ^ row) & 1])
        )
        if not self.problem.aisles:
            return along
        depth = np.where((row & 1) == way, shapes[poses, REACH], shapes[poses, NEAR])
        across = state["middle_line"][aisle] + (1 - 2 * (row & 1)) * (
            state["row_edge"][aisle] + depth
        )
        return np.where(state["axis"][aisle], across, along)

    def extents(self, placement: Placement, column: Floats) -> Floats:
        """From a column by pose, the value of each facility as it stands."""
        return column[(np.arange(self.n) << POSE_BITS) + placement.turn]
