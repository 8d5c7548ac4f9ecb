"""The author, the revision and the logo of the report."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QFileDialog, QHBoxLayout, QLineEdit, QPushButton, QWidget

from cap_designer.drawing.logo import logo_from, logo_image
from cap_designer.gui.dialogs.files import likely_folder
from cap_designer.gui.dialogs.prompt import Prompt
from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.fields import plain_label
from cap_designer.model.base.errors import InputError
from cap_designer.model.project.title_block import TitleBlock

_PREVIEW = QSize(150, 50)


class TitleBlockPrompt(Prompt):
    def __init__(self, parent: QWidget, document: Document) -> None:
        block = document.project.title_block
        author, revision, row = QLineEdit(block.author), QLineEdit(block.revision), QWidget()

        def apply() -> None:
            entered = TitleBlock(author.text().strip(), revision.text().strip(), self._logo)
            document.edit("Change the title block", replace(document.project, title_block=entered))

        fields = {"Author": author, "Revision": revision, "Logo": row}
        text = "These stand on the report's first page, and are saved with the project."
        super().__init__(parent, "Author, revision and logo", fields, apply, text)
        self._folder = document.path and document.path.parent
        self.preview = plain_label("")
        self.preview.setMinimumSize(_PREVIEW)
        self.choose, self.remove = QPushButton("&Choose…"), QPushButton("&Remove")
        self.choose.clicked.connect(self._choose)
        self.remove.clicked.connect(lambda: self._show_logo(b""))
        row.setMinimumHeight(_PREVIEW.height())
        layout = QHBoxLayout(row)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.preview, 1)
        for button in (self.choose, self.remove):
            button.setAutoDefault(False)
            layout.addWidget(button)
        self._show_logo(block.logo)
        self.resize(self.minimumWidth(), self.heightForWidth(self.minimumWidth()))

    def _choose(self) -> None:
        folder, kinds = str(likely_folder(self._folder)), "Pictures (*.png *.jpg *.jpeg)"
        if name := QFileDialog.getOpenFileName(self, "Choose a logo", folder, kinds)[0]:
            try:
                self._show_logo(logo_from(Path(name)))
            except InputError as error:
                self.notice.warn(str(error))

    def _show_logo(self, logo: bytes) -> None:
        self._logo = logo
        self.notice.dismiss()
        self.remove.setEnabled(bool(logo))
        self.preview.setText("No logo")
        try:
            if logo:
                keep, smooth = (
                    Qt.AspectRatioMode.KeepAspectRatio,
                    Qt.TransformationMode.SmoothTransformation,
                )
                self.preview.setPixmap(QPixmap(logo_image(logo).scaled(_PREVIEW, keep, smooth)))
        except InputError as error:
            self.notice.warn(str(error))
