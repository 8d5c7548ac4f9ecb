"""The variables and the rules. The paper's symbols are in the comments.

Where lengths have to be rounded, each rule is loosened by the rounding error. The model then
allows a little more than the problem does, and never less.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise, permutations, product

import numpy as np
from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr, LiteralT

from cap_designer.model.base.numbers import exceeds
from cap_designer.model.plant.stand import SAME_PLACE
from cap_designer.search.core.instance import BOTTOM, FINISH, START, TOP, Instance
from cap_designer.search.proofs.milp.positions import LEFT, MIDDLE, RIGHT, Ordering, Point, Spacing
from cap_designer.search.proofs.milp.scaling import LengthScale, counts_moves

Solution = Callable[[LiteralT], bool]


class Formulation:
    """A solution of `model` is an ordering, with positions in the units of `scale`."""

    def __init__(self, instance: Instance, rows_exchangeable: bool) -> None:
        self.instance = instance
        self.scale = scale = LengthScale(instance)
        self.model = model = CpModel()
        self._numbers = numbers = range(len(instance.side))
        self._top = [model.new_bool_var("") for _ in numbers]  # y
        self._rotated = [model.new_bool_var("") for _ in numbers]  # 1 - r
        self._before = {pair: model.new_bool_var("") for pair in permutations(numbers, 2)}  # Z
        self._middle = [self.new_distance() for _ in numbers]  # x
        self.length = self.new_distance()  # L0
        self.halves = [[scale.nearest(x, Fraction(1, 2)) for x in xs] for xs in instance.lengths]
        self._spacings: list[tuple[Spacing, Sequence[LiteralT]]] = []
        if rows_exchangeable:
            model.add(self._top[0] == 1)
        self._add_rows()
        if not instance.gaps:
            self._pack_rows()
        for i in numbers:
            self._add_facility_rules(i)
        self._add_pair_rules()
        self._reaches = [self._add_row_depth(row) for row in (TOP, BOTTOM)]
        for depth, (top, bottom) in self.depths():
            if exceeds(depth, instance.max_depth):
                model.add_bool_or(~top, ~bottom)
        placed = np.flatnonzero(~np.isnan(instance.today[:, 0])) if counts_moves(instance) else ()
        self.stays = {i: self._add_todays_place(i) for i in map(int, placed)}
        model.add(LinearExpr.sum([1 - stay for stay in self.stays.values()]) <= instance.max_moves)

    def ordering(self, holds: Solution) -> Ordering:
        followers = [j for (_, j), before in self._before.items() if holds(before)]
        ordered = sorted(self._numbers, key=followers.count)
        return Ordering(
            [i for i in ordered if holds(self._top[i])],
            [i for i in ordered if not holds(self._top[i])],
            [int(holds(rotated)) for rotated in self._rotated],
            [spacing for spacing, conditions in self._spacings if all(map(holds, conditions))],
        )

    def exclude(self, holds: Solution) -> None:
        """Forbid the ordering of a solution, at any positions."""
        either_way = (*self._top, *self._rotated, *self.stays.values())
        choices: list[LiteralT] = [each if holds(each) else ~each for each in either_way]
        for _, conditions in self._spacings:
            if all(map(holds, conditions)):
                choices += conditions
        self.model.add_bool_or([~choice for choice in choices])

    def new_distance(self) -> IntVar:
        return self.model.new_int_var(0, self.scale.longest, "")

    def at(self, point: Point) -> LinearExpr:
        upright, turned = self.halves[point.facility]
        half = upright + (turned - upright) * self._rotated[point.facility]
        return self._middle[point.facility] + point.part * half

    def in_row(self, i: int, row: float) -> LiteralT:
        return self._top[i] if row == TOP else ~self._top[i]

    def same_row(self, i: int, j: int) -> LinearExpr:  # q
        return self._before[i, j] + self._before[j, i]

    def depths(self) -> Iterator[tuple[float, tuple[IntVar, IntVar]]]:  # H
        """Each depth that a layout can have, with the Booleans that say it has at least that."""
        top, bottom = self._reaches
        for one, other in product(top, bottom):
            yield one + other + self.instance.corridor, (top[one], bottom[other])

    def _turned(self, i: int, rotated: int) -> LiteralT:
        return self._rotated[i] if rotated else ~self._rotated[i]

    def _require(self, spacing: Spacing, *conditions: LiteralT) -> None:
        """Every rule on positions goes through here, so that an ordering can list it."""
        self._spacings.append((spacing, conditions))
        start, end, least, most = spacing
        distance = self.at(end) - (0 if start is None else self.at(start))
        kept = self.model.add_linear_constraint(distance, *self.scale.between(least, most))
        kept.only_enforce_if(conditions)

    def _add_rows(self) -> None:
        """Two facilities have an order if and only if they share a row."""
        model, top, instance = self.model, self._top, self.instance
        if not instance.one_sided:
            model.add_linear_constraint(LinearExpr.sum(top), 1, len(top) - 1)
        for i, j in combinations(self._numbers, 2):
            same = self.same_row(i, j)
            model.add(same >= top[i] + top[j] - 1)
            model.add(same >= 1 - top[i] - top[j])
            model.add(same <= 1 + top[i] - top[j])
            model.add(same <= 1 - top[i] + top[j])
        for (i, j), before in self._before.items():
            self._require(Spacing(Point(i, RIGHT), Point(j, LEFT), instance.clearance), before)

    def _pack_rows(self) -> None:
        """Each facility starts where all those before it end."""
        clearance = self.scale.nearest(self.instance.clearance)
        for j in self._numbers:
            taken = []
            for i in (i for i in self._numbers if i != j):
                before, (upright, turned) = self._before[i, j], self.halves[i]
                taken.append((2 * upright + clearance) * before)
                if turned != upright:
                    both = self.model.new_bool_var("")
                    self.model.add_multiplication_equality(both, [before, self._rotated[i]])
                    taken.append(2 * (turned - upright) * both)
            self.model.add(self.at(Point(j, LEFT)) == LinearExpr.sum(taken))

    def _add_facility_rules(self, i: int) -> None:
        model, instance = self.model, self.instance
        self._require(Spacing(None, Point(i, LEFT), least=0))
        self._require(Spacing(None, Point(i, RIGHT), most=instance.max_length))
        model.add(self.length >= self.at(Point(i, RIGHT)) - self.scale.error)
        if instance.lengths[i, 0] == instance.lengths[i, 1]:  # it is square, or may not rotate
            model.add(self._rotated[i] == 0)
        for row, rotated in np.argwhere(~instance.allowed[:, i]):
            model.add_bool_or(~self.in_row(i, row), ~self._turned(i, rotated))
        if instance.end[i] == START:
            model.add_bool_and(~self._before[j, i] for j in self._numbers if j != i)
        if instance.end[i] == FINISH:
            model.add_bool_and(~self._before[i, j] for j in self._numbers if j != i)
        if not math.isnan(x := instance.fixed_x[i]):
            self._require(Spacing(None, Point(i, MIDDLE), x, x))
            return
        for row, start, end in instance.blocked:
            ahead, behind = model.new_bool_var(""), model.new_bool_var("")
            model.add_exactly_one(ahead, behind, ~self.in_row(i, row))
            self._require(Spacing(None, Point(i, RIGHT), most=start), ahead)
            self._require(Spacing(None, Point(i, LEFT), least=end), behind)

    def _add_pair_rules(self) -> None:
        instance = self.instance
        for pair in instance.adjacent.tolist():
            self.model.add(self.same_row(*pair) == 1)
            for i, j in permutations(pair):
                touching = Spacing(Point(i, RIGHT), Point(j, LEFT), most=instance.clearance)
                self._require(touching, self._before[i, j])
        for (i, j), distance in zip(instance.apart.tolist(), instance.apart_distance, strict=True):
            in_order = self.model.new_bool_var("")
            self._require(Spacing(Point(i, RIGHT), Point(j, LEFT), distance), in_order)
            self._require(Spacing(Point(j, RIGHT), Point(i, LEFT), distance), ~in_order)

    def _add_row_depth(self, row: int) -> dict[float, IntVar]:
        """For each depth, whether the row reaches it. So no depth enters the model as a number."""
        model, depths = self.model, self.instance.depths
        reaches = {depth: model.new_bool_var("") for depth in sorted({0.0, *depths.flat})}
        model.add(reaches[0.0] == 1)
        for shallower, deeper in pairwise(reaches.values()):
            model.add_implication(deeper, shallower)
        for (i, rotated), depth in np.ndenumerate(depths):
            model.add_bool_or(~self.in_row(i, row), ~self._turned(i, rotated), reaches[depth])
        return reaches

    def _add_todays_place(self, i: int) -> IntVar:
        """A Boolean that keeps the facility where it stands today."""
        model, instance = self.model, self.instance
        row, x, todays_length = instance.today[i]
        stay = model.new_bool_var("")
        model.add_implication(stay, self.in_row(i, row))
        shift = abs(instance.fixed_x[i] - x)
        if math.isnan(shift):
            self._require(Spacing(None, Point(i, MIDDLE), x, x), stay)
            shift = 0.0
        for rotated, length in enumerate(instance.lengths[i]):
            if shift + abs(length - todays_length) / 2 > SAME_PLACE * min(1.0, length):
                model.add_implication(stay, ~self._turned(i, rotated))
        return stay
