"""Where shapes are drawn. They come in the plan's coordinates, and go out in the drawing's."""

import json
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import msgspec
from ezdxf.document import Drawing as Document
from ezdxf.entities import DXFGraphic, LWPolyline
from ezdxf.layouts import BaseLayout

from cap_designer.files.cad.own import APPLICATION, PREFIX, Facts
from cap_designer.model.base.plane import Box, Point
from cap_designer.model.underlay.underlay import Underlay

# Each layer's colour, by AutoCAD's index. All of them show on black and on white.
LAYERS = {
    "FACILITIES": 150,
    "SERVICE": 151,
    "DOORS": 7,
    "AISLES": 8,
    "AISLE_LINES": 8,
    "LABELS": 7,
    "DIMENSIONS": 94,
    "FLOWS": 30,
    "FLOW_LABELS": 30,
    "TRAFFIC": 31,
    "TRAFFIC_LABELS": 22,
    "SITE": 200,
    "WALLS": 7,
    "KEEP_FREE": 94,
    "HATCHING": 94,
    "REGIONS": 200,
    "GATES": 134,
    "RULER": 8,
    "ORIGIN": 8,
    "TODAY": 42,
    "MOVES": 42,
    "NOT_PLACED": 150,
    "OVERLAPS": 1,
    "NOTES": 7,
}
DASHED_LAYERS = ("SITE", "TODAY", "NOT_PLACED", "SERVICE", "REGIONS", "AISLE_LINES")
DASHED = f"{PREFIX}DASHED"
IN_BLOCK = "0"  # the layer whose shapes take that of their block
LONGEST_NOTE = 240  # characters in one tag of extended data


@dataclass(frozen=True)
class Sheet:
    """`letter` is the usual height of text, which spacing follows. `stage` begins layer names."""

    space: BaseLayout
    frame: Underlay
    letter: float
    stage: str = ""
    off: frozenset[str] = frozenset()  # layers

    @property
    def document(self) -> Document:
        return self.space.doc

    def at(self, point: Point) -> Point:
        x, y = self.frame.to_drawing(point).round(self._digits).tolist()
        return x + 0.0, y + 0.0

    @property
    def _digits(self) -> int:
        return 11 - math.floor(math.log10(self.size(self.letter)))

    def size(self, length: float) -> float:
        return length / self.frame.scale

    def angle(self, degrees: float) -> float:
        return (degrees + self.frame.turn) % 360

    def within(self, block: BaseLayout, middle: Point, turn: float) -> "Sheet":
        """For drawing a block that will be inserted at this point with this turn."""
        turned = replace(self.frame, origin=(0.0, 0.0), turn=-turn)
        x, y = (-turned.to_drawing(middle)).tolist()
        return replace(self, space=block, frame=replace(turned, origin=(x, y)))

    def on(self, layer: str) -> dict[str, Any]:
        """An entity's attributes. A layer is made when it is first used."""
        name = layer if layer == IN_BLOCK else f"{PREFIX}{self.stage}{layer}"
        if name not in self.document.layers:
            line_type = DASHED if layer in DASHED_LAYERS else "Continuous"
            entry = self.document.layers.add(name, color=LAYERS[layer], linetype=line_type)
            if layer == "WALLS":
                entry.dxf.lineweight = 70  # hundredths of a millimetre
            if layer in self.off:
                entry.off()
        return {"layer": name}

    def line(
        self, points: Iterable[Point], layer: str, width: float = 0.0, closed: bool = False
    ) -> LWPolyline:
        attributes = self.on(layer) | ({"const_width": self.size(width)} if width else {})
        return self.space.add_lwpolyline(map(self.at, points), close=closed, dxfattribs=attributes)

    def box(self, box: Box, layer: str) -> LWPolyline:
        return self.line(box.corners, layer, closed=True)

    def arrowhead(self, behind: Point, tip: Point, size: float, layer: str) -> None:
        if length := math.dist(behind, tip):
            size = min(size, length)
            x, y = (b + (a - b) * size / length for a, b in zip(behind, tip, strict=True))
            points = [(*self.at((x, y)), self.size(0.7 * size), 0), (*self.at(tip), 0, 0)]
            self.space.add_lwpolyline(points, format="xyse", dxfattribs=self.on(layer))


def note_facts(entity: DXFGraphic, facts: Facts) -> None:
    """As JSON with no character that a CAD program would change."""
    text = json.dumps(msgspec.to_builtins(facts), separators=(",", ":"))
    text = re.sub(r"[ ^%]|(?<=[UM])\+", lambda sign: f"\\u{ord(sign[0]):04x}", text)
    chunks = (text[at : at + LONGEST_NOTE] for at in range(0, len(text), LONGEST_NOTE))
    entity.set_xdata(APPLICATION, [(1000, chunk) for chunk in chunks])
