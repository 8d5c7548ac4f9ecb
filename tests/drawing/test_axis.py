from hypothesis import given
from hypothesis import strategies as st

from cap_designer.drawing.axis import Axis

figures = st.just(0.0) | st.floats(1e-9, 1e18)


@given(st.lists(figures, min_size=1, max_size=4))
def test_an_axis_holds_its_values_and_has_a_few_different_ticks(values):
    axis = Axis.around(values)
    assert all(0 <= axis.share(value) < 1 for value in values)
    texts = [text for _, text in axis.ticks()]
    assert 2 <= len(set(texts)) == len(texts) <= 9
    assert not any("e" in text.lower() for text in texts)


def test_ticks_are_round():
    assert [text for _, text in Axis.around([3533, 5810]).ticks()] == [
        *("3,500", "4,000", "4,500", "5,000", "5,500", "6,000")
    ]
