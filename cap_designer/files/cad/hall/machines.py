"""A shape as a facility: its size, its turn, and the aisle that serves it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cap_designer.files.cad.hall.shapes import Shape
from cap_designer.files.cad.hall.survey import Survey
from cap_designer.files.matching import lies_across
from cap_designer.model.base.plane import Box
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.pose import Pose
from cap_designer.model.plant.shape import Service
from cap_designer.model.site.aisle import FRAMES, Aisle, Row
from cap_designer.model.site.site import Site


class Machine(NamedTuple):
    facility: Facility
    pose: Pose
    slanting: bool
    size_ratio: float | None  # of the size in the drawing to the known one, if they differ


def machine_of(
    survey: Survey, shape: Shape, name: str, known: Facility | None, site: Site
) -> Machine:
    """A facility that is `known` keeps its size, and is turned as the shape lies."""
    (box, slant), facts = shape.squared(), shape.facts
    sizes = np.array([box.width, box.height, *box.centre])
    width, height, x, y = survey.rounded(sizes, exact=not slant).tolist()
    served = [aisle for aisle in site.aisles if facts and aisle.name == facts.aisle]
    row = _serving_row([a for a in served if _is_beside(a, box)] or site.aisles, box)
    turn = FRAMES[row.side].turn
    if shape.block:
        turn = round((shape.block.turn - survey.underlay.turn - slant) / 90) % 4 * 90
    length, depth = (height, width) if turn % 180 else (width, height)
    facility, ratio = known or _new(survey, shape, name, length, depth), None
    if facility.depth is None and not facts:
        across = abs(depth - facility.length) < abs(length - facility.length)
        facility = replace(facility, depth=length if across else depth)
    if facility.depth:
        across, ratio = lies_across(facility, length, depth)
        turn = (turn + 90 * across) % 360
    return Machine(facility, Pose(x, y, turn, row.aisle.name), abs(slant) > 0.5, ratio)


def _new(survey: Survey, shape: Shape, name: str, length: float, depth: float) -> Facility:
    if (facts := shape.facts) is None:
        return Facility(name, length, depth)
    infeed, outfeed = (
        at and (min(survey.from_ours(at[0]), length), min(survey.from_ours(at[1]), depth))
        for at in (facts.infeed, facts.outfeed)
    )
    return Facility(
        name,
        length,
        depth if facts.has_depth else None,
        facts.rotatable,
        service=Service(*map(survey.from_ours, facts.service)),
        infeed=infeed,
        outfeed=outfeed,
    )


def _is_beside(aisle: Aisle, box: Box) -> bool:
    start, end = aisle.line.span(aisle.axis)
    return start - 1e-6 <= box.centre[aisle.axis] <= end + 1e-6


def _serving_row(aisles: Sequence[Aisle], box: Box) -> Row:
    """The nearest that runs past its middle. Of two, the one that its long side faces."""

    def remoteness(aisle: Aisle) -> tuple[bool, float, float]:
        usable = _is_beside(aisle, box) and aisle.side_of(box.centre) in aisle.open_sides
        gap = sum(max(gap, 0.0) for gap in box.gaps(aisle.floor))
        return not usable, round(gap, 6), -(box.width, box.height)[aisle.axis]

    aisle = min(aisles, key=remoteness)
    return Row(aisle, aisle.side_of(box.centre))
