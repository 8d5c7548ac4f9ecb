"""Tabs of which a project shows only those that it uses, and a line of links to the others."""

import html
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QTabWidget, QWidget

from cap_designer.gui.state.document import Document
from cap_designer.model.problem.problem import Problem


class Links(QLabel):
    """Offers of what can be added. It is there only while it has one."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._slots: list[Callable[[], object]] = []
        self.setTextFormat(Qt.TextFormat.RichText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.LinksAccessibleByMouse)
        self.setWordWrap(True)
        self.setMinimumWidth(1)
        self.linkActivated.connect(lambda number: self._slots[int(number)]())

    def offer(self, links: Mapping[str, Callable[[], object]]) -> None:
        self._slots = list(links.values())
        texts = (html.escape(text).replace(" ", "&nbsp;") for text in links)
        self.setText(" &nbsp; ".join(f'<a href="{n}">{text}</a>' for n, text in enumerate(texts)))
        self.setVisible(bool(links))


class Page(NamedTuple):
    widget: QWidget
    title: str
    used: Callable[[Problem], object]
    offer: str  # the words of the link to it
    offered: Callable[[Problem], object] = lambda _: True


class OptionalTabs(QTabWidget):
    """The first page is always there. Another has its tab while it is used or open."""

    def __init__(self, document: Document, first: QWidget, title: str, *pages: Page) -> None:
        super().__init__()
        self._document, self.pages = document, pages
        self.links = Links(self)
        self.links.setContentsMargins(6, 2, 6, 4)
        self.setDocumentMode(True)
        self.addTab(first, title)
        for page in pages:
            self.addTab(page.widget, page.title)
        self.currentChanged.connect(self._follow)
        document.opened.connect(lambda: self.setCurrentIndex(0))
        document.changed.connect(self._follow)
        self._follow()

    def open(self, widget: QWidget) -> None:
        self._document.commit_typing()
        self.setCurrentWidget(widget)
        widget.setFocus()

    def _follow(self) -> None:
        problem, current = self._document.problem, self.currentWidget()
        hidden = [p for p in self.pages if not (p.used(problem) or p.widget is current)]
        for number, page in enumerate(self.pages, 1):
            if self.isTabVisible(number) == (page in hidden):
                self.setTabVisible(number, page not in hidden)
        self.tabBar().setHidden(len(hidden) == len(self.pages))
        self.setFocusProxy(current)
        offered = (page for page in hidden if page.offered(problem))
        self.links.offer({page.offer: partial(self.open, page.widget) for page in offered})
