"""The right side of the window."""

from PySide6.QtCore import QByteArray, QPoint, QSettings, Qt, Signal
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QMenu, QSplitter, QStackedWidget, QTabWidget, QWidget

from cap_designer.gui.front.cost_panel import CostPanel
from cap_designer.gui.front.empty_state import EmptyState
from cap_designer.gui.front.front_panel import FrontPanel
from cap_designer.gui.front.layout_table import LayoutTable
from cap_designer.gui.front.transport_panels import MeansPanel, ProductsPanel
from cap_designer.gui.front.wording import front_summary
from cap_designer.gui.front.years_panel import YearsPanel
from cap_designer.gui.plan.editing.hall_editor import HallEditor
from cap_designer.gui.plan.editing.hand_editor import HandEditor
from cap_designer.gui.plan.editing.rule_menu import add_rules
from cap_designer.gui.plan.hall_actions import HallActions
from cap_designer.gui.plan.layout_actions import LayoutActions
from cap_designer.gui.plan.moves_panel import MovesPanel
from cap_designer.gui.plan.plan_actions import PlanActions
from cap_designer.gui.plan.plan_header import PlanHeader
from cap_designer.gui.plan.plan_panel import PlanPanel
from cap_designer.gui.plan.plan_view import PlanView
from cap_designer.gui.plan.traffic_panel import TrafficPanel
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.widgets.actions import add_all, make_action
from cap_designer.gui.widgets.fields import plain_label
from cap_designer.model.project.entries import Entry

COMPARING_HEIGHT = 680
LEAST_USEFUL_HEIGHT = 170  # of the chart and the table
HALL_LISTS = 185  # the height that they have below a hall
NEXT_STEP = 84  # while a hall has no layout
SHARES = [6700, 3300]  # of the height, for the plan and the lists
LOW = 470  # in a lower pane the plan and the lists take turns
NARROW = 640  # a narrower one has no room for the summary beside the tabs
UNLIMITED = 16_777_215


