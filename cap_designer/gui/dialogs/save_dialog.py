"""Asking where a file is to go."""

import re
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from cap_designer.gui.widgets.messages import message_box

Button = QMessageBox.StandardButton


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
    box = message_box(window, f"{path.name} exists already.", "Do you want to replace it?")
    box.setStandardButtons(Button.Yes | Button.No)
    box.setDefaultButton(Button.No)
    return path if box.exec() == Button.Yes else None
