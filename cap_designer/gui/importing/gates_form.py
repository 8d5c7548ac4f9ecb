"""The gates that the planner makes of flows' ends with no size."""

from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from cap_designer.gui.widgets.cell_text import parse_optional
from cap_designer.model.base.errors import InputError
from cap_designer.model.site.gate import Gate

_SIDES = {"Middle of the corridor": None, "Top side": "top", "Bottom side": "bottom"}


class GateRow(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.name = name
        self.position = QLineEdit(placeholderText="Position along the corridor")
        self.position.setAccessibleName(f"Position of {name}")
        self.side = QComboBox()
        self.side.setAccessibleName(f"Side of {name}")
        for text, side in _SIDES.items():
            self.side.addItem(text, side)
        self.remove_button = QPushButton("Remove", autoDefault=False)
        label = QLabel(f"The gate '{name[:40]}' lies at", textFormat=Qt.TextFormat.PlainText)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        self.position.setFixedWidth(12 * self.fontMetrics().height())
        layout.addStretch()
        for widget in (label, self.position, self.side, self.remove_button):
            layout.addWidget(widget)

    def gate(self, unit: str) -> Gate:
        try:
            x = parse_optional(self.position.text(), unit)
        except InputError as error:
            raise InputError(f"Gate '{self.name}': {error}") from error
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
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.addWidget(self.offer_button, alignment=Qt.AlignmentFlag.AlignRight)
        self.offer(None)

    def offer(self, name: str | None) -> None:
        self._offered = name
        self.offer_button.setText(f"&Make a gate of '{(name or '')[:40].replace('&', '&&')}'")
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
