"""The groups of machines that can do the same step."""

from collections.abc import Sequence

from cap_designer.gui.tables.grid.grid_model import Cell, Column
from cap_designer.gui.tables.grid.list_model import ListModel
from cap_designer.gui.tables.transport.route_text import SHARES
from cap_designer.gui.widgets.value_kinds import TEXT
from cap_designer.model.plant.products import Group
from cap_designer.model.project.editing import transport_edits
from cap_designer.model.project.project import Project


class GroupModel(ListModel[Group]):
    subject, noun, invitation = "groups", "Group", "Type a name"
    field, entry_of = "groups", Group
    columns = (
        Column("Name", TEXT, "name", "A step of a route may name it, such as Turning", wide=1),
        Column("Machines", SHARES, "shares", "Such as Lathe 1, Lathe 2 [2]", wide=3),
    )

    def written(self, cells: Sequence[Cell]) -> Project:
        groups, named = self.entries(), {row for row, column, _ in cells if column == 0}
        for row, _, text in cells:
            if row < len(groups) and row not in named and not text:
                Group(groups[row].name, {})  # which refuses an empty group by its name
        return super().written(cells)

    def with_entries(self, entries: list[Group]) -> Project:
        return transport_edits.set_groups(self.document.project, entries)
