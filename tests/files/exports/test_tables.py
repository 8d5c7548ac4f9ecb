import pytest

from cap_designer.files.exports.tables import Column, Table


@pytest.mark.parametrize(
    ("cells", "texts"),
    [
        ([1200, 3.0, None], ["1,200", "3", ""]),
        ([0.5, 0.1 + 0.2, 12], ["0.5", "0.3", "12.0"]),
        ([10 / 3, 2], ["3.33", "2.00"]),
        ([0.0004, 2], ["0.0004", "2"]),
    ],
)
def test_a_columns_decimals_line_up_unless_that_would_hide_a_small_figure(cells, texts):
    assert Table([Column("x")], [[cell] for cell in cells]).texts() == [[text] for text in texts]
