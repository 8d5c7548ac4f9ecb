"""How a drawing is first laid under the plan: its scale, its turn and its origin."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from cap_designer.files.cad.hall.cells import lengths, main_direction
from cap_designer.files.cad.hall.finding import Choices, find
from cap_designer.files.cad.hall.survey import Survey
from cap_designer.files.cad.kinds import Role
from cap_designer.files.cad.own import HallFacts, read_facts
from cap_designer.files.cad.units import likely_unit, scale_between, stated_unit, unit_word
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.plane import Box
from cap_designer.model.problem.problem import Problem
from cap_designer.model.underlay.drawing import Drawing, extent_of
from cap_designer.model.underlay.underlay import Underlay

PICTURE_LENGTH = 60.0  # metres, until its scale is set
MOST_LINES = 200_000  # that the turn is judged by
LEAST_SHARE = 0.3  # of the lines' length that must run along the turn, or across it


def own_frame(drawing: Drawing, unit: str | None = None) -> tuple[Underlay, HallFacts] | None:
    """Where our own export has its plan. `unit` is the project's; by default the export's."""
    for number, block in enumerate(drawing.blocks):
        facts = read_facts(block.facts) if '"hall"' in block.facts else None
        if facts and facts.hall and len(strokes := np.flatnonzero(drawing.block_of == number)):
            (x1, y1), *_, (x2, y2) = drawing.stroke(strokes[0]).tolist()
            if length := math.dist((x1, y1), (x2, y2)):
                scale = (
                    facts.hall.axis
                    / length
                    * scale_between(facts.hall.unit, unit or facts.hall.unit)
                )
                turn = round(math.degrees(math.atan2(y2 - y1, x2 - x1)), 9)
                return Underlay(
                    drawing, float(f"{scale:.10g}"), (x1, y1), turn, _off(drawing)
                ), facts.hall
    return None


def at_scale(drawing: Drawing, unit: str, drawing_unit: str | None, in_inches: bool) -> Underlay:
    if drawing.picture:
        scale = PICTURE_LENGTH * scale_between("m", unit) / max(drawing.picture_size)
    else:
        scale = scale_between(drawing_unit or likely_unit(drawing, in_inches), unit)
    return Underlay(drawing, scale, hidden=_off(drawing))


def squared(underlay: Underlay, roles: Mapping[str, Role]) -> Underlay:
    """Turned so that the walls run along the axes, and moved to their lower left corner."""
    drawing = underlay.drawing
    if drawing.picture:
        return underlay
    shown = underlay.layer_is_shown[drawing.layer_of]
    tiers = [
        np.array([roles.get(layer.name) in wanted for layer in drawing.layers])[drawing.layer_of]
        for wanted in (("walls",), ("aisles", "facilities"))
    ]
    choices = (np.flatnonzero(own & drawing.is_shape) for own in (*tiers, shown))
    strokes = next((own for own in choices if len(own)), np.arange(len(drawing.style_of)))
    segments = drawing.segments(strokes[:: len(strokes) // MOST_LINES + 1])
    turn, run = main_direction(segments), (segments[:, 1] - segments[:, 0]) @ (1, 1j)
    square = abs((np.angle(run, deg=True) - turn + 45) % 90 - 45) < 0.25
    turn = turn if lengths(segments)[square].sum() >= LEAST_SHARE * lengths(segments).sum() else 0
    # A turn is typed with few digits, and the drawing's rounding adds some.
    turn = next((round(turn, n) for n in (1, 3) if abs(round(turn, n) - turn) < 2e-6), turn) + 0.0
    turned = replace(underlay, turn=turn + _quarters_to_read(drawing, turn))
    return turned.moved(extent_of(turned.to_plan(segments).reshape(-1, 2))[:2])


def at_corner(survey: Survey, roles: Mapping[str, Role], problem: Problem) -> Underlay:
    """With the inner corner of its walls on the hall's. A corridor runs through their middle.

    A drawing with no walls keeps its own origin, if that is near.
    """
    underlay, walls = (
        survey.underlay,
        {name: role for name, role in roles.items() if role == "walls"},
    )
    with suppress(InputError):
        if box := find(survey, Choices(walls)).walls:
            floor = problem.site.walls
            y = box.bottom - floor.bottom if math.isfinite(floor.bottom) else box.centre[1]
            return underlay.moved((box.left, y))
    extent = underlay.drawing.extent
    is_near = max(extent.gaps(Box(0, 0, 0, 0))) < max(extent.width, extent.height)
    return replace(underlay, origin=(0.0, 0.0)) if is_near and not underlay.turn else underlay


def unit_notice(drawing: Drawing, unit: str) -> str:
    """Empty if the unit is the one that the header states."""
    if (stated := stated_unit(drawing.unit_code)) == unit:
        return ""
    if stated is None:
        return f"The drawing states no unit. Judged by its size, it is in {unit_word(unit)}."
    return f"The drawing states {unit_word(stated)}, but by its size it is in {unit_word(unit)}."


def _off(drawing: Drawing) -> frozenset[str]:
    return frozenset(layer.name for layer in drawing.layers if layer.off)


def _quarters_to_read(drawing: Drawing, turn: float) -> float:
    """In degrees. Where the text is turned with the building, it tells which way is up."""
    angles = (np.array([label.angle for label in drawing.labels]) - turn + 0.5) % 360
    counts = np.bincount((angles[angles % 90 < 1] // 90).astype(int), minlength=4)
    return (0, 90, 180, -90)[counts.argmax()] if counts.max() > 0.8 * len(angles) else 0
