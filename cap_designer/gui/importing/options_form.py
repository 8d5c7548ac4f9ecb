"""The choices that hold for the whole import."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QWidget

from cap_designer.files.tables.options import FLOW_KINDS, Options
from cap_designer.files.tables.understanding import Understanding
from cap_designer.files.tables.vocabulary import MILLIMETRES
from cap_designer.gui.editing.cell_text import number_text, parse_optional
from cap_designer.model.errors import InputError

_ENCODINGS = {
    "Automatic": None,
    "Western (Windows-1252)": "cp1252",
    "Simplified Chinese (GBK)": "gb18030",
    "Traditional Chinese (Big5)": "cp950",
    "Central European (1250)": "cp1250",
    "Cyrillic (1251)": "cp1251",
    "Greek (1253)": "cp1253",
    "Turkish (1254)": "cp1254",
    "Japanese (Shift JIS)": "cp932",
    "Korean (949)": "cp949",
    "MS-DOS (850)": "cp850",
    "Macintosh": "mac_roman",
}


class OptionsForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._unit = ""
        self.corridor_width = QLineEdit()
        self.unit = _choice({"Automatic": None} | {unit: unit for unit in MILLIMETRES})
        self.symmetric = _choice({"Each pair once": "once", "Both ways": "both"})
        self.decimal = _choice(
            {"Automatic": None, "Point: 1,200.5": "point", "Comma: 1.200,5": "comma"}
        )
        self.encoding = _choice(_ENCODINGS)
        self.add_flows = QCheckBox("Add &up the flow tables")
        self.keep_totals = QCheckBox("A row named like a total is a facilit&y")
        self._form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Corridor &width", self.corridor_width)
        form.addRow("U&nit", self.unit)
        form.addRow("&Decimal mark", self.decimal)
        form.addRow("&Encoding", self.encoding)
        form.addRow("&Symmetric chart", self.symmetric)
        form.addRow(self.add_flows)
        form.addRow(self.keep_totals)
        self.corridor_width.textChanged.connect(self.changed)
        for box in (self.unit, self.symmetric, self.decimal, self.encoding):
            box.currentIndexChanged.connect(self.changed)
        for check in (self.add_flows, self.keep_totals):
            check.toggled.connect(self.changed)
        self.follow(Understanding(), has_text_files=False)

    def options(self) -> Options:
        try:
            width = parse_optional(self.corridor_width.text(), self._unit)
        except InputError as error:
            raise InputError(f"Corridor width: {error}") from error
        return Options(
            corridor_width=width,
            symmetric=self.symmetric.currentData(),
            decimal=self.decimal.currentData(),
            encoding=self.encoding.currentData(),
            unit=self.unit.currentData(),
            add_flows=self.add_flows.isChecked(),
            keep_totals=self.keep_totals.isChecked(),
        )

    def follow(self, account: Understanding, has_text_files: bool) -> None:
        """Offer only the choices that matter for these files."""
        if account.problem:
            self._unit = account.problem.unit
            width = number_text(account.problem.corridor_width)
            self.corridor_width.setPlaceholderText(f"{width} {self._unit}")
        kinds = [table.kind for table in account.tables]
        totals = any(t.kind == "facilities" and t.has_totals for t in account.tables)
        for field, matters in (
            (self.unit, "facilities" in kinds),
            (self.decimal, bool(kinds)),
            (self.encoding, has_text_files),
            (self.symmetric, any(table.symmetric for table in account.tables)),
            (self.add_flows, sum(kind in FLOW_KINDS for kind in kinds) > 1),
            (self.keep_totals, totals or self.keep_totals.isChecked()),
        ):
            self._form.setRowVisible(field, matters)


def _choice(values: dict[str, str | None]) -> QComboBox:
    box = QComboBox()
    for text, value in values.items():
        box.addItem(text, value)
    return box
