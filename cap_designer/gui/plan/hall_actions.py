"""The commands for entering a hall: today's layout, its size, its parts and what is fixed."""

from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction

from cap_designer.gui.plan.editing.hall_editor import HallEditor
from cap_designer.gui.plan.editing.hand_editor import HandEditor
from cap_designer.gui.plan.editing.position_prompt import ask_position
from cap_designer.gui.plan.plan_view import PlanView
from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection, Tool
from cap_designer.gui.widgets.actions import make_action
from cap_designer.model.project.cautions import blocked_gates, open_to_building, way_to
from cap_designer.model.site.gate import Gate

_SHORT_NAMES = "Size", "Aisle", "Zone", "Columns", "Region", "Gate"


class HallActions(QObject):
    def __init__(
        self,
        document: Document,
        selection: Selection,
        editor: HandEditor,
        hall: HallEditor,
        view: PlanView,
    ) -> None:
        super().__init__(view)
        self._document, self._selection = document, selection
        self._editor, self._hall, self._view = editor, hall, view
        make = partial(make_action, self)
        tip = "Set where the hall's walls are"
        self.size = make("Hall si&ze…", hall.ask_size, icon_name="hall", tip=tip)
        tip = "Draw a further aisle: a parallel one, a cross aisle or a loop"
        self.aisle = make("Add an ais&le", self._add_aisle, icon_name="aisle", tip=tip)
        tip = "Replace the aisles by parallel ones, a loop or a comb"
        self.pattern = make("Aisles from a pattern…", hall.ask_pattern, tip=tip)
        self.join = make("Join the aisles", hall.join_aisles)
        tip = "Add a whole grid of columns"
        self.columns = make("Add columns…", hall.ask_columns, icon_name="columns", tip=tip)
        tip = "Mark floor within which some facilities must stand, such as a crane bay"
        draw_region = partial(self._toggle, "region")
        self.region = make("Draw a region", draw_region, icon_name="region", tip=tip)
        tip = "Mark floor on which nothing may stand, such as a pillar or a fire exit"
        self.zone = make("Dra&w a zone", partial(self._toggle, "zone"), icon_name="zone", tip=tip)
        tip = "Mark a place where goods come in or leave"
        self.gate = make("Add a gate", partial(self._toggle, "gate"), icon_name="gate", tip=tip)
        tip = "A fixed facility never moves from where it stands"
        self.fix = make("&Fix here", editor.toggle_fixed, icon_name="padlock", tip=tip)
        tip = "Type where the selected facility stands"
        self.position = make("Position…", self._ask_position, icon_name="position", tip=tip)
        self.take_out = make("Take out of this layout", editor.take_out)
        tip = "Put those that are not placed into free places, in the order of the table"
        self.place_the_rest = make("Place the rest", editor.place_the_rest, tip=tip)
        tip = "Add a zone, so that no facility is put between the gate and its aisle"
        self.keep_way_free = make("Keep the gate free…", self._keep_way_free, tip=tip)
        self.change = make("Rename or change…", hall.ask_for_selected, "F2")
        self.delete = make("Delete", hall.delete_selected, "Del", "Backspace")
        self._type = make("Type", self._type_numbers, "Return", "Enter")
        self._tools = {
            "aisle": self.aisle,
            "zone": self.zone,
            "region": self.region,
            "gate": self.gate,
        }
        for action in self._tools.values():
            action.setCheckable(True)
        for action in (self.change, self.delete, self._type):
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            action.setShortcutVisibleInContextMenu(True)
            view.addAction(action)
        view.activated.connect(self._type_numbers)
        selection.on_any_change(self._enable)
        self._enable()

    def for_hall(self) -> list[QAction]:
        return [self.size, self.aisle, self.zone, self.columns, self.region, self.gate]

    def for_facility(self) -> list[QAction]:
        return [self.fix, self.position]

    def _add_aisle(self) -> None:
        if self._document.problem.aisles:
            self._toggle("aisle")
        else:
            self.aisle.setChecked(False)
            self._view.setFocus()
            self._hall.leave_corridor()

    def _toggle(self, tool: Tool) -> None:
        self._document.commit_typing()
        self._selection.choose_tool(None if tool == self._selection.tool else tool)
        self._view.setFocus()

    def _type_numbers(self) -> None:
        """Of what is selected, or of what the chosen tool would draw."""
        tool = self._selection.tool
        self._selection.choose_tool(None)
        if tool:
            self._hall.ask(None, self._hall.new_part(tool))
        else:
            self._hall.ask_for_selected()
            self.position.trigger()

    def _ask_position(self) -> None:
        self._document.commit_typing()
        if name := self._selection.facility:
            ask_position(self._view, self._document.problem, self._editor, name)

    def _gate_to_free(self) -> Gate | None:
        """The selected gate if it can be built on, or else one that the shown layout blocks."""
        selection, problem = self._selection, self._document.problem
        if isinstance(gate := selection.fixture, Gate) and open_to_building(problem, gate):
            return gate
        if selection.entry is None or selection.out_of_date:
            return None
        return next(iter(blocked_gates(problem, selection.entry.layout)), None)

    def _keep_way_free(self) -> None:
        if gate := self._gate_to_free():
            self._hall.ask(None, way_to(self._document.problem, gate))

    def _enable(self) -> None:
        selection, name, editor = self._selection, self._selection.facility or "", self._editor
        problem = self._document.problem
        for tool, action in self._tools.items():
            action.setChecked(selection.tool == tool)
        for action in (self.pattern, self.columns, self.region):
            action.setVisible(bool(problem.aisles))
        self.join.setVisible(bool(problem.site.near_misses()))
        # A hall has more tools, and so less room for the name of each.
        for action, short in zip(self.for_hall(), _SHORT_NAMES, strict=True):
            action.setIconText(short if problem.aisles else "")
        fixed = bool(name and self._document.problem.facility(name).fixed)
        placed = editor.shown_stand() is not None
        free = editor.can_move(name) and editor.is_free(name)
        self.fix.setText("Un&fix" if fixed else "&Fix here")
        self.fix.setEnabled(fixed or placed)
        self.position.setEnabled(free)
        self.take_out.setEnabled(free and placed and selection.entry is not None)
        self.keep_way_free.setVisible(self._gate_to_free() is not None)
        layout = selection.layout
        self.place_the_rest.setEnabled(
            bool(layout and layout.unplaced and not selection.out_of_date)
        )
        for action in (self.change, self.delete):
            action.setEnabled(selection.fixture is not None)
