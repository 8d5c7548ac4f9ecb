"""One table of the preview: what it holds, its header row, its columns and its cells."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QGridLayout,
    QHBoxLayout,
    QPushButton,
    QSpinBox,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from cap_designer.files.tables.options import NEEDED_ROLES, OWN_KINDS, ROLES
from cap_designer.files.tables.sheet import MAX_ROWS, Place, Sheet, column_letters
from cap_designer.gui.importing.entries import KIND_TITLES, Entry
from cap_designer.gui.importing.preview import ROLE_TITLES, SheetModel, role_title
from cap_designer.gui.widgets.boxes import fill, label_for

_MOST_COLUMNS_OFFERED = 100
_ROLES_IN_A_ROW = 3
_BY_PERIOD = -1  # in the place of a column
_USUAL_ROLES = (
    "name",
    "length",
    "depth",
    "area",
    "labels",
    "from",
    "to",
    "amount",
    "route",
    "product",
)
_SKIP_TEXTS = {  # by whether they are columns, and whether they are left out already
    (False, False): ("&Leave out row", "&Leave out rows"),
    (True, False): ("&Leave out column", "&Leave out columns"),
    (False, True): ("Take b&ack row", "Take b&ack rows"),
    (True, True): ("Take b&ack column", "Take b&ack columns"),
}


class TableEditor(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.skips: set[tuple[str, str]] = set()
        self._entry = Entry(Sheet(""))
        self.kind = QComboBox()
        self.header_row = QSpinBox(minimum=0, maximum=MAX_ROWS)
        self.header_row.setSpecialValueText("none")
        self.header_row.setKeyboardTracking(False)
        self.more = QComboBox(placeholderText="Another column holds…")
        self.more.setAccessibleName("What another column holds")
        self._added: set[str] = set()  # roles that are offered because the planner asked for them
        self.skip_button = QPushButton("&Leave out", autoDefault=False)
        self.skip_button.setToolTip("Select whole rows or columns by their numbers or letters")
        self.columns = {role: QComboBox() for role in ROLE_TITLES}
        self._labels = {r: label_for(title, self.columns[r]) for r, title in ROLE_TITLES.items()}
        self.model = SheetModel(self)
        self.grid = QTableView(wordWrap=False)
        self.grid.setTabKeyNavigation(False)
        self.grid.setAccessibleName("Cells")
        self.grid.setModel(self.model)
        self.grid.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.grid.horizontalHeader().setDefaultSectionSize(self.fontMetrics().height() * 7)
        self._arrange()
        self.kind.activated.connect(self._choose_kind)
        self.header_row.valueChanged.connect(self._choose_header_row)
        self.more.activated.connect(self._add_role)
        self.skip_button.clicked.connect(self._toggle_skip)
        self.grid.selectionModel().selectionChanged.connect(self._offer_skip)
        for role, box in self.columns.items():
            box.activated.connect(partial(self._choose_column, role))

    def _arrange(self) -> None:
        top = fill(QHBoxLayout(), label_for("&Holds", self.kind), self.kind)
        fill(top, label_for("Header &row", self.header_row), self.header_row)
        fill(top, self.more, None, self.skip_button)
        self._roles = QGridLayout()
        for number, role in enumerate(self.columns):
            self._put(role, number)
        for box in self.columns.values():
            box.setSizeAdjustPolicy(box.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        fill(QVBoxLayout(self), top, self._roles, margin=0).addWidget(self.grid, 1)

    def show_entry(self, entry: Entry | None, fault: Place | None) -> None:
        entry = entry or Entry(Sheet(""))
        self._added &= self._added if entry is self._entry else set()
        self._entry, table = entry, entry.table
        skipped = {line for sheet, line in self.skips if sheet == str(entry.sheet)}
        self.model.show(entry.sheet, table, fault, skipped)
        self._fit_columns()
        self.grid.scrollTo(self.model.fault_index())
        self.kind.clear()
        for kind, title in KIND_TITLES.items():
            if kind not in OWN_KINDS or (entry.found and entry.found[0] == kind):
                self.kind.addItem(title, kind)
        self.kind.setCurrentIndex(max(self.kind.findData(entry.kind), 0))
        self.header_row.setEnabled(table is not None and table.kind not in OWN_KINDS)
        with QSignalBlocker(self.header_row):
            self.header_row.setValue(table.header_row + 1 if table else 0)
        self._show_roles()
        self._offer_skip()

    def _fit_columns(self) -> None:
        """So that each header's role can be read. A chart's many columns stay alike."""
        header = self.grid.horizontalHeader()
        for section in range(min(header.count(), _MOST_COLUMNS_OFFERED)):
            header.resizeSection(
                section, max(header.sectionSizeHint(section), header.defaultSectionSize())
            )

    def _show_roles(self) -> None:
        table = self._entry.table
        roles = ROLES[table.kind] if table and table.kind not in OWN_KINDS else ()
        wanted = {*_USUAL_ROLES, *self._added, *(table.columns if table else ())}
        shown = [role for role in roles if role in wanted]
        self.more.clear()
        for role in (role for role in roles if role not in wanted):
            self.more.addItem(role_title(table, role) if table else "", role)
        self.more.setVisible(len(shown) < len(roles))
        for number, role in enumerate(shown):
            self._put(role, number)
        for role in self.columns:
            self._show_role(role, role in shown)

    def _add_role(self) -> None:
        self._added.add(role := self.more.currentData())
        self._show_roles()
        self.columns[role].setFocus()

    def _put(self, role: str, number: int) -> None:
        row, column = divmod(number, _ROLES_IN_A_ROW)
        for offset, widget in enumerate((self._labels[role], self.columns[role])):
            self._roles.removeWidget(widget)
            self._roles.addWidget(widget, row, 2 * column + offset)
        self._roles.setColumnStretch(2 * column + 1, 1)

    def _show_role(self, role: str, shown: bool) -> None:
        table, box = self._entry.table, self.columns[role]
        box.setVisible(shown)
        self._labels[role].setVisible(shown)
        box.clear()
        if table and shown:
            self._labels[role].setText(role_title(table, role))
            box.addItem("pick a column" if role in NEEDED_ROLES[table.kind] else "none", None)
            offered = {*self.model.columns[:_MOST_COLUMNS_OFFERED], *table.columns.values()}
            for column in sorted(offered):
                box.addItem(table.column_title(column), column)
            if role == "amount" and table.periods and role not in table.undecided:
                box.insertItem(0, "one for each period", _BY_PERIOD)
                box.setCurrentIndex(0)
            elif role in table.columns and role not in table.undecided:
                box.setCurrentIndex(box.findData(table.columns[role]))

    def _choose_kind(self) -> None:
        self._entry.choose_kind(self.kind.currentData())
        self.changed.emit()

    def _choose_header_row(self, row: int) -> None:
        self._entry.choose_header_row(row)
        self.changed.emit()

    def _choose_column(self, role: str, _position: int) -> None:
        if (column := self.columns[role].currentData()) != _BY_PERIOD:
            self._entry.choose_column(role, column)
            self.changed.emit()

    def _selected_lines(self) -> set[tuple[str, str]]:
        """The selected columns if they are whole, or else the rows of what is selected."""
        rows, columns = self.model.rows, self.model.columns
        lines: list[str] = []
        for block in self.grid.selectionModel().selection().toList():
            if block.height() < len(rows):
                lines += (str(row + 1) for row in rows[block.top() : block.bottom() + 1])
            elif block.width() < len(columns):
                lines += map(column_letters, columns[block.left() : block.right() + 1])
        return {(str(self._entry.sheet), line) for line in lines}

    def _offer_skip(self) -> None:
        lines = self._selected_lines()
        self.skip_button.setEnabled(bool(lines))
        of_columns = any(line.isalpha() for _, line in lines)
        one, several = _SKIP_TEXTS[of_columns, bool(lines) and lines <= self.skips]
        self.skip_button.setText(several if len(lines) > 1 else one)

    def _toggle_skip(self) -> None:
        lines = self._selected_lines()
        self.skips = self.skips - lines if lines <= self.skips else self.skips | lines
        self.changed.emit()
