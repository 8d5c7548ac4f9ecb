"""Tell the totals in a facility table from its facilities."""

from collections.abc import Mapping

import numpy as np

from cap_designer.files.tables.numbers import adds_up, is_total, sides
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.facilities.sizes import SIZE_ROLES
from cap_designer.files.tables.reading.flows.amounts import without_flows
from cap_designer.files.tables.sheet import Cells, cell_text, plain_text, quoted
from cap_designer.files.tables.vocabulary import GROUP, STATISTIC
from cap_designer.model.plant.flows import Flows

_MOST_IN_GROUP = 50


class Totals:
    """A row that may be either is kept, and `check` refuses it if no flow names it."""

    def __init__(self, context: Context) -> None:
        self._context, self._table = context, context.table
        self._doubtful: dict[int, str] = {}  # why, by row
        self._sums: set[int] = set()  # these are doubtful only where others have flows

    def is_total(self, row: int, cells: Cells, above: list[int], since_total: int) -> bool:
        """`above` holds the facilities' rows so far, of which `since_total` have been added up."""
        context = self._context
        name = context.cell(row, "name")
        if STATISTIC.fullmatch(plain_text(name)) and not context.verbatim:
            self._table.has_totals = True
            if not context.options.keep_totals:
                self._doubtful[row] = "looks like a summary of the other rows"
            return False
        label = name or next(filter(is_total, cells.values()), None)
        if "name" not in self._table.columns and label is None:
            return False
        if not above or (name and not is_total(name)) or context.cell(row, "rotatable"):
            return False
        self._table.has_totals |= bool(name)
        if name and context.options.keep_totals:
            return False
        sizes = self._sizes(row)
        if not any(sizes):
            return label is not None
        for rows in (above, above[since_total:]):
            sums = [sum(self._sizes(other)[at] for other in rows) for at in range(len(sizes))]
            if all(adds_up(size, parts) for size, parts in zip(sizes, sums, strict=True) if size):
                return len(above) > 1 or not name or is_total(name, exactly=True)
        if is_total(name, exactly=True):
            self._doubtful[row] = "is not the sum of the rows above"
        return label is not None and not name

    def without_groups(self, rows: list[int]) -> list[int]:
        """An ERP list may add up each group in a row above or below it, such as 'Cutting (2)'."""
        context = self._context
        if context.verbatim or context.options.keep_totals:
            return rows
        sizes = {row: self._sizes(row) for row in rows}
        counted = {row: GROUP.fullmatch(cell_text(context.cell(row, "name"))) for row in rows}

        def sums(row: int, others: list[int]) -> list[bool]:
            """Whether the row is the sum of the first one of the others, of the first two, ..."""
            totals = np.cumsum([sizes[other] for other in others] or [sizes[row]], axis=0)
            return list(np.ravel(np.isclose(totals, sizes[row]).all(axis=1)))[: len(others)]

        kept: list[int] = []
        group_size = 0
        for row in reversed(rows):
            count = int(match[1]) if (match := counted[row]) else 0
            # 'Lathe (1)' above a 'Lathe (2)' of the same size is no group.
            may_head = 0 < count <= len(kept) and not counted[kept[0]]
            if may_head and (
                sums(row, kept[:count])[-1] if any(sizes[row]) else count == group_size
            ):
                self._table.has_totals, group_size = True, 0
                context.leave_out(row, "is the total of a group")
            else:
                kept.insert(0, row)
                group_size += 1
        for at, row in enumerate(kept):
            beside = kept[at + 1 :], kept[:at][::-1]
            if any(any(sums(row, others[:_MOST_IN_GROUP])[1:]) for others in beside):
                self._sums.add(row)
        return kept

    def check(self, names: Mapping[int, str], flows: Flows) -> None:
        """`names` holds the facility of each row."""
        table, rows = self._table, {name: row for row, name in names.items()}
        idle = {name: rows.get(name, -1) for name in without_flows(flows)}
        # By chance, a facility can be as large as its neighbours together, above all in one size.
        sums = len(self._sums.intersection(idle.values()))
        is_telling = 2 * sums >= len(idle) if "depth" in table.columns else sums == len(idle) > 1
        doubtful = dict(self._doubtful)
        if flows and is_telling:
            doubtful |= dict.fromkeys(self._sums, "is the sum of the rows beside it")
        for name, row in idle.items():
            if row in doubtful:
                table.has_totals = True
                raise table.place(row, table.columns.get("name", table.size_column)).error(
                    f"{quoted(name)} {doubtful[row]}, and has no flows; "
                    "leave the row out, or keep it as a facility",
                    f"{table.sheet.skip_flag(row + 1)} or --keep-totals",
                )

    def _sizes(self, row: int) -> list[float]:
        cells = (self._context.cell(row, role) for role in self._table.having(SIZE_ROLES))
        return [self._context.numbers.loosely(next(iter(sides(x)), x)) or 0.0 for x in cells]
