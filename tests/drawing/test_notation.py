import re

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QLocale

from cap_designer.drawing.formats import export
from cap_designer.drawing.notation import use_system_notation
from cap_designer.text.figures import (
    column_format,
    format_change,
    format_number,
    format_tick,
    localised,
)
from tests.subjects import shop, subject_of


@pytest.fixture
def system():
    before = QLocale()
    use_system_notation()
    yield lambda name: QLocale.setDefault(QLocale(name))
    QLocale.setDefault(before)


@pytest.mark.parametrize(
    ("name", "texts"),
    [
        ("en_GB", ["275,400", "19.5", "1,200.50", "12.5%", "−2.4%"]),
        ("de_DE", ["275.400", "19,5", "1.200,50", "12,5%", "−2,4%"]),
        ("fr_FR", ["275\xa0400", "19,5", "1\xa0200,50", "12,5%", "−2,4%"]),
    ],
)
def test_numbers_follow_the_system(system, name, texts):
    system(name)
    in_column = column_format([1200.5, 3.25])(1200.5)
    share, change = localised(0.125, ".1%"), format_change(-2.4)
    assert [format_number(275400), format_number(19.5), in_column, share, change] == texts


def test_no_figure_has_an_exponent(system):
    system("en_GB")
    assert format_tick(1.65e13, 5e11) == "16,500,000,000,000"
    assert format_tick(3 * 1e-9, 1e-9) == "0.000000003"
    assert [format_tick(value, 0.25) for value in (0.5, -1e-17)] == ["0.50", "0.00"]
    assert [format_number(v) for v in (1e-5, 1e23, 0, 2.999)] == [
        "0.00001",
        f"{10**23:,}",
        "0",
        "3",
    ]


def test_a_german_report_has_decimal_commas_alone(qapp, system, tmp_path):
    system("de_DE")
    export(tmp_path / "a.pdf", subject_of(shop()))
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages)
    assert "1,5" in text
    assert not re.search(r"\d\.\d", text)
