"""The whole front by the ε-constraint method: the cheapest layout below the last one's size.

CP-SAT only chooses orderings, and shows that no other is cheaper. Their positions and figures
come from the problem's own numbers, so a rounded model cannot put a wrong layout on the front.
"""

import math
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import count, islice
from queue import SimpleQueue

import numpy as np
from ortools.sat.python import cp_model

from cap_designer.search.core.archive import Archive
from cap_designer.search.proofs.milp.formulation import Formulation
from cap_designer.search.proofs.milp.objectives import Cost, require_size_below
from cap_designer.search.proofs.milp.positions import Ordering, best_codes
from cap_designer.search.run import Run

POLL_SECONDS = 0.03


class Prover:
    """`front` holds only what the proof rests on. The run's archive gets all that is found."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._formulation = Formulation(run.instance, run.problem.rows_exchangeable)
        self._cost = Cost(self._formulation)
        self.front = Archive(run.coding)

    def prove(self) -> bool:
        """False if the time or the rounds ran out first. A round is one solve."""
        formulation, limit = self._formulation, math.inf
        for _ in islice(count(), self._run.rounds):
            status, solver = self._minimise_cost()
            if status != cp_model.OPTIMAL:
                return status == cp_model.INFEASIBLE
            if not self._offer(formulation.ordering(solver.boolean_value), self.front):
                return False
            formulation.exclude(solver.boolean_value)
            # Nothing that is left is cheaper than these, so it must be smaller than all of them.
            costs, sizes = self.front.points.T
            smallest = np.min(sizes[costs <= self._cost.lowest(solver)], initial=math.inf)
            if smallest == 0:
                return True
            if smallest < limit:
                require_size_below(formulation, limit := smallest)
        return False

    def _offer(self, ordering: Ordering, *also_to: Archive) -> bool:
        """False if the run was stopped before all its layouts were offered."""
        for number, code in enumerate(best_codes(self._run.instance, ordering)):
            if number and self._run.should_stop():
                return False
            for archive in (self._run.archive, *also_to):
                archive.offer(code[None])
        return True

    def _minimise_cost(self) -> tuple[cp_model.CpSolverStatus, cp_model.CpSolver]:
        """CP-SAT runs on a thread of its own, so that this one can report and stop it."""
        solver, solutions = self._new_solver(), _Solutions(self._formulation)
        with ThreadPoolExecutor(1) as pool:
            solving = pool.submit(solver.solve, self._formulation.model, solutions)
            try:
                while not self._run.should_stop() and not wait([solving], POLL_SECONDS).done:
                    self._hand_over(solutions)
            finally:
                while not solving.done():
                    solver.stop_search()
                    wait([solving], POLL_SECONDS)
        self._hand_over(solutions)
        return solving.result(), solver

    def _hand_over(self, solutions: "_Solutions") -> None:
        while not solutions.found.empty():
            ordering = solutions.found.get()
            if solutions.found.empty() or not self._run.should_stop():
                self._offer(ordering)
        self._run.report()

    def _new_solver(self) -> cp_model.CpSolver:
        solver = cp_model.CpSolver()
        parameters = solver.parameters
        parameters.random_seed = self._run.seed % 2**31
        parameters.catch_sigint_signal = False
        # Unless every rule is in its linear program, CP-SAT improves a layout by one unit of
        # length at a time. Further workers would choose such settings for themselves.
        parameters.num_workers = 1
        parameters.linearization_level = 2
        parameters.add_lp_constraints_lazily = False
        parameters.cut_level = 0
        return solver


class _Solutions(cp_model.CpSolverSolutionCallback):
    def __init__(self, formulation: Formulation) -> None:
        super().__init__()
        self._formulation = formulation
        self._last: Ordering | None = None
        self.found: SimpleQueue[Ordering] = SimpleQueue()

    def on_solution_callback(self) -> None:
        if (ordering := self._formulation.ordering(self.boolean_value)) != self._last:
            self._last = ordering
            self.found.put(ordering)
