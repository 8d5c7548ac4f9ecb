import json

import pytest

from cap_designer import Facility, Gate, InputError, Money, Problem, Zone
from cap_designer.files.project.reader import parse_project
from cap_designer.files.project.writer import project_bytes
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.project.project import KeptLayout, Project
from tests.subjects import shop

PAIR = [Facility("A", 1), Facility("B", 1)]


@pytest.mark.parametrize(
    ("limit", "make"),
    [
        (1000, lambda n: Problem(Facility(str(i), 1) for i in range(n))),
        (1000, lambda n: Problem(gates=[Gate(str(i), 0) for i in range(n)])),
        (1000, lambda n: Problem(keep_free=[Zone("Z", 0, 1)] * n)),
        (2000, lambda n: Problem(PAIR, adjacent=[("A", "B")] * n)),
        (20_000, lambda n: Problem(PAIR, apart=[(("A", "B"), 1)] * n)),
        (1000, lambda n: Project(kept=tuple(KeptLayout(str(i), Arrangement()) for i in range(n)))),
        (1000, lambda n: Facility("x" * n, 1)),
        (1000, lambda n: Gate("x" * n, 1)),
        (1000, lambda n: Zone("x" * n, 0, 1)),
        (1000, lambda n: Project(kept=(KeptLayout("x" * n, Arrangement()),))),
        (1000, lambda n: Problem(name="x" * n)),
        (1000, lambda n: Problem(unit="x" * n)),
        (1000, lambda n: Problem(flow_unit="x" * n)),
        (1000, lambda n: Money(1, currency="x" * n)),
        (50_000, lambda n: Project(note="x" * n)),
    ],
)
def test_one_more_than_the_limit_is_refused(limit, make):
    make(limit)
    with pytest.raises(InputError, match=f"{limit + 1:,} .*; the limit is {limit:,}$"):
        make(limit + 1)


def parts(value, path=()):
    """The path of every list and text in a JSON value."""
    if isinstance(value, list | str):
        yield path
    if isinstance(value, dict):
        for key, part in value.items():
            yield from parts(part, (*path, key))
    elif isinstance(value, list) and value:
        yield from parts(value[0], (*path, 0))


SAVED = project_bytes(shop(adjacent=[("Saw", "Mill")], apart=[(("Saw", "Pack"), 1)]))


@pytest.mark.parametrize("path", [p for p in parts(json.loads(SAVED)) if p != ("flows",)], ids=str)
def test_no_list_or_text_of_a_file_is_without_a_limit(path):
    holder = content = json.loads(SAVED)
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = (holder[path[-1]][:1] or ["x"]) * 20_001
    with pytest.raises(InputError, match=r"^p\.json: "):
        parse_project(json.dumps(content).encode(), "p.json")
