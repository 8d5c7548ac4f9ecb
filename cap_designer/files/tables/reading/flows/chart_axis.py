"""Which of a chart's rows, or of its columns, are facilities, totals or asides."""

from difflib import get_close_matches

from cap_designer.files.tables.headings import SIZES, heading
from cap_designer.files.tables.names import Names, folded
from cap_designer.files.tables.notices import Series
from cap_designer.files.tables.numbers import adds_up, is_dash, is_total, rating, typed
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.sheet import (
    NO_VALUE,
    Cell,
    Cells,
    Place,
    cell_text,
    column_letters,
    quoted,
)
from cap_designer.files.tables.vocabulary import plain

Lines = dict[int, Cells]  # the chart's rows by number, or its columns
_FACILITY_ROLES = (*SIZES, "area", "size", "id", "name")


class Axis:
    def __init__(
        self, context: Context, lines: Lines, labels: Cells, names: Names, *, vertical: bool
    ) -> None:
        self._context, self._lines, self._labels, self._names = context, lines, labels, names
        self._vertical = vertical
        self._noun = "row" if vertical else "column"
        self.named = {line for line, label in labels.items() if label in names}

    def facilities(self, crossing: set[int]) -> dict[int, int]:
        """The facility of each line. `crossing` are the other axis's lines that are facilities."""
        found: dict[int, int] = {}
        lines_by_facility: dict[int, int] = {}
        for line in sorted(self._lines):
            label, place = self._labels.get(line), self._place(line)
            if self._is_total(line, list(found), crossing):
                self._leave_out(line, "is a total")
            elif line not in self.named and self._is_aside(line, crossing):
                self._leave_out(line, "holds no flows")
            elif label is None:
                cells = self._lines[line]
                first = cells.get(min(cells.keys() & crossing or cells, default=-1))
                cause = f"this {self._noun} has no name, but holds {quoted(first)}"
                raise place.error(f"{cause}; name it, or leave it out", self._skip_flag(line))
            else:
                found[line] = self._names.flow_end(label, place, self._skip_flag(line))
                first = lines_by_facility.setdefault(found[line], line)
                if first != line:
                    where = f"{self._noun} {self._address(first)}"
                    raise place.error(f"{quoted(label)} is a duplicate of the name in {where}")
        self._context.note_matching(self._names)
        return found

    def _is_total(self, line: int, before: list[int], crossing: set[int]) -> bool:
        label = self._labels.get(line)
        if label is not None and not is_total(label):
            return False
        if line not in self.named:
            may_sum = label is not None or line > max(self.named, default=0)
            return is_total(label, exactly=True) or (may_sum and self._sums(line, crossing) > 0)
        # A facility has this name too, so only the numbers can tell.
        if any(self._labels[other] == label for other in before):
            return True
        repeated = sum(other == label for other in self._labels.values()) > 1
        if repeated or self._context.options.keep_totals or not is_total(label, exactly=True):
            return False
        return self._sums(line, crossing) > 2

    def _sums(self, line: int, crossing: set[int]) -> int:
        """How many numbers the line adds up, if it is the sum of the other named lines."""
        loosely = self._context.numbers.loosely
        count = 0
        for cross in crossing:
            parts = [loosely(self._lines[other].get(cross)) for other in self.named - {line}]
            if not adds_up(loosely(self._lines[line].get(cross)) or 0, sum(filter(None, parts))):
                return 0
            count += sum(map(bool, parts))
        return count

    def _is_aside(self, line: int, crossing: set[int]) -> bool:
        """Whether the line is such as a note, remarks, sizes or a stray cell."""
        label = self._labels.get(line)
        cells = [cell for cross, cell in self._lines[line].items() if cross in crossing]
        if not self.named or label == NO_VALUE or self._resembles_name(label):
            return False
        if not self._vertical:
            head = heading(label)
            if (head.exact and head.role in _FACILITY_ROLES) or (head.role == "area" and head.unit):
                return True
            if label is None and line > max(self._labels) + 1 and len(cells) <= 1:
                return True
        return not any(
            typed(cell) or (label and rating(cell) not in (None, "X")) for cell in cells
        ) and (label is None or not cells or not all(map(is_dash, cells)))

    def _resembles_name(self, label: Cell | None) -> bool:
        text, names = plain(cell_text(label)[:100]), map(folded, self._names.labels)
        return label is not None and bool(get_close_matches(text, names, 1, 0.8))

    def _leave_out(self, line: int, why: str) -> None:
        label = self._labels.get(line)
        if label is not None or self._lines[line]:
            named = "" if label is None else f" {quoted(label)}"
            text = f"the {self._noun}{named} {why}, and is left out"
            series = Series.ROWS if self._vertical else Series.COLUMNS
            self._context.notices.add(self._place(line), text, series)

    def _place(self, line: int) -> Place:
        table = self._context.table
        if self._vertical:
            return table.place(line, table.columns["labels"])
        return table.place(table.header_row, line)

    def _address(self, line: int) -> str:
        return str(line + 1) if self._vertical else column_letters(line)

    def _skip_flag(self, line: int) -> str:
        return self._context.table.sheet.skip_flag(self._address(line))