class ResultsPane(QSplitter):
    """The plan, and below it the lists, or while there is no layout the next step."""

    improve_requested = Signal(object)
    money_requested = Signal()
    machine_requested = Signal()  # the selected facility's service space and doors

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._document, self._selection = document, selection
        editor, hall = HandEditor(document, selection), HallEditor(document, selection, self)
        self.plan = PlanView(document, selection, editor, hall)
        self.commands = LayoutActions(document, selection, editor, self)
        self.plan_commands = PlanActions(selection, editor, self.plan)
        self.hall_commands = HallActions(document, selection, editor, hall, self.plan)
        commands = self.commands, self.plan_commands, self.hall_commands
        self.header = PlanHeader(document, selection, *commands)
        self.plan_panel = PlanPanel(document, selection, self.header, self.plan)
        self.front = FrontPanel(document, selection)
        self.moves = MovesPanel(document, selection)
        self.years = YearsPanel(document, selection)
        self.costs = CostPanel(document, selection)
        self.products = ProductsPanel(document, selection)
        self.means = MeansPanel(document, selection)
        self.traffic = TrafficPanel(document, selection)
        self.empty = EmptyState()
        self.summary = plain_label()
        self.tabs = QTabWidget()
        self._plan_tab = QWidget()  # in a low pane, it leaves the room to the plan above
        self._below = QStackedWidget()
        self._usual_split: QByteArray | None = None  # while the plan is given more
        self._lists: int | None = None  # the height that they are left then
        self._assemble()

        self.view_actions = self.plan_commands.for_view()
        self.layout_actions: list[QAction | None] = [
            *(self.commands.show_menu.menuAction(), self.commands.previous, self.commands.next),
            *(None, *self.commands.for_shown(), None, self.commands.enter_today),
            *(
                *self.hall_commands.for_hall(),
                self.hall_commands.pattern,
                self.hall_commands.place_the_rest,
            ),
            *(None, *self._facility_actions()),
        ]
        self.commands.improve_requested.connect(self.improve_requested)
        for action in (self.commands.enter_today, self.commands.rearrange):
            action.triggered.connect(lambda: self.plan.setFocus())
        self.empty.pattern_requested.connect(self.hall_commands.aisle.trigger)
        self.header.prices.clicked.connect(self.money_requested)
        self.plan_commands.large.toggled.connect(self._enlarge_plan)
        document.opened.connect(lambda: self.plan_commands.large.setChecked(False))
        self.plan.menu_requested.connect(self._show_plan_menu)
        self.front.menu_requested.connect(self._show_layout_menu)
        for signal in (
            self.tabs.currentChanged,
            self.moves.refreshed,
            self.years.table.refreshed,
            self.costs.refreshed,
            self.products.refreshed,
            self.means.refreshed,
            self.traffic.refreshed,
            selection.entries_changed,
        ):
            signal.connect(self._refresh)
        selection.view_changed.connect(self._make_room)
        selection.entries_changed.connect(self._make_room)
        selection.view_changed.connect(self._take_turns)
        self._refresh()

    def _assemble(self) -> None:
        self.summary.setContentsMargins(0, 0, 8, 3)
        self.tabs.setDocumentMode(True)
        self.tabs.addTab(self._plan_tab, "Plan")
        self.tabs.addTab(self.front, "Layouts")
        self.tabs.setTabVisible(0, False)
        self.tabs.addTab(self.moves, "Move list")
        self.tabs.addTab(self.years, "Over the years")
        self.tabs.addTab(self.costs, "Costliest flows")
        self.tabs.addTab(self.traffic, "Traffic")
        self.tabs.addTab(self.products, "By product")
        self.tabs.addTab(self.means, "By means")
        self.tabs.setMinimumSize(420, 1)  # a long summary must not widen the window
        self.tabs.setCornerWidget(self.summary)
        self._below.setMinimumHeight(self.tabs.tabBar().sizeHint().height())
        self._below.addWidget(self.empty)
        self._below.addWidget(self.tabs)
        self.addWidget(self.plan_panel)
        self.addWidget(self._below)
        self.setCollapsible(0, False)
        self.setSizes(SHARES)
        self.setFocusProxy(self.plan)

    def _facility_actions(self) -> list[QAction]:
        hall = self.hall_commands
        return [*hall.for_facility(), *self.plan_commands.for_facility(), hall.take_out]

    def save_state(self, settings: QSettings) -> None:
        settings.setValue("results/show_flows", self._selection.show_flows)
        if self.height() >= LOW:
            settings.setValue("results/split", self._usual_split or self.saveState())
        settings.setValue("results/front_split", self.front.saveState())

    def restore_state(self, settings: QSettings) -> None:
        self._selection.show_flows = bool(settings.value("results/show_flows", True, bool))
        for key, splitter in (("split", self), ("front_split", self.front)):
            if isinstance(state := settings.value(f"results/{key}"), QByteArray):
                splitter.restoreState(state)

    def _enlarge_plan(self, large: bool) -> None:
        self._take_turns()
        if large:
            self.plan.setFocus()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if (low := self.height() < LOW) != self.tabs.isTabVisible(0):
            self.tabs.setTabVisible(0, low)
            self.tabs.setCurrentWidget(self._plan_tab if low else self.front)
            if not low:
                self.setSizes(SHARES)
        self._take_turns()
        if self._lists is None:
            self._make_room()

    def _take_turns(self) -> None:
        selection, low = self._selection, self.tabs.isTabVisible(0)
        all_waiting = selection.entry is None and len(self._document.problem.facilities) >= 2
        entering = bool(selection.editing or selection.tool or all_waiting)
        in_hall = bool(self._document.problem.aisles)
        alone = self.plan_commands.large.isChecked() or (low and entering)
        alone = alone or (in_hall and selection.editing is not None)
        planned = alone or bool(selection.entry and self.tabs.currentWidget() is self._plan_tab)
        self._below.setHidden(alone)
        bar = self.tabs.tabBar().sizeHint().height() if low and planned else 0
        self._below.setMaximumHeight(bar or UNLIMITED)
        self.summary.setHidden(self.width() < NARROW)
        self.plan_panel.economise(low, with_plan=planned or not low)

    def _refresh(self) -> None:
        selection, tabs = self._selection, self.tabs
        self._below.setCurrentWidget(tabs if selection.entry else self.empty)
        staged = bool(selection.entry and selection.entry.layout.stages)
        tabs.setTabVisible(tabs.indexOf(self.moves), staged or bool(selection.appraisal.today))
        tabs.setTabVisible(tabs.indexOf(self.years), self._document.problem.has_periods)
        tabs.setTabVisible(tabs.indexOf(self.products), bool(self._document.problem.products))
        tabs.setTabVisible(tabs.indexOf(self.means), bool(self._document.problem.means))
        tabs.setTabVisible(tabs.indexOf(self.traffic), bool(self._document.problem.aisles))
        self._take_turns()
        if selection.entry is None:
            self.empty.describe(self._document.problem, self._document.searching)
        elif isinstance(shown := tabs.currentWidget(), CostPanel | LayoutTable):
            self.summary.setText(shown.summary())
        elif shown is self.years:
            self.summary.setText(self.years.table.summary())
        else:
            self.summary.setText(front_summary(selection, self._document.searching))

    def _make_room(self) -> None:
        """A hall gets more of the height than a corridor, and two plans more than one."""
        lists = None
        if self._selection.compared:
            lists = self.height() - COMPARING_HEIGHT
            lists = lists if lists >= LEAST_USEFUL_HEIGHT else 0
        elif self._document.problem.aisles:
            lists = max(HALL_LISTS, self.height() // 4) if self._selection.entry else NEXT_STEP
        if lists == self._lists or (lists is not None and self.height() < LOW):
            return
        usual = self._usual_split or self.saveState()
        self._lists, self._usual_split = lists, None if lists is None else usual
        self.restoreState(usual)
        if lists is not None and (self._below.isHidden() or lists < self.sizes()[1]):
            self.setSizes([self.height() - lists, lists])

    def _context_menu(self) -> QMenu:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        return menu

    def _show_plan_menu(self, where: QPoint, for_selected: bool) -> None:
        menu, hall = self._context_menu(), self.hall_commands
        if for_selected and self._selection.facility:
            shape = make_action(menu, "Service space and doors…", self.machine_requested.emit)
            add_all(menu, [*self._facility_actions(), shape, None])
            add_rules(menu, self._document, self._selection.facility, self)
        elif for_selected:
            add_all(menu, [hall.change, hall.delete])
        else:
            add_all(menu, [self.commands.enter_today, *hall.for_hall(), None])
            add_all(menu, [*self.commands.for_shown(), None, *self.view_actions])
        menu.popup(where)

    def _show_layout_menu(self, where: QPoint, entry: Entry) -> None:
        menu = self._context_menu()
        shown = entry is self._selection.entry
        add_all(menu, self.commands.for_shown() if shown else self.commands.for_other(entry, menu))
        menu.popup(where)
