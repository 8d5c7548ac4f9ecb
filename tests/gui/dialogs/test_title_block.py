import base64
import json
import os
from dataclasses import replace

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QLineEdit

from cap_designer import InputError
from cap_designer.drawing.logo import logo_from, logo_image
from cap_designer.drawing.report import write_report
from cap_designer.files.project.reader import parse_project
from cap_designer.files.project.writer import project_bytes
from cap_designer.gui.dialogs.title_block import TitleBlockPrompt
from cap_designer.model.project.title_block import TitleBlock
from tests.gui.planner import choose_file
from tests.subjects import shop, subject_of

PNG = b"\x89PNG\r\n\x1a\n"


def picture(path, width, height):
    """Noise, which does not compress."""
    QImage(os.urandom(4 * width * height), width, height, QImage.Format.Format_ARGB32).save(
        str(path)
    )
    return path


@pytest.fixture
def prompt(window):
    window.document.open(shop(), None)
    window.exports.title_block.trigger()
    return window.findChild(TitleBlockPrompt)


def test_what_is_entered_is_saved_printed_and_undone(window, prompt, tmp_path):
    for field, text in zip(prompt.findChildren(QLineEdit), ("Planning", "B"), strict=True):
        field.setText(text)
    choose_file(picture(tmp_path / "logo.png", 1500, 500))
    prompt.choose.click()
    prompt.accept()
    project = parse_project(project_bytes(window.document.project), "saved")
    assert project.title_block == window.document.project.title_block
    assert (project.title_block.author, project.out_of_date) == ("Planning", False)
    write_report(tmp_path / "a.pdf", subject_of(project))
    assert b"/Width 750" in (tmp_path / "a.pdf").read_bytes()
    assert "Planning" in PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
    window.document.undo_stack.undo()
    assert b"title_block" not in project_bytes(window.document.project)


def test_a_file_that_is_no_picture_and_a_long_revision_are_refused_in_the_form(prompt, tmp_path):
    (tmp_path / "logo.png").write_text("Name,Length")
    choose_file(tmp_path / "logo.png")
    prompt.choose.click()
    assert "logo.png: it is damaged, or no PNG or JPEG picture" in prompt.notice.text()
    prompt.findChildren(QLineEdit)[1].setText("x" * 31)
    prompt.accept()
    assert prompt.isVisible()
    assert "the limit is 30" in prompt.notice.text()


@pytest.mark.parametrize(
    ("name", "size", "kept"), [("a.jpg", (40, 30), (40, 30)), ("a.png", (3000, 1), (750, 1))]
)
def test_a_logo_is_only_ever_made_smaller(qapp, tmp_path, name, size, kept):
    assert logo_image(logo_from(picture(tmp_path / name, *size))).size().toTuple() == kept


@pytest.mark.parametrize(
    ("logo", "cause"),
    [(b"<svg/>", "PNG or JPEG"), (PNG + bytes(10**6), "the limit is 1,000,000")],
    ids=["another format", "too large"],
)
def test_a_project_file_with_a_bad_logo_says_so(logo, cause):
    saved = json.loads(project_bytes(shop()))
    saved["title_block"] = {"logo": base64.b64encode(logo).decode()}
    with pytest.raises(InputError, match=cause):
        parse_project(json.dumps(saved).encode(), "a.json")


def test_a_damaged_logo_stops_the_report_with_a_message(qapp, tmp_path):
    project = replace(shop(), title_block=TitleBlock(logo=PNG + b"cut short"))
    with pytest.raises(InputError, match="the project's logo: it is damaged"):
        write_report(tmp_path / "a.pdf", subject_of(project))
    assert not (tmp_path / "a.pdf").exists()
