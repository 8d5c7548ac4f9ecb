from dataclasses import replace

import pytest
from PySide6.QtCore import QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPageSize, QPainter, QPdfWriter, QPen
from PySide6.QtWidgets import QLineEdit, QMenu, QMessageBox

from cap_designer.drawing.pictures import plan_picture, write_svg
from cap_designer.drawing.underlay import backdrop
from cap_designer.drawing.underlay.scans import open_drawing, picture_of
from cap_designer.gui.dialogs.prompt import Prompt
from cap_designer.gui.underlay.dialog import DrawingDialog
from cap_designer.gui.underlay.opening import Opening
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.plane import Box
from cap_designer.model.project.project import Project
from cap_designer.model.underlay.snapping import snapped
from cap_designer.model.underlay.underlay import Underlay
from tests.drawings import MACHINES, Draughtsman
from tests.subjects import hall, subject_of

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture
def opened(window, qtbot):
    def opened(*paths):
        window.files.open(paths)
        qtbot.waitUntil(lambda: shown(window, DrawingDialog) is not None, timeout=30_000)
        return shown(window, DrawingDialog)

    return opened


def shown(parent, kind):
    return next((child for child in parent.findChildren(kind) if child.isVisible()), None)


def click(qtbot, dialog, *points):
    for point in points:
        qtbot.mouseClick(dialog.preview, LEFT, pos=dialog.preview.on_screen(point).toPoint())


def paint_sketch(device):
    """A frame of 400 by 200, 50 from the left and the top."""
    with QPainter(device) as painter:
        painter.setPen(QPen(Qt.GlobalColor.black, 2))
        painter.drawRect(QRectF(50, 50, 400, 200))


def sketch(path):
    if path.suffix == ".pdf":
        writer = QPdfWriter(str(path))
        writer.setResolution(72)
        writer.setPageSize(QPageSize(QRectF(0, 0, 500, 400).size(), QPageSize.Unit.Point))
        writer.setPageMargins(QMarginsF())
        paint_sketch(writer)
    else:
        image = QImage(500, 400, QImage.Format.Format_RGB32)
        image.fill(Qt.GlobalColor.white)
        paint_sketch(image)
        image.save(str(path))
    return path


def test_the_proposed_hall_is_taken_in_one_step(window, opened, tmp_path):
    before, dialog = window.document.project, opened(Draughtsman().save(tmp_path / "a.dxf"))
    assert "40 m by 24 m, with 3 aisles" in dialog.summary.toPlainText()
    dialog.layers.box_of("S-COLS").setCurrentText("–")
    dialog.take_button.click()
    problem = window.document.problem
    assert {n: s.footprint for n, s in problem.today_stands.items()} == {
        name: box for name, (box, _) in MACHINES.items()
    }
    assert [zone.name for zone in problem.keep_free] == ["Office"]
    window.document.undo_stack.undo()
    assert window.document.project is before


def test_a_click_takes_one_shape_later(window, opened, qtbot, tmp_path):
    dialog = opened(Draughtsman().save(tmp_path / "a.dxf"))
    dialog.layers.box_of("S-COLS").setCurrentText("–")
    dialog.take_button.click()
    before = window.document.problem
    window.underlay.edit.trigger()
    dialog = shown(window, DrawingDialog)
    click(qtbot, dialog, (18, 12.5))
    menu = shown(dialog, QMenu)
    next(action for action in menu.actions() if "zone" in action.text()).trigger()
    menu.close()
    dialog.take_button.click()
    after = window.document.problem
    assert after.keep_free[-1].box == (17.8, 12.3, 18.2, 12.7)
    assert replace(after, keep_free=before.keep_free) == before


def test_a_drawing_that_is_only_shown_outdates_no_result(window, opened, qtbot, tmp_path):
    window.document.open(hall(), tmp_path / "hall.json")
    dialog = opened(Draughtsman().save(tmp_path / "a.dxf"))
    dialog.layers.topLevelItem(0).setCheckState(0, Qt.CheckState.Unchecked)
    dialog.only_button.click()
    window.underlay.edit.trigger()
    dialog = shown(window, DrawingDialog)
    assert window.document.project.underlay.origin == (0, 5000)  # its corner is on the hall's
    dialog.placing.move.action.trigger()
    click(qtbot, dialog, (6.05, 0.05), (0.05, -4.95))
    dialog.take_button.click()
    project = window.document.project
    assert project.front == hall().front
    assert (project.underlay.origin, project.underlay.hidden) == ((6000, 10_000), {"A-DOOR"})
    assert window.results.plan.plans[-1].underlay == project.underlay
    window.underlay.show.trigger()
    assert window.results.plan.plans[-1].underlay is None


