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
    def __init__(self, name: str) -> None:
        super().__init__()
        self.name = name
        self.position = QLineEdit(placeholderText="Position along the corridor")
        self.position.setAccessibleName(f"Position of {name}")
        self.side = choice_box(_SIDES)
        self.side.setAccessibleName(f"Side of {name}")
        self.remove_button = QPushButton("Remove", autoDefault=False)
        label = QLabel(f"The gate '{name[:40]}' lies at", textFormat=Qt.TextFormat.PlainText)
        self.position.setFixedWidth(12 * self.fontMetrics().height())
        fill(QHBoxLayout(self), None, label, self.position, self.side, self.remove_button, margin=0)

    def gate(self, unit: str) -> Gate:
        with at(f"Gate '{self.name}'"):
            x = parse_optional(self.position.text(), unit)
        if x is None:
            raise InputError(f"Enter how far along the corridor the gate '{self.name}' lies.")
        return Gate(self.name, x, self.side.currentData())


class GatesForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[GateRow] = []
        self._offered: str | None = None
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
        row = GateRow(self._offered or "")
        self.rows.append(row)
        self._layout.addWidget(row)
        row.position.textChanged.connect(self.changed)
        row.side.currentIndexChanged.connect(self.changed)
        row.remove_button.clicked.connect(partial(self._remove, row))
        row.position.setFocus()
        self.offer(None)
        self.changed.emit()

    def _remove(self, row: GateRow) -> None:
        self.rows.remove(row)
        row.deleteLater()
        self.changed.emit()
