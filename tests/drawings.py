"""One invented hall, drawn in the ways that CAD programs and their users draw."""

import math
from dataclasses import dataclass
from itertools import pairwise

import ezdxf
from ezdxf.math import Vec2

from cap_designer.model.base.plane import Box

HALL = Box(0, 0, 40, 24)
OFFICE = Box(0, 0, 6, 5)
AISLES = [Box(0, 6, 33, 9), Box(0, 16, 33, 19), Box(33, 0, 36, 24)]
COLUMNS = [(10 + 8 * column, 5.5 + 7 * row) for row in range(2) for column in range(3)]
DOCK = Box(-0.3, 6, 0, 9)
# With the turn at which the front faces the nearest aisle.
MACHINES = {
    "Saw": (Box(2, 9.5, 8, 12), 0),
    "Lathe 1": (Box(11, 2, 15, 5), 180),
    "Lathe 2": (Box(19, 2, 23, 5), 180),
    "Säge groß": (Box(12, 19.5, 17, 23), 0),
    "Paint booth": (Box(36.5, 10, 39.5, 15), 270),
}
LAYERS = {
    "A-WALL": "walls",
    "AISLE": "aisles",
    "S-COLS": "zones",
    "EQUIP": "facilities",
    "A-DOOR": "gates",
}
UNITS = {"mm": (1000, 4), "cm": (100, 5), "m": (1, 6), "in": (1 / 0.0254, 1), "ft": (1 / 0.3048, 2)}


def grown(box, by):
    return Box(box.left - by, box.bottom - by, box.right + by, box.top + by)


