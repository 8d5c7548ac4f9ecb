"""The periods in which facilities arrive and leave."""

from cap_designer.gui.tables.grid.grid_model import Column
from cap_designer.gui.tables.machine_model import MachineModel
from cap_designer.gui.widgets import value_kinds as kinds
from cap_designer.gui.widgets.cell_text import at
from cap_designer.model.plant.facility import Facility

_PERIOD = kinds.name_among("period", lambda problem: [one.name for one in problem.periods])


class ArrivalModel(MachineModel):
    """Like that table, it has a row for each facility and adds none."""

    subject = "arrivals"
    columns = (
        MachineModel.columns[0],
        Column("Arrives", _PERIOD, "arrives", "Optional: the first period in which it is there"),
        Column("Leaves", _PERIOD, "leaves", "Optional: the first period in which it is gone"),
    )

    def placeholder(self, row: int, column: int) -> str:
        today, names = self.problem.today_layout, self.problem.names
        is_new = today and today.stands and row < len(names) and names[row] in today.unplaced
        return "now" if is_new and self.columns[column].field == "arrives" else ""

    def _changed(self, facility: Facility, line: dict[int, str]) -> Facility:
        periods = {}
        for number, text in line.items():
            column = self.columns[number]
            with at(f"{column.heading} of '{facility.name}'"):
                periods[column.field] = column.kind.parse(text, self.problem)
        return facility.changed(**periods)
