import pytest

from cap_designer.search.core.grid import length_step


@pytest.mark.parametrize(
    ("lengths", "total", "step"),
    [
        ([4.5, 6, 0, 22], 30, 0.25),
        ([0.1 + 0.2, 4.7], 30, 0.05),
        ([4500, 6000], 30_000, 750),
        ([4.51, 6], 30, 0.1),
        ([1 / 3, 6], 100, 0.1),
        ([4.5, 6], 2000, 10),
    ],
)
def test_the_step_is_half_the_common_unit_unless_that_is_too_fine(lengths, total, step):
    assert length_step(lengths, total) == step
