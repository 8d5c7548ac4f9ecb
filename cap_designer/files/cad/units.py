"""Units of length, as a project and as a DXF header name them."""

import math

from cap_designer.model.underlay.drawing import Drawing

# Each has its length in metres, its code in a DXF header, and other ways to write it.
_UNITS = {
    "mm": (0.001, 4, "millimetre millimeter 毫米"),
    "cm": (0.01, 5, "centimetre centimeter zentimeter 厘米"),
    "dm": (0.1, 14, "decimetre decimeter"),
    "m": (1.0, 6, "metre meter 米"),
    "km": (1000.0, 7, "kilometre kilometer"),
    "in": (0.0254, 1, 'inch inches "'),
    "ft": (0.3048, 2, "foot feet '"),
    "yd": (0.9144, 10, "yard"),
}
DRAWING_UNITS = ("mm", "cm", "m", "in", "ft")
IMPERIAL = ("in", "ft", "yd")

SMALLEST, USUAL, LARGEST = 6.0, 60.0, 1000.0  # a building's drawing, in metres across
# How far from the usual size a drawing may be before a rarer unit is likelier, as a logarithm.
_RARITY = {"mm": 0.0, "m": 0.0, "cm": 0.8, "in": 1.2, "ft": 1.5}


def known_unit(unit: str) -> str | None:
    word = unit.strip().casefold().removesuffix(".")
    spellings = {word, word.removesuffix("s")}
    return next((u for u, (*_, also) in _UNITS.items() if spellings & {u, *also.split()}), None)


def unit_word(unit: str) -> str:
    return {"in": "inches", "ft": "feet"}.get(unit, unit)


def metres_in(unit: str) -> float:
    """A unit of the planner's own counts as a metre."""
    return _UNITS[known_unit(unit) or "m"][0]


def unit_code(unit: str | None) -> int:
    return _UNITS[known][1] if (known := known_unit(unit or "")) else 0


def stated_unit(code: int) -> str | None:
    return next((unit for unit, (_, own, _) in _UNITS.items() if own == code), None)


def scale_between(drawing_unit: str, plan_unit: str) -> float:
    return float(f"{metres_in(drawing_unit) / metres_in(plan_unit):.15g}")


def unit_at(scale: float, plan_unit: str, tolerance: float = 1e-9) -> str | None:
    """That of a drawing with this scale."""
    if known_unit(plan_unit) is None:
        return None
    scales = {unit: scale_between(unit, plan_unit) for unit in _UNITS}
    return next((u for u in scales if math.isclose(scales[u], scale, rel_tol=tolerance)), None)


def likely_unit(drawing: Drawing, in_inches: bool = False) -> str:
    """The header's, unless no building would have that size."""
    size = max(drawing.extent.width, drawing.extent.height) or 1.0
    for unit in filter(None, ("in" if in_inches else None, stated_unit(drawing.unit_code))):
        if SMALLEST <= size * metres_in(unit) <= LARGEST:
            return unit
    return min(_RARITY, key=lambda u: abs(math.log(size * metres_in(u) / USUAL)) + _RARITY[u])
