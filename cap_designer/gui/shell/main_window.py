"""The window. It wires its parts together and holds no logic of its own."""

from functools import partial
from typing import cast

from PySide6.QtCore import QByteArray, QSettings, QSize, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QMainWindow, QSplitter

from cap_designer.drawing.notation import use_system_notation
from cap_designer.files.bundled import RESOURCES
from cap_designer.gui.dialogs.files import accept_files
from cap_designer.gui.forms.pane import EditingPane
from cap_designer.gui.importing.actions import ImportActions
from cap_designer.gui.running.controls import RunControls
from cap_designer.gui.running.runner import Runner
from cap_designer.gui.running.status import RunStatus
from cap_designer.gui.shell.export_actions import ExportActions
from cap_designer.gui.shell.menus import build_menus
from cap_designer.gui.shell.project_files import ProjectFiles
from cap_designer.gui.shell.recovery import Recovery
from cap_designer.gui.shell.results_pane import ResultsPane
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.gui.underlay.actions import UnderlayActions


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        use_system_notation()
        self.document = document = Document(self)
        self.selection = Selection(document, self)
        self.runner = Runner(document, self)
        self.editing = EditingPane(document, self.selection)
        self.results = ResultsPane(document, self.selection)
        self.controls = RunControls(self, document, self.runner)
        self.status = RunStatus(document, self.runner)
        self.files = ProjectFiles(self, document, self.selection)
        self.imports = ImportActions(self, document)
        self.underlay = UnderlayActions(self, document)
        self.exports = ExportActions(self, document, self.selection)
        self.recovery = Recovery(self, document)
        self._arrange()
        self._connect()
        self._restore_state()
        self._show_title()

    def _arrange(self) -> None:
        self.splitter = QSplitter()
        self.splitter.setChildrenCollapsible(False)
        self.splitter.addWidget(self.editing)
        self.splitter.addWidget(self.results)
        self.splitter.setStretchFactor(1, 1)
        self.setCentralWidget(self.splitter)
        self.setStatusBar(self.status)
        self.setWindowIcon(QIcon(str(RESOURCES / "icon.svg")))
        self.setAcceptDrops(True)
        parts = self.editing, self.results, self.controls, self.files, self.imports, self.exports
        build_menus(self, self.document, *parts, self.underlay)
        self.editing.show_tab(0)

    def _connect(self) -> None:
        self.document.history_changed.connect(self._show_title)
        self.results.improve_requested.connect(self.controls.improve)
        large = self.results.plan_commands.large
        large.toggled.connect(self.editing.setHidden)
        self.editing.wanted.connect(partial(large.setChecked, False))
        self.results.money_requested.connect(partial(self.editing.go_to, self.editing.money))
        machines = self.editing.facilities.machines.view
        self.results.machine_requested.connect(partial(self.editing.go_to, machines))
        questions = self.controls.questions
        questions.today_table_requested.connect(
            partial(self.editing.go_to, self.editing.hall.today)
        )
        questions.today_plan_requested.connect(self.results.commands.enter_today.trigger)
        self.files.import_requested.connect(self.underlay.import_files)
        self.underlay.tables_requested.connect(self.imports.import_files)
        self.underlay.remarked.connect(self.status.say)
        self.files.leaving.connect(self.runner.stop_now)
        for remark in (self.files.remarked, self.imports.imported, self.exports.exported):
            remark.connect(self.status.say)

    def _show_title(self) -> None:
        title = self.document.title.replace("[*]", "[*][*]")
        self.setWindowTitle(f"{title}[*] – CAP Designer")
        self.setWindowModified(self.document.modified)

    def _restore_state(self) -> None:
        settings = QSettings()
        self.resize(QSize(1366, 800).boundedTo(self.screen().availableSize() - QSize(8, 36)))
        self.restoreGeometry(cast(QByteArray, settings.value("window/geometry", QByteArray())))
        self.splitter.restoreState(cast(QByteArray, settings.value("window/split", QByteArray())))
        self.results.restore_state(settings)

    def _save_state(self) -> None:
        settings = QSettings()
        settings.setValue("window/geometry", self.saveGeometry())
        settings.setValue("window/split", self.splitter.saveState())
        self.results.save_state(settings)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_close():
            event.ignore()
            return
        self._save_state()
        self.runner.shut_down()
        self.recovery.shut_down()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        accept_files(event)

    def dropEvent(self, event: QDropEvent) -> None:
        # Not at once: the program that the files come from is frozen until the drop returns.
        QTimer.singleShot(0, self, partial(self.files.open, accept_files(event)))
