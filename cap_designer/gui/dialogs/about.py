"""The Help menu's boxes."""

from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from cap_designer.gui.widgets import bug_report
from cap_designer.gui.widgets.messages import message_box
from cap_designer.version import VERSION

STEPS = """\
1. Facilities: type or paste names and sizes. Length runs along the corridor, depth away from it.

2. Flows: enter how much goes from each row's facility to each column's. \
File > Import reads both tables from your own spreadsheets.

3. For an empty hall, press "Plan a new layout".

4. For a hall that you have, enter under Hall its size and where each facility stands, or drag \
them on the plan. "Add an aisle" gives it more aisles than one. Under Money you can enter \
prices. Then press "Improve today's layout".

5. Click a point of the chart to see its plan. Export gives pictures, a report, a CAD drawing \
or a workbook."""


def show_steps(window: QWidget) -> None:
    _show(window, "From your tables to a layout", STEPS)


def show_about(window: QWidget) -> None:
    _show(
        window,
        f"CAP Designer {VERSION}",
        "Lays out machines or rooms along a corridor, trading handling cost against floor area."
        "\n\nThe model and the method MISS follow Chen Feng, Zhang Zeqiang, Liu Junqi and "
        "Wang Shasha, Computer Integrated Manufacturing Systems, 2022, no. 6."
        "\n\nBuilt with Qt for Python, pyqtgraph, NumPy and numba.",
    )


def copy_details(window: QWidget) -> None:
    details = bug_report.details()
    QApplication.clipboard().setText(details)
    _show(
        window,
        "The details are copied.",
        "Paste them into your report, and say what you did and what you expected. They hold the "
        "versions, your system and the last error, which may name a file or a facility.",
        details,
    )


def _show(window: QWidget, headline: str, text: str, details: str = "") -> None:
    box = message_box(window, headline, text)
    box.setDetailedText(details)
    box.setIconPixmap(window.windowIcon().pixmap(64))
    box.setStandardButtons(QMessageBox.StandardButton.Close)
    box.open()
