"""The toolbar. In a narrow window the best-known commands show their icons alone."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QMenu,
    QSizePolicy,
    QStyleOptionToolButton,
    QToolBar,
    QToolButton,
    QWidget,
)

from cap_designer.gui.running.controls import RunControls
from cap_designer.gui.widgets.actions import ICON_SIZE, add_all, icon


class _MenuButton(QToolButton):
    def initStyleOption(self, option: QStyleOptionToolButton) -> None:
        """Without the style's own arrow, which in most is a speck."""
        super().initStyleOption(option)
        option.features &= ~QStyleOptionToolButton.ToolButtonFeature.HasMenu


class Toolbar(QToolBar):
    def __init__(
        self, everyday: Iterable[QAction | None], controls: RunControls, export: QMenu
    ) -> None:
        super().__init__("Toolbar")
        self.setMovable(False)
        self.toggleViewAction().setVisible(False)
        self.setIconSize(ICON_SIZE)
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        add_all(self, everyday)
        # Groups of commands, in the order in which they give up their words.
        self._shrinking = [self.actions(), controls.fill(self)]
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(gap)
        self.export_button = button = _MenuButton()
        button.setText("Export ▾")
        button.setIcon(icon("export"))
        button.setMenu(export)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setToolButtonStyle(self.toolButtonStyle())
        self.addWidget(button)
        self._fitted: object = None

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._fit()
        return super().event(event)

    def _fit(self) -> None:
        state = self.width(), [(action.isVisible(), action.text()) for action in self.actions()]
        if state == self._fitted:
            return
        self._fitted = state
        for group in self._shrinking:
            self._restyle(group, self.toolButtonStyle())
        for group in self._shrinking:
            if self.sizeHint().width() > self.width():
                self._restyle(group, Qt.ToolButtonStyle.ToolButtonIconOnly)

    def _restyle(self, actions: list[QAction], style: Qt.ToolButtonStyle) -> None:
        for button in map(self.widgetForAction, actions):
            if isinstance(button, QToolButton):
                button.setToolButtonStyle(style)
