import random
from concurrent.futures import CancelledError

import ezdxf
import numpy as np
import pytest
from ezdxf import bbox
from ezdxf.math import Vec2
from ezdxf.render import mleader

from cap_designer.files.cad.dxf.reader import read_dxf
from cap_designer.files.project.reader import parse_project
from cap_designer.files.project.writer import project_bytes
from cap_designer.model.base.errors import InputError
from cap_designer.model.project.project import Project
from cap_designer.model.underlay.drawing import INK, box_around
from cap_designer.model.underlay.underlay import Underlay
from tests.drawings import Draughtsman

MIRRORED = {"extrusion": (0, 0, -1)}


def hatch_with_edges(space):
    edges = space.add_hatch().paths.add_edge_path()
    edges.add_line((0, 0), (4, 0))
    edges.add_arc((2, 0), 2, 0, 180)


def hatch_with_curves(space):
    edges = space.add_hatch().paths.add_edge_path()
    edges.add_arc((0, 0), 2, 20, 130, ccw=False)
    edges.add_ellipse((1, 0), (3, 1), 0.5, 200, 340)
    edges.add_spline(control_points=[(4, 0), (6, 1), (5, 4), (1, 1)])


ENTITIES = {
    "curved hatch": hatch_with_curves,
    "arc": lambda s: s.add_arc((3, 1), 2, 300, 100),
    "mirrored arc": lambda s: s.add_arc((3, 1), 2, 10, 100, dxfattribs=MIRRORED),
    "circle": lambda s: s.add_circle((3, 1), 2),
    "bulges": lambda s: s.add_lwpolyline([(0, 0, 1), (4, 0, -0.3), (4, 3, 2)], "xyb", close=True),
    "old polyline": lambda s: s.add_polyline2d([(1, 0, 1), (4, 0, 0)], "xyb", dxfattribs=MIRRORED),
    "3D polyline": lambda s: s.add_polyline3d([(0, 0, 0), (4, 1, 2), (2, 5, 1)]),
    "ellipse": lambda s: s.add_ellipse((1, 1), (3, 1), 0.4, 0.5, 4),
    "mirrored ellipse": lambda s: s.add_ellipse((1, 1), (3, 1), 0.4, 0.5, 3, dxfattribs=MIRRORED),
    "spline": lambda s: s.add_open_spline([(0, 0), (1, 2), (3, 1), (5, 3)]),
    "fitted spline": lambda s: s.add_spline([(0, 0), (1, 1), (2, 1.5), (3, 1.6)]),
    "solid": lambda s: s.add_solid([(0, 0), (2, 0), (0, 3)], dxfattribs=MIRRORED),
    "hatch": hatch_with_edges,
}


@pytest.fixture
def read(tmp_path):
    def read(document):
        document.saveas(tmp_path / "a.dxf")
        return read_dxf(tmp_path / "a.dxf")

    return read


@pytest.mark.parametrize("name", ENTITIES)
def test_each_entity_lies_where_ezdxf_has_it_in_any_nest_of_blocks(read, name):
    rng, document = random.Random(name), ezdxf.new()
    ENTITIES[name](document.blocks.new("0", base_point=(1, -2)))
    for level, space in enumerate([document.blocks.new("1"), document.modelspace()]):
        size = rng.uniform(0.5, 3)
        own = {"rotation": rng.uniform(0, 360), "xscale": -size, "yscale": size}
        own |= {"zscale": size} | (MIRRORED if level else {})
        space.add_blockref(str(level), (rng.uniform(-9, 9), rng.uniform(-9, 9)), own)
    extents = bbox.extents(document.modelspace())
    expected = (*extents.extmin.vec2, *extents.extmax.vec2)
    opened = read(document)
    assert box_around(opened.drawing.points) == pytest.approx(expected, abs=extents.size.x / 100)
    assert opened.notices == ()


def test_a_multiline_gives_both_faces_of_a_wall(read):
    document = ezdxf.new()
    document.modelspace().add_mline([(0, 0), (5, 0), (5, 4)])
    points = read(document).drawing.points.round(9).tolist()
    assert points == [[0, 0], [5, 0], [5, 4], [0, -1], [6, -1], [6, 4]]


def test_a_block_passes_on_its_layer_and_colour_and_may_be_an_array(read):
    document = ezdxf.new(setup=["linetypes"])
    document.layers.add("Red", color=1, linetype="DASHED")
    document.layers.add("Frozen").freeze()
    block = document.blocks.new("B")
    for own in ({}, {"color": 0}, {"layer": "FROZEN"}):
        block.add_line((0, 0), (1, 0), own)
    insert = document.modelspace().add_blockref("B", (0, 0), {"layer": "red", "color": 5})
    insert.grid((2, 3), (10, 20)).dxf.rotation = 90
    drawing = read(document).drawing
    styles = [drawing.styles[number] for number in drawing.style_of[:3]]
    looks = [(drawing.layers[s.layer].name, s.colour, bool(s.dashes)) for s in styles]
    assert looks == [("Red", 0xFF0000, True), ("Red", 0x0000FF, True), ("Frozen", INK, False)]
    assert [layer.off for layer in drawing.layers] == [False, True]
    assert box_around(drawing.points) == pytest.approx((-10, 0, 0, 41))


