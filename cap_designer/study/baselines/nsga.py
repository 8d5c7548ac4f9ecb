"""pymoo's NSGA-II on layout codes, with the compiled evaluation and vectorised breeding."""

from collections.abc import Callable
from itertools import count, islice
from typing import Any

import numpy as np
from numpy.random import Generator

from cap_designer.model.base.errors import MissingExtraError
from cap_designer.search.core.evaluation import figures_of
from cap_designer.search.core.instance import COST, Instance, Ints
from cap_designer.search.run import Run
from cap_designer.study.baselines.variation import crossover, mutation, random_codes

try:
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.core.population import Population
    from pymoo.core.problem import Problem
    from pymoo.core.termination import NoTermination
except ImportError as error:
    raise MissingExtraError("A genetic baseline") from error

POPULATION = 100
# A layout that breaks rules ranks behind all others, by its breach. pymoo's own constraints
# give the same order, but nearly double the time of a generation.
INFEASIBLE = 1e200

# Improves a generation's children in place, before they are measured.
Improvement = Callable[[Ints, Generator], None]


def evolve(run: Run, improve: Improvement | None = None) -> None:
    """A round is a generation. Every layout that is measured is offered to the archive."""
    random = np.random.default_rng((run.seed, 0))
    algorithm = NSGA2(
        pop_size=POPULATION,
        sampling=random_codes(run.instance, POPULATION, random),
        mating=_Breeding(run.instance, improve, random),
        eliminate_duplicates=False,
    )
    algorithm.setup(_Layouts(run), termination=NoTermination(), seed=run.seed)
    for generation in islice(count(1), run.rounds):
        algorithm.next()
        run.report(generation / run.rounds if run.rounds else 0.0)
        if run.should_stop():
            break


class _Layouts(Problem):
    def __init__(self, run: Run) -> None:
        self._run = run
        objectives = 1 if run.instance.objective == COST else 2
        super().__init__(n_var=run.archive.codes.shape[1], n_obj=objectives)

    def _evaluate(self, codes: Ints, out: dict[str, Any], *_: Any, **__: Any) -> None:
        figures = figures_of(self._run.instance, codes)
        breach = figures[:, 2:]
        out["F"] = np.where(breach > 0, INFEASIBLE * (1 + breach), figures[:, : self.n_obj])
        self._run.archive.offer(codes[~self._run.archive.covers(figures[:, :2])])
        self._run.moves += len(codes)


class _Breeding:
    """It replaces pymoo's mating, whose loops over individuals would take most of the time."""

    def __init__(self, instance: Instance, improve: Improvement | None, random: Generator) -> None:
        self._instance, self._improve, self._random = instance, improve, random

    def do(self, _: Problem, population: Population, size: int, **__: Any) -> Population:
        random = self._random
        codes = np.array([individual.X for individual in population])
        mothers, fathers = codes[_tournaments(population, (2, size), random)]
        children = mutation(self._instance, crossover(mothers, fathers, random), random)
        if self._improve is not None:
            self._improve(children, random)
        known = {code.tobytes() for code in codes}
        new = {key: child for child in children if (key := child.tobytes()) not in known}
        # pymoo ends a run that has no children, which a tiny problem would come to.
        return Population.new(X=np.array(list(new.values())) if new else children[:1])


def _tournaments(population: Population, shape: tuple[int, int], random: Generator) -> Ints:
    """Of two individuals, the one of lower rank wins, and then the one with more room."""
    standing = np.array([(-one.data["crowding"], one.data["rank"]) for one in population])
    best_first = np.lexsort(standing.T)
    return best_first[random.integers(0, len(population), (2, *shape)).min(axis=0)]
