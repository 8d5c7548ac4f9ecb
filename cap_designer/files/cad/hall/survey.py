"""A drawing in the plan's coordinates, and the words that stand in and beside its shapes."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cap_designer.files.cad.hall.cells import Floats, Segments
from cap_designer.files.cad.own import LONGEST_NAME
from cap_designer.files.cad.units import metres_in
from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import Box
from cap_designer.model.underlay.drawing import NO_BLOCK, Label, Numbers
from cap_designer.model.underlay.underlay import Underlay

OWN_DIGITS = 7  # our own export is exact; other drawings are rounded to about 0.1 mm

_MEASURE = re.compile(
    r"[\d\s.,'\"-]+(?:[cm]?m|ft|in)?\s*[x×*].*\d.*|[\d\s.,]+(?:m[²2]|k?W|kg|t)", re.I
)


@dataclass(frozen=True)
class Survey:
    underlay: Underlay
    unit: str
    own_scale: float = 1.0  # from the unit of our own export's facts

    @cached_property
    def metre(self) -> float:
        return 1 / metres_in(self.unit)

    def rounded(self, values: Floats, exact: bool = False) -> Floats:
        digits = OWN_DIGITS if exact else 4 - math.floor(math.log10(self.metre))
        return values.round(digits) + 0.0  # which turns -0.0 into 0.0

    def from_ours(self, length: float) -> float:
        return tidy(length * self.own_scale)

    def segments(self, strokes: Numbers, exact: bool = False) -> Segments:
        return self.rounded(self.underlay.to_plan(self.underlay.drawing.segments(strokes)), exact)

    @cached_property
    def _labels(self) -> tuple[list[Label], Floats, Floats]:
        """Those that may be names, with their anchors and their middles. No dimension is one."""
        underlay, drawing = self.underlay, self.underlay.drawing
        numbers = [
            number
            for number, label in enumerate(drawing.labels)
            if underlay.layer_is_shown[label.layer]
            and (label.block == NO_BLOCK or not drawing.blocks[label.block].name.startswith("*D"))
            and lines_of(label.text)
        ]
        labels = [drawing.labels[number] for number in numbers]
        anchors = np.reshape([(label.x, label.y) for label in labels], (-1, 2))
        middles = drawing.label_corners[numbers].mean(axis=1)
        return labels, underlay.to_plan(anchors), underlay.to_plan(middles)

    def labels_in(self, boxes: Sequence[Box], reach: float = 0.0) -> list[list[Label]]:
        """For each box. One that lies in none goes to the nearest empty one within `reach`."""
        found: list[list[Label]] = [[] for _ in boxes]
        labels, anchors, middles = self._labels
        best, owners = np.full(len(anchors), np.inf), np.zeros(len(anchors), np.intp)
        for number, box in enumerate(boxes):
            outside = np.hypot(*(middles - middles.clip(box[:2], box[2:])).T)
            anchored = ((anchors >= box[:2]) & (anchors <= box[2:])).all(axis=1)
            # Best is the smallest box that holds its middle, then one that holds its anchor.
            snug = -1 / (1 + box.width * box.height)
            rank = np.where(outside == 0, snug, np.where(anchored, 0.0, outside))
            owners[rank < best] = number
            best = np.minimum(best, rank)
        for number in np.argsort(best, kind="stable")[: np.count_nonzero(best <= reach)].tolist():
            if best[number] <= 0 or not found[owners[number]]:
                found[owners[number]].append(labels[number])
        return found


def lines_of(text: str) -> list[str]:
    """Those that may be a name, or a part of one."""
    lines = (" ".join(line.split())[:LONGEST_NAME] for line in text.splitlines()[:4])
    return [line for line in lines if line and not _MEASURE.fullmatch(line)]


def is_number(text: str) -> bool:
    return not any(map(str.isalpha, text))


def names_in(labels: Sequence[Label], layer: int = -1) -> list[str]:
    """The likeliest first: words that are no part of a block, on the shape's layer, and large."""
    ordered = sorted(
        labels,
        key=lambda label: (
            label.block != NO_BLOCK,
            is_number(label.text),
            label.layer != layer,
            -label.height,
            -label.y,
        ),
    )
    texts = [lines_of(label.text) for label in ordered[:8]]
    whole = [" ".join(lines)[:LONGEST_NAME] for lines in texts]
    parts = [line for lines in texts for line in lines]
    return list(dict.fromkeys([*whole, *parts, " ".join(whole[:3])] if whole else ()))