@pytest.mark.parametrize("name", ["a.png", "a.jpg", "a.pdf"])
def test_a_picture_gets_its_scale_and_then_its_walls(window, opened, qtbot, tmp_path, name):
    window.document.open(Project(), None)
    dialog = opened(sketch(tmp_path / name))
    click(qtbot, dialog, (6, 18), (54, 18))  # until its scale is set, it is 60 m long
    prompt = shown(dialog, Prompt)
    prompt.findChild(QLineEdit).setText("80")
    prompt.accept()
    click(qtbot, dialog, (10, 30), (90, 70))
    dialog.take_button.click()
    project = window.document.project
    exact = 1e-3 if name == "a.pdf" else 0.5  # only a PDF has lines to snap to
    assert project.problem.site.walls == pytest.approx((0, 0, 80, 40), abs=exact)
    assert project.underlay.origin == pytest.approx((50, 150), abs=5 * exact)


def test_a_pdfs_lines_lie_on_its_picture_when_the_page_is_turned(qapp, tmp_path):
    from pypdf import PdfWriter

    writer = PdfWriter(clone_from=sketch(tmp_path / "a.pdf"))
    writer.pages[0].rotate(90)
    writer.write(tmp_path / "b.pdf")
    drawing = open_drawing(tmp_path / "b.pdf", lambda share: None).drawing
    assert snapped(Underlay(drawing), (151, 51), 3) == pytest.approx((150, 50))
    picture = QImage.fromData(drawing.picture).scaled(400, 500)
    assert picture.pixelColor(150, 300).lightness() < 100


@pytest.mark.parametrize("name", ["a.png", "a.jpg", "a.pdf"])
@pytest.mark.parametrize("kept", [100, -500])
def test_a_damaged_picture_is_refused(qapp, tmp_path, name, kept):
    path = sketch(tmp_path / name)
    path.write_bytes(path.read_bytes()[:kept])
    with pytest.raises(InputError, match="damaged"):
        open_drawing(path, lambda share: None)


@pytest.mark.parametrize(("dark", "ink"), [(False, "#ff000000"), (True, "#ffffffff")])
def test_a_pictures_paper_is_clear(qapp, tmp_path, dark, ink):
    drawing = open_drawing(sketch(tmp_path / "a.png"), lambda share: None).drawing
    picture = picture_of(drawing, 0, dark)
    assert picture.pixelColor(200, 150).alpha() == 0
    assert picture.pixelColor(50, 150) == QColor(ink)


def test_a_dwg_gets_advice_and_cancel_changes_nothing(window, qtbot, tmp_path):
    before = window.document.project
    window.files.open([Draughtsman().save(tmp_path / "a.dxf")])
    window.findChild(Opening).canceled.emit()
    (tmp_path / "a.dwg").write_bytes(b"AC1032\0\0\0\0")
    window.files.open([tmp_path / "a.dwg"])
    qtbot.waitUntil(lambda: shown(window, QMessageBox) is not None)
    assert "Save As" in shown(window, QMessageBox).text()
    assert (window.document.project, shown(window, DrawingDialog)) == (before, None)


def test_what_is_drawn_on_the_plan_snaps_to_the_drawing(window, opened, qtbot, tmp_path):
    dialog = opened(Draughtsman().save(tmp_path / "a.dxf"))
    dialog.layers.box_of("EQUIP").setCurrentText("–")
    dialog.take_button.click()
    project = window.document.project
    window.document.edit("Shift", replace(project, underlay=project.underlay.moved((0.13, 0.07))))
    plan = window.results.plan
    window.results.hall_commands.zone.trigger()
    start, end = (plan.frames()[-1].point(at).toPoint() for at in ((18.8, 1.9), (22.8, 4.9)))
    qtbot.mousePress(plan, LEFT, pos=start)
    qtbot.mouseMove(plan, end)
    qtbot.mouseRelease(plan, LEFT, pos=end)
    shown(window, Prompt).accept()
    assert window.document.problem.keep_free[-1].box == pytest.approx(Box(18.87, 1.93, 22.87, 4.93))


def test_a_slow_drawing_is_painted_bit_by_bit_to_the_same_picture(
    opened, qtbot, tmp_path, monkeypatch
):
    preview = opened(Draughtsman().save(tmp_path / "a.dxf")).preview
    preview.grab()
    qtbot.waitUntil(lambda: preview.backdrop.is_sharp)
    at_once = preview.grab().toImage()
    monkeypatch.setattr(backdrop, "AT_ONCE", 0.0)
    preview.backdrop = backdrop.Backdrop(preview, preview.update)
    assert preview.grab().toImage() != at_once
    qtbot.waitUntil(lambda: preview.backdrop.is_sharp)
    assert preview.grab().toImage() == at_once


def test_pictures_show_it_only_on_request(qapp, tmp_path):
    drawing = open_drawing(Draughtsman().save(tmp_path / "a.dxf"), lambda share: None).drawing
    underlay = Underlay(drawing, 0.001, (0, 7500))

    def drawn(one):
        # Not as pixels: the edges of large letters depend on what Qt has written before.
        write_svg(tmp_path / "a.svg", plan_picture(subject_of(replace(hall(), underlay=one))))
        return (tmp_path / "a.svg").read_bytes()

    bare, unasked, asked = map(drawn, (None, underlay, replace(underlay, in_exports=True)))
    assert bare == unasked != asked
