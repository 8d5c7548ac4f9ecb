"""Above the plan: which layout it is, what can be done with it, and what to beware of."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QMenu,
    QSizePolicy,
    QToolBar,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from cap_designer.gui.front import wording
from cap_designer.gui.plan.hall_actions import HallActions
from cap_designer.gui.plan.layout_actions import LayoutActions
from cap_designer.gui.plan.plan_actions import PlanActions
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.widgets.actions import ICON_SIZE, add_all
from cap_designer.gui.widgets.fields import plain_label
from cap_designer.gui.widgets.notice import WARNING_SIGN, Notice

ROOM_FOR_ICONS, ROOM_FOR_ZOOM = 760, 620


class _Tools(QToolBar):
    """What a narrow window has no room for goes behind its arrow."""

    def paintEvent(self, event: QPaintEvent) -> None:
        """No panel of its own. A style sheet for that would miss a change of theme."""


class PlanHeader(QWidget):
    def __init__(
        self,
        document: Document,
        selection: Selection,
        layouts: LayoutActions,
        plan: PlanActions,
        hall: HallActions,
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
        self.place_the_rest = _button(hall.place_the_rest, flat=False)
        self.prices = QToolButton()
        self.prices.setText("Enter prices…")
        self.prices.setToolTip("With prices, you see what the moves save and when they pay back")
        self.improve = _button(layouts.improve, flat=False)
        self._stop_comparing = _button(layouts.stop_comparing, flat=False)
        self.tools = _Tools()
        self.tools.setContentsMargins(0, 0, 0, 0)
        add_all(self.tools, [*hall.for_hall(), *hall.for_facility()])
        self._enter_today = _button(layouts.enter_today)
        more = QMenu(self)
        add_all(more, [*layouts.for_shown(), None, layouts.enter_today])

        row = QHBoxLayout()
        row.setContentsMargins(6, 4, 6, 2)
        row.setSpacing(4)
        row.addWidget(self.title)
        row.addWidget(self.subtitle, 1)
        row.addStretch()
        row.addWidget(_menu_button("Keep, compare ▾", more))
        row.addSpacing(10)
        self._zooming = [_button(action) for action in (plan.zoom_out, plan.zoom_in, plan.fit)]
        for button in (
            _button(plan.traffic),
            _button(plan.flows),
            _button(plan.arrows),
            *self._zooming,
            _button(plan.large),
        ):
            row.addWidget(button)
        tools = QHBoxLayout()
        tools.setContentsMargins(4, 0, 6, 2)
        tools.setSpacing(4)
        tools.addWidget(self._enter_today)
        tools.addWidget(self.tools, 1)
        for button in (
            _button(hall.join, flat=False),
            _button(hall.keep_way_free, flat=False),
            self.place_the_rest,
            self.done,
            self.prices,
            self.improve,
            self._stop_comparing,
        ):
            tools.addWidget(button)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(row)
        column.addLayout(tools)
        column.addWidget(self.notice)
        selection.entries_changed.connect(self._refresh)
        selection.view_changed.connect(self._refresh)
        selection.remarked.connect(self.notice.inform)
        self._refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        for button in self._zooming:
            button.setVisible(self.width() >= ROOM_FOR_ZOOM)
        self.subtitle.setVisible(self.width() >= ROOM_FOR_ZOOM)
        style, roomy = Qt.ToolButtonStyle, self.width() >= ROOM_FOR_ICONS
        for widget in (self.tools, self._enter_today):
            widget.setIconSize(ICON_SIZE)
            widget.setToolButtonStyle(
                style.ToolButtonTextBesideIcon if roomy else style.ToolButtonTextOnly
            )

    def _refresh(self) -> None:
        selection, entry, problem = self._selection, self._selection.entry, self._document.problem
        self.title.setText(f"{wording.menu_name(entry.title)} ▾" if entry else "No layout yet")
        self.title.setEnabled(entry is not None)
        self.subtitle.setText(wording.subtitle(entry, selection.result) if entry else "")
        editing, comparing = selection.editing is not None, selection.compared is not None
        self.done.setVisible(editing)
        self._enter_today.setVisible(not editing)
        self.place_the_rest.setVisible(
            editing and bool(selection.layout and selection.layout.unplaced)
        )
        self.improve.setVisible(bool(entry and entry.kind == "draft") and not comparing)
        self._stop_comparing.setVisible(comparing)
        in_money = problem.complete_money and problem.moves_in_money
        unpriced = not in_money and (selection.axis.from_today or selection.appraisal.has_savings)
        self.prices.setVisible(unpriced and bool(entry and entry.kind == "found") and not comparing)
        running = self._document.searching
        warning = wording.warning(selection, running)
        if not selection.tool and (fault := wording.aisle_fault(selection)):
            self._say(self.notice.warn, fault)
        elif hint := wording.hint(selection):
            self._say(self.notice.inform, hint)
        elif warning:
            self._say(self.notice.warn, warning)
        elif not comparing and (answer := wording.answer(selection, running)):
            self._say(self.notice.inform, answer)
        else:
            self.notice.dismiss()

    def _say(self, how: Callable[[str], None], text: str) -> None:
        # Restyling it ten times a second would slow a run.
        if self.notice.text().removeprefix(WARNING_SIGN) != text:
            how(text)


def _button(action: QAction, flat: bool = True) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(action)
    button.setAutoRaise(flat)
    action.visibleChanged.connect(lambda: button.setVisible(action.isVisible()))
    if not action.isVisible():
        button.hide()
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
