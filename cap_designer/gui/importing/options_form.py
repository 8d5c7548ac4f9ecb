"""The choices that hold for the whole import."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QGridLayout,
    QLabel,
    QLineEdit,
    QWidget,
)

from cap_designer.files.code_pages import TITLES, Guess
from cap_designer.files.inputs import Inputs
from cap_designer.files.tables.options import ALL_PERIODS, FLOW_KINDS, Options
from cap_designer.files.tables.understanding import Understanding
from cap_designer.files.tables.vocabulary import CLOSENESS, MILLIMETRES
from cap_designer.gui.widgets.boxes import choice_box
from cap_designer.gui.widgets.cell_text import at, number_text, parse_optional
from cap_designer.text.figures import format_number

_ADD_UP = "Add &up the flow tables"
_KEEP_PRODUCTS = "Keep the project's prod&ucts too"


class OptionsForm(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.unit_name = ""
        self.corridor_width = QLineEdit()
        self.unit = choice_box({None: "Automatic", **{unit: unit for unit in MILLIMETRES}})
        self.symmetric = choice_box({"once": "Each pair once", "both": "Both ways"})
        marks = {None: "Automatic", "point": "Point: 1,200.5", "comma": "Comma: 1.200,5"}
        self.decimal = choice_box(marks)
        self.encoding = choice_box({None: "Automatic", **TITLES})
        self.encoding.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.area_depth = QLineEdit()
        self.closeness = {letter: QLineEdit() for letter in (*CLOSENESS, "X")}
        self._ratings = self._arrange_ratings()
        self.struck = choice_box({None: "Ask", "skip": "Leave out", "keep": "Count too"})
        self.top_row = QLineEdit()
        self.period = choice_box({None: "All periods"})
        self.hall = choice_box({None: "Ask", "keep": "Keep it", "replace": "Replace it"})
        self.alternatives = QCheckBox("Steps of one number are alternatives")
        self.zero_missing = QCheckBox("A product with no quantity counts as 0")
        self.overwrite = QCheckBox("Overwrite what was edited here")
        self.skip_hidden = QCheckBox("Leave &out hidden rows and columns")
        self.add_flows = QCheckBox(_ADD_UP)
        self.keep_totals = QCheckBox("A row named like a total is a fa&cility")
        self._form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow("Period", self.period)
        form.addRow("The project's hall", self.hall)
        form.addRow("Corridor &width", self.corridor_width)
        form.addRow("De&pth of areas", self.area_depth)
        form.addRow("U&nit", self.unit)
        form.addRow("&Decimal mark", self.decimal)
        form.addRow("&Encoding", self.encoding)
        form.addRow("&Symmetric chart", self.symmetric)
        form.addRow("Struc&k-out cells", self.struck)
        form.addRow("Top row is called", self.top_row)
        form.addRow(self._ratings)
        form.addRow(self.skip_hidden)
        form.addRow(self.add_flows)
        for check in (self.keep_totals, self.alternatives, self.zero_missing, self.overwrite):
            form.addRow(check)
        self._numbers = {"corridor_width": self.corridor_width, "depth": self.area_depth}
        # These widgets are named after their fields of `Options`.
        boxes = "unit", "symmetric", "decimal", "encoding", "struck", "period", "hall"
        checks = ["skip_hidden", "add_flows", "keep_totals"]
        checks += "alternatives", "zero_missing", "overwrite"
        self._boxes: dict[str, QComboBox] = {field: getattr(self, field) for field in boxes}
        self._checks: dict[str, QCheckBox] = {field: getattr(self, field) for field in checks}
        for line in (*self._numbers.values(), *self.closeness.values(), self.top_row):
            line.textChanged.connect(self.changed)
        for box in self._boxes.values():
            box.currentIndexChanged.connect(self.changed)
        for check in self._checks.values():
            check.toggled.connect(self.changed)
        self.follow(Understanding(), Inputs())

    def _arrange_ratings(self) -> QWidget:
        ratings = QWidget()
        grid = QGridLayout(ratings)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(QLabel("Flow of each rating; distance for X"), 0, 0, 1, 6)
        for number, (letter, line) in enumerate(self.closeness.items()):
            row, column = divmod(number, 3)
            line.setAccessibleName(f"Rating {letter}")
            line.setPlaceholderText(number_text(CLOSENESS.get(letter)))
            line.setMaximumWidth(4 * self.fontMetrics().height())
            grid.addWidget(QLabel(letter), row + 1, 2 * column)
            grid.addWidget(line, row + 1, 2 * column + 1)
        return ratings

    def _number(self, line: QLineEdit, what: str) -> float | None:
        with at(what):
            return parse_optional(line.text(), self.unit_name)

    def options(self) -> Options:
        ratings = {k: self._number(line, f"Rating {k}") for k, line in self.closeness.items()}
        chosen = {field: box.currentData() for field, box in self._boxes.items()}
        chosen |= {field: check.isChecked() for field, check in self._checks.items()}
        return Options(
            corridor_width=self._number(self.corridor_width, "Corridor width"),
            depth=self._number(self.area_depth, "Depth of areas"),
            closeness={letter: value for letter, value in ratings.items() if value is not None},
            top_row=self.top_row.text().strip(),
            **chosen,
        )

    def show_options(self, options: Options) -> None:
        with QSignalBlocker(self):
            for field, line in self._numbers.items():
                line.setText(number_text(getattr(options, field)))
            for letter, line in self.closeness.items():
                line.setText(number_text(options.closeness.get(letter)))
            self._offer_periods([options.period] if options.period else [])
            for field, box in self._boxes.items():
                box.setCurrentIndex(max(box.findData(getattr(options, field)), 0))
            for field, check in self._checks.items():
                check.setChecked(getattr(options, field))
            self.top_row.setText(options.top_row)

    def follow(self, account: Understanding, inputs: Inputs) -> None:
        """Offer only the choices that matter for these files."""
        if account.problem:
            self.unit_name = account.problem.unit
            width = format_number(account.problem.corridor_width)
            self.corridor_width.setPlaceholderText(f"{width} {self.unit_name}")
            for facility in account.problem.facilities[:1]:
                self.area_depth.setPlaceholderText(
                    f"{number_text(facility.depth)} {self.unit_name}"
                )
            for rule in account.problem.apart[-1:]:
                self.closeness["X"].setPlaceholderText(format_number(rule.distance))
        if inputs.guess:
            self._preview_encodings(inputs.guess)
        self._offer_periods(account.periods)
        self.add_flows.setText(_KEEP_PRODUCTS if account.drops_products else _ADD_UP)
        hidden = any(sheet.hidden_rows or sheet.hidden_columns for sheet in inputs.sheets)
        has_areas = any("area" in table.columns for table in account.tables)
        kinds = [table.kind for table in account.tables]
        totals = any(t.kind == "facilities" and t.has_totals for t in account.tables)
        for field, matters in (
            (self.period, self.period.count() > 1),
            (self.hall, bool(self.hall.currentData())),
            (self.corridor_width, not account.has_aisles or bool(self.corridor_width.text())),
            (self.alternatives, self.alternatives.isChecked()),
            (self.zero_missing, self.zero_missing.isChecked()),
            (self.overwrite, account.keeps_edits or self.overwrite.isChecked()),
            (self.unit, "facilities" in kinds),
            (self.decimal, bool(kinds)),
            (self.encoding, bool(inputs.guess or inputs.error)),
            (self.area_depth, has_areas or bool(self.area_depth.text())),
            (self._ratings, any(table.rated for table in account.tables)),
            (self.skip_hidden, hidden),
            (self.struck, any(sheet.struck for sheet in inputs.sheets)),
            (self.top_row, bool(self.top_row.text()) or self.top_row.hasFocus()),
            (self.symmetric, any(table.symmetric for table in account.tables)),
            (
                self.add_flows,
                sum(kind in FLOW_KINDS for kind in kinds) > 1 or account.drops_products,
            ),
            (self.keep_totals, totals or self.keep_totals.isChecked()),
        ):
            self._form.setRowVisible(field, matters)

    def _offer_periods(self, names: Sequence[str]) -> None:
        for name in (
            name for name in names if name != ALL_PERIODS and self.period.findData(name) < 0
        ):
            self.period.addItem(f"Only {name[:40]}", name)

    def _preview_encodings(self, guess: Guess) -> None:
        """Each choice shows how the names would read with it."""
        for index, (encoding, title) in enumerate(TITLES.items(), 1):
            self.encoding.setItemText(index, f"{title}: {guess.example(encoding)}")
        view = self.encoding.view()
        view.setMinimumWidth(view.sizeHintForColumn(0) + 2 * self.fontMetrics().height())
