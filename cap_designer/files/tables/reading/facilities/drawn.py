"""A facility table meets machines that came from the building's drawing.

The table gives their names and sizes, and the drawing their places.
"""

import math
from dataclasses import replace

from cap_designer.files.matching import lies_across, matches
from cap_designer.files.tables.reading.account import Account
from cap_designer.files.tables.reading.facilities.table import Facilities
from cap_designer.files.tables.sheet import quoted
from cap_designer.model.base.plane import Box
from cap_designer.model.plant.arrangement import Arrangement
from cap_designer.model.plant.pose import Place, Pose
from cap_designer.model.problem.problem import Problem
from cap_designer.text.words import listed

MOST_LISTED = 50
SAME_PLACE = 0.1  # of a machine's shorter side


def drawn_in(account: Account, hall: Problem) -> list[str]:
    """With `overwrite`, the table alone counts."""
    drawn = account.brought.drawn if hall.aisles and not account.options.overwrite else ()
    return [name for name in drawn if name in hall.today_stands]


def joined(account: Account, hall: Problem, read: Facilities) -> Problem:
    """The hall, with its drawn machines named and turned for the table. X and Y are used up."""
    if not (drawn := drawn_in(account, hall)):
        return hall
    brought, names = account.brought, read.known.names.labels
    boxes = [hall.today_stands[name].footprint for name in drawn]
    by_table = _agreeing_places(hall, read, boxes)
    offered = [[name, *brought.drawn[name]] for name in drawn]
    aliases = [dict(zip(names, ids.labels, strict=True)) for ids in read.known.columns[1:]]
    free = [name for name in names if name in drawn or name not in hall.stops]
    centres = {name: (at.x, at.y) for name, at in by_table.items() if isinstance(at, Pose)}
    found = matches(offered, free, boxes, centres, aliases)
    new = {drawn[number]: name for number, name in found.items() if name not in drawn}
    hall = hall.renamed(lambda name: new.get(name, name))
    brought.drawn = {new.get(name, name): others for name, others in brought.drawn.items()}
    today, resized = by_table | (hall.today_layout.places if hall.today_layout else {}), []
    for facility in (one for one in read.facilities if one.name in brought.drawn):
        old = hall.facility(facility.name) if facility.name in hall.index else facility
        across, ratio = lies_across(facility, old.length, old.depth or old.length)
        if across and isinstance(pose := today.get(old.name), Pose):
            today[old.name] = replace(pose, turn=(pose.turn + 90) % 360)
        resized += [facility.name] if ratio and old.name not in brought.facilities else []
    account.has_drawn_places = True
    read.places.give_way("the places are the drawing's. You can use the table's (--overwrite)")
    leftovers = {
        "in the drawing but not in the table, and kept": [
            name for name in drawn if name not in new and name not in names
        ],
        "in the table but not in the drawing": [n for n in names if n not in brought.drawn],
        "these have another size in the drawing, and take the table's": resized,
    }
    for what, own in leftovers.items():
        if own:
            account.notices.add(read.table, f"{what}: {listed(map(quoted, own), MOST_LISTED)}")
    account.hall = replace(hall, today=Arrangement.of(today))
    return account.hall


def _agreeing_places(hall: Problem, read: Facilities, drawn: list[Box]) -> dict[str, Place | Pose]:
    """The table's, as middles or as corners, if most of them are those of drawn machines."""

    def is_drawn(at: Place | Pose) -> bool:
        return isinstance(at, Pose) and any(
            math.dist(box.centre, (at.x, at.y)) <= SAME_PLACE * min(box.width, box.height)
            for box in drawn
            if box.contains(at.x, at.y)
        )

    walls = {"aisles": hall.aisles, "max_length": hall.max_length, "max_depth": hall.max_depth}
    for places in read.places.readings(Problem(read.facilities, unit=hall.unit, **walls)):  # type: ignore[arg-type]
        if sum(map(is_drawn, places.values())) > min(len(places), len(drawn)) / 2:
            return places
    return {}
