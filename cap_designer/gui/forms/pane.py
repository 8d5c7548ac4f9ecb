"""The whole left side: the tabs, what they have to say, and the fields below them."""

from functools import partial

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from cap_designer.gui.forms.facility_tab import FacilityTab
from cap_designer.gui.forms.find_bar import FindBar
from cap_designer.gui.forms.flow_tab import FlowTab
from cap_designer.gui.forms.hall_tab import HallTab
from cap_designer.gui.forms.money_tab import MoneyTab
from cap_designer.gui.forms.problem_form import ProblemForm
from cap_designer.gui.forms.rules_tab import RulesTab
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.tables.grid.grid_view import GridView
from cap_designer.gui.widgets.actions import make_action
from cap_designer.gui.widgets.boxes import fill
from cap_designer.gui.widgets.fields import Field
from cap_designer.gui.widgets.notice import Notice
from cap_designer.gui.widgets.optional_tabs import Links
from cap_designer.model.problem.conflicts import conflicts
from cap_designer.model.problem.references import first_absence
from cap_designer.model.project.editing.period_edits import without_absent_trips

MOST_CONFLICTS = 4


class EditingPane(QWidget):
    wanted = Signal()  # something in it is to be shown, even if the plan fills the window

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self._problem = document.problem
        self.facilities = FacilityTab(document, selection)
        self.flow_tab = FlowTab(document, selection)
        self.flows = self.flow_tab.view
        self.rules = RulesTab(document)
        self.hall = HallTab(document, selection)
        self.money = MoneyTab(document)
        self.form = ProblemForm(document)
        self.notice, self.conflict_list = Notice(), Notice()
        self.absence, self.absence_offer = Notice(), Links(self)
        self.absence_offer.hide()
        self.find_bar = FindBar(document)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.facilities, "Facilities")
        self.tabs.addTab(self.flow_tab, "Flows")
        self.tabs.addTab(self.rules, "Rules")
        self.tabs.addTab(self.hall, "Hall")
        self.tabs.addTab(self.money, "Money")
        self.part_actions = [
            make_action(self, text, partial(self._begin, view))
            for text, view in (
                ("&Service space and doors", self.facilities.machines.view),
                ("Add a clearance for a pair", self.rules.clearances),
                ("Add a product", self.flow_tab.products.view),
                ("Add a &group of machines", self.flow_tab.groups.view),
                ("Add a &means of transport", self.flow_tab.means.view),
            )
        ]
        self.part_actions.append(make_action(self, "Add a period…", self._add_period))
        self.money.means_requested.connect(partial(self.go_to, self.flow_tab.means.view))
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 6, 2, 4)
        column.addWidget(self.tabs, 1)
        notices = self.notice, self.conflict_list, self.absence, self.absence_offer
        fill(column, self.find_bar, *notices, self.form)
        for view in self.findChildren(GridView):
            view.grid.refused.connect(self.notice.warn)
            view.grid.remarked.connect(self.notice.inform)
        for field in self.findChildren(Field):
            field.refused.connect(self.notice.warn)
        self.tabs.currentChanged.connect(self.notice.dismiss)
        self.find_bar.opening.connect(self.wanted)
        self.find_bar.found.connect(self._show_name)
        self.find_bar.closed.connect(lambda: self.tabs.currentWidget().setFocus())
        document.changed.connect(self._follow)
        document.opened.connect(self._greet)

    def sizeHint(self) -> QSize:
        wanted = self.fontMetrics().horizontalAdvance("bottom") * 5 + 245
        return QSize(min(wanted, round(0.4 * self.screen().availableSize().width())), 600)

    def minimumSizeHint(self) -> QSize:
        """Long notices must not make the window taller than a small screen."""
        return QSize(super().minimumSizeHint().width(), 300)

    def hasHeightForWidth(self) -> bool:
        return False

    def show_tab(self, number: int) -> None:
        self._document.commit_typing()
        self.tabs.setCurrentIndex(number)
        self.tabs.currentWidget().setFocus()

    def go_to(self, part: QWidget) -> None:
        """Open the tabs that hold a table or a field, and give it the focus."""
        self._document.commit_typing()
        self.wanted.emit()
        self._reveal(part)
        part.setFocus()

    def _begin(self, view: GridView) -> None:
        """Go to where a table takes a new entry."""
        self.go_to(view)
        if view.grid.grows:
            view.setCurrentIndex(view.grid.index(view.grid.rowCount() - 1, 0))

    def _add_period(self) -> None:
        self.go_to(self.flow_tab.periods.view)
        self.flow_tab.periods.ask_for_period()

    def _reveal(self, part: QWidget) -> None:
        for tabs in self.findChildren(QTabWidget):
            for page in map(tabs.widget, range(tabs.count())):
                if page and page.isAncestorOf(part):
                    tabs.setCurrentWidget(page)

    def _show_name(self, name: str) -> None:
        """In a table that is in sight if the name is there, or else in the first that has it."""
        flows = self.flow_tab
        views = [self.facilities.view, self.hall.gates]
        views += [page.view for page in (flows.groups, flows.means, flows.products)]
        views[:0] = (view for view in self.findChildren(GridView) if view.isVisible())
        self._reveal(found := next(view for view in views if view.show_name(name)))
        if found is flows.products.view:
            flows.products.tell_selection()
        else:
            self._selection.select_facility(name if name in self._document.problem.index else None)
        self.find_bar.line.setFocus()

    def _greet(self) -> None:
        """An empty project begins with its facilities."""
        if not self._document.problem.facilities:
            self.tabs.setCurrentWidget(self.facilities)
            self.facilities.setFocus()

    def _follow(self) -> None:
        if self._document.problem is self._problem:
            return
        self._problem = self._document.problem
        self.notice.dismiss()
        self._follow_absence()
        found = conflicts(self._problem)
        if len(found) > MOST_CONFLICTS:
            found[MOST_CONFLICTS:] = [f"And {len(found) - MOST_CONFLICTS} more."]
        if found:
            self.conflict_list.warn("\n".join(["The rules cannot all be met:", *found]))
        else:
            self.conflict_list.dismiss()

    def _follow_absence(self) -> None:
        if (absence := first_absence(self._problem)) is None:
            self.absence.dismiss()
            self.absence_offer.offer({})
            return
        self.absence.warn(absence.message)
        mend = partial(self._drop_absent_trips, absence.name)
        self.absence_offer.offer({"Remove its trips from the periods that it misses": mend})

    def _drop_absent_trips(self, name: str) -> None:
        self._document.commit_typing()
        if name in self._document.problem.index:
            edit = partial(without_absent_trips, self._document.project, name)
            self.facilities.model.attempt(f"Remove trips of {name}", edit)
