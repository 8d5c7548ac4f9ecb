"""Turns a move by hand into an undo step."""

from dataclasses import replace

from cap_designer.gui.state.document import Document
from cap_designer.gui.state.selection import Selection
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.measuring import measure
from cap_designer.model.layout.rows import arranged, axis_of, kept_place
from cap_designer.model.layout.stages import with_stage
from cap_designer.model.plan import hand_edits, placing
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.free_places import with_the_rest
from cap_designer.model.project.editing import edits
from cap_designer.model.project.editing.reposing import carried_over
from cap_designer.model.project.project import Project
from cap_designer.model.site.aisle import FRAMES
from cap_designer.text.words import quoted


class HandEditor:
    """Edits go to the draft, so that no found or kept layout changes by accident."""

    def __init__(self, document: Document, selection: Selection) -> None:
        self._document, self._selection = document, selection

    def base(self, name: str = "") -> Layout:
        """What an edit of this facility starts from. Of a plan, that is the shown stage."""
        return self.shown_of(self.whole(name))

    def shown_of(self, whole: Layout) -> Layout:
        return self._selection.stage(whole).layout

    def within(self, whole: Layout, arrangement: Arrangement) -> Arrangement:
        """The whole, with this in the place of its shown stage."""
        number = self._selection.stage_number or 0
        return with_stage(self._document.problem, whole, number, arrangement)

    def whole(self, name: str = "") -> Layout:
        """The layout or plan that an edit changes, as the present problem measures it."""
        project, entry = self._document.project, self._selection.entry
        if entry is None:
            return measure(project.problem, _only_fixed(project))
        if entry.out_of_date or (entry.today and not self.enters_today(name)):
            return project.measured(carried_over(project.problem, entry.layout))
        return entry.layout

    def enters_today(self, name: str) -> bool:
        """Also with no layout yet, and for a facility that today's layout lacks."""
        entry = self._selection.entry
        if entry is None:
            return True
        return entry.today and (
            self._selection.editing is not None or name in entry.layout.unplaced
        )

    def is_free(self, name: str) -> bool:
        """Whether it can go to any position. If not, the rows are packed."""
        entry = self._selection.entry
        staged = bool(entry and entry.layout.stages and self._document.problem.has_periods)
        return self._document.problem.has_gaps or staged or self.enters_today(name)

    def may_stand_back(self, name: str) -> bool:
        """Whether a drag can leave it off its aisle's edge."""
        return bool(self._document.problem.aisles) and self.enters_today(name)

    def takes_padlock_along(self, name: str) -> bool:
        """Correcting where a fixed facility stands today corrects where it is fixed."""
        fixed = self._document.problem.fixed_stands.get(name)
        stands = self.base(name).by_name.get(name)
        return fixed is not None and fixed == stands and self.enters_today(name)

    def can_move(self, name: str | None) -> bool:
        problem = self._document.problem
        if not name or name not in problem.index:
            return False
        return name in problem.there_in(self._selection.period) or not self.whole(name).stages

    def shown_stand(self) -> Stand | None:
        """Of the selected facility."""
        name, entry = self._selection.facility, self._selection.entry
        if not name or not self.can_move(name):
            return None
        return (entry.layout if entry and entry.today else self.base()).by_name.get(name)

    def can_rotate(self) -> bool:
        """Also against its rules: the plan then shows them as broken."""
        if not (name := self._selection.facility) or self.shown_stand() is None:
            return False
        return self.quarters_in_turn(name) > 1

    def quarters_in_turn(self, name: str) -> int:
        """After how many quarter turns it stands as it did: 1, 2 or 4."""
        problem = self._document.problem
        facility = replace(problem.facility(name), rotatable=True, fixed=None)
        if facility.depth and (problem.aisles or not facility.shapes[0].is_plain):
            return 4 if len(facility.turns) > 1 else 1
        return 1 + facility.can_rotate

    def apply(self, description: str, name: str, arrangement: Arrangement) -> None:
        """`name` is the facility that the planner has taken hold of."""
        base, project = self.base(name), self._document.project
        if arrangement in (base.arrangement, base.placement):
            return
        arrangement = self.within(self.whole(name), arrangement)
        if self.enters_today(name):
            self._edit_today(description, name, arrangement)
        elif kept := self._selection.editing:
            self._document.edit(description, hand_edits.rearrange_kept(project, kept, arrangement))
        else:
            self._edit_draft(description, arrangement)

    def _edit_today(self, description: str, name: str, arrangement: Arrangement) -> None:
        project = self._document.project.with_today(arrangement)
        if name and self.takes_padlock_along(name) and project.today:
            project = _fixed_at(project, name, project.today.by_name.get(name))
        self._document.edit(description, project)
        self._selection.work_on(_todays_name(project), in_place=True)

    def _edit_draft(self, description: str, arrangement: Arrangement) -> None:
        project, entry, earlier = self._document.project, self._selection.entry, ""
        if project.draft is not None and entry and entry.kind != "draft":
            earlier = project.unused_layout_name("Earlier edit")
            project = hand_edits.keep(project, earlier, project.draft)
        self._document.edit(description, replace(project, draft=arrangement))
        self._selection.work_on(None)
        if earlier:
            self._selection.remarked.emit(f"Your earlier edit by hand is kept as '{earlier}'.")
        elif entry and entry.today:
            advice = 'To correct where things stand, press "Edit today\'s layout".'
            self._selection.remarked.emit(f"This is a trial on a copy. {advice}")

    def enter_today(self) -> None:
        """It starts with only the fixed facilities in it, and the others waiting to be placed."""
        self._document.commit_typing()
        project = self._document.project
        if project.today is None:
            project = project.with_today(_only_fixed(project))
            self._document.edit("Enter today's layout", project)
        self._selection.work_on(_todays_name(project), in_place=True)

    def place(self, stand: Stand, description: str = "") -> None:
        """In a packed row it lands as near as it can."""
        name, base = stand.name, self.base(stand.name)
        if self.is_free(name):
            arrangement = arranged(self._document.problem, [*base.stands, stand])
        else:
            arrangement = hand_edits.dropped(base, stand)
        self.apply(description or f"Move {name}", name, arrangement)

    def place_the_rest(self) -> None:
        layout = self._selection.layout
        if layout and layout.unplaced:
            arrangement = with_the_rest(self._document.problem, layout)
            self.apply("Place the rest", layout.unplaced[0], arrangement)
            if left := [name for name in layout.unplaced if name not in arrangement.names]:
                self._selection.remarked.emit(
                    f"There is no free place for {quoted(left)}. Add or lengthen an aisle, or move "
                    "the others closer together."
                )

    def take_out(self) -> None:
        if (name := self._selection.facility) and self.is_free(name):
            others = (stand for stand in self.base(name).stands if stand.name != name)
            self.apply(f"Take out {name}", name, arranged(self._document.problem, others))

    def toggle_fixed(self) -> None:
        self._document.commit_typing()
        if name := self._selection.facility:
            project = self._document.project
            stand = None if name in project.problem.fixed_stands else self.shown_stand()
            description = f"Fix {name}" if stand else f"Unfix {name}"
            self._document.edit(description, _fixed_at(project, name, stand))

    def rotate(self) -> None:
        if not ((stand := self.shown_stand()) and self.can_rotate()):
            return
        name, problem = stand.name, self._document.problem
        if self.is_free(name):
            row, quarters = (
                problem.row_of(stand),
                (stand.quarters + 1) % self.quarters_in_turn(name),
            )
            turned = problem.at_edge(name, row, stand.along, quarters)
            if self.may_stand_back(name):
                turned = placing.set_back(turned, placing.setback_of(problem, stand))
            self.place(placing.within_walls(problem.site, turned, turned.start), f"Rotate {name}")
        else:
            self.apply(f"Rotate {name}", name, hand_edits.rotated(self.base().arrangement, name))

    def move_along(self, step: int, grid: float) -> None:
        """By one step of the grid; in a packed row, past one neighbour."""
        stand, site = self.shown_stand(), self._document.problem.site
        if stand and self.is_free(stand.name):
            self.place(placing.within_walls(site, stand, stand.start + step * grid))
        elif stand:
            name, rows = stand.name, self.base().arrangement
            side, index = hand_edits.place_of(rows, name)
            self.apply(f"Move {name}", name, hand_edits.moved(rows, name, side, index + step))

    def move_across(self) -> None:
        stand, problem = self.shown_stand(), self._document.problem
        for row in problem.site.rows:
            if stand and row.aisle.name == stand.aisle and row.side != stand.side:
                self.place(problem.at_edge(stand.name, row, stand.along, stand.quarters))

    def move_towards(self, axis: int, step: int, grid: float) -> None:
        """Along its aisle, back from it and up to it again, or across it."""
        if (stand := self.shown_stand()) is None:
            return
        setback = placing.setback_of(self._document.problem, stand)
        if axis == axis_of(stand):
            self.move_along(step, grid)
        elif step != FRAMES[stand.side].away and not setback:
            self.move_across()
        elif step != FRAMES[stand.side].away:
            self.place(placing.set_back(stand, -min(grid, setback)))
        elif self.may_stand_back(stand.name):
            self.place(placing.set_back(stand, grid))


def _only_fixed(project: Project) -> Arrangement:
    return arranged(project.problem, project.problem.fixed_stands.values())


def _fixed_at(project: Project, name: str, stand: Stand | None) -> Project:
    return edits.change_facility(project, name, fixed=stand and kept_place(project.problem, stand))


def _todays_name(project: Project) -> str:
    return next(kept.name for kept in project.kept if kept.today)
