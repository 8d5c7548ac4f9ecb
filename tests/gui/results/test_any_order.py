"""Whatever the planner does, in whatever order, the views agree with the project."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint

from cap_designer import Facility
from cap_designer.model import edits, hand_edits
from cap_designer.model.errors import InputError


def steps(desk, rng, result):
    document, selection, commands = desk.document, desk.selection, desk.pane.commands

    def name():
        return rng.choice(document.problem.names or ("nobody",))

    def edit(change, *arguments, **fields):
        with suppress(InputError):
            document.edit("Edit", change(desk.project, *arguments, **fields))

    def with_entry(act):
        return selection.entries and act(rng.choice(selection.entries))

    def drag():
        if desk.plan.plans:
            slot = rng.choice(desk.plan.plans[-1].layout.slots)
            desk.drag(slot.name, QPoint(rng.randint(1, 700), rng.randint(1, 300)))

    def new_name():
        return edits.unused_name(document.problem.names)

    return [
        lambda: edit(edits.delete_facilities, [name(), name()]),
        lambda: edit(edits.add_facilities, [Facility(new_name(), 3, rng.choice([None, 2]))]),
        lambda: edit(edits.change_facility, name(), name=new_name()),
        lambda: edit(edits.add_adjacent, name(), name()),
        lambda: edit(edits.change_problem, objective=rng.choice(["area", "length", "cost"])),
        lambda: with_entry(lambda e: edit(hand_edits.keep, name(), e.layout.arrangement)),
        lambda: with_entry(selection.pick),
        lambda: with_entry(selection.compare_with),
        lambda: selection.select_facility(name() if document.problem.names else None),
        lambda: desk.pane.costs.table.selectRow(0),
        lambda: desk.pane.tabs.setCurrentIndex(rng.randint(0, 1)),
        lambda: document.set_live(rng.choice([None, replace(result, front=result.front[::2])])),
        lambda: desk.plan.zoom_by(rng.choice([0.3, 2])),
        drag,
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
        assert desk.plan.plans[-1].layout == layout == selection.entries[desk.chart.current].layout
        measured = desk.project.measured(layout.placement, selection.entry.today)
        assert selection.out_of_date or layout == measured
