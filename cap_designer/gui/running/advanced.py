"""The settings that a planner rarely needs: the method, its parameters, seed and threads."""

from dataclasses import replace

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.boxes import choice_box, fill
from cap_designer.gui.widgets.cell_text import at, number_text, parse_number, parse_whole
from cap_designer.gui.widgets.notice import Notice
from cap_designer.gui.widgets.scrolling import Scrolling
from cap_designer.model.base.errors import InputError
from cap_designer.model.project.project import Settings
from cap_designer.search.methods import METHODS
from cap_designer.search.solve import available_cores
from cap_designer.session.offers import usable_methods

Button = QDialogButtonBox.StandardButton
MOST_THREADS = 256
FIXED_ROWS = 3
METHOD_TITLES = {
    "miss-plus": "Standard search, the best for everyday work",
    "miss": "The published search, for comparison",
    "exact": "Proof by trying all layouts, for small problems",
    "milp": "Proof by integer programming, for very small ones",
}


class AdvancedDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setWindowTitle("Advanced search settings")
        self._document = document
        self.method = choice_box({name: _title(name) for name in usable_methods(document.problem)})
        self.seed, self.threads, self.notice = QLineEdit(), QLineEdit(), Notice()
        self.seed.setToolTip("Another seed makes other random choices")
        self.threads.setPlaceholderText(f"all {available_cores()} processor cores")
        self.fields: dict[str, QLineEdit] = {}
        scrolling = Scrolling()
        self._form = QFormLayout(scrolling.page)
        self._form.setSizeConstraint(QFormLayout.SizeConstraint.SetMinimumSize)
        self._form.addRow("&Method", self.method)
        self._form.addRow("&Seed", self.seed)
        self._form.addRow("&Threads", self.threads)
        buttons = QDialogButtonBox(Button.Ok | Button.Cancel | Button.RestoreDefaults)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        buttons.button(Button.RestoreDefaults).clicked.connect(lambda: self._show(Settings()))
        fill(QVBoxLayout(self), scrolling, self.notice, buttons)
        self.method.activated.connect(lambda: self._show_parameters(document.project.settings))
        self._show(document.project.settings)
        self.resize(self.method.sizeHint().width() + 360, 320)

    def accept(self) -> None:
        try:
            settings = self._typed()
        except InputError as error:
            self.notice.warn(str(error))
            return
        project = replace(self._document.project, settings=settings)
        self._document.edit("Change search settings", project)
        super().accept()

    def _show(self, settings: Settings) -> None:
        self.method.setCurrentIndex(max(0, self.method.findData(settings.method)))
        self.seed.setText(str(settings.seed))
        self.threads.setText(number_text(settings.threads))
        self._show_parameters(settings)

    def _show_parameters(self, settings: Settings) -> None:
        method = METHODS[self.method.currentData()]
        while self._form.rowCount() > FIXED_ROWS:
            self._form.removeRow(FIXED_ROWS)
        given, self.fields = settings.parameters.get(method.name, {}), {}
        for parameter in method.parameters:
            field = QLineEdit(number_text(given.get(parameter.name, parameter.default)))
            limits = f"{number_text(parameter.least)} to {number_text(parameter.most)}"
            field.setToolTip(f"{parameter.name}: {limits}")
            self.fields[parameter.name] = field
            self._form.addRow(parameter.label, field)

    def _typed(self) -> Settings:
        settings, method = self._document.project.settings, METHODS[self.method.currentData()]
        changed = {}
        for parameter in method.parameters:
            with at(parameter.label):
                value = parameter.checked(parse_number(self.fields[parameter.name].text()))
            if value != parameter.default:
                changed[parameter.name] = value
        by_method = {**settings.parameters, method.name: changed}
        seed = _whole(self.seed, "Seed")
        threads = _whole(self.threads, "Threads")
        if threads and threads > MOST_THREADS:
            raise InputError(f"Threads: there can be {MOST_THREADS} at most")
        return replace(
            settings,
            method=method.name,
            seed=Settings.seed if seed is None else seed,
            threads=threads,
            parameters={name: values for name, values in by_method.items() if values},
        )


def _title(method: str) -> str:
    label = METHODS[method].label
    return f"{METHOD_TITLES[method]} ({label})" if method in METHOD_TITLES else label


def _whole(field: QLineEdit, label: str) -> int | None:
    with at(label):
        return parse_whole(field.text())
