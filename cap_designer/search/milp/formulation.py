"""The variables and constraints. The paper's symbols are in the comments."""

from collections.abc import Callable
from itertools import combinations, permutations

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from cap_designer.model.layout import Arrangement, Layout, Row
from cap_designer.model.problem import Problem
from cap_designer.search.milp.scaling import scale


class Formulation:
    """`model` minimises the cost. `size` is the second objective, or None if there is none."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._scaled = problem, scale(problem)
        self._numbers = numbers = range(len(problem.facilities))
        self.model = model = CpModel()
        self._top = [model.new_bool_var("") for _ in numbers]  # y
        self._rotated = [model.new_bool_var("") for _ in numbers]  # 1 - r
        self._before = {pair: model.new_bool_var("") for pair in permutations(numbers, 2)}  # Z
        self._left = [self._new_distance() for _ in numbers]  # x - w / 2
        self._sides = [
            (self._scaled.whole(f.length), self._scaled.whole(f.sides(f.can_rotate)[0]))
            for f in problem.facilities
        ]
        self._clearance = self._scaled.whole(problem.clearance)
        self._corridor = self._scaled.whole(problem.corridor_width)
        self._add_rows()
        self._add_positions()
        self._add_facility_rules()
        self._add_pair_rules()
        self.size = self._add_size()
        model.minimize(self._add_cost())

    def arrangement(self, value: Callable[[IntVar], int]) -> Arrangement:
        """The layout in a solution, given the function that reads its values."""
        ordered = sorted(self._numbers, key=lambda i: value(self._left[i]))

        def row(top: int) -> Row:
            members = (i for i in ordered if value(self._top[i]) == top)
            return tuple((self._problem.names[i], value(self._rotated[i]) == 1) for i in members)

        return Arrangement(row(1), row(0))

    def size_of(self, layout: Layout) -> int:
        """A layout's second objective in the model's units."""
        length, depth = (
            round(side / self._scaled.unit) for side in (layout.length, layout.depth or 0)
        )
        return length * depth if self._problem.objective == "area" else length

    def _new_distance(self) -> IntVar:
        return self.model.new_int_var(0, self._scaled.longest, "")

    def _oriented(self, i: int, upright: int, turned: int) -> LinearExpr:
        return upright + (turned - upright) * self._rotated[i]

    def _right(self, i: int) -> LinearExpr:
        return self._left[i] + self._oriented(i, *self._sides[i])

    def _door(self, i: int) -> LinearExpr:
        return self._left[i] + self._oriented(i, *(side // 2 for side in self._sides[i]))

    def _same_row(self, i: int, j: int) -> LinearExpr:  # q
        return self._before[i, j] + self._before[j, i]

    def _add_rows(self) -> None:
        """Two facilities have an order if and only if they share a row."""
        model, top = self.model, self._top
        model.add_linear_constraint(LinearExpr.sum(top), 1, len(top) - 1)
        for i, j in combinations(self._numbers, 2):
            same = self._same_row(i, j)
            model.add(same >= top[i] + top[j] - 1)
            model.add(same >= 1 - top[i] - top[j])
            model.add(same <= 1 + top[i] - top[j])
            model.add(same <= 1 - top[i] + top[j])

    def _add_positions(self) -> None:
        """Each facility starts where all those before it end, and none overlaps the next."""
        model = self.model
        for j in self._numbers:
            taken = []
            for i in (i for i in self._numbers if i != j):
                before, (upright, turned) = self._before[i, j], self._sides[i]
                model.add(self._left[j] >= self._right(i) + self._clearance).only_enforce_if(before)
                taken.append((upright + self._clearance) * before)
                if turned != upright:
                    both = model.new_bool_var("")
                    model.add_multiplication_equality(both, [before, self._rotated[i]])
                    taken.append((turned - upright) * both)
            model.add(self._left[j] == LinearExpr.sum(taken))

    def _add_facility_rules(self) -> None:
        model, facilities = self.model, self._problem.facilities
        if not any(facility.side for facility in facilities):
            model.add(self._top[0] == 1)  # the mirror image is as good
        for i, facility in enumerate(facilities):
            if not facility.can_rotate:
                model.add(self._rotated[i] == 0)
            if facility.side:
                model.add(self._top[i] == int(facility.side == "top"))
            if facility.end == "start":
                model.add(self._left[i] == 0)
            if facility.end == "finish":
                model.add_bool_and(~self._before[i, j] for j in self._numbers if j != i)

    def _add_pair_rules(self) -> None:
        model, index = self.model, self._problem.index
        for first, second in self._problem.adjacent:
            model.add(self._same_row(index[first], index[second]) == 1)
            for i, j in permutations((index[first], index[second])):
                touching = self._left[j] == self._right(i) + self._clearance
                model.add(touching).only_enforce_if(self._before[i, j])
        for (first, second), distance in self._problem.apart:
            if not distance:
                continue
            i, j, gap = index[first], index[second], self._scaled.at_least(distance)
            in_order = model.new_bool_var("")
            model.add(self._left[j] >= self._right(i) + gap).only_enforce_if(in_order)
            model.add(self._left[i] >= self._right(j) + gap).only_enforce_if(~in_order)

    def _add_size(self) -> IntVar | None:
        problem, model, scaled = self._problem, self.model, self._scaled
        length = model.new_int_var(0, scaled.at_most(problem.max_length), "")  # L0
        model.add_max_equality(length, [self._right(i) for i in self._numbers])
        top, bottom = self._new_distance(), self._new_distance()
        for i, facility in enumerate(problem.facilities):
            depths = (facility.depth, facility.sides(facility.can_rotate)[1])
            away = self._oriented(i, *map(scaled.whole, depths))
            model.add(top >= away).only_enforce_if(self._top[i])
            model.add(bottom >= away).only_enforce_if(~self._top[i])
        depth = model.new_int_var(0, scaled.at_most(problem.max_depth), "")  # H
        model.add(depth == top + bottom + self._corridor)
        if problem.objective != "area":
            return length if problem.objective == "length" else None
        area = model.new_int_var(0, scaled.longest**2, "")  # F2
        model.add_multiplication_equality(area, [length, depth])
        return area

    def _add_cost(self) -> LinearExpr:  # F1
        terms = []
        for (i, j), weight in self._scaled.weights.items():
            distance, same = self._new_distance(), self._same_row(i, j)  # d
            self.model.add(distance >= self._door(i) - self._door(j))
            self.model.add(distance >= self._door(j) - self._door(i))
            closest = (min(self._sides[i]) + min(self._sides[j])) // 2 + self._clearance
            self.model.add(distance >= closest * same)  # implied, but it tightens the bound
            terms.append(weight * (distance + self._corridor * (1 - same)))
        return LinearExpr.sum(terms)
