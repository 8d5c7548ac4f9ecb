from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication, QFileDialog

from cap_designer.gui.shell import export_actions as actions
from tests.gui.planner import choose_file, message, when_asked
from tests.subjects import hall, shop


@pytest.fixture
def exports(window):
    window.document.open(shop(), None)
    return window.exports


def trigger(exports, words):
    (action,) = [a for a in exports.actions if words in a.text().replace("&", "")]
    action.trigger()


def enabled(exports):
    return [action.isEnabled() for action in (*exports.actions, exports.copy_action)]


def pick(window, title):
    window.selection.pick(next(e for e in window.selection.entries if e.title == title))


def test_every_command_writes_its_format(exports, tmp_path):
    said = []
    exports.exported.connect(said.append)
    for number, action in enumerate(exports.actions):
        choose_file(tmp_path / f"{number}")
        action.trigger()
    names = ["0.png", "1.svg", "2.png", "3.svg", "4.pdf", "5.dxf", "6.xlsx", "7.csv"]
    assert sorted(path.name for path in tmp_path.iterdir()) == names
    assert said == [f"Exported {name}" for name in names]
    assert [b"Chosen" in (tmp_path / name).read_bytes() for name in ("1.svg", "3.svg")] == [0, 1]


def test_the_shown_layout_is_exported_in_the_systems_csv(window, exports, tmp_path, system_locale):
    system_locale("de_DE")
    pick(window, "As built")
    choose_file(tmp_path / "Hall 1.2")
    trigger(exports, "CSV")
    assert b"Mill;top;2;6;7,5;9" in (tmp_path / "Hall 1.2.csv").read_bytes()


def test_the_dialog_suggests_a_name_beside_the_project_and_can_be_cancelled(window, tmp_path):
    window.document.open(shop(), tmp_path / "gears.json")
    suggested = []
    when_asked(QFileDialog, lambda box: (suggested.extend(box.selectedFiles()), box.reject()))
    trigger(window.exports, "PDF")
    assert suggested == [(tmp_path / "gears - Cheapest layout.pdf").as_posix()]
    assert not list(tmp_path.iterdir())


def test_the_plan_goes_to_the_clipboard(exports):
    exports.copy_action.trigger()
    assert QApplication.clipboard().image().width() == 3600
    QApplication.clipboard().clear()


def test_nothing_is_offered_before_there_is_a_layout(window):
    assert not any(enabled(window.exports))


def test_an_out_of_date_layout_is_not_exported_until_the_edit_is_undone(window, exports):
    document = window.document
    pick(window, "Cheapest layout")
    document.edit("Widen", replace(document.project, problem=shop(corridor_width=3).problem))
    assert not any(enabled(exports))
    exports.actions[-1].triggered.emit()  # as when the edit was still being typed
    assert "out of date" in message(window)
    pick(window, "Hall plan")
    assert enabled(exports) == [True, True, False, False, True, True, True, True, True]
    document.undo_stack.undo()
    assert all(enabled(exports))


def test_an_unwritable_target_gets_a_message(window, exports, tmp_path, monkeypatch):
    monkeypatch.setattr(actions, "ask_save_path", lambda *_: tmp_path / "gone" / "a.pdf")
    trigger(exports, "PDF")
    assert "its folder does not exist" in message(window)
    assert QApplication.overrideCursor() is None


def test_the_dialog_follows_the_project_to_its_folder(window, exports, tmp_path):
    choose_file(tmp_path / "first.csv")
    trigger(exports, "CSV")
    (tmp_path / "hall").mkdir()
    window.files.save_to(tmp_path / "hall" / "gears.json")
    folders = []
    when_asked(QFileDialog, lambda box: (folders.append(box.directory().path()), box.reject()))
    trigger(exports, "PDF")
    assert folders == [(tmp_path / "hall").as_posix()]


@pytest.mark.parametrize("shown", [True, False])
def test_a_picture_shows_the_moves_if_the_window_does(window, tmp_path, shown):
    window.document.open(hall(), None)
    window.selection.show_moves = shown
    choose_file(tmp_path / "a.svg")
    trigger(window.exports, "Plan as SVG")
    assert (b">Stood here<" in (tmp_path / "a.svg").read_bytes()) == shown


def test_a_picture_of_a_hall_follows_the_traffic_switch(window, tmp_path):
    window.files.open_sample("gear-works")
    for name in ("on.svg", "off.svg"):
        choose_file(tmp_path / name)
        trigger(window.exports, "Plan as SVG")
        window.results.plan_commands.traffic.trigger()
    assert [b"Traffic" in (tmp_path / name).read_bytes() for name in ("on.svg", "off.svg")] == [
        1,
        0,
    ]
