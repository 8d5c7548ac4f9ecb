import pytest
from hypothesis import given
from hypothesis import strategies as st

from cap_designer import InputError
from cap_designer.gui.tables.grid.clipboard import block_data, parse_block
from cap_designer.gui.widgets.cell_text import number_text, parse_number


@pytest.mark.parametrize(
    ("locale", "text", "value"),
    [
        ("de_DE", "1,5", 1.5),
        ("de_DE", "1.234,5", 1234.5),
        ("de_DE", "1.234", 1234),
        ("de_DE", "1,234", 1.234),
        ("de_DE", "0.125", 0.125),
        ("de_DE", "2.5 m", 2.5),
        ("fr_FR", "12\u202f345,6", 12345.6),
        ("de_CH", "1'234.5", 1234.5),
        ("en_US", "1,234", 1234),
        ("en_US", "1,5", 1.5),
        ("en_US", "1.5E-05", 0.000015),
        ("zh_CN", "\uff11\uff12", 12),
    ],
)
def test_numbers_are_read_as_the_system_writes_them(system_locale, locale, text, value):
    system_locale(locale)
    assert parse_number(text, "m") == value


@pytest.mark.parametrize("text", ["", "nan", "1e308", "1_0", "1,2,3", "4 5", "12O", "5 mm", "=1+1"])
def test_other_text_is_refused(text):
    with pytest.raises(InputError):
        parse_number(text, "m")


@pytest.mark.parametrize("locale", ["en_US", "de_DE", "fr_FR", "ar_EG"])
@pytest.mark.parametrize("value", [1.234, 1234.5, 0.001, 1e-7, 123456789.125])
def test_a_copied_number_comes_back_the_same(system_locale, locale, value):
    system_locale(locale)
    assert parse_number(number_text(value)) == value


cells = st.text('a1"\t\n =锯', max_size=4).map(str.strip)


@given(st.lists(st.tuples(cells, cells).map(list), min_size=1, max_size=3))
def test_a_copied_block_comes_back_the_same(block):
    assert parse_block(block_data(block).text()) == block


def test_excel_leaves_a_quotation_mark_in_a_name_unquoted():
    assert parse_block('"Big" saw\t6\r\n12" lathe\r\n') == [['"Big" saw', "6"], ['12" lathe', ""]]


def test_a_name_like_a_formula_is_copied_as_text():
    assert "mso-number-format" in block_data([["=1+1", "2"]]).html()
    assert not block_data([["Saw", "2"]]).hasHtml()
