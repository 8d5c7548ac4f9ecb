"""The drawing's layers: which are shown, and what each holds."""

from collections.abc import Mapping

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QIcon, QPixmap
from PySide6.QtWidgets import QComboBox, QHeaderView, QTreeWidget, QTreeWidgetItem

from cap_designer.drawing.theme import theme_for
from cap_designer.drawing.underlay.rendering import colour_of
from cap_designer.files.cad.hall.shapes import last_part
from cap_designer.files.cad.kinds import Role
from cap_designer.gui.front.wording import plain_tip
from cap_designer.model.underlay.underlay import Underlay

ROLE_TITLES: dict[Role | None, str] = {
    None: "–",
    "walls": "Walls",
    "aisles": "Aisles",
    "zones": "Columns, zones",
    "facilities": "Machines",
    "gates": "Gates",
    "regions": "Regions",
}
MOST_BOXES = 200  # with more layers, a row gets its box when it is clicked


class _RoleBox(QComboBox):
    def wheelEvent(self, event: object) -> None:
        """The wheel scrolls the table, and must not change a role on its way."""
        event.ignore()  # type: ignore[attr-defined]


class LayerTable(QTreeWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setRootIsDecorated(False)
        self.roles: dict[str, Role] = {}
        self._names: list[str] = []
        self.setAccessibleName("Layers")
        self.setHeaderLabels(["Layer", "Take as"])
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.setColumnWidth(1, self.fontMetrics().horizontalAdvance(ROLE_TITLES["zones"]) + 36)
        self.itemChanged.connect(self.changed)
        self.currentItemChanged.connect(lambda item: item and self._add_box(item))

    def show_layers(self, underlay: Underlay, roles: Mapping[str, Role]) -> None:
        """Those that have a role come first."""
        layers = sorted(
            underlay.drawing.layers,
            key=lambda one: (one.name not in roles, last_part(one.name).casefold()),
        )
        self.roles, self._names = dict(roles), [layer.name for layer in layers]
        with QSignalBlocker(self):
            self.clear()
            for number, layer in enumerate(layers):
                item, swatch = QTreeWidgetItem(self, [last_part(layer.name), "–"]), QPixmap(10, 10)
                swatch.fill(colour_of(layer.colour, theme_for(self.palette())))
                item.setIcon(0, QIcon(swatch))
                item.setToolTip(0, plain_tip(layer.name, "Untick it to hide it."))
                hidden = layer.name in underlay.hidden
                item.setCheckState(0, Qt.CheckState.Unchecked if hidden else Qt.CheckState.Checked)
                if number < MOST_BOXES:
                    self._add_box(item)

    @property
    def hidden(self) -> frozenset[str]:
        items = zip(self._names, map(self.topLevelItem, range(len(self._names))), strict=True)
        return frozenset(
            n for n, item in items if item and item.checkState(0) == Qt.CheckState.Unchecked
        )

    def box_of(self, layer: str) -> QComboBox:
        item = self.topLevelItem(self._names.index(layer))
        assert item
        return self._add_box(item)

    def _add_box(self, item: QTreeWidgetItem) -> QComboBox:
        if isinstance(box := self.itemWidget(item, 1), QComboBox):
            return box
        name, box = self._names[self.indexOfTopLevelItem(item)], _RoleBox()
        box.setAccessibleName(f"Take {name} as")
        box.addItems(list(ROLE_TITLES.values()))
        box.setCurrentIndex(list(ROLE_TITLES).index(self.roles.get(name)))
        box.currentIndexChanged.connect(lambda index: self._choose(name, index))
        self.setItemWidget(item, 1, box)
        return box

    def _choose(self, layer: str, index: int) -> None:
        self.roles.pop(layer, None)
        if role := list(ROLE_TITLES)[index]:
            self.roles[layer] = role
        self.changed.emit()
