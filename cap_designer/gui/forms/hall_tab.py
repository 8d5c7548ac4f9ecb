"""The hall in exact numbers: its size, today's layout, and what never moves."""

from functools import partial
from operator import attrgetter
from typing import Any, cast

from PySide6.QtWidgets import QGridLayout, QLabel, QTabWidget, QVBoxLayout, QWidget

from cap_designer.gui.front.wording import accepted_note
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.tables.grid.grid_view import GridView
from cap_designer.gui.tables.grid.list_model import ListModel
from cap_designer.gui.tables.hall_models import AisleModel, GateModel, RegionModel, ZoneModel
from cap_designer.gui.tables.place_models import NAME, FixedModel, TodayModel
from cap_designer.gui.widgets.boxes import fill
from cap_designer.gui.widgets.fields import Field, Setting, Tick, hint_label
from cap_designer.gui.widgets.scrolling import Scrolling
from cap_designer.gui.widgets.value_kinds import LENGTH_OR_NONE
from cap_designer.model.plan.aisle_edits import resize_hall
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from cap_designer.model.site.aisle import Side

MOST_ACCEPTED = 5
_GATES = "Gates", "Where goods come and go. Enter their amounts under Flows."
_FIXED = "Fixed", "These never move. To fix a facility where it stands, tick it in today's layout."
# The title and the hint of each table. One with no title is not shown.
_CORRIDOR_PAGES = (
    ("Today's layout", "A position is the facility's middle, measured from the start of the hall. "
     "You can also drag facilities on the plan."),
    ("", ""),
    ("Kept free", "Nothing may stand there: pillars, exits, cross aisles."),
    ("", ""),
    _GATES,
    _FIXED,
)  # fmt: skip
_HALL_PAGES = (
    ("Today", "x and y are the facility's middle, measured from the hall's lower left corner."),
    ("Aisles", "Each runs along x or along y. Aisles are joined where their middle lines meet."),
    ("Kept free", "Nothing may stand there: columns, rooms, exits. Give two opposite corners."),
    ("Regions", "Such as a crane bay. Say under Facilities which must stand within it."),
    _GATES,
    _FIXED,
)  # fmt: skip


class HallTab(Scrolling):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        wall = "From the corridor to the wall"
        self.length, self.whole_depth, self.top_depth, self.bottom_depth = (
            Field(document, setting, LENGTH_OR_NONE, label, step, tip=tip, empty="no limit")
            for setting, label, step, tip in (
                (_size("max_length"), "Hall length", "Change hall length", "From left to right"),
                (_size("max_depth"), "Hall depth", "Change hall depth",
                 "From the lower wall to the upper"),
                (_row_depth("top"), "Top row depth", "Change top row depth", wall),
                (_row_depth("bottom"), "Bottom row depth", "Change bottom row depth", wall),
            )
        )  # fmt: skip
        self.one_sided = Tick(document, "one_sided", "One row only")
        self.one_sided.setToolTip("The corridor runs along a wall, and all stand in the top row")
        self.gaps = Tick(document, "gaps", "Allow gaps in the rows")
        self.accept = Tick(document, "accept_today", "Accept today's layout as it stands")
        self.accept.setToolTip(
            "What stays in its place may go on missing a clearance, its service space, a wall or "
            "the edge of its aisle.\nWithout this, a search must cure each such fault with a move."
        )
        self.accepted = hint_label("")
        self.today, self.aisles, self.zones, self.regions, self.gates, self.fixed = (
            GridView(model(document))
            for model in (TodayModel, AisleModel, ZoneModel, RegionModel, GateModel, FixedModel)
        )
        self._hints: dict[GridView, QLabel] = {}
        self._in_hall: bool | None = None
        self.tables = QTabWidget()
        self.tables.setDocumentMode(True)
        self._assemble()
        self.setFocusProxy(self.length)
        self.today.grid.edited.connect(self._show_today)
        self.today.selectionModel().selectionChanged.connect(self._tell_selection)
        for view in (self.aisles, self.zones, self.regions, self.gates):
            view.selectionModel().selectionChanged.connect(partial(self._tell_fixture, view))
        document.changed.connect(self._follow)
        self._follow()

    def _assemble(self) -> None:
        sizes, self._of_corridor = QGridLayout(), list[QWidget]((self.one_sided, self.gaps))
        fields = self.length, self.top_depth, self.bottom_depth, self.whole_depth
        for field, (row, column) in zip(fields, ((0, 0), (0, 2), (1, 2), (1, 0)), strict=True):
            parts = QLabel(field.label), field.with_unit()
            sizes.addWidget(parts[0], row, column)
            sizes.addWidget(parts[1], row, column + 1)
            self._of_corridor += parts if column else ()
        sizes.addWidget(self.one_sided, 2, 0, 1, 2)
        sizes.addWidget(self.gaps, 2, 2, 1, 2)
        for view in (self.today, self.aisles, self.zones, self.regions, self.gates, self.fixed):
            page, self._hints[view] = QWidget(), hint_label("")
            page.setFocusProxy(view)
            below = (self.accept, self.accepted) if view is self.today else ()
            fill(QVBoxLayout(page), view, *below, self._hints[view], margin=0)
            view.setMinimumHeight(5 * view.verticalHeader().defaultSectionSize())
            self.tables.addTab(page, "")
            if view is not self.today:
                view.add_command("&Delete row", view.delete_rows, "Ctrl+Del")
        whole = QVBoxLayout(self.page)
        whole.setContentsMargins(6, 6, 6, 4)
        whole.addLayout(sizes)
        whole.addWidget(self.tables, 1)

    def _suit(self, in_hall: bool) -> None:
        """Show what a hall of aisles has, or what one corridor has."""
        self._in_hall = in_hall
        for widget in self._of_corridor:
            widget.setHidden(in_hall)
        for field in (self.length, self.whole_depth):
            field.setPlaceholderText("" if in_hall else "no limit")
        pages = zip(self._hints.values(), _HALL_PAGES if in_hall else _CORRIDOR_PAGES, strict=True)
        for number, (label, (title, hint)) in enumerate(pages):
            label.setText(hint)
            self.tables.setTabText(number, title)
            self.tables.setTabVisible(number, bool(title))

    def _follow(self) -> None:
        problem = self._document.problem
        if self._in_hall != bool(problem.aisles):
            self._suit(bool(problem.aisles))
        self.accept.setVisible(problem.today is not None)
        self.accepted.setText(accepted_note(problem, MOST_ACCEPTED))
        self.accepted.setVisible(bool(self.accepted.text()))
        self._hints[self.today].setHidden(bool(self.accepted.text()))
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


def _size(key: str) -> Setting:
    def write(project: Project, size: float | None) -> Project:
        problem = project.problem
        sizes = {"max_length": problem.max_length, "max_depth": problem.max_depth, key: size}
        if problem.aisles:
            return resize_hall(project, *sizes.values())
        return edits.change_problem(project, **sizes)

    return Setting(attrgetter(key), write)


def _row_depth(side: Side) -> Setting:
    return Setting(
        lambda problem: getattr(problem.max_row_depth, side),
        lambda project, depth: edits.change_problem(
            project, max_row_depth=project.problem.max_row_depth._replace(**{side: depth})
        ),
    )
