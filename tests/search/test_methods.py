import pytest

from cap_designer import InputError
from cap_designer.search.methods import METHODS, find_method


def test_defaults_lie_within_their_own_limits():
    for method in METHODS.values():
        assert method.values({}) == {spec.name: spec.default for spec in method.parameters}
    assert find_method("miss").values({})["archive_size"] == 10


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"archive_size": 1}, "archive_size must be a whole number from 2 to 1,000, but is 1"),
        ({"archive_size": 2.5}, "whole number"),
        ({"cooling": 1}, "cooling must be a number from 0.1 to 0.999"),
        ({"cooling": float("nan")}, "finite"),
        ({"colling": 0.5}, "no parameter 'colling'; it has archive_size"),
    ],
)
def test_a_bad_parameter_is_named(given, message):
    with pytest.raises(InputError, match=message):
        find_method("miss").values(given)


def test_an_unknown_method_lists_the_choices():
    with pytest.raises(InputError, match="choose from miss-plus, miss, exact, milp"):
        find_method("lingo")
