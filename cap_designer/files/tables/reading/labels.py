"""The means of transport, or the periods, that the cells of an import name."""

from collections.abc import Iterable

from cap_designer.files.tables.names import Names, tidy
from cap_designer.files.tables.sheet import Cell, Place, Unreadable, cell_text, quoted
from cap_designer.model.base.limits import MAX_NAME
from cap_designer.text.words import listed


class Labels:
    """An unknown name is added to them, unless a table has listed them all (`is_closed`)."""

    def __init__(self, kind: str, known: Iterable[str], limit: int, *, is_closed: bool) -> None:
        self._kind, self._limit, self._is_closed = kind, limit, is_closed
        self._names = Names(list(known))
        self.used: dict[str, None] = {}

    @property
    def all(self) -> list[str]:
        return list(self._names.labels)

    def of(self, cell: Cell, place: Place) -> str:
        if not self._names.matches(cell) and not isinstance(cell, Unreadable):
            self._add(cell, place)
        name = self._names.labels[self._names.position(cell, place)]
        self.used[name] = None
        return name

    def _add(self, cell: Cell, place: Place) -> None:
        if self._is_closed or len(self.all) == self._limit:
            choices = listed(map(quoted, self.all), 12, "or")
            cause = f"there is no {self._kind} named {quoted(cell)}; write {choices}"
            raise place.error(cause + (", or add it to their table" if self._is_closed else ""))
        self._names = Names([*self.all, tidy(cell_text(cell))[:MAX_NAME]])
