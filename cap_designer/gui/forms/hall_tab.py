"""The hall in exact numbers: its size, today's layout, and what never moves."""

from functools import partial
from typing import Any, cast

from PySide6.QtWidgets import QGridLayout, QLabel, QTabWidget, QVBoxLayout, QWidget

from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.tables.grid.grid_view import GridView
from cap_designer.gui.tables.grid.list_model import ListModel
from cap_designer.gui.tables.hall_models import FixedModel, GateModel, ZoneModel
from cap_designer.gui.tables.today_model import NAME, TodayModel
from cap_designer.gui.widgets.boxes import fill
from cap_designer.gui.widgets.fields import Field, Setting, Tick, hint_label
from cap_designer.gui.widgets.scrolling import Scrolling
from cap_designer.gui.widgets.value_kinds import LENGTH_OR_NONE
from cap_designer.model.project import edits
from cap_designer.model.site.aisle import Side


class HallTab(Scrolling):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        wall = "From the corridor to the wall"
        self.length, self.whole_depth, self.top_depth, self.bottom_depth = (
            Field(document, setting, LENGTH_OR_NONE, label, step, tip=tip, empty="no limit")
            for setting, label, step, tip in (
                ("max_length", "Hall length", "Change hall length", "The room along the corridor"),
                ("max_depth", "Hall depth", "Change hall depth",
                 "Both rows and the corridor together"),
                (_row_depth("top"), "Top row depth", "Change top row depth", wall),
                (_row_depth("bottom"), "Bottom row depth", "Change bottom row depth", wall),
            )
        )  # fmt: skip
        self.one_sided = Tick(document, "one_sided", "One row only")
        self.one_sided.setToolTip("The corridor runs along a wall, and all stand in the top row")
        self.gaps = Tick(document, "gaps", "Allow gaps in the rows")
        self.today, self.zones, self.gates, self.fixed = (
            GridView(model(document)) for model in (TodayModel, ZoneModel, GateModel, FixedModel)
        )
        self.tables = QTabWidget()
        self.tables.setDocumentMode(True)
        self._assemble()
        self.setFocusProxy(self.length)
        self.today.grid.edited.connect(self._show_today)
        self.today.selectionModel().selectionChanged.connect(self._tell_selection)
        for view in (self.zones, self.gates):
            view.selectionModel().selectionChanged.connect(partial(self._tell_fixture, view))
        document.changed.connect(self._follow)
        self._follow()

    def _assemble(self) -> None:
        sizes = QGridLayout()
        fields = self.length, self.top_depth, self.bottom_depth, self.whole_depth
        for field, (row, column) in zip(fields, ((0, 0), (0, 2), (1, 2), (1, 0)), strict=True):
            sizes.addWidget(QLabel(field.label), row, column)
            sizes.addWidget(field.with_unit(), row, column + 1)
        sizes.addWidget(self.one_sided, 2, 0, 1, 2)
        sizes.addWidget(self.gaps, 2, 2, 1, 2)
        for title, view, hint in (
            ("Today's layout", self.today, "A position is the facility's middle, measured from "
             "the start of the hall. You can also drag facilities on the plan."),
            ("Kept free", self.zones, "Nothing may stand there: pillars, exits, cross aisles."),
            ("Gates", self.gates, "Where goods come and go. Enter their amounts under Flows."),
            ("Fixed", self.fixed, "These never move. To fix a facility where it stands, tick it "
             "in today's layout."),
        ):  # fmt: skip
            page = QWidget()
            page.setFocusProxy(view)
            fill(QVBoxLayout(page), view, hint_label(hint), margin=0)
            view.setMinimumHeight(5 * view.verticalHeader().defaultSectionSize())
            self.tables.addTab(page, title)
        for view in (self.zones, self.gates, self.fixed):
            view.add_command("&Delete row", view.delete_rows, "Ctrl+Del")
        whole = QVBoxLayout(self.page)
        whole.setContentsMargins(6, 6, 6, 4)
        whole.addLayout(sizes)
        whole.addWidget(self.tables, 1)

    def _follow(self) -> None:
        problem = self._document.problem
        implied = problem.has_gaps and not problem.gaps
        self.gaps.setChecked(problem.has_gaps)
        self.gaps.setEnabled(not implied)
        self.gaps.setToolTip(
            "Always so with a fixed facility or a zone, and when today's layout is improved"
            if implied
            else "Otherwise each row is packed from the start of the hall"
        )
        self.bottom_depth.setEnabled(not problem.one_sided)

    def _show_today(self) -> None:
        """The plan shows what is being typed."""
        today = next((entry for entry in self._selection.entries if entry.today), None)
        if today and today is not self._selection.entry:
            self._selection.work_on(today.title)

    def _tell_selection(self) -> None:
        rows = self.today.selected_rows()
        if len(rows) == 1 and self.today.hasFocus():
            self._selection.select_facility(self.today.grid.text(rows[0], NAME) or None)

    def _tell_fixture(self, view: GridView, *_: object) -> None:
        rows, fixtures = view.selected_rows(), cast(ListModel[Any], view.grid).entries()
        if len(rows) == 1 and rows[0] < len(fixtures) and view.hasFocus():
            self._selection.select_fixture(fixtures[rows[0]])


def _row_depth(side: Side) -> Setting:
    return Setting(
        lambda problem: getattr(problem.max_row_depth, side),
        lambda project, depth: edits.change_problem(
            project, max_row_depth=project.problem.max_row_depth._replace(**{side: depth})
        ),
    )
