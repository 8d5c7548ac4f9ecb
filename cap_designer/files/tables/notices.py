"""What the planner should know of how the input was read."""

from collections import Counter
from collections.abc import Iterator
from enum import Enum

from cap_designer.text.figures import format_number

_SHOWN_OF_A_SERIES = 5


class Series(Enum):
    """Notices of which only the first few are shown, and the sentence that stands for the rest."""

    SHEETS = "The same goes for {count} more sheets."
    TABLES = "The same goes for {count} more tables."
    ROWS = "The same goes for {count} more rows."
    COLUMNS = "The same goes for {count} more columns."
    CELLS = "The same goes for {count} more cells."
    DIAGONAL = "The same goes for {count} more cells on the diagonal."
    DEPTHS = "The same goes for {count} more depths."
    SELF_FLOWS = "The same goes for {count} more such flows."
    PRODUCTS = "The same goes for {count} more products."
    GROUPS = "The same goes for {count} more groups."
    ROUTES = "The same goes for {count} more routes."


class Notices:
    def __init__(self) -> None:
        self._texts: list[str] = []
        self._counts: Counter[Series | None] = Counter()

    def add(
        self, where: object, text: str, series: Series | None = None, first: bool = False
    ) -> None:
        """One that the planner may have to act on goes `first`."""
        self._counts[series] += 1
        if not series or self._counts[series] <= _SHOWN_OF_A_SERIES:
            place = 0 if first else len(self._texts)
            self._texts.insert(place, f"{where}: {text}." if where else f"{text}.")

    def __iter__(self) -> Iterator[str]:
        yield from dict.fromkeys(self._texts)
        for series, count in self._counts.items():
            if series and count > _SHOWN_OF_A_SERIES:
                yield series.value.format(count=format_number(count - _SHOWN_OF_A_SERIES))
