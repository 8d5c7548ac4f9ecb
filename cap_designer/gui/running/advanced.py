"""The settings that a planner rarely needs: seed, threads and the method's parameters."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from cap_designer.gui.document import Document
from cap_designer.gui.editing.cell_text import number_text, parse_number, parse_optional
from cap_designer.gui.editing.grid_model import at
from cap_designer.gui.editing.notice import Notice
from cap_designer.model.errors import InputError
from cap_designer.model.project import Settings
from cap_designer.search.methods import METHODS
from cap_designer.search.solve import available_cores

Button = QDialogButtonBox.StandardButton
MOST_THREADS = 256


class AdvancedDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Advanced search settings")
        self.setMinimumWidth(380)
        self._document = document
        settings = document.project.settings
        method = METHODS.get(settings.method)
        self._parameters = method.parameters if method else ()
        self.seed, self.threads, self.notice = QLineEdit(), QLineEdit(), Notice()
        self.seed.setToolTip("Another seed makes other random choices")
        self.threads.setPlaceholderText(f"all {available_cores()} cores")
        self.fields = {parameter.name: QLineEdit() for parameter in self._parameters}
        form = QFormLayout(self)
        form.addRow("&Seed", self.seed)
        form.addRow("&Threads", self.threads)
        for parameter in self._parameters:
            limits = f"{number_text(parameter.least)} to {number_text(parameter.most)}"
            self.fields[parameter.name].setToolTip(f"{parameter.name}: {limits}")
            form.addRow(parameter.label, self.fields[parameter.name])
        buttons = QDialogButtonBox(Button.Ok | Button.Cancel | Button.RestoreDefaults)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        buttons.button(Button.RestoreDefaults).clicked.connect(self._show_defaults)
        form.addRow(self.notice)
        form.addRow(buttons)
        self._show(settings)

    def accept(self) -> None:
        try:
            settings = self._typed()
        except InputError as error:
            self.notice.warn(str(error))
            return
        project = replace(self._document.project, settings=settings)
        self._document.edit("Change search settings", project)
        super().accept()

    def _show_defaults(self) -> None:
        self._show(Settings())

    def _show(self, settings: Settings) -> None:
        self.seed.setText(str(settings.seed))
        self.threads.setText(number_text(settings.threads))
        given = settings.parameters.get(settings.method, {})
        for parameter in self._parameters:
            value = given.get(parameter.name, parameter.default)
            self.fields[parameter.name].setText(number_text(value))

    def _typed(self) -> Settings:
        settings = self._document.project.settings
        changed = {}
        for parameter in self._parameters:
            with at(parameter.label):
                value = parameter.checked(parse_number(self.fields[parameter.name].text()))
            if value != parameter.default:
                changed[parameter.name] = value
        by_method = {**settings.parameters, settings.method: changed}
        seed = _whole(self.seed, "Seed")
        threads = _whole(self.threads, "Threads")
        if threads and threads > MOST_THREADS:
            raise InputError(f"Threads: there can be {MOST_THREADS} at most")
        return replace(
            settings,
            seed=Settings.seed if seed is None else seed,
            threads=threads,
            parameters={method: values for method, values in by_method.items() if values},
        )


def _whole(field: QLineEdit, label: str) -> int | None:
    with at(label):
        value = parse_optional(field.text())
        if value is not None and not value.is_integer():
            raise InputError(f"'{field.text()}' is not a whole number")
    return None if value is None else int(value)
