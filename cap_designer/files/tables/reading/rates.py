"""Speeds and prices for a distance, in the project's unit."""

import re

from cap_designer.files.tables.reading.context import Context
from cap_designer.files.tables.sheet import Cell, Measure, Place, plain_text
from cap_designer.files.tables.vocabulary import MILLIMETRES, UNITS

_MILLIMETRES = {word: MILLIMETRES[unit] for word, unit in UNITS.items()} | {
    "km": 1e6,
    "mi": 1609344,
}
_IN_AN_HOUR = {"s": 3600, "sec": 3600, "second": 3600, "min": 60, "minute": 60}
_IN_AN_HOUR |= dict.fromkeys(("h", "hr", "hour", "std"), 1)
_SPEED = re.compile(rf"([a-z]+) ?(?:/|per |_) ?({'|'.join(_IN_AN_HOUR)})\b")
_SLOWEST = 500_000  # millimetres an hour


def speed(context: Context, value: float, place: Place, unit: str) -> float:
    """In `unit` an hour, which it is taken to be in if neither the cell nor its header says."""
    cell = place.sheet.shown(place.row, place.column)
    said = (
        cell.unit if isinstance(cell, Measure) else cell,
        context.table.header.get(place.column),
    )
    own = _MILLIMETRES.get(unit, 1000)
    for text in map(plain_text, said):
        for length, time in _SPEED.findall(text.replace("mph", "mi/h").replace("kmh", "km/h")):
            if length in _MILLIMETRES:
                return float(f"{value * _MILLIMETRES[length] * _IN_AN_HOUR[time] / own:.12g}")
    if value * own < _SLOWEST and not context.verbatim:
        raise place.error(
            "this speed needs its unit; head the column 'Speed (km/h)' or 'Speed (m/s)'"
        )
    return value


def per_unit(price: float, header: Cell | None, unit: str) -> float:
    """The price of one `unit` of distance. The header's last length says what it is given for."""
    words = re.findall("[a-z]+", plain_text(header))
    given = [_MILLIMETRES[word] for word in words if word in _MILLIMETRES and word != "in"]
    return price * _MILLIMETRES.get(unit, 1000) / (given[-1] if given else 1000)
