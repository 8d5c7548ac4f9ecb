"""Turns a move by hand into an undo step."""

from dataclasses import replace

from PySide6.QtCore import QObject, Signal

from cap_designer.gui.document import Document
from cap_designer.gui.selection import Selection
from cap_designer.model import hand_edits
from cap_designer.model.layout import Arrangement, Layout


class HandEditor(QObject):
    """Edits go to the draft, so that no found or kept layout changes by accident."""

    draft_kept = Signal(str)  # the name under which an earlier draft has made way

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(selection)
        self._document, self._selection = document, selection

    def base(self) -> Layout | None:
        """The shown layout as the present problem measures it, if there is one to edit."""
        layout = self._selection.layout
        if layout is None or not self._has_layout():
            return None
        if self._selection.out_of_date:
            return self._document.project.measured(layout.arrangement)
        return layout

    def can_move(self) -> bool:
        return self._selection.facility is not None and self._has_layout()

    def _has_layout(self) -> bool:
        return self._selection.entry is not None and len(self._document.problem.facilities) >= 2

    def can_rotate(self) -> bool:
        """Also against its rule: the plan then shows that rule as broken."""
        problem, name = self._document.problem, self._selection.facility
        if name not in problem.index or not self.can_move():
            return False
        return replace(problem.facilities[problem.index[name]], rotatable=True).can_rotate

    def apply(self, description: str, arrangement: Arrangement) -> None:
        base, entry, project = self.base(), self._selection.entry, self._document.project
        if base is None or entry is None or arrangement == base.arrangement:
            return
        if kept := self._selection.editing:
            self._document.edit(description, hand_edits.rearrange_kept(project, kept, arrangement))
            return
        earlier = ""
        if project.draft is not None and entry.kind != "draft":
            earlier = hand_edits.unused_name(project, "Earlier edit")
            project = hand_edits.keep(project, earlier, project.draft)
        self._document.edit(description, replace(project, draft=arrangement))
        self._selection.work_on(None)
        if earlier:
            self.draft_kept.emit(earlier)

    def rotate(self) -> None:
        if (base := self.base()) and (name := self._selection.facility) and self.can_rotate():
            self.apply(f"Rotate {name}", hand_edits.rotated(base.arrangement, name))

    def move_along(self, step: int) -> None:
        if (base := self.base()) and (name := self._selection.facility):
            side, index = hand_edits.place_of(base.arrangement, name)
            self.apply(f"Move {name}", hand_edits.moved(base.arrangement, name, side, index + step))

    def move_across(self) -> None:
        if (base := self.base()) and (name := self._selection.facility):
            x = next(slot.x for slot in base.slots if slot.name == name)
            in_top_row = hand_edits.place_of(base.arrangement, name)[0] == "top"
            arrangement = hand_edits.dropped(base, name, "bottom" if in_top_row else "top", x)
            self.apply(f"Move {name}", arrangement)
