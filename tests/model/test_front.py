from cap_designer import Layout
from cap_designer.model.layout.front import balanced_index, non_dominated


def layouts(*points):
    return tuple(Layout(cost, length, None, 0, (), ()) for cost, length in points)


def test_dominated_and_repeated_points_go():
    given = layouts((3, 1), (1, 5), (2, 5), (1, 5), (2, 2), (4, 1))
    assert non_dominated(given, "length") == layouts((1, 5), (2, 2), (3, 1))
    assert non_dominated(given, "cost") == layouts((1, 5))


def test_values_that_differ_by_rounding_error_are_equal():
    assert non_dominated(layouts((0.3, 5), (0.1 + 0.2, 4)), "length") == layouts((0.1 + 0.2, 4))
    assert non_dominated(layouts((1, 0.1 + 0.2), (2, 0.3)), "length") == layouts((1, 0.1 + 0.2))


def test_the_balanced_layout_is_the_knee():
    assert balanced_index(layouts((0, 100), (1, 90), (2, 20), (9, 10), (10, 0)), "length") == 2
    assert balanced_index(layouts((0, 1), (1, 0)), "length") == 0
