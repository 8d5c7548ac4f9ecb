"""Above the plan: which layout it is, what can be done with it, and what to beware of."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QHBoxLayout,
    QMenu,
    QSizePolicy,
    QToolBar,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from cap_designer.gui.actions import ICON_SIZE, add_all
from cap_designer.gui.document import Document
from cap_designer.gui.editing.fields import plain_label
from cap_designer.gui.editing.notice import Notice
from cap_designer.gui.results import wording
from cap_designer.gui.results.layout_actions import LayoutActions
from cap_designer.gui.results.plan_actions import PlanActions
from cap_designer.gui.selection import Selection


class PlanHeader(QWidget):
    def __init__(
        self, document: Document, selection: Selection, layouts: LayoutActions, plan: PlanActions
    ) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self.title = _menu_button("", layouts.show_menu)
        heading = self.title.font()
        heading.setBold(True)
        heading.setPointSizeF(1.2 * self.fontInfo().pointSizeF())
        self.title.setFont(heading)
        self.title.setMinimumWidth(90)
        self.title.setToolTip("Choose a layout")
        self.subtitle = plain_label()
        self.subtitle.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.notice = Notice()
        self.done = _button(layouts.finish, flat=False)
        self.improve = _button(layouts.improve, flat=False)
        self._stop_comparing = _button(layouts.stop_comparing, flat=False)
        self.tools = QToolBar()  # what a narrow window has no room for goes behind its arrow
        self.tools.setIconSize(ICON_SIZE)
        self.tools.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.tools.setStyleSheet("QToolBar { border: none; padding: 0 }")
        add_all(self.tools, [layouts.enter_today])
        more = QMenu(self)
        add_all(more, [*layouts.for_shown(), None, layouts.enter_today])

        row = QHBoxLayout()
        row.setContentsMargins(6, 4, 6, 2)
        row.setSpacing(4)
        row.addWidget(self.title)
        row.addWidget(self.subtitle, 1)
        row.addWidget(_menu_button("Keep, compare ▾", more))
        row.addSpacing(10)
        for action in (plan.flows, plan.zoom_out, plan.zoom_in, plan.fit, plan.large):
            row.addWidget(_button(action))
        tools = QHBoxLayout()
        tools.setContentsMargins(4, 0, 6, 2)
        tools.setSpacing(4)
        tools.addWidget(self.tools, 1)
        for button in (self.done, self.improve, self._stop_comparing):
            tools.addWidget(button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(row)
        column.addLayout(tools)
        column.addWidget(self.notice)
        selection.entries_changed.connect(self._refresh)
        selection.view_changed.connect(self._refresh)
        self._refresh()

    def tell_of_kept_draft(self, name: str) -> None:
        self.notice.inform(f"The layout that you had edited before is kept as '{name}'.")

    def _refresh(self) -> None:
        selection, entry = self._selection, self._selection.entry
        if entry is None:
            return
        self.title.setText(f"{wording.menu_name(entry.title)} ▾")
        self.subtitle.setText(wording.subtitle(entry, selection.result))
        self.done.setVisible(selection.editing is not None)
        self.improve.setVisible(entry.kind == "draft" and selection.compared is None)
        self._stop_comparing.setVisible(selection.compared is not None)
        text = wording.notice(selection, running=self._document.searching)
        if not text:
            self.notice.dismiss()
        elif not self.notice.text().endswith(text):
            (self.notice.inform if selection.editing else self.notice.warn)(text)


def _button(action: QAction, flat: bool = True) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    button.setAutoRaise(flat)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return button


def _menu_button(text: str, menu: QMenu) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setAutoRaise(True)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    # Not setMenu(), whose own arrow is a speck in the corner in most styles.
    button.clicked.connect(lambda: menu.popup(button.mapToGlobal(button.rect().bottomLeft())))
    return button
