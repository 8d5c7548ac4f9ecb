"""What each command asks of the solver, and how its finds join the present front."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from threading import Event

from cap_designer.model.layout.front import non_dominated
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plan.hand_edits import table_order
from cap_designer.model.problem.facing import Facing
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import Project, Settings
from cap_designer.model.project.result import Progress, Result
from cap_designer.search.solve import solve
from cap_designer.session.offers import Kernels, method_for, prover_for

# A proof, or a number of rounds, goes on until it is complete or stopped.
UNTIMED = 365 * 24 * 3600.0


@dataclass(frozen=True)
class Job:
    """`start` is where the search begins. `earlier` is a result that it adds to.

    With no `facing`, the layouts stay as the solver returns them.
    """

    name: str
    problem: Problem
    settings: Settings
    facing: Facing | None = None
    start: tuple[Layout, ...] = ()
    earlier: Result | None = None
    to_beat: Layout | None = None
    rounds: int | None = None

    @property
    def timed(self) -> bool:
        return self.settings.time < UNTIMED

    @property
    def kernels(self) -> Kernels:
        return Kernels(self.settings.method, self.problem.has_gaps)

    def solve(self, progress: Callable[[Progress], object], cancel: Event) -> Result:
        settings = self.settings
        found = solve(
            self.problem,
            method=settings.method,
            time=settings.time if self.timed or self.rounds is None else None,
            rounds=self.rounds,
            seed=settings.seed,
            threads=settings.threads,
            parameters=settings.parameters.get(settings.method),
            start=self.start,
            progress=progress,
            cancel=cancel,
        )
        if not (self.facing or self.earlier):
            return found
        whole = self.so_far(found.front, found.seconds)
        closest = None if whole.front else found.closest
        return replace(whole, proven=whole.proven or found.proven, closest=closest)

    def so_far(self, front: tuple[Layout, ...], seconds: float) -> Result:
        """The result with these finds. Of equal layouts the earlier stays, and so does a pick."""
        earlier, objective = self.earlier, self.problem.objective
        front = self.facing.turn(front) if self.facing else front
        if earlier:
            front = non_dominated(earlier.front + front, objective)
        return Result(
            front=front,
            method=self.settings.method,
            objective=objective,
            seed=self.settings.seed,
            seconds=seconds + (earlier.seconds if earlier else 0.0),
            # A proof ends where a layout is found that beats one of its own.
            proven=bool(earlier and earlier.proven and set(earlier.front) <= set(front)),
            fingerprint=self.problem.fingerprint,
        )


def run(project: Project) -> Job:
    """After an edit it starts from the old front, and otherwise afresh. Today's is to be beaten."""
    previous = project.result.front if project.result and project.out_of_date else ()
    today = project.today
    start = previous + ((today,) if today else ())
    settings = replace(project.settings, method=method_for(project))
    return Job("Run", project.problem, settings, _facing(project), start)


def search_longer(project: Project) -> Job:
    return _going_on("Search longer", project, project.front)


def improve(project: Project, layout: Layout) -> Job:
    job = _going_on("Improve from here", project, (layout,))
    return replace(job, facing=_facing(project, layout), to_beat=layout)


def prove(project: Project) -> Job:
    job = _going_on("Prove optimal", project, project.front)
    prover = prover_for(project.problem)
    if prover is None:  # an edit has come between the command and its start
        return job
    return replace(job, settings=replace(job.settings, method=prover, time=UNTIMED))


def _going_on(name: str, project: Project, start: tuple[Layout, ...]) -> Job:
    earlier = None if project.out_of_date else project.result
    # The last search's seed would only find the same layouts again.
    seed = earlier.seed + 1 if earlier else project.settings.seed
    settings = replace(project.settings, method=method_for(project), seed=seed)
    return Job(name, project.problem, settings, _facing(project), start, earlier)


def _facing(project: Project, model: Layout | None = None) -> Facing:
    model = model or project.today
    rows = model.arrangement if model else table_order(project.problem)
    seen = [kept.arrangement for kept in project.kept]
    seen += [layout.arrangement for layout in project.result.front] if project.result else []
    return Facing(project.problem, rows, seen)
