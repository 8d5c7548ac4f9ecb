"""The gates that the planner makes of flows' ends with no size."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from cap_designer.gui.widgets.actions import menu_text
from cap_designer.gui.widgets.boxes import choice_box, fill
from cap_designer.gui.widgets.cell_text import at, parse_optional
from cap_designer.model.base.errors import InputError
from cap_designer.model.site.gate import Gate

_SIDES = {None: "Middle of the corridor", "top": "Top side", "bottom": "Bottom side"}


class GateRow(QWidget):
    def __init__(self, name: str, in_hall: bool) -> None:
        super().__init__()
        self.name = name
        self.position = QLineEdit(placeholderText="X" if in_hall else "Position along the corridor")
        self.y_position = QLineEdit(placeholderText="Y")
        self.y_position.setAccessibleName(f"Y of {name}")
        self._in_hall = in_hall
        self.position.setAccessibleName(f"Position of {name}")
        self.side = choice_box(_SIDES)
        self.side.setAccessibleName(f"Side of {name}")
        self.remove_button = QPushButton("Remove", autoDefault=False)
        label = QLabel(f"The gate '{name[:40]}' lies at", textFormat=Qt.TextFormat.PlainText)
        self.position.setFixedWidth(12 * self.fontMetrics().height())
        self.y_position.setFixedWidth(12 * self.fontMetrics().height())
        across = self.y_position if in_hall else self.side
        fill(QHBoxLayout(self), None, label, self.position, across, self.remove_button, margin=0)

    def gate(self, unit: str) -> Gate:
        with at(f"Gate '{self.name}'"):
            x, y = (parse_optional(line.text(), unit) for line in (self.position, self.y_position))
        if self._in_hall and None in (x, y):
            raise InputError(f"Enter X and Y of the gate '{self.name}'.")
        if x is None:
            raise InputError(f"Enter how far along the corridor the gate '{self.name}' lies.")
        return Gate(self.name, x, self.side.currentData(), y)


class GatesForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[GateRow] = []
        self._offered: str | None = None
        self.in_hall = False  # of aisles
        self.offer_button = QPushButton(autoDefault=False)
        self.offer_button.clicked.connect(self._add)
        self._layout = fill(QVBoxLayout(self), margin=0)
        self._layout.addWidget(self.offer_button, alignment=Qt.AlignmentFlag.AlignRight)
        self.offer(None)

    def offer(self, name: str | None) -> None:
        self._offered = name
        self.offer_button.setText(f"&Make a gate of '{menu_text((name or '')[:40])}'")
        self.offer_button.setVisible(name is not None)
        self.setVisible(name is not None or bool(self.rows))

    def gates(self, unit: str) -> tuple[Gate, ...]:
        return tuple(row.gate(unit) for row in self.rows)

    def _add(self) -> None:
        row = GateRow(self._offered or "", self.in_hall)
        self.rows.append(row)
        self._layout.addWidget(row)
        row.position.textChanged.connect(self.changed)
        row.y_position.textChanged.connect(self.changed)
        row.side.currentIndexChanged.connect(self.changed)
        row.remove_button.clicked.connect(partial(self._remove, row))
        row.position.setFocus()
        self.offer(None)
        self.changed.emit()

    def _remove(self, row: GateRow) -> None:
        self.rows.remove(row)
        row.deleteLater()
        self.changed.emit()
