"""The way from one layout to another, in an order in which the work can be done."""

from typing import Literal, NamedTuple

from cap_designer.model.geometry import moved_between
from cap_designer.model.layout import Layout
from cap_designer.model.place import Place
from cap_designer.model.problem import Problem

# "park" takes a facility out of the way, and "unpark" brings it to its new place later.
Action = Literal["move", "park", "unpark", "install"]
_PRICED = ("move", "unpark")


class Step(NamedTuple):
    """`price` is None where none is entered. Parking and installing have none."""

    action: Action
    name: str
    before: Place | None
    after: Place
    price: float | None

    @property
    def lacks_price(self) -> bool:
        return self.price is None and self.action in _PRICED


def move_list(problem: Problem, today: Layout, layout: Layout) -> list[Step]:
    """Each facility goes to a place that is free by then. New facilities come last."""

    def step(action: Action, name: str) -> Step:
        price = problem.price_of_moving([name]) if action in _PRICED else None
        return Step(action, name, today.places.get(name), layout.places[name], price)

    moved = moved_between(today, layout)
    waiting = {name: _in_the_way(problem, today, layout, name) & set(moved) for name in moved}
    parked, steps = set[str](), []
    while waiting:
        name = next((name for name, others in waiting.items() if not others), None)
        if name is None:
            name = _best_to_park(waiting, today)
            parked.add(name)
            steps.append(step("park", name))
        else:
            del waiting[name]
            steps.append(step("unpark" if name in parked else "move", name))
        for others in waiting.values():
            others.discard(name)
    return steps + [step("install", name) for name in layout.by_name if name not in today.by_name]


def _in_the_way(problem: Problem, today: Layout, layout: Layout, name: str) -> set[str]:
    """The others that stand today where this facility is to go."""
    goal = layout.by_name[name]
    return {
        slot.name
        for slot in today.rows[layout.places[name].side]
        if slot.name != name
        and min(slot.right, goal.right) - max(slot.left, goal.left) > problem.tolerance
    }


def _best_to_park(waiting: dict[str, set[str]], today: Layout) -> str:
    """Of some that wait for each other in a ring: the one in most others' way, or the shortest."""
    path = [next(iter(waiting))]
    while (following := min(waiting[path[-1]])) not in path:
        path.append(following)

    def benefit(name: str) -> tuple[int, float]:
        return sum(name in others for others in waiting.values()), -today.by_name[name].length

    return max(path[path.index(following) :], key=benefit)
