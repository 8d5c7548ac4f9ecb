import pytest
from PySide6.QtCore import QEvent, QLocale
from PySide6.QtWidgets import QApplication, QDialog

from cap_designer.gui.profile import use_profile
from cap_designer.model.project.project import Project, Settings
from tests.gui.planner import small_shop


@pytest.fixture(autouse=True)
def profile(tmp_path_factory, monkeypatch):
    """Settings and recovery files go to a scratch folder, never to the user's own."""
    folder = tmp_path_factory.mktemp("profile")
    monkeypatch.setenv("CAP_DESIGNER_PROFILE", str(folder))
    use_profile()
    return folder


@pytest.fixture
def window(qtbot):
    """The whole window, with a small shop in it."""
    from cap_designer.gui.main_window import MainWindow

    window = MainWindow()
    window.document.open(Project(small_shop(), Settings(time=0.2, threads=1)), None)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    yield window
    for dialog in window.findChildren(QDialog):
        dialog.close()
    window.runner.shut_down()
    window.document.commit_typing()
    window.document.undo_stack.setClean()
    window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def system_locale():
    """Call it with a name such as 'de_DE'."""
    before = QLocale()
    yield lambda name: QLocale.setDefault(QLocale(name))
    QLocale.setDefault(before)
