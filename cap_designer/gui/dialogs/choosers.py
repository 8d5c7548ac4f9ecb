"""The file dialogs of the import. They start in the folder that was last used."""

from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QWidget

from cap_designer.gui.widgets.messages import show_error
from cap_designer.model.base.errors import InputError

_FOLDER = "import/folder"
PATTERNS = "*.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt"
_FILTERS = f"Spreadsheets and instances ({PATTERNS});;All files (*)"


def choose_files(parent: QWidget) -> list[Path]:
    dialog = QFileDialog(parent, "Import a workbook, or a facility and a flow table", "", _FILTERS)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    return _ask(dialog)


def save_template(parent: QWidget) -> Path | None:
    dialog = QFileDialog(parent, "Save a template workbook", "", "Excel workbook (*.xlsx)")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix("xlsx")
    for path in _ask(dialog, "Layout data.xlsx"):
        from cap_designer.files.tables.workbook_writer import write_template

        try:
            write_template(path)
        except InputError as error:
            show_error(parent, "The template was not saved.", str(error))
        else:
            return path
    return None


def _ask(dialog: QFileDialog, name: str = "") -> list[Path]:
    dialog.setDirectory(str(QSettings().value(_FOLDER, str(Path.home()))))
    dialog.selectFile(name)
    paths = list(map(Path, dialog.selectedFiles())) if dialog.exec() else []
    dialog.deleteLater()
    if paths:
        QSettings().setValue(_FOLDER, str(paths[0].parent))
    return paths
