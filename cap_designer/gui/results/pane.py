"""The right side of the window."""

from PySide6.QtCore import QByteArray, QPoint, QSettings, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QSplitter, QStackedWidget, QTabWidget

from cap_designer.gui.actions import add_all
from cap_designer.gui.document import Document
from cap_designer.gui.editing.fields import plain_label
from cap_designer.gui.results.cost_panel import CostPanel
from cap_designer.gui.results.empty_state import EmptyState
from cap_designer.gui.results.front_panel import FrontPanel
from cap_designer.gui.results.hand_editor import HandEditor
from cap_designer.gui.results.layout_actions import LayoutActions
from cap_designer.gui.results.plan_actions import PlanActions
from cap_designer.gui.results.plan_header import PlanHeader
from cap_designer.gui.results.plan_panel import PlanPanel
from cap_designer.gui.results.plan_view import PlanView
from cap_designer.gui.results.rule_menu import add_rules
from cap_designer.gui.results.wording import front_summary
from cap_designer.gui.selection import Selection
from cap_designer.model.entries import Entry

COMPARING_HEIGHT = 680
LEAST_USEFUL_HEIGHT = 170  # of the chart and the table


class ResultsPane(QStackedWidget):
    improve_requested = Signal(object)
    money_requested = Signal()

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        editor = HandEditor(document, selection)
        self.plan = PlanView(document, selection, editor)
        self.commands = LayoutActions(document, selection, self)
        self.plan_commands = PlanActions(selection, editor, self.plan)
        self.header = PlanHeader(document, selection, self.commands, self.plan_commands)
        editor.draft_kept.connect(self.header.tell_of_kept_draft)
        self.plan_panel = PlanPanel(document, selection, self.header, self.plan)
        self.front = FrontPanel(document, selection)
        self.costs = CostPanel(document, selection)
        self.empty = EmptyState(self.commands.enter_today)
        self.summary = plain_label()
        self.tabs = QTabWidget()
        self._splitter = QSplitter(Qt.Orientation.Vertical)
        self._before_comparing: QByteArray | None = None
        self._assemble()

        self.view_actions = self.plan_commands.for_view()
        self.layout_actions: list[QAction | None] = [
            *(self.commands.show_menu.menuAction(), self.commands.previous, self.commands.next),
            *(None, *self.commands.for_shown(), None, self.commands.enter_today),
            *(None, *self.plan_commands.for_facility()),
        ]
        self.commands.improve_requested.connect(self.improve_requested)
        self.plan_commands.large.toggled.connect(self._enlarge_plan)
        self.plan.menu_requested.connect(self._show_plan_menu)
        self.front.menu_requested.connect(self._show_layout_menu)
        self.tabs.currentChanged.connect(self._refresh)
        self.costs.refreshed.connect(self._refresh)
        selection.entries_changed.connect(self._refresh)
        selection.view_changed.connect(self._make_room)
        self._refresh()

    def _assemble(self) -> None:
        self.summary.setContentsMargins(0, 0, 8, 3)
        self.tabs.setDocumentMode(True)
        self.tabs.addTab(self.front, "Layouts")
        self.tabs.addTab(self.costs, "Why it costs what it does")
        self.tabs.setMinimumWidth(420)  # a long summary must not widen the window
        self.tabs.setCornerWidget(self.summary)
        self._splitter.addWidget(self.plan_panel)
        self._splitter.addWidget(self.tabs)
        self._splitter.setCollapsible(0, False)
        self._splitter.setSizes([6200, 3800])
        self.addWidget(self.empty)
        self.setFocusProxy(self.plan)
        self.addWidget(self._splitter)

    def save_state(self, settings: QSettings) -> None:
        settings.setValue("results/show_flows", self._selection.show_flows)
        settings.setValue("results/split", self._before_comparing or self._splitter.saveState())
        settings.setValue("results/front_split", self.front.saveState())

    def restore_state(self, settings: QSettings) -> None:
        self._selection.show_flows = bool(settings.value("results/show_flows", True, bool))
        for key, splitter in (("split", self._splitter), ("front_split", self.front)):
            if isinstance(state := settings.value(f"results/{key}"), QByteArray):
                splitter.restoreState(state)

    def _enlarge_plan(self, large: bool) -> None:
        self.tabs.setHidden(large)
        if large:
            self.plan.setFocus()

    def _refresh(self) -> None:
        selection = self._selection
        if selection.entry is None:
            self.empty.describe(self._document.problem, self._document.searching)
            self.setCurrentWidget(self.empty)
            self.plan_commands.large.setChecked(False)
            return
        self.setCurrentWidget(self._splitter)
        if self.tabs.currentWidget() is self.costs:
            self.summary.setText(self.costs.summary())
        else:
            self.summary.setText(front_summary(selection, self._document.searching))

    def _make_room(self) -> None:
        """Two plans get more of the height than one."""
        comparing = self._selection.compared is not None
        if comparing and self._before_comparing is None:
            self._before_comparing = self._splitter.saveState()
            rest = self.height() - max(COMPARING_HEIGHT, self.plan_panel.height())
            rest = rest if rest >= LEAST_USEFUL_HEIGHT else 0
            self._splitter.setSizes([self.height() - rest, rest])
        elif not comparing and self._before_comparing is not None:
            self._splitter.restoreState(self._before_comparing)
            self._before_comparing = None
        if self._selection.editing:
            self.plan.setFocus()

    def _context_menu(self) -> QMenu:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        return menu

    def _show_plan_menu(self, where: QPoint, for_facility: bool) -> None:
        menu = self._context_menu()
        if for_facility and self._selection.facility:
            add_all(menu, [*self.plan_commands.for_facility(), None])
            add_rules(menu, self._document, self._selection.facility, self)
        else:
            add_all(menu, [*self.commands.for_shown(), None, *self.view_actions])
        menu.popup(where)

    def _show_layout_menu(self, where: QPoint, entry: Entry) -> None:
        menu = self._context_menu()
        shown = entry is self._selection.entry
        add_all(menu, self.commands.for_shown() if shown else self.commands.for_other(entry, menu))
        menu.popup(where)
