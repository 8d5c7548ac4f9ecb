import pytest

from cap_designer import load
from cap_designer.model.errors import InputError


def facilities(count):
    return "Name,Length,Depth\n" + "".join(f"M{number},2,3\n" for number in range(count))


def test_too_many_facilities_are_refused_before_the_end_is_read(tmp_path):
    (tmp_path / "a.csv").write_text(facilities(60_000) + '"never closed\nM,2,3\n')
    with pytest.raises(InputError, match="cell A1002: there are more facilities than the limit"):
        load(tmp_path / "a.csv")


def test_a_long_flow_list_below_the_most_facilities_is_read(tmp_path):
    (tmp_path / "a.csv").write_text(facilities(1000) + "\nFrom,To,Trips\n" + "M1,M2,1\n" * 60_000)
    problem = load(tmp_path / "a.csv")
    assert (len(problem.facilities), list(problem.flows)) == (1000, [("M1", "M2", 60_000)])
