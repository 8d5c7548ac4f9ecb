import pytest
from PySide6.QtCore import QSize
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication, QMenu

from cap_designer.gui.shell.main_window import MainWindow
from cap_designer.gui.shell.toolbar import Toolbar
from tests.gui.planner import finish, keys


@pytest.fixture
def large(window):
    """The window with a plan that has all of it."""
    window.files.open_sample("machine-shop")
    keys("{F11}")
    QApplication.processEvents()
    return window


def test_a_large_plan_hides_the_tables_until_one_is_asked_for(large):
    assert large.results.width() == large.width()
    assert not large.results.front.isVisible()
    keys("{Ctrl+2}")
    assert large.editing.flows.hasFocus()
    assert large.results.front.isVisible()


def test_a_new_project_brings_the_tables_back(large):
    keys("{Ctrl+N}Saw\n")
    assert large.document.problem.names == ("Saw",)


def test_closing_with_a_large_plan_loses_no_pane(qtbot, large):
    large.close()
    again = MainWindow()
    qtbot.addWidget(again)
    again.files.open_sample("machine-shop")
    again.show()
    QApplication.processEvents()
    assert again.editing.width() > 200
    assert again.results.tabs.height() > 150


def test_the_export_menu_says_why_it_offers_nothing(window):
    (menu,) = (menu for menu in window.findChildren(QMenu) if menu.title() == "&Export")

    def first_entry():
        menu.popup(window.pos())
        menu.close()
        return next(action.text() for action in menu.actions() if action.isVisible())

    assert first_entry() == "There is no layout yet: run a search first"
    window.results.commands.enter_today.trigger()
    assert "search" not in first_entry()


def test_the_window_fits_a_small_screen_at_150_percent(qtbot, window):
    room = QSize(910, 440)  # 1366 x 768 without task bar and title
    window.controls.run.trigger()
    finish(qtbot, window)
    window.editing.notice.warn("A long notice. " * 40)
    window.resize(room)
    for tab in range(window.editing.tabs.count()):
        window.editing.show_tab(tab)
        qtbot.wait(10)
        assert window.size() == room
    qtbot.waitUntil(window.findChild(Toolbar).export_button.isVisible)


def test_the_export_button_follows_a_change_to_a_dark_theme(window, qapp):
    before = qapp.palette()
    qapp.setPalette(QPalette(QColor("#303030")))
    try:
        qapp.processEvents()
        image = window.findChild(Toolbar).export_button.grab().toImage()
    finally:
        qapp.setPalette(before)
    beside_the_icon = range(image.width() // 2, image.width())
    label = (image.pixelColor(x, image.height() // 2) for x in beside_the_icon)
    assert max(colour.lightness() for colour in label) > 200
