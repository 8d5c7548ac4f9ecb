"""A small form that stays open, and says why, until its answer is accepted."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QWidget,
)

from cap_designer.gui.widgets.boxes import fill
from cap_designer.gui.widgets.cell_text import at, number_text, parse_number, parse_whole
from cap_designer.gui.widgets.fields import plain_label
from cap_designer.gui.widgets.notice import Notice
from cap_designer.model.base.errors import InputError
from cap_designer.model.site.aisle import SIDES, AisleSide, Side
from cap_designer.text.words import in_unit


class Prompt(QDialog):
    """`apply` reads the fields and acts on them, or raises an `InputError`."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        fields: Mapping[str, QWidget],
        apply: Callable[[], None],
        text: str = "",
    ) -> None:
        super().__init__(parent)
        self._apply = apply
        self.notice = Notice()
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(title)
        self.setMinimumWidth(380)
        standard = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(standard.Ok | standard.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        if text:
            explanation = plain_label(text)
            explanation.setWordWrap(True)
            form.addRow(explanation)
        for label, field in fields.items():
            field.setAccessibleName(label)
            if label:
                form.addRow(plain_label(label), field)
            else:
                form.addRow(field)
        form.addRow(self.notice)
        form.addRow(buttons)
        if text:  # its own hint is the height of the text in a narrower box
            width = max(self.minimumWidth(), form.totalMinimumSize().width())
            self.resize(width, self.heightForWidth(width))
        if isinstance(first := next(iter(fields.values())), QLineEdit):
            first.selectAll()

    def on_change(self, follow: Callable[[], None]) -> None:
        """Call it now, and whenever a field or a tick is changed."""
        for line in self.findChildren(QLineEdit):
            line.textEdited.connect(follow)
        for box in self.findChildren(QCheckBox):
            box.toggled.connect(follow)
        follow()

    def accept(self) -> None:
        try:
            self._apply()
        except InputError as error:
            self.notice.warn(str(error))
            self.adjustSize()
        else:
            super().accept()


class NumberField(QLineEdit):
    """Its complaints begin with its label."""

    def __init__(self, label: str, value: float | None, unit: str, if_empty: str = "") -> None:
        super().__init__(number_text(value))
        self.label, self._unit = in_unit(label, unit), unit
        self.setPlaceholderText(if_empty)

    def number(self) -> float:
        with at(self.label):
            return parse_number(self.text(), self._unit)

    def optional(self) -> float | None:
        return self.number() if self.text().strip() else None

    def whole(self) -> int | None:
        with at(self.label):
            return parse_whole(self.text())


class PairField(QWidget):
    """A number along x, and one along y."""

    def __init__(
        self, label: str, values: Sequence[float | None], unit: str, if_empty: str = ""
    ) -> None:
        super().__init__()
        self.label, row = in_unit(label, unit), fill(QHBoxLayout(self), margin=0)
        fields = []
        for axis, value in zip("xy", values, strict=True):
            fields.append(field := NumberField(f"{label} {axis}", value, unit, if_empty))
            field.setAccessibleName(field.label)
            fill(row, plain_label(axis), field)
        self.x_field, self.y_field = fields
        self.setFocusProxy(self.x_field)

    def point(self) -> tuple[float, float]:
        return self.x_field.number(), self.y_field.number()


class SideField(QComboBox):
    """`neither` names the choice of no side, where there is one."""

    def __init__(self, side: AisleSide | None, neither: str = "") -> None:
        super().__init__()
        self.addItems(["Top", "Bottom", *([neither] if neither else [])])
        self.setCurrentIndex((*SIDES, None).index(side))

    def side(self) -> Side | None:
        return (*SIDES, None)[self.currentIndex()]
