from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from cap_designer import Facility
from cap_designer.model.layout.measuring import moved_between
from cap_designer.model.plan.hand_edits import moved
from cap_designer.model.project.comparison import percent_change
from cap_designer.model.project.editing import edits
from cap_designer.text.figures import format_change


def keep(desk, name):
    desk.pane.commands.keep.trigger()
    desk.answer(name)


def test_todays_layout_keeps_its_gaps_where_other_layouts_are_packed(unsolved):
    desk = unsolved
    desk.press("Enter today's layout")
    desk.drag("Mill", desk.at(20.1, -3))
    desk.click(desk.pane.header.place_the_rest)
    entered = desk.project.today
    assert (entered.places["Mill"].x, desk.project.draft) == (20, None)
    desk.click(desk.pane.header.done)
    desk.drag_to_start("Dock", "top")
    assert desk.project.today == entered
    assert desk.project.draft == moved(entered.arrangement, "Dock", "top", 0)
    assert all(figure.remark for figure in desk.figures.values())


def test_a_run_shows_its_saving_against_today(unsolved, solved_shop):
    desk = unsolved
    desk.press("Enter today's layout")
    desk.click(desk.pane.header.place_the_rest)
    today = desk.project.today
    assert not any(figure.change for figure in desk.figures.values())
    desk.document.set_live(solved_shop.result)
    assert (desk.selection.title, desk.selection.editing) == ("Balanced layout", None)
    saving = format_change(percent_change(desk.selection.layout.cost, today.cost))
    assert desk.figures["Handling cost"][2:4] == (saving, True)
    assert desk.rows()[desk.chart.current][2] == saving
    desk.click_point(0)
    assert desk.selection.layout == today


def test_keep_rename_mark_and_delete(desk):
    layout, commands = desk.selection.layout, desk.pane.commands
    keep(desk, "A & B")
    assert (desk.selection.title, desk.selection.layout) == ("A & B", layout)
    desk.click(desk.table.viewport(), desk.row_centre(1))
    keep(desk, "A & B")
    assert "already a kept layout named 'A & B'" in desk.prompt().notice.text()
    desk.answer("Cheap")
    commands.rename.trigger()
    desk.answer("Old hall")
    commands.today.trigger()
    assert [row[0] for row in desk.rows()[:2]] == ["Old hall (today)", "A & B"]
    assert desk.selection.title == "Old hall"
    desk.right_click(desk.table.viewport(), desk.row_centre(1))
    desk.choose("Delete")
    assert [kept.name for kept in desk.project.kept] == ["Old hall"]
    for _ in range(5):
        desk.document.undo_stack.undo()
    assert desk.project.kept == ()


def test_keeping_the_draft_takes_its_place(desk):
    desk.drag_to_start(desk.selection.layout.top[-1].name, "bottom")
    draft = desk.project.draft
    keep(desk, "Mine")
    assert (desk.project.draft, desk.project.kept[0].arrangement) == (None, draft)


def test_a_kept_layout_is_measured_again_after_edits(desk):
    keep(desk, "Mine")
    before = desk.selection.layout
    desk.document.edit(
        "Double", edits.set_chart(desk.project, 2 * desk.project.problem.flows.chart())
    )
    assert (desk.selection.layout.cost, desk.selection.out_of_date) == (2 * before.cost, False)
    desk.document.edit("Add", edits.add_facilities(desk.project, [Facility("New", 3, 3)]))
    desk.document.edit("Delete", edits.delete_facilities(desk.project, ["Saw"]))
    assert set(desk.plan.plans[0].geometry.by_name) == set(desk.project.problem.names)


def test_any_two_layouts_are_compared_at_one_scale(desk):
    front, shown = desk.project.front, desk.selection.layout
    desk.right_click(desk.chart.viewport(), desk.chart.position_of(0).toPoint())
    desk.choose("Compare with the shown layout")
    assert [plan.layout for plan in desk.plan.plans] == [front[0], shown]
    assert desk.plan.plans[1].moved == set(moved_between(front[0], shown)) != set()
    upper, lower = desk.plan.frames()
    assert (upper.scale, upper.x) == (lower.scale, lower.x)
    assert upper.y < lower.y
    desk.click(desk.pane.header.title)
    desk.choose("Smallest layout")
    assert [plan.layout for plan in desk.plan.plans] == [front[0], front[-1]]
    desk.pane.commands.stop_comparing.trigger()
    assert len(desk.plan.plans) == 1
    assert desk.chart.height() > 100


def test_opening_another_project_forgets_pick_and_comparison(desk, solved_shop):
    desk.click_point(0)
    desk.click_facility("Saw")
    desk.selection.compare_with(desk.selection.entries[-1])
    desk.document.open(solved_shop, None)
    assert (desk.selection.title, desk.selection.facility) == ("Balanced layout", None)
    assert len(desk.plan.plans) == 1


def test_a_beaten_layout_that_is_both_picked_and_compared_is_listed_once(desk):
    result = desk.project.result
    desk.click_point(0)
    desk.selection.compare_with(desk.selection.entry)
    desk.document.set_live(replace(result, front=result.front[1:]))
    assert [row[0] for row in desk.rows()[:2]] == ["Your pick", "1  Cheapest"]
    assert desk.chart.current == 0


@pytest.mark.parametrize("by_keyboard", [False, True])
def test_an_edit_of_another_layout_keeps_the_earlier_edit(desk, qtbot, by_keyboard):
    desk.drag_to_start(desk.selection.layout.top[-1].name, "bottom")
    desk.drag_to_start(desk.selection.layout.bottom[-1].name, "top")
    before = desk.project
    assert before.kept == ()
    desk.selection.pick(desk.selection.entries[-1])
    name = desk.selection.layout.top[-1].name
    if by_keyboard:
        desk.click_facility(name)
        qtbot.keyClick(desk.plan, Qt.Key.Key_Left, Qt.KeyboardModifier.ShiftModifier)
    else:
        desk.drag_to_start(name, "bottom")
    assert [(k.name, k.arrangement) for k in desk.project.kept] == [("Earlier edit", before.draft)]
    assert desk.selection.layout.arrangement == desk.project.draft != before.draft
    assert "kept as 'Earlier edit'" in desk.pane.header.notice.text()
    desk.document.undo_stack.undo()
    assert desk.project == before


def test_a_bookmark_brings_back_the_layout_that_was_shown(desk):
    keep(desk, "Mine: 2")
    desk.drag_to_start(desk.selection.layout.top[-1].name, "bottom")
    project = desk.project
    for entry in list(desk.selection.entries):
        desk.selection.pick(entry)
        bookmark = desk.selection.bookmark
        desk.document.open(project, None)
        desk.selection.show_bookmark(bookmark)
        assert desk.selection.entry == entry
    desk.document.open(project, None)
    desk.selection.show_bookmark("kept:Gone")
    assert desk.selection.title == "Balanced layout"
