"""Room for a form that may be taller than a small screen."""

from PySide6.QtWidgets import QFrame, QScrollArea, QWidget


class Scrolling(QScrollArea):
    """Lay the form out on `page`."""

    def __init__(self, page: QWidget | None = None) -> None:
        super().__init__()
        self.page = page or QWidget()
        self.setWidget(self.page)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.page.setAutoFillBackground(False)
        self.viewport().setAutoFillBackground(False)