@pytest.mark.parametrize(("version", "page"), [("R12", "cp1252"), ("R2000", "gbk"), ("R2018", "")])
def test_text_reads_as_in_cad(read, version, page):
    document = ezdxf.new(version)
    document.encoding = page or "cp1252"
    space = document.modelspace()
    space.add_line((0, 0), (1, 1))
    space.add_text("Słup 锯床 %%c20 90%%d")
    expected = ["Słup 锯床 Ø20 90°"]
    if version != "R12":
        space.add_mtext(r"{\fArial|b1;Two}\Plines 3\S1/2;")
        builder = space.add_multileader_mtext("Standard")
        builder.set_content("Note")
        builder.add_leader_line(mleader.ConnectionSide.left, [Vec2(-5, -5)])
        builder.build(Vec2(0, 0))
        expected += ["Two\nlines 3 1/2", "Note"]
    assert [label.text for label in read(document).drawing.labels] == expected


def test_a_pattern_is_drawn_unless_it_is_too_dense(read):
    document = ezdxf.new()
    for scale in (1, 1e-6):
        hatch = document.modelspace().add_hatch()
        hatch.set_pattern_fill("ANSI31", scale=scale)
        hatch.paths.add_polyline_path([(0, 0), (20, 0), (20, 20), (0, 20)])
    drawing = read(document).drawing
    kinds = [drawing.styles[number].kind for number in drawing.style_of]
    assert kinds == ["edge", *["detail"] * 9, "edge", "tint"]


def test_other_files_are_named_but_never_opened(read, tmp_path):
    Draughtsman().save(tmp_path / "other.dxf")
    document = ezdxf.new()
    document.add_xref_def(str(tmp_path / "other.dxf"), "OTHER")
    space = document.modelspace()
    space.add_blockref("OTHER", (0, 0))
    space.add_image(document.add_image_def("photo.png", (9, 9)), (0, 0), (1, 1))
    space.add_line((0, 0), (1, 1))
    opened = read(document)
    assert len(opened.drawing.points) == 2
    assert "not opened" in opened.notices[0]
    assert "other.dxf" in opened.notices[0]


@pytest.mark.parametrize(
    ("levels", "times", "loop", "cause"),
    [
        (3, 1, True, "the block '.' contains itself"),
        (3000, 1, False, "nested more than 40 deep"),
        (30, 4, False, "more points than the limit of 6,000,000"),
    ],
)
def test_blocks_without_end_are_refused(read, levels, times, loop, cause):
    document = ezdxf.new()
    blocks = [document.blocks.new(str(level)) for level in range(levels)]
    blocks[-1].add_line((0, 0), (1, 1))
    for level, space in enumerate([document.modelspace(), *blocks[: None if loop else -1]]):
        for _ in range(times):
            space.add_blockref(str(level % levels), (0, 0))
    with pytest.raises(InputError, match=cause):
        read(document)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: b"", "the file is empty"),
        (lambda data: b"AC1032\0\0\0" + data, "DWG file.*Save As.*DXF"),
        (lambda data: b"Name;Length\n", "no DXF drawing"),
        (lambda data: data[: len(data) // 2], "ends in the middle"),
        (
            lambda data: data.replace(b"\nAISLE\n", b"\nAISLE\nx\n"),
            r"line [\d,]+ should hold a group",
        ),
        (lambda data: data.replace(b"\n40000.0\n", b"\nforty\n"), "a number, but holds 'forty'"),
    ],
)
def test_what_is_no_whole_dxf_is_refused(tmp_path, damage, cause):
    path = Draughtsman().save(tmp_path / "a.dxf")
    path.write_bytes(damage(path.read_bytes().replace(b"\r", b"")))
    with pytest.raises(InputError, match=f"a.dxf: .*{cause}"):
        read_dxf(path)


@pytest.mark.parametrize(
    "change",
    [
        lambda data: b"\xef\xbb\xbf999\nA comment\n" + data.replace(b"\n", b"\r\n") + b"\r\n\x1a",
        lambda data: data.replace(b"\n", b"\r"),
        lambda data: data.replace(b".0\n", b",0\n"),
        lambda data: data[: data.rindex(b"ENDSEC") + 7],
    ],
)
def test_the_habits_of_other_programs_change_nothing(tmp_path, change):
    path = Draughtsman().save(tmp_path / "a.dxf")
    points = read_dxf(path).drawing.points
    path.write_bytes(change(path.read_bytes().replace(b"\r", b"")))
    assert np.array_equal(read_dxf(path).drawing.points, points)


def test_any_damage_gives_a_drawing_that_can_be_saved_or_a_refusal(tmp_path):
    rng, read = random.Random(1), 0
    path = Draughtsman(walls="hatches", machines="scaled blocks").save(tmp_path / "a.dxf")
    lines = path.read_bytes().splitlines()
    first, last = lines.index(b"BLOCKS"), lines.index(b"OBJECTS")
    for _ in range(60):
        damaged = list(lines)
        for _ in range(5):
            wrong = rng.choice([b"nan", b"inf", b"1e308", b"0", b"-1", b"99999999", b"1e-300"])
            damaged[rng.randrange(first, last, 2)] = wrong
        path.write_bytes(b"\n".join(damaged))
        try:
            drawing = read_dxf(path).drawing
        except InputError:
            continue
        project = Project(underlay=Underlay(drawing))
        assert parse_project(project_bytes(project), "a.json") == project
        read += 1
    assert read > 20


def test_reading_reports_progress_and_can_be_cancelled(tmp_path):
    def cancel(share):
        raise CancelledError

    path, shares = Draughtsman().save(tmp_path / "a.dxf"), []
    read_dxf(path, shares.append)
    assert shares == sorted(shares)
    assert shares[-1] > 0.8
    with pytest.raises(CancelledError):
        read_dxf(path, cancel)
