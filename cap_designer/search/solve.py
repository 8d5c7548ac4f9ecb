"""Find the front of a problem."""

import math
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from threading import Event
from typing import Any

from cap_designer.model.base.errors import RuleConflictError
from cap_designer.model.base.numbers import check_whole, exceeds, positive
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import measure, refit
from cap_designer.model.plant.plant import Objective
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.conflicts import conflicts
from cap_designer.model.problem.facing import Facing
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.appraisal import Appraisal
from cap_designer.model.project.project import DEFAULT_METHOD, DEFAULT_SECONDS, DEFAULT_SEED
from cap_designer.model.project.result import Progress, Result
from cap_designer.search.methods import Method, find_method


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def require_solvable(problem: Problem) -> None:
    """Raise the `InputError` that `solve` would for an unfinished or contradictory problem."""
    problem.require_complete()
    if found := conflicts(problem):
        raise RuleConflictError(found)


def overridden(problem: Problem, **options: Any) -> Problem:
    """The problem with those of these fields that are not None."""
    given = {field: value for field, value in options.items() if value is not None}
    return replace(problem, **given) if given else problem


def solve(
    problem: Problem,
    *,
    method: str | Method = DEFAULT_METHOD,
    objective: Objective | None = None,
    corridor_width: float | None = None,
    gaps: bool | None = None,
    one_sided: bool | None = None,
    max_moves: int | None = None,
    time: float | None = None,
    rounds: int | None = None,
    seed: int = DEFAULT_SEED,
    threads: int | None = None,
    parameters: Mapping[str, float] | None = None,
    start: Iterable[Layout] = (),
    progress: Callable[[Progress], object] | None = None,
    cancel: Event | Callable[[], bool] | None = None,
) -> Result:
    """Search for the layouts that trade cost against size best.

    `objective`, `corridor_width`, `gaps`, `one_sided` and `max_moves` override the problem's.
    `time` is in seconds, compiling not counted: 10 by default, and unlimited if only `rounds` is
    given. The same `seed` and `rounds` give the same front on any number of `threads`. `start`
    holds layouts to go on from, also of an earlier state of the problem. `progress` is called on
    this thread, some times a second. Once `cancel` is set, or returns true, the front so far is
    returned.

    Raises `InputError` for a bad option or an unfinished problem, and its subclass
    `RuleConflictError` for rules that plainly cannot hold.
    """
    from cap_designer.search.run import Run  # loads numba

    problem = overridden(
        problem,
        objective=objective,
        corridor_width=corridor_width,
        gaps=gaps,
        one_sided=one_sided,
        max_moves=max_moves,
    )
    chosen = method if isinstance(method, Method) else find_method(method)
    values = chosen.values(parameters or {})
    check_whole(seed, 0, "the seed")
    for count, what in ((rounds, "the number of rounds"), (threads, "the number of threads")):
        if count is not None:
            check_whole(count, 1, what)
    default_seconds = DEFAULT_SECONDS if rounds is None else math.inf
    seconds = default_seconds if time is None else positive(time, "the time")
    require_solvable(problem)
    chosen.require_keeps(problem)

    turn_so_far = _facing_today(problem)

    def report(so_far: Progress) -> object:
        return progress and progress(replace(so_far, front=turn_so_far(so_far.front)))

    module = chosen.compiled(problem.has_gaps)
    run = Run(
        problem,
        seconds=seconds,
        rounds=rounds,
        seed=int(seed),
        threads=threads or available_cores(),
        parameters=values,
        start=[layout.placement for layout in start],
        progress=report if progress else None,
        cancelled=cancel.is_set if isinstance(cancel, Event) else cancel or (lambda: False),
    )
    proven = module.search(run)
    turn = _facing_today(problem)  # afresh, so that the result does not depend on the reports
    front, closest = turn(run.front()), run.closest()
    return Result(
        front=front,
        method=chosen.name,
        objective=problem.objective,
        seed=run.seed,
        seconds=run.elapsed,
        proven=proven,
        fingerprint=problem.fingerprint,
        closest=closest and turn([closest])[0],
        _appraisal=Appraisal(problem, front),
    )


def _facing_today(problem: Problem) -> Callable[[Sequence[Layout]], tuple[Layout, ...]]:
    """Turns layouts to face today's, and puts that in the place of one that only equals it."""
    if problem.has_stages or not (problem.today_layout and problem.today):
        return tuple
    facing, objective = Facing(problem, problem.today), problem.objective
    today = measure(problem, refit(problem, problem.today))
    if today.moved or problem.today_layout.unplaced or violations(problem, today):
        return facing.turn

    def or_today(layout: Layout) -> Layout:
        pairs = (layout.cost, today.cost), (layout.size(objective), today.size(objective))
        return layout if any(exceeds(*pair) or exceeds(*pair[::-1]) for pair in pairs) else today

    return lambda front: facing.turn([or_today(layout) for layout in front])