@dataclass
class Draughtsman:
    unit: str = "mm"
    header: int | None = None
    turn: float = 0.0
    origin: tuple = (0, 0)  # in metres
    version: str = "R2013"
    walls: str = "double"
    aisles: str = "rectangles"
    columns: str = "blocks"
    machines: str = "outlines"
    nested: bool = False
    binary: bool = False
    names: tuple = tuple(LAYERS)  # of the layers

    def save(self, path):
        self.scale, code = UNITS[self.unit]
        self.document = ezdxf.new(self.version)
        if self.version != "R12":
            self.document.units = code if self.header is None else self.header
        self.space = self.document.modelspace()
        if self.nested:
            self.space = self.document.blocks.new("FLOOR")
            self.document.blocks.new("SITE").add_blockref("FLOOR", (0, 0))
            self.document.modelspace().add_blockref("SITE", (0, 0))
        parts = self.add_walls, self.add_aisles, self.add_columns, self.add_machines, self.add_dock
        for layer, add in zip(self.names, parts, strict=True):
            self.layer = layer
            add()
        self.layer = "TEXT"
        self.text("Office", OFFICE.centre)
        self.document.saveas(path, fmt="bin" if self.binary else "asc")
        return path

    def at(self, point):
        return (Vec2(point).rotate_deg(self.turn) + Vec2(self.origin)) * self.scale

    @property
    def own(self):
        return {"layer": self.layer}

    def outline(self, corners):
        add = self.space.add_polyline2d if self.version == "R12" else self.space.add_lwpolyline
        add([tuple(self.at(corner)) for corner in corners], close=True, dxfattribs=self.own)

    def lines(self, points):
        for start, end in pairwise(points):
            self.space.add_line(self.at(start), self.at(end), self.own)

    def loose(self, box):
        self.lines([*box.corners, box.corners[0]])

    def rounded(self, box, radius):
        left, bottom, right, top = box
        bulge, r = math.tan(math.pi / 8), radius
        arcs = [
            ((right - r, bottom), (right, bottom + r)),
            ((right, top - r), (right - r, top)),
            ((left + r, top), (left, top - r)),
            ((left, bottom + r), (left + r, bottom)),
        ]
        points = [(*self.at(at), b) for arc in arcs for at, b in zip(arc, (bulge, 0), strict=True)]
        self.space.add_lwpolyline(points, "xyb", close=True, dxfattribs=self.own)

    def hatch(self, box):
        hatch = self.space.add_hatch(dxfattribs=self.own)
        hatch.set_pattern_fill("ANSI31", scale=self.scale / 10)
        hatch.paths.add_polyline_path([tuple(self.at(corner)) for corner in box.corners])

    def text(self, text, point):
        place = {"insert": self.at(point), "rotation": self.turn}
        self.space.add_text(text, height=0.25 * self.scale, dxfattribs=self.own | place)

    def block(self, name, corners):
        block = self.document.blocks.new(name)
        points = [tuple(Vec2(corner) * self.scale) for corner in corners]
        block.add_polyline2d(points, close=True)
        return block

    def insert(self, name, point, turn=0, **more):
        more |= self.own | {"rotation": turn + self.turn}
        return self.space.add_blockref(name, self.at(point), more)

    def add_walls(self):
        if self.walls in ("single", "double"):
            for box in (HALL, OFFICE, grown(HALL, 0.3))[: 2 + (self.walls == "double")]:
                self.outline(box.corners)
        elif self.walls == "loose":  # with openings for the dock and the office's door
            for left, bottom, right, top in (HALL, grown(HALL, 0.3)):
                self.lines([(left, 6), (left, bottom), (right, bottom), (right, top), (left, top)])
                self.lines([(left, top), (left, 9)])
            for x, y in ((5.9, 4.9), (6, 5)):
                self.lines([(0, y), (2, y)])
                self.lines([(3, y), (x, y), (x, 0)])
        elif self.walls == "hatches":
            sides = [(-0.3, -0.3, 40.3, 0), (-0.3, 24, 40.3, 24.3), (40, 0, 40.3, 24)]
            sides += [(-0.3, 0, 0, 6), (-0.3, 9, 0, 24), (0, 4.9, 6, 5), (5.9, 0, 6, 3.5)]
            for side in [*sides, (5.9, 4.5, 6, 4.9)]:
                self.hatch(Box(*side))

    def add_aisles(self):
        if self.aisles == "one outline":
            corners = [(33, 0), (36, 0), (36, 24), (33, 24), (33, 19), (0, 19), (0, 16), (33, 16)]
            self.outline([*corners, (33, 9), (0, 9), (0, 6), (33, 6)])
        elif self.aisles == "edges":
            self.lines([(36, 0), (36, 24)])
            self.lines([(33, 0), (33, 6), (0, 6)])
            self.lines([(0, 9), (33, 9), (33, 16), (0, 16)])
            self.lines([(0, 19), (33, 19), (33, 24)])
        for box in AISLES:
            if self.aisles == "rectangles":
                self.outline(box.corners)
            elif self.aisles in ("hatch", "loose"):
                getattr(self, self.aisles)(box)

    def add_columns(self):
        if self.columns in ("blocks", "array"):
            self.block("COL", grown(Box(0, 0, 0, 0), 0.2).corners)
        if self.columns == "array":
            self.insert("COL", COLUMNS[0]).grid((2, 3), (7 * self.scale, 8 * self.scale))
        for x, y in COLUMNS:
            if self.columns == "blocks":
                self.insert("COL", (x, y))
            elif self.columns == "circles":
                self.space.add_circle(self.at((x, y)), 0.2 * self.scale, self.own)
            elif self.columns == "loose":
                self.loose(grown(Box(x, y, x, y), 0.2))

    def add_machines(self):
        for number, (name, (box, turn)) in enumerate(MACHINES.items()):
            length, depth = (box.height, box.width) if turn % 180 else (box.width, box.height)
            own = Box(-length / 2, -depth / 2, length / 2, depth / 2)
            if self.machines == "outlines":
                self.outline(box.corners)
                self.outline(grown(box, -1).corners)
                self.text(name, (box.left + 0.1, box.centre[1]))
            elif self.machines == "loose":
                self.loose(box)
                self.text(name, (box.left + 0.1, box.centre[1]))
            elif self.machines == "rounded":
                self.rounded(box, 0.4)
                text = f"{{\\fArial|b1;{name}}}\\P{length} x {depth} m"
                label = self.space.add_mtext(text, self.own | {"char_height": 0.2 * self.scale})
                label.set_location(self.at(box.centre), self.turn, 5)
            elif self.machines == "named blocks":
                self.block(name, own.corners)
                self.insert(name, box.centre, turn)
            elif self.machines == "scaled blocks":  # mirrored too, and with the body a level down
                if not number:
                    self.block("BODY", Box(-0.5, -0.5, 0.5, 0.5).corners)
                    machine = self.document.blocks.new("MACHINE")
                    machine.add_blockref("BODY", (0, 0))
                    machine.add_circle((0, 0), 0.9 * self.scale, {"layer": "EQUIP-CLEARANCE"})
                insert = self.insert("MACHINE", box.centre, turn, xscale=-length, yscale=depth)
                insert.add_attrib(
                    "INV_NO", f"10{number}", self.at(box.centre), {"rotation": self.turn}
                )
                insert.add_attrib("NAME", name, self.at(box.centre), {"rotation": self.turn})

    def add_dock(self):
        self.outline(DOCK.corners)
        self.text("Dock", (-1.4, 7.5))
