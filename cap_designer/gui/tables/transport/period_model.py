"""The periods, with their names and their years."""

from collections.abc import Sequence

from cap_designer.gui.tables.grid.grid_model import Cell, Column
from cap_designer.gui.tables.grid.named_model import NamedModel
from cap_designer.gui.widgets import value_kinds as kinds
from cap_designer.gui.widgets.cell_text import parse_number
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.transport import Period
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing.period_edits import set_periods
from cap_designer.model.project.project import Project
from cap_designer.text.words import quoted

_YEARS = kinds.Kind(lambda text, _: parse_number(text or "1"))


class PeriodModel(NamedModel[Period]):
    subject, noun, field, grows = "periods", "Period", "periods", False
    columns = (
        Column("Name", kinds.TEXT, "name", "Such as the year in which it begins", wide=1),
        Column("Years", _YEARS, "years", "How long it lasts"),
    )

    def shape(self) -> tuple[int, int]:
        return len(self.entries()), len(self.columns)

    def is_open(self, row: int, column: int) -> bool:
        return True

    def written(self, cells: Sequence[Cell]) -> Project:
        if any(row >= len(self.entries()) for row, _, _ in cells):
            raise InputError('There are more rows than periods. Press "Add a period" for each')
        return super().written(cells)

    def with_entries(self, entries: list[Period]) -> Project:
        return set_periods(self.document.project, entries)

    def remark(self, before: Problem) -> str:
        if len(self.problem.periods) >= len(before.periods):
            return ""
        what = "The flows of the period that was left are now the project's."
        if self.problem.periods:
            gone = [one.name for one in before.periods if one not in self.problem.periods]
            what = f"Deleted {quoted(gone)}, with the flows, quantities and stages of that time."
        pairs = zip(before.facilities, self.problem.facilities, strict=True)
        if changed := [now.name for was, now in pairs if was != now]:
            what += f" This changes when {quoted(changed)} will be there."
        return f"{what} Undo brings everything back."
