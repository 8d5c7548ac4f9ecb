"""Starting a hall from a pattern of aisles, each shown at the size that is being typed."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QButtonGroup, QHBoxLayout, QSpinBox, QToolButton, QWidget

from cap_designer.drawing.theme import Theme, pen, theme_for
from cap_designer.gui.dialogs.prompt import NumberField, Prompt
from cap_designer.gui.state.document import Document
from cap_designer.gui.widgets.boxes import fill
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_AISLES
from cap_designer.model.plan.conversion import changes_in_a_hall, with_pattern
from cap_designer.model.plan.patterns import Pattern, pattern_aisles, usual_size, usual_width
from cap_designer.model.site.aisle import Aisle

TITLES: dict[Pattern, str] = {
    "corridor": "One corridor", "parallel": "Parallel aisles", "loop": "Loop", "comb": "Comb"
}  # fmt: skip
USUAL_COUNTS: dict[Pattern, int] = {"parallel": 2, "comb": 3}
PICTURE = QSize(120, 80)


class PatternPicker(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.buttons, self.group = (
            {pattern: QToolButton() for pattern in TITLES},
            QButtonGroup(self),
        )
        for pattern, button in self.buttons.items():
            button.setText(TITLES[pattern])
            button.setCheckable(True)
            button.setIconSize(PICTURE)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
            button.setMinimumWidth(PICTURE.width() + 8)
            self.group.addButton(button)
        self.buttons["parallel"].setChecked(True)
        fill(QHBoxLayout(self), *self.buttons.values(), margin=0)

    @property
    def pattern(self) -> Pattern:
        return next(pattern for pattern, button in self.buttons.items() if button.isChecked())


def ask_pattern(parent: QWidget, document: Document) -> None:
    problem, picker, count = document.problem, PatternPicker(), QSpinBox()
    labels = "Hall length", "Hall depth", "Aisle width"
    usual = zip(labels, (*usual_size(problem), usual_width(problem)), strict=True)
    numbers = [NumberField(label, value, problem.unit) for label, value in usual]
    counts = dict(USUAL_COUNTS)
    count.setRange(2, MAX_AISLES - 1)

    def aisles_of(pattern: Pattern) -> tuple[float, float, list[Aisle]]:
        length, depth, width = (field.number() for field in numbers)
        return length, depth, pattern_aisles(pattern, length, depth, width, counts.get(pattern, 1))

    def choose() -> None:
        count.setEnabled(picker.pattern in counts)
        count.setValue(counts.get(picker.pattern, count.value()))

    def follow() -> None:
        if picker.pattern in counts:
            counts[picker.pattern] = count.value()
        for pattern, button in picker.buttons.items():
            try:
                hall = aisles_of(pattern)
            except InputError:  # it is still being typed
                continue
            theme, ratio = theme_for(parent.palette()), parent.devicePixelRatioF()
            button.setIcon(_picture(*hall, button.isChecked(), theme, ratio))

    def apply() -> None:
        project = with_pattern(document.project, *aisles_of(picker.pattern))
        document.edit("Lay out the aisles", project)

    text = "Choose the pattern that is most like your hall. Then drag its aisles, and draw more."
    notes = ["They take the place of the aisles that it has."] if problem.aisles else []
    notes += [] if problem.aisles else changes_in_a_hall(problem, with_figures=False)
    fields = {"": picker, **{field.label: field for field in numbers}, "Aisles side by side": count}
    prompt = Prompt(parent, "Aisles of the hall", fields, apply, " ".join([text, *notes]))
    picker.group.buttonClicked.connect(choose)
    picker.group.buttonClicked.connect(follow)
    count.valueChanged.connect(follow)
    choose()
    prompt.on_change(follow)
    numbers[0].setFocus()
    numbers[0].selectAll()
    prompt.open()


def _picture(
    length: float, depth: float, aisles: list[Aisle], chosen: bool, theme: Theme, ratio: float
) -> QIcon:
    picture = QPixmap(PICTURE * ratio)
    picture.setDevicePixelRatio(ratio)
    picture.fill(Qt.GlobalColor.transparent)
    scale = min((PICTURE.width() - 6) / length, (PICTURE.height() - 6) / depth)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(
            (PICTURE.width() - length * scale) / 2, (PICTURE.height() + depth * scale) / 2
        )
        painter.scale(scale, -scale)
        floor = QRectF(0, 0, length, depth)
        painter.fillRect(floor, theme.floor)
        for box in (aisle.floor for aisle in aisles):
            rect = QRectF(*box[:2], max(box.width, 1 / scale), max(box.height, 1 / scale))
            painter.fillRect(rect, theme.accent if chosen else theme.quiet_edge)
        painter.setPen(pen(theme.wall, 2 / scale))
        painter.drawRect(floor)
    return QIcon(picture)
