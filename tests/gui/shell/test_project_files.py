import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMessageBox

from cap_designer import load
from cap_designer.files.project import writer as project_writer
from cap_designer.files.project.reader import read_project
from cap_designer.files.project.writer import write_project
from cap_designer.gui.shell.project_files import SAMPLE_TITLES
from cap_designer.model.project.project import Project
from tests.gui.planner import answer, choose_file, click_cell, keys, message, small_shop, when_asked
from tests.problems import random_problem
from tests.subjects import long_front


@pytest.fixture
def typing(window):
    """The window, with a length typed into an editor that is still open."""
    click_cell(window.editing.facilities.view, 0, 1)
    keys("9")
    return window


def test_the_first_start_shows_a_sample_and_later_ones_the_last_project(window, tmp_path):
    window.files.resume()
    assert (window.document.title, window.document.path) == ("Existing hall", None)
    window.files.save_to(tmp_path / "R&D.json")
    window.files.new()
    window.files.resume()
    assert window.document.path == tmp_path / "R&D.json"
    window.files.recent_menu.aboutToShow.emit()
    assert "R&&D.json" in window.files.recent_menu.actions()[0].text()


def test_every_sample_opens(window):
    sizes = set()
    for action in window.files.samples_menu.actions():
        action.trigger()
        sizes.add(len(window.document.problem.names))
    assert len(sizes) == len(SAMPLE_TITLES)


@pytest.mark.parametrize("name", ["shop", "Hall 1.2"])
def test_save_takes_in_the_open_editor_and_adds_the_suffix(typing, tmp_path, name):
    choose_file(tmp_path / name)
    keys("{Ctrl+S}")
    assert load(tmp_path / f"{name}.json").facilities[0].length == 9
    assert typing.windowTitle().startswith(f"{name}[*]")
    assert not typing.isWindowModified()


def test_closing_asks_about_unsaved_work(typing, tmp_path):
    answer("Cancel")
    assert not typing.close()
    assert typing.isWindowModified()
    answer("Save")
    choose_file(tmp_path / "shop.json")
    assert typing.close()
    assert load(tmp_path / "shop.json").facilities[0].length == 9


def test_a_failed_save_keeps_the_window_and_the_work(typing, tmp_path):
    typing.document.path = tmp_path / "gone" / "shop.json"
    answer("Save")
    assert not typing.close()
    assert "its folder does not exist" in message(typing)
    assert typing.document.modified


@pytest.mark.parametrize(
    ("content", "reason"),
    [('{"format": "cap-des', "damaged"), ('{"format": "cap-designer", "version": 99}', "newer")],
)
def test_a_bad_file_says_so_and_leaves_the_project_open(window, tmp_path, content, reason):
    (tmp_path / "bad.json").write_text(content)
    window.files.open([tmp_path / "bad.json"])
    assert reason in message(window)
    assert window.document.problem == small_shop()


def test_a_dropped_project_opens(qtbot, window, tmp_path):
    write_project(tmp_path / "plant.json", Project(random_problem(1, 6)))
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "plant.json")])
    how = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier(0))
    for kind in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(window, kind(QPoint(100, 200), *how))
    qtbot.waitUntil(lambda: window.document.problem == random_problem(1, 6))


@pytest.mark.parametrize("choice", ["Cancel", "Overwrite", "Save as…"])
def test_save_asks_before_it_overwrites_what_another_has_changed(window, tmp_path, choice):
    path, theirs = tmp_path / "shop.json", Project(small_shop(), note="From the other window")
    write_project(path, Project(small_shop()))
    window.files.open([path])
    assert window.files.save() and window.files.save()  # its own saves are no such change
    write_project(path, theirs)
    ours = Project(small_shop(), note="From this window")
    window.document.edit("Note", ours)
    answer(choice)
    if choice == "Save as…":
        choose_file(tmp_path / "mine.json")
    assert window.files.save() == (choice != "Cancel")
    assert read_project(path) == (ours if choice == "Overwrite" else theirs)
    assert window.document.modified or read_project(window.document.path) == ours


def test_a_front_that_is_too_large_is_saved_thinned_and_that_is_said(window, tmp_path, monkeypatch):
    monkeypatch.setattr(project_writer, "MAX_FRONT", 20)
    window.document.open(long_front(100), None)
    said = []
    when_asked(QMessageBox, lambda box: said.append(message(window)))
    assert window.files.save_to(tmp_path / "hall.json")
    project = window.document.project
    assert f"{len(project.front)} of its 100 layouts were saved" in said[0]
    assert (read_project(tmp_path / "hall.json"), window.document.modified) == (project, False)
    window.document.undo_stack.undo()
    assert len(window.document.project.front) == 100
