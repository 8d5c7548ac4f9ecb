"""The facility table, with the commands that add, copy, delete and reorder its rows."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolBar, QVBoxLayout, QWidget

from cap_designer.gui.forms.machine_page import MachinePage
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.tables.facility_model import NAME, NEW_LENGTH, FacilityModel
from cap_designer.gui.tables.grid.grid_view import GridView
from cap_designer.gui.tables.transport.arrival_model import ArrivalModel
from cap_designer.gui.widgets.actions import ICON_SIZE, icon
from cap_designer.gui.widgets.boxes import fill
from cap_designer.gui.widgets.optional_tabs import OptionalTabs, Page
from cap_designer.model.plant.facility import Facility
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project


class FacilityTab(QWidget):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self.model = FacilityModel(document)
        self.view = GridView(self.model)
        self._buttons = QToolBar()
        self._buttons.setIconSize(ICON_SIZE)
        self._buttons.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.view.addAction("").setSeparator(True)
        up, down = (partial(self.move_rows, step) for step in (-1, 1))
        self._command("&Add facility", "Add", "add", self.add, "Ins")
        self._command("D&uplicate facility", "Duplicate", "duplicate", self.duplicate, "Ctrl+D")
        self._command("&Delete facility", "Delete", "delete", self.delete, "Ctrl+Del")
        self._command("Move u&p the table", "Up", "up", up, "Alt+Up")
        self._command("Move do&wn the table", "Down", "down", down, "Alt+Down")
        self.row_actions = self._buttons.actions()
        self.row_actions[2].setToolTip("Delete the facility, with its flows and rules (Ctrl+Del)")
        sizes, self.machines = QWidget(), MachinePage(document, selection)
        sizes.setFocusProxy(self.view)
        fill(QVBoxLayout(sizes), self.view, self._buttons, margin=0).setSpacing(0)
        shapes = Page(
            self.machines, "Service space and doors", lambda problem: problem.has_shapes,
            "Add service space or doors", offered=lambda problem: problem.facilities,
        )  # fmt: skip
        self.arrivals = GridView(ArrivalModel(document))
        arrivals = Page(
            self.arrivals, "Arrives, leaves", lambda problem: problem.has_periods, "",
            offered=lambda _: False,
        )  # fmt: skip
        self.pages = OptionalTabs(document, sizes, "Sizes", shapes, arrivals)
        fill(QVBoxLayout(self), self.pages, self.pages.links, margin=0).setSpacing(0)
        self.setFocusProxy(self.pages)
        self.view.selectionModel().selectionChanged.connect(self._tell_selection)
        selection.facility_changed.connect(self._show_selection)
        document.changed.connect(self._follow_edit)
        self._enable()

    def add(self) -> None:
        """Add a facility below the selected one, and open its name for typing."""
        problem = self._document.problem
        row = max((problem.index[name] + 1 for name in self._names()), default=len(problem.names))
        new = Facility(edits.unused_name(problem.stops), NEW_LENGTH)
        if self._edit("Add facility", lambda project: edits.add_facilities(project, [new], row)):
            self.view.setCurrentIndex(self.model.index(row, NAME))
            self.view.edit(self.view.currentIndex())

    def duplicate(self) -> None:
        names, before = set(self._names()), self._document.problem.index
        if self._edit("Duplicate facility", partial(edits.duplicate_facilities, names=names)):
            self._select([name for name in self._document.problem.names if name not in before])
            if self._document.problem.products:
                self.model.remarked.emit(
                    "No route leads to a copy until a step or a group names it"
                )

    def delete(self) -> None:
        self._edit("Delete facility", partial(edits.delete_facilities, names=set(self._names())))
        self.view.setCurrentIndex(self.model.index(min(self.view.selected_rows(), default=0), NAME))
        self._tell_selection()

    def move_rows(self, step: int) -> None:
        names = self._names()
        self._edit(
            "Reorder facilities", partial(edits.move_facilities, names=set(names), step=step)
        )
        self._select(names)

    def _command(
        self, text: str, label: str, icon_name: str, slot: Callable[[], None], keys: str
    ) -> None:
        def run() -> None:
            self._document.commit_typing()
            self.pages.setCurrentIndex(0)
            self.view.setFocus()
            slot()

        action = self.view.add_command(text, run, keys)
        action.setIconText(label)
        action.setIcon(icon(icon_name))
        self._buttons.addAction(action)

    def _edit(self, description: str, edit: Callable[[Project], Project]) -> bool:
        return self.model.attempt(description, lambda: edit(self._document.project))

    def _names(self) -> list[str]:
        names = self._document.problem.names
        return [names[row] for row in self.view.selected_rows() if row < len(names)]

    def _select(self, names: list[str]) -> None:
        if names:
            rows = [self._document.problem.index[name] for name in names]
            self.view.select_rows(rows, self.view.currentIndex().column())

    def _in_use(self) -> bool:
        """Whether the table, or an editor in it, has the window's focus."""
        return self.view.isAncestorOf(self.window().focusWidget() or self)

    def _enable(self) -> None:
        chosen = bool(self._names())
        for action in self.row_actions[1:]:
            action.setEnabled(chosen)

    def _follow_edit(self) -> None:
        """The selected row may now hold another name."""
        self._enable()
        if self._in_use():
            self._tell_selection()
        else:
            self._show_selection()

    def _tell_selection(self) -> None:
        self._enable()
        names = self._names()
        self._selection.select_facility(names[0] if len(names) == 1 else None)

    def _show_selection(self) -> None:
        name = self._selection.facility
        if name in self._document.problem.index and self._names() != [name]:
            self._select([str(name)])
        elif name is None and len(self._names()) == 1 and not self._in_use():
            self.view.clearSelection()
