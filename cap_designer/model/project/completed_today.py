"""Today's layout with the facilities that it lacks, and with no move: a baseline for savings."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from cap_designer.model.base.numbers import exceeds
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import measure
from cap_designer.model.layout.rows import arranged
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.free_places import free_stands, with_the_rest
from cap_designer.model.problem.problem import Problem

# The places that are tried, times the facilities and flows that each try measures.
EFFORT = 40_000
MOST_CHECKED = 12  # of the cheapest places of one facility


@dataclass(frozen=True, eq=False)
class _Same:
    """A problem as the key of a cache. The window asks again with every report of a search."""

    problem: Problem

    def __hash__(self) -> int:
        return id(self.problem)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and other.problem is self.problem


def completed_today(problem: Problem) -> Layout | None:
    """None if they find no room within the rules. A poor place would flatter every other layout,
    so each in turn takes the free one with the least handling cost.
    """
    return _completed(_Same(problem))


@lru_cache(maxsize=2)
def _completed(key: _Same) -> Layout | None:
    problem, today = key.problem, key.problem.today_layout
    if today is None:
        return None
    known = {fault.message for fault in violations(problem, today)}

    def faults(layout: Layout) -> int:
        return sum(fault.message not in known for fault in violations(problem, layout))

    best = measure(problem, with_the_rest(problem, today))
    if best.unplaced:
        return None
    new = [name for name in today.unplaced if name not in problem.fixed_stands]
    turns = new * min(len(new), 2)  # the first may do better once the others have their places
    tries = EFFORT // (len(problem.facilities) + len(problem.flows)) // max(len(turns), 1)
    broken = faults(best)
    for name in turns if tries else ():
        others = [stand for stand in best.stands if stand.name != name]
        free = list(free_stands(problem, problem.facility(name), others))
        tried = free[:: len(free) // tries + 1]
        offers = (measure(problem, arranged(problem, [*others, stand])) for stand in tried)
        better = (offer for offer in offers if broken or exceeds(best.cost, offer.cost))
        for offer in islice(sorted(better, key=lambda one: one.cost), MOST_CHECKED):
            if (count := faults(offer)) < broken or not count:
                best, broken = offer, count
                break
    return None if broken else best
