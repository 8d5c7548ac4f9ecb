"""The way from one layout to another, in an order in which the work can be done."""

from typing import Literal, NamedTuple

from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import moved_between
from cap_designer.model.layout.stages import removed_between
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.problem import Problem

# "park" takes a facility out of the way, and "unpark" brings it to its new place later.
Action = Literal["move", "park", "unpark", "install", "remove"]
_PRICED = ("move", "unpark")


class Step(NamedTuple):
    """`price` is None where none is entered. Parking, installing and removing have none.

    `number` is that of the move, in the list and on the plan. A parked facility has two steps,
    and one that leaves the hall has no number.
    """

    number: int | None
    action: Action
    name: str
    before: Stand | None
    after: Stand | None
    price: float | None

    @property
    def lacks_price(self) -> bool:
        return self.price is None and self.action in _PRICED


def move_list(problem: Problem, today: Layout, layout: Layout) -> list[Step]:
    """Each facility goes to a place that is free by then. Removals are first, new ones last."""

    order = _work_order(today, layout, problem.tolerance)
    numbers = _numbered(order)

    def step(action: Action, name: str) -> Step:
        price = problem.price_of_moving([name]) if action in _PRICED else None
        places = today.by_name.get(name), layout.by_name.get(name)
        return Step(numbers.get(name), action, name, *places, price)

    removals = [step("remove", name) for name in removed_between(today, layout)]
    return removals + [step(*task) for task in order]


def move_numbers(today: Layout, layout: Layout, tolerance: float) -> dict[str, int]:
    """Of each facility that moves or is new."""
    return _numbered(_work_order(today, layout, tolerance))


def _numbered(order: list[tuple[Action, str]]) -> dict[str, int]:
    names = dict.fromkeys(name for _, name in order)
    return {name: number for number, name in enumerate(names, 1)}


def _work_order(today: Layout, layout: Layout, tolerance: float) -> list[tuple[Action, str]]:
    waiting = _in_the_way(today, layout, tolerance)
    held_up: dict[str, list[str]] = {name: [] for name in waiting}
    for name, others in waiting.items():
        for other in others:
            held_up[other].append(name)
    parked, steps = set[str](), list[tuple[Action, str]]()
    while waiting:
        name = next((name for name, others in waiting.items() if not others), "")
        if not name:
            name = _best_to_park(waiting, held_up, today)
            parked.add(name)
            steps.append(("park", name))
        else:
            del waiting[name]
            steps.append(("unpark" if name in parked else "move", name))
        for other in held_up.pop(name, ()):
            waiting[other].discard(name)
    return steps + [("install", name) for name in layout.by_name if name not in today.by_name]


def _in_the_way(today: Layout, layout: Layout, tolerance: float) -> dict[str, set[str]]:
    """For each that moves: the others that move, and stand today where it is to go."""
    found: dict[str, set[str]] = {name: set() for name in moved_between(today, layout)}
    for name, others in found.items():
        there = today.standing_on(layout.by_name[name].footprint, tolerance)
        others.update(stand.name for stand in there if stand.name in found and stand.name != name)
    return found


def _best_to_park(
    waiting: dict[str, set[str]], held_up: dict[str, list[str]], today: Layout
) -> str:
    """Of some that wait for each other in a ring: the one in most others' way, or the shortest."""
    path = [next(iter(waiting))]
    while (following := min(waiting[path[-1]])) not in path:
        path.append(following)

    def benefit(name: str) -> tuple[int, float]:
        return len(held_up[name]), -today.by_name[name].length

    return max(path[path.index(following) :], key=benefit)
