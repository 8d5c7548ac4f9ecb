"""A sheet's filled rows and columns, coloured by how they were understood."""

from PySide6.QtCore import QModelIndex, QObject, Qt
from PySide6.QtGui import QColor, QFont

from cap_designer.files.tables.options import OWN_KINDS
from cap_designer.files.tables.own.own_sheets import SHEETS
from cap_designer.files.tables.sheet import Measure, Place, Sheet, cell_text, column_letters
from cap_designer.files.tables.table import Table
from cap_designer.gui.widgets.cell_text import number_text
from cap_designer.gui.widgets.table_model import Index, Role, TableModel

ROLE_TITLES = {
    "name": "Name",
    "length": "Length",
    "depth": "Depth",
    "area": "Area",
    "rotatable": "May rotate",
    "side": "Side",
    "end": "End",
    "unit": "Unit",
    "row": "Row today",
    "position": "Middle today",
    "start": "Start today",
    "y": "Y today",
    "rotated": "Rotated today",
    "aisle": "Aisle today",
    "fixed": "Fixed",
    "movable": "Movable",
    "price": "Moving price",
    "service": "Service: back, sides",
    "service_sides": "Service: sides",
    "service_front": "Service: front",
    "service_back": "Service: back",
    "service_left": "Service: left",
    "service_right": "Service: right",
    "infeed": "Infeed",
    "infeed_y": "Infeed Y",
    "outfeed": "Outfeed",
    "outfeed_y": "Outfeed Y",
    "within": "Within region",
    "group": "Group",
    "share": "Share",
    "arrives": "Arrives",
    "leaves": "Leaves",
    "labels": "Row names",
    "from": "From",
    "to": "To",
    "amount": "Amount",
    "route": "Route",
    "product": "Product",
    "order": "Step number",
    "job": "Work order",
    "load": "Pieces per load",
    "container": "Container",
    "means": "Means of transport",
    "period": "Period",
}
_IN_THE_PLANE = {"position": "X of the middle", "start": "X of the corner"}
# Translucent, so that they suit a light and a dark theme.
_HEADER = QColor(59, 130, 196, 90)
_USED = QColor(59, 130, 196, 30)
_FAULT = QColor(214, 69, 55, 120)


def role_title(table: Table, role: str) -> str:
    if table.kind in OWN_KINDS:
        return next(column.label for column in SHEETS[table.kind].columns if column.role == role)
    return (ROLE_TITLES | _IN_THE_PLANE if "y" in table.columns else ROLE_TITLES)[role]


def _column_title(table: Table, column: int) -> str:
    if column in table.periods:
        return f"Amount {table.periods[column]}"
    if table.kind == "facilities" and column in table.more_columns:
        return "ID"
    return next((role_title(table, r) for r, c in table.columns.items() if c == column), "")


class SheetModel(TableModel):
    """Empty rows and columns are not shown, so a stray cell far away is close at hand."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.sheet = Sheet("")
        self.rows: list[int] = []
        self.columns: list[int] = []
        self._table: Table | None = None
        self._fault: tuple[int, int] | None = None
        self._skipped: set[str] = set()

    def show(
        self, sheet: Sheet, table: Table | None, fault: Place | None, skipped: set[str]
    ) -> None:
        self._table, self._skipped = table, skipped
        here = fault is not None and str(fault.sheet) == str(sheet)
        self._fault = (fault.row, fault.column) if fault and here else None
        if sheet is not self.sheet:
            self.beginResetModel()
            self.sheet = sheet
            self.rows = sorted(sheet.rows)
            self.columns = sorted(set().union(*sheet.rows.values()))
            self._rows, self._columns = len(self.rows), len(self.columns)
            self.endResetModel()
        else:
            self.reshape(self._rows, self._columns)

    def fault_index(self) -> QModelIndex:
        if not self._fault or self._fault[0] not in self.sheet.rows:
            return QModelIndex()
        row, column = self._fault
        shown = self.columns.index(column) if column in self.columns else 0
        return self.index(self.rows.index(row), shown)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(self.rows[section] + 1)
        column = self.columns[section]
        title = self._table and _column_title(self._table, column)
        return column_letters(column) + (f": {title}" if title else "")

    def data(self, index: Index, role: int = 0) -> object:
        row, column = self.rows[index.row()], self.columns[index.column()]
        cell = self.sheet.rows[row].get(column)
        if role == Role.DisplayRole:
            text = number_text(cell) if isinstance(cell, float) else cell_text(cell)[:200]
            text += f" {cell.unit}" if isinstance(cell, Measure) and cell.unit else ""
            return f"⚠ {text}" if (row, column) == self._fault else text
        if role == Role.BackgroundRole:
            return self._background(row, column)
        if role == Role.FontRole:
            font = QFont()
            font.setBold(self._table is not None and row == self._table.header_row)
            font.setItalic(row in self.sheet.hidden_rows or column in self.sheet.hidden_columns)
            is_skipped = {str(row + 1), column_letters(column)} & self._skipped
            font.setStrikeOut(bool(is_skipped) or column in self.sheet.struck.get(row, ()))
            return font
        return None

    def _background(self, row: int, column: int) -> QColor | None:
        table = self._table
        if (row, column) == self._fault:
            return _FAULT
        if not table or not table.header_row <= row < table.row_limit or row in table.rows_left_out:
            return None
        if column not in {*table.columns.values(), *table.more_columns, *table.periods}:
            return None
        return _HEADER if row == table.header_row else _USED
