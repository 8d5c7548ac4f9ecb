"""Edits during a search that leave its layouts valid: new names, and the usual price of a move."""

import numpy as np

from cap_designer.model.plan.aisle_edits import in_renamed_aisles, renamed_aisles
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from cap_designer.model.project.result import Result


class EditsMeanwhile:
    def __init__(self, searched: Problem) -> None:
        self.present = searched
        self.searched = searched  # under the present names
        self._names = {name: name for name in searched.flows.names}
        self._renamed = False
        self._aisles: dict[str, str] = {}  # the present names, once one has changed

    def follow(self, problem: Problem) -> None:
        """Call it with each state of the problem, also after an undo."""
        before, self.present = self.present, problem
        swaps = edits.name_swaps(before.facilities, problem.facilities)
        swaps |= edits.name_swaps(before.gates, problem.gates)
        # An import can bring other names too, but not with the same flows.
        if swaps and np.array_equal(np.sort(before.flows.amounts), np.sort(problem.flows.amounts)):
            self.searched = self.searched.renamed(lambda name: swaps.get(name, name))
            self._names = {old: swaps.get(now, now) for old, now in self._names.items()}
            self._renamed = True
        if swaps := edits.name_swaps(before.aisles, problem.aisles):
            names = self._aisles or {aisle.name: aisle.name for aisle in self.searched.aisles}
            self._aisles = {old: swaps.get(now, now) for old, now in names.items()}
            self.searched = renamed_aisles(Project(self.searched), swaps).problem

    def applied_to(self, result: Result) -> Result:
        if self._renamed:
            result = edits.renamed_result(result, self._names, self.searched.fingerprint)
        if self._aisles:
            result = in_renamed_aisles(result, self._aisles, self.searched.fingerprint)
        return edits.repriced(result, self.searched, self.present.moving_cost)
