"""The method `milp`: a proof on CP-SAT, which a short run of MISS+ then tries to refute."""

import math
from contextlib import suppress

import numpy as np

from cap_designer.model.base.errors import InputError, MissingExtraError
from cap_designer.model.layout.measuring import refit
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.search.core.archive import Archive
from cap_designer.search.core.instance import AREA, LENGTH, Floats, Instance
from cap_designer.search.miss_plus import search as miss_plus
from cap_designer.search.run import Run

try:
    import ortools  # noqa: F401
except ImportError as error:
    raise MissingExtraError("The method milp") from error

from cap_designer.search.proofs.milp.positions import UnsolvedError
from cap_designer.search.proofs.milp.prover import Prover
from cap_designer.search.proofs.milp.scaling import ROUNDED_TOLERANCE

MOST_FACILITIES = 60
CHECKING_ROUNDS = 2

compile_kernels = miss_plus.compile_kernels  # for the check; CP-SAT comes compiled


def search(run: Run) -> bool:
    facilities = len(run.problem.facilities)
    if facilities > MOST_FACILITIES:
        raise InputError(
            f"the method milp takes up to {MOST_FACILITIES} facilities, "
            f"but there are {facilities}; use the method miss-plus"
        )
    prover = Prover(run)
    with suppress(UnsolvedError):
        if prover.prove():
            return _withstands_check(run, prover.front)
    # On a large problem CP-SAT may have found nothing yet, where the table's order would do.
    run.archive.offer(run.coding.encode(refit(run.problem, Arrangement((), ())))[None])
    return False


def _withstands_check(run: Run, front: Archive) -> bool:
    """Whether no layout found by other means beats the front. One that does joins the result."""
    check = Run(
        run.problem,
        seconds=math.inf,
        rounds=CHECKING_ROUNDS,
        seed=run.seed,
        threads=run.threads,
        parameters={},
        cancelled=run.should_stop,
    )
    check.archive.offer(run.archive.codes)
    miss_plus.search(check)
    refuting = ~front.covers(_with_margin(run.instance, check.archive.points))
    run.archive.offer(check.archive.codes[refuting])
    return not refuting.any()


def _with_margin(instance: Instance, points: Floats) -> Floats:
    """Each (cost, size), made worse by as much as a proof leaves open."""
    deepest = 2 * instance.depths.max() + instance.corridor
    leeway = 2 * (len(instance.side) + 1) * max(instance.slack, instance.tolerance)
    size_step = (instance.length_step + leeway) * {LENGTH: 1, AREA: deepest}.get(
        instance.objective, 0
    )
    cost_noise = leeway * (instance.pair_weights.sum() + instance.gate_weights.sum())
    return points * (1 + 2 * ROUNDED_TOLERANCE) + np.array([cost_noise, size_step])
