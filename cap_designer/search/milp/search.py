"""The whole front by the ε-constraint method: the cheapest layout below the last one's size."""

from concurrent.futures import ThreadPoolExecutor, wait
from itertools import count, islice
from queue import SimpleQueue

from cap_designer.model.errors import InputError, MissingExtraError
from cap_designer.model.geometry import measure, refit
from cap_designer.model.layout import Arrangement
from cap_designer.search.core.instance import encode
from cap_designer.search.methods import rehearsal
from cap_designer.search.run import Run

try:
    from ortools.sat.python import cp_model
except ImportError as error:
    raise MissingExtraError("The method milp") from error

from cap_designer.search.milp.formulation import Formulation

MOST_FACILITIES = 60
POLL_SECONDS = 0.03


def compile_kernels() -> None:
    """CP-SAT comes compiled. Only the archive, which measures what it finds, has a kernel."""
    _offer_table_order(rehearsal())


def search(run: Run) -> bool:
    """A round is one ε step."""
    facilities = len(run.problem.facilities)
    if facilities > MOST_FACILITIES:
        raise InputError(
            f"the method milp takes up to {MOST_FACILITIES} facilities, "
            f"but there are {facilities}; use the method miss-plus"
        )
    formulation = Formulation(run.problem)
    for _ in islice(count(), run.rounds):
        status, solver = _minimise_cost(run, formulation)
        if status == cp_model.INFEASIBLE:
            return True
        if status != cp_model.OPTIMAL:
            break
        if formulation.size is None:
            return True
        layout = measure(run.problem, formulation.arrangement(solver.value))
        formulation.model.add(formulation.size < formulation.size_of(layout))
    # On a large problem CP-SAT may have found nothing yet, where the table's order would do.
    _offer_table_order(run)
    return False


def _minimise_cost(
    run: Run, formulation: Formulation
) -> tuple[cp_model.CpSolverStatus, cp_model.CpSolver]:
    """CP-SAT runs on a thread of its own, so that this one can report and stop it."""
    solver, solutions = cp_model.CpSolver(), _Solutions(formulation)
    solver.parameters.num_workers = 1 if run.rounds else run.threads  # only one worker repeats
    solver.parameters.random_seed = run.seed % 2**31
    solver.parameters.catch_sigint_signal = False
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(solver.solve, formulation.model, solutions)
        try:
            while not run.should_stop() and not wait([solving], POLL_SECONDS).done:
                solutions.hand_over(run)
        finally:
            while not solving.done():
                solver.stop_search()
                wait([solving], POLL_SECONDS)
    solutions.hand_over(run)
    if solving.result() == cp_model.MODEL_INVALID:
        raise InputError(f"the method milp cannot model this problem: {solver.solution_info()}")
    return solving.result(), solver


def _offer(run: Run, arrangement: Arrangement) -> None:
    run.archive.offer(encode(run.problem, arrangement)[None])


def _offer_table_order(run: Run) -> None:
    _offer(run, refit(run.problem, Arrangement((), ())))


class _Solutions(cp_model.CpSolverSolutionCallback):
    def __init__(self, formulation: Formulation) -> None:
        super().__init__()
        self._formulation = formulation
        self._found: SimpleQueue[Arrangement] = SimpleQueue()

    def on_solution_callback(self) -> None:
        self._found.put(self._formulation.arrangement(self.value))

    def hand_over(self, run: Run) -> None:
        while not self._found.empty():
            _offer(run, self._found.get())
        run.report()
