"""Whatever the planner does, in whatever order, the views agree with the project."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint

from cap_designer import Facility, Money
from cap_designer.drawing.plan import items
from cap_designer.model.base.errors import InputError
from cap_designer.model.plan import hand_edits
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.project.editing import edits


def steps(desk, rng, result):
    document, selection, commands = desk.document, desk.selection, desk.pane.commands

    hall = desk.pane.hall_commands

    def name():
        return rng.choice(document.problem.names or ("nobody",))

    def edit(change, *arguments, **fields):
        with suppress(InputError):
            document.edit("Edit", change(desk.project, *arguments, **fields))

    def with_entry(act):
        return selection.entries and act(rng.choice(selection.entries))

    def drag():
        if found := items(desk.plan.plans[-1], desk.plan.frames()[-1]):
            desk.drag(rng.choice(found).name, QPoint(rng.randint(1, 700), rng.randint(1, 300)))
        if prompt := desk.prompt():
            prompt.accept()

    def draw():
        rng.choice([hall.zone, hall.gate]).trigger()
        drag()

    def new_name():
        return edits.unused_name(document.problem.names)

    return [
        lambda: edit(edits.delete_facilities, [name(), name()]),
        lambda: edit(edits.add_facilities, [Facility(new_name(), 3, rng.choice([None, 2]))]),
        lambda: edit(edits.change_facility, name(), name=new_name()),
        lambda: edit(edits.add_adjacent, name(), name()),
        lambda: edit(edits.change_problem, objective=rng.choice(OBJECTIVES)),
        lambda: with_entry(lambda e: edit(hand_edits.keep, name(), e.layout.arrangement)),
        lambda: with_entry(selection.pick),
        lambda: with_entry(selection.compare_with),
        lambda: selection.select_facility(name() if document.problem.names else None),
        lambda: desk.pane.costs.table.selectRow(0),
        lambda: desk.pane.tabs.setCurrentIndex(rng.randint(1, 3)),
        lambda: document.set_live(rng.choice([None, replace(result, front=result.front[::2])])),
        lambda: desk.plan.zoom_by(rng.choice([0.3, 2])),
        *(drag, drag, draw),
        lambda: edit(edits.change_problem, money=Money(1), moving_cost=rng.choice([None, 90])),
        *(action.trigger for action in (hall.fix, hall.delete, hall.take_out, hall.place_the_rest)),
        commands.finish.trigger,
        *[document.undo_stack.undo] * 3,
        document.undo_stack.redo,
        *(action.trigger for action in (commands.today, commands.delete, commands.enter_today)),
        *(action.trigger for action in (commands.improve, commands.next, commands.stop_comparing)),
        *(action.trigger for action in desk.pane.plan_commands.for_facility()),
    ]


@pytest.mark.parametrize("seed", range(3))
def test_the_views_agree_with_the_project(desk, qapp, seed):
    rng, selection = random.Random(seed), desk.selection
    choices = steps(desk, rng, desk.project.result)
    for _ in range(60):
        rng.choice(choices)()
        qapp.processEvents()
        assert len(desk.rows()) == len(desk.chart.points) == len(selection.entries)
        if (layout := selection.layout) is None:
            assert desk.pane.empty.isVisible()
            continue
        assert layout == selection.entries[desk.chart.current].layout
        measured = desk.project.measured(layout.placement, selection.entry.today)
        assert selection.out_of_date or layout == measured == desk.plan.plans[-1].layout
