"""Known fronts, which a study measures its runs against as well."""

import csv
import math
from pathlib import Path

import numpy as np

from cap_designer.files.disk import read_bytes
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.plant import Objective
from cap_designer.search.core.instance import Floats
from cap_designer.text.words import listed


def read_reference(path: Path, objective: Objective) -> Floats:
    """A CSV file with the columns cost and the objective. Where cost alone counts, sizes are 0."""
    wanted = list(dict.fromkeys(("cost", objective)))
    lines = csv.reader(read_bytes(path).decode("utf-8-sig", "replace").splitlines())
    try:
        rows = [(lines.line_num, row) for row in lines if any(cell.strip() for cell in row)]
    except csv.Error as error:
        raise InputError(f"{path}, line {lines.line_num}: not a CSV file: {error}") from error
    header = [cell.strip().lower() for cell in rows[0][1]] if rows else []
    if not set(wanted) <= set(header):
        raise InputError(f"{path}: the first line must name the columns {listed(wanted)}")
    points = np.zeros((len(rows) - 1, 2))
    for point, (line, row) in zip(points, rows[1:], strict=True):
        if len(row) != len(header):
            raise InputError(f"{path}, line {line}: {len(row)} values for {len(header)} columns")
        for axis, name in enumerate(wanted):
            point[axis] = _number(row[header.index(name)], f"{path}, line {line}: the {name}")
    return points


def _number(text: str, what: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not 0 <= number < math.inf:
        raise InputError(f"{what} must be a number that is not negative, but is '{text}'")
    return number
