"""Which way round a layout is shown, where its mirror image is as good."""

from collections.abc import Iterable, Sequence

from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import with_moves
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.problem.problem import Problem


class Facing:
    """Chooses between each layout and its mirror image, so that like layouts look alike.

    With its rows exchanged a layout has the same figures, and only a side rule tells them apart.
    It faces the way that takes less moving from today's layout. Failing that, it faces as `model`
    does if it is plainly like that, and else as the likest one seen before.
    """

    def __init__(
        self, problem: Problem, model: Arrangement, seen: Iterable[Arrangement] = ()
    ) -> None:
        self._problem, self._index = problem, problem.index
        self._model = self._above(name for name, _ in model.top)
        self._known = {self._above(name for name, _ in rows.top) for rows in seen}
        self._seen = set(self._known)
        self._last: dict[Layout, tuple[Layout, int]] = {}

    def turn(self, front: Sequence[Layout]) -> tuple[Layout, ...]:
        """A layout that is in one front after another keeps the way that it faces."""
        if not (self._problem.rows_exchangeable and front):
            return tuple(front)
        self._last = {layout: self._last.get(layout) or self._turned(layout) for layout in front}
        self._seen = self._known | {above for _, above in self._last.values()}
        return tuple(self._last[layout][0] for layout in front)

    def _turned(self, layout: Layout) -> tuple[Layout, int]:
        """As it is to face, and its top row then."""
        mirror = with_moves(self._problem, layout.with_rows_exchanged())
        own, mirrored = ((one.moving or 0.0, len(one.moved)) for one in (layout, mirror))
        above = self._above(stand.name for stand in layout.stands if stand.side == "top")
        if self._is_mirrored(above) if own == mirrored else mirrored < own:
            layout, above = mirror, above ^ ((1 << len(self._index)) - 1)
        self._seen.add(above)
        return layout, above

    def _above(self, names: Iterable[str]) -> int:
        """The top row as a set of bits."""
        return sum(1 << self._index[name] for name in names if name in self._index)

    def _is_mirrored(self, above: int) -> bool:
        count = len(self._index)

        def likeness(other: int) -> int:
            """The facilities on the same side as there, less those on the other."""
            return count - 2 * (above ^ other).bit_count()

        likest = likeness(self._model)
        if abs(likest) <= count / 2:
            likest = max([likest, *map(likeness, self._seen)], key=lambda like: (abs(like), like))
        return likest < 0
