import random

import pytest
from PySide6.QtCore import QEvent, QLocale
from PySide6.QtWidgets import QApplication, QDialog

from cap_designer.gui.state.profile import use_profile
from cap_designer.model.layout.front import non_dominated
from cap_designer.model.layout.measuring import measure
from cap_designer.model.project.project import Project, Settings
from cap_designer.model.project.result import Result
from tests.gui.desk import SHOP, Desk
from tests.gui.planner import small_shop
from tests.problems import random_arrangement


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
    from cap_designer.gui.shell.main_window import MainWindow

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


@pytest.fixture(scope="session")
def solved_shop():
    """The front of a seeded sample, so that what is where does not change with the solver."""
    rng = random.Random(1)
    sample = (measure(SHOP, random_arrangement(SHOP, rng)) for _ in range(1500))
    front = non_dominated(sample, "area")
    assert len(front) >= 4
    return Project(SHOP, result=Result(front, "miss", "area", 1, 1.0, False, SHOP.fingerprint))


@pytest.fixture
def desk(qtbot, solved_shop):
    return Desk(qtbot, solved_shop)


@pytest.fixture
def unsolved(qtbot):
    return Desk(qtbot, Project(SHOP))
