"""A small form that stays open, and says why, until its answer is accepted."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from cap_designer.gui.editing.fields import plain_label
from cap_designer.gui.editing.notice import Notice
from cap_designer.model.errors import InputError


class Prompt(QDialog):
    """`apply` reads the fields and acts on them, or raises an `InputError`."""

    def __init__(
        self, parent: QWidget, title: str, fields: Mapping[str, QWidget], apply: Callable[[], None]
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
        for label, field in fields.items():
            field.setAccessibleName(label)
            form.addRow(plain_label(label), field)
        form.addRow(self.notice)
        form.addRow(buttons)

    def accept(self) -> None:
        try:
            self._apply()
        except InputError as error:
            self.notice.warn(str(error))
            self.adjustSize()
        else:
            super().accept()
