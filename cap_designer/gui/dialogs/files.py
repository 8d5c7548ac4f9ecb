"""Choosing files: in a dialog, or by dropping them."""

import re
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths, Qt
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QFileDialog, QWidget

from cap_designer.gui.state.recent import recent_files
from cap_designer.gui.widgets.messages import Button, question, show_error
from cap_designer.model.base.errors import InputError

PATTERNS = "*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt"
_IMPORT_FOLDER = "import/folder"


def likely_folder(*first: Path | None) -> Path:
    """The first of these that exists, or else that of a recent project, or of the documents."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folders = [*first, *(path.parent for path in recent_files()), Path(documents)]
    return next((folder for folder in folders if folder and folder.is_dir()), Path.home())


def accept_files(event: QDropEvent) -> list[Path]:
    """The files of a drag or a drop, which is accepted if there are any."""
    paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
    if paths:
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
    return paths


def ask_save_path(
    window: QWidget, title: str, folder: Path, stem: str, kind: str, suffix: str
) -> Path | None:
    """A path that ends in `suffix`, or None. `stem` may be any text, such as a project's name."""
    dialog = QFileDialog(window, title, str(folder), f"{kind} (*{suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix[1:])
    dialog.selectFile(re.sub(r'[\\/:*?"<>|\x00-\x1f]', " ", stem)[:80].strip() + suffix)
    chosen = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    if not chosen:
        return None
    path = Path(chosen[0])
    if path.suffix.lower() == suffix:
        return path
    path = path.with_name(path.name + suffix)  # Qt takes the .2 of "Hall 1.2" for a suffix
    if not path.exists():
        return path
    headline, answers = f"{path.name} exists already.", {Button.No: "", Button.Yes: ""}
    answer = question(window, headline, "Do you want to replace it?", answers)
    return path if answer == Button.Yes else None


def choose_imports(parent: QWidget) -> list[Path]:
    title = "Import a workbook, or a facility and a flow table"
    filters = f"Spreadsheets and instances ({PATTERNS});;All files (*)"
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(_import_folder()), filters)
    if names:
        QSettings().setValue(_IMPORT_FOLDER, str(Path(names[0]).parent))
    return list(map(Path, names))


def save_template(parent: QWidget) -> Path | None:
    from cap_designer.files.tables.own.workbook_writer import write_template

    title, folder = "Save a template workbook", _import_folder()
    if path := ask_save_path(parent, title, folder, "Layout data", "Excel workbook", ".xlsx"):
        QSettings().setValue(_IMPORT_FOLDER, str(path.parent))
        try:
            write_template(path)
        except InputError as error:
            show_error(parent, "The template was not saved.", str(error))
            return None
    return path


def _import_folder() -> Path:
    return Path(str(QSettings().value(_IMPORT_FOLDER, str(Path.home()))))
