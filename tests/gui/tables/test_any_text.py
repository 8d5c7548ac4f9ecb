import random

import pytest
from PySide6.QtCore import QItemSelectionModel

from cap_designer.files.project.reader import read_project
from cap_designer.files.project.writer import write_project
from cap_designer.gui.tables import pasted_flows
from cap_designer.gui.tables.grid import pasting
from cap_designer.gui.tables.grid.grid_view import GridView
from cap_designer.model.project.project import Project
from tests.gui.planner import paste
from tests.plants import plant_with_products

ONLY_THIS = QItemSelectionModel.SelectionFlag.ClearAndSelect
TEXTS = [
    *("", "", "0", "1", "2", "4", "-1", "2,5", "1.250", "1e999", "1e15", "3 m", "$5", ".", "x"),
    *("Saw", "saw", "Mill", "Furnace", "Dispatch", "New", "<b>", "From", "To", "Amount"),
    *("top", "bottom", "both", "start", "yes", "no"),
    *("M1", "m2, M3 [2]", "M1 > Turning [5, Cart]", "Cart", "Turning", "left", "0; 1", "6 km/h"),
]


@pytest.mark.parametrize("seed", range(3))
def test_any_text_is_taken_or_refused_and_can_be_undone(window, monkeypatch, tmp_path, seed):
    rng = random.Random(seed)
    for module in (pasting, pasted_flows):
        monkeypatch.setattr(module, "ask", lambda _, __, answers: rng.choice(list(answers)))
    window.files.open_sample("existing-hall")
    if seed % 3 == 2:
        window.document.open(Project().with_problem(plant_with_products(seed, seed % 4)), None)
        window.editing.flow_tab.products.view.selectRow(0)
    document, before = window.document, window.document.project
    grids = [view.grid for view in window.editing.findChildren(GridView)]
    for _ in range(300):
        grid = rng.choice([grid for grid in grids if grid.rowCount()])
        row, column = rng.randrange(grid.rowCount()), rng.randrange(grid.columnCount())
        width, chance = rng.randint(1, 4), rng.random()
        if chance < 0.5:
            grid.setData(grid.index(row, column), rng.choice(TEXTS))
        elif chance < 0.95:
            grid.paste([rng.choices(TEXTS, k=width) for _ in range(rng.randint(1, 2))], row, column)
        else:
            grid.clear([(row, column, "")])
    assert document.undo_stack.count() > 20
    write_project(tmp_path / "edited.json", document.project)
    assert read_project(tmp_path / "edited.json").problem == document.problem
    document.undo_stack.setIndex(0)
    assert document.project == before


@pytest.mark.parametrize("sample", ["existing-hall", "clinic"])
def test_every_column_of_ticks_refuses_what_is_neither_yes_nor_no(window, sample):
    window.files.open_sample(sample)
    views = window.editing.findChildren(GridView)
    ticks = [(view, column) for view in views for column in view.grid.tick_columns]
    assert len(ticks) == 4
    for view, column in ticks:
        for row in (0, view.grid.rowCount() - 1):
            window.editing.go_to(view)
            window.editing.notice.dismiss()
            view.selectionModel().setCurrentIndex(view.grid.index(row, column), ONLY_THIS)
            paste("90")
            assert "'90' is neither yes nor no" in window.editing.notice.text()
    assert not window.document.modified
