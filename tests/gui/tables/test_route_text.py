import random

import pytest

from cap_designer import Facility, Group, Means, Problem, Step
from cap_designer.gui.tables.transport.route_text import (
    parse_route,
    parse_shares,
    route_text,
    shares_text,
)
from cap_designer.model.base.errors import InputError

NAMES = ("Saw", "Saw (2)", "CNC-1", "CNC-12", "Wash, dry", "10", "In/out", "锯床")
SHOP = Problem(
    [Facility(name, 1) for name in NAMES],
    groups=[Group("Any CNC", {"CNC-1": 1, "CNC-12": 1})],
    means=[Means("Cart"), Means("2 t truck")],
)


@pytest.mark.parametrize(
    "between", [">", " > ", " -> ", "→", ", ", ";", "-", " - ", "/", "\n", "\xa0>"]
)
def test_any_usual_mark_separates_steps(between):
    route = parse_route(between.join(["saw", "CNC-12", "Wash, dry", "10", "any cnc"]), SHOP)
    assert [step.at for step in route] == ["Saw", "CNC-12", "Wash, dry", "10", "Any CNC"]


@pytest.mark.parametrize("locale", ["en_US", "de_DE"])
def test_what_is_shown_reads_back(system_locale, locale):
    system_locale(locale)
    rng = random.Random(1)
    for _ in range(200):
        own = [None, 2, 0.5, 1200], [None, "Cart", "2 t truck"]
        route = tuple(Step(rng.choice(SHOP.stops), *map(rng.choice, own)) for _ in range(4))
        assert parse_route(route_text(route), SHOP) == route
        shares = {name: rng.choice([1, 1, 2.5]) for name in rng.sample(NAMES, 3)}
        assert parse_shares(shares_text(shares), SHOP) == shares


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Saw > CNC-13 > 10", "named 'CNC-13'; did you mean 'CNC-1"),
        ("Saw > Mill [20]", "named 'Mill'"),
        ("Saw [20 > 10", "after 'Saw', close the bracket"),
        ("Saw [20, Kart]", "no means of transport named 'Kart'; did you mean 'Cart'"),
    ],
)
def test_a_bad_step_is_named(text, message):
    with pytest.raises(InputError, match=message):
        parse_route(text, SHOP)
