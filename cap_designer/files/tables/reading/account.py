"""What is known of one import while its tables are read."""

from collections.abc import Sequence
from copy import copy
from typing import TypeVar, cast

from cap_designer.files.tables.notices import Notices, Series
from cap_designer.files.tables.options import Brought, Options
from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.reading.figures import number_reader
from cap_designer.files.tables.reading.labels import Labels
from cap_designer.files.tables.sheet import Answer, Place, Sheet, column_letters, quoted, too_large
from cap_designer.files.tables.table import Table
from cap_designer.model.base.limits import MAX_FACILITIES, MAX_MEANS, MAX_PERIODS
from cap_designer.model.problem.problem import Problem
from cap_designer.text.figures import localised
from cap_designer.text.words import listed

Reading = TypeVar("Reading", bound=Context)


class Account:
    """`own` holds the files that CAP Designer has written; `contexts` the tables read so far."""

    def __init__(self, sheets: Sequence[Sheet], options: Options, own: set[str]) -> None:
        self.sheets, self.options, self.own = list(sheets), options, own
        self.notices = Notices()
        self.tables: list[Table] = []
        self.contexts: dict[Table, Context] = {}
        self.hall: Problem | None = None  # the project's problem, if the tables go into that
        self.brought = Brought()  # by this import and the earlier ones into that
        self.offered_periods: list[str] = []  # of which one can be taken alone
        self.edited: list[str] = []  # what keeps the project's values, and not the tables'
        self.has_drawn_places = False  # which stay, whatever the tables' X and Y say
        self.means = Labels("means of transport", (), MAX_MEANS, is_closed=False)
        self.periods = Labels("period", (), MAX_PERIODS, is_closed=False)

    def go_into(self, hall: Problem) -> None:
        earlier = self.options.brought
        self.hall = hall
        self.brought = Brought(*(copy(getattr(earlier, key)) for key in Brought.__struct_fields__))

    @property
    def has_aisles(self) -> bool:
        is_listed = any(table.body for table in self.of_kind("aisles"))
        return is_listed or bool(self.hall and self.hall.aisles)

    @property
    def staying_periods(self) -> list[str]:
        """Those of the project that the tables lack, where they name any."""
        periods = self.hall.periods if self.hall and self.periods.used else ()
        return [period.name for period in periods if period.name not in self.periods.used]

    def of_kind(self, *kinds: str) -> list[Table]:
        return [table for table in self.tables if table.kind in kinds]

    def use(self, table: Table, kind: type[Reading]) -> Reading:
        if table.sheet.cut_short and table.kind != "facilities":
            raise too_large(table.sheet, MAX_FACILITIES, "different names")
        self._check_struck(table)
        numbers = number_reader(table, self.tables, self.options.decimal)
        context = kind(table, self.options, numbers, self.notices, table.sheet.file in self.own)
        context.labels = {"means": self.means, "period": self.periods}
        return cast(Reading, self.contexts.setdefault(table, context))

    def _check_struck(self, table: Table) -> None:
        sheet = table.sheet
        reads_all = table.kind in ("chart", "matrix", "routes", "spacing")
        read = {*table.columns.values(), *table.periods}
        struck = [
            table.place(row, column)
            for row in sorted(sheet.struck)
            for column in sorted(sheet.struck[row])
            if table.covers(row, column) and (reads_all or column in read)
        ]
        cells = listed((place.address for place in struck), last="")
        if struck and self.options.struck:
            kept = self.options.struck == "keep"
            text = "struck-out cells count too" if kept else "struck-out cells are left out"
            self.notices.add(sheet, f"{text}: {cells}")
        for place in struck if not self.options.struck else ():
            if cell := sheet.rows.get(place.row, {}).get(place.column):
                raise place.question(
                    f"{quoted(cell)} is struck out; say whether such cells count",
                    Answer(
                        "Leave out what is struck out", "--struck skip", options={"struck": "skip"}
                    ),
                    Answer("Count it too", "--struck keep", options={"struck": "keep"}),
                )

    def note_ambiguous_numbers(self) -> None:
        for context in self.contexts.values() if not self.options.decimal else ():
            if context.numbers.first_ambiguous:
                place, cell, value = context.numbers.first_ambiguous
                text = f"{quoted(cell)} is read as {localised(value, 'g')}"
                mark = f"with a decimal {context.numbers.mark} (--decimal point or comma)"
                self.notices.add(place, f"{text}, {mark}")

    def note_unseen(self) -> None:
        """What the planner does not see in the spreadsheet, and what the reader has not seen."""
        for table in self.contexts if not self.options.skip_hidden else ():
            sheet = table.sheet
            rows = [str(row + 1) for row, _ in table.body if row in sheet.hidden_rows]
            columns = sorted(
                sheet.hidden_columns
                & {*table.columns.values(), *table.more_columns, *table.periods}
            )
            for noun, lines in (("rows", rows), ("columns", list(map(column_letters, columns)))):
                if lines:
                    text = f"hidden or filtered {noun} count too: {listed(lines, last='')}"
                    self.notices.add(sheet, f"{text}. You can leave them out (--skip-hidden)")
        for sheet in dict.fromkeys(table.sheet for table in self.contexts):
            for (row, column), mark in sheet.trimmed.items():
                text = f"{quoted(mark)} is a footnote mark or struck out, and is not read"
                self.notices.add(Place(sheet, row, column), text, Series.CELLS)
        for sheet in self.sheets:
            if sheet.cut_short:
                self.notices.add(sheet, "only the start of this very long sheet was read")
