import random
from dataclasses import replace

import pytest

from cap_designer import Aisle, Facility, Gate, Pose, Problem
from cap_designer.files.cad.dxf.reader import read_dxf
from cap_designer.files.cad.hall.finding import Choices, Pick
from cap_designer.files.cad.hall.selecting import shape_at
from cap_designer.files.cad.hall.survey import Survey
from cap_designer.files.cad.hall.taking import take
from cap_designer.files.cad.importing import laid_under
from cap_designer.files.matching import distinct, matches
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.plane import Box, bounds
from cap_designer.model.problem.checking import violations
from cap_designer.model.project.project import Project
from tests.drawings import COLUMNS, HALL, LAYERS, MACHINES, OFFICE, UNITS, Draughtsman, grown
from tests.subjects import hall

WAYS = {
    "unit": list(UNITS),
    "turn": [0, 30, -12.345, 120, 180],
    "origin": [(0, 0), (-17.3, 4), (3_512_345.678, 5_401_234.5)],
    "walls": ["single", "double", "loose", "hatches"],
    "aisles": ["rectangles", "one outline", "edges", "hatch", "loose"],
    "columns": ["blocks", "array", "circles", "loose"],
    "machines": ["outlines", "loose", "rounded", "named blocks", "scaled blocks"],
    "nested": [False, True],
    "binary": [False, True],
}


@pytest.fixture
def taking(tmp_path):
    def taking(draughtsman, project=None, roles=None, unit=None):
        project = project or Project()
        opened = read_dxf(draughtsman.save(tmp_path / "hall.dxf"))
        underlay, roles, _ = laid_under(project, opened, roles, unit)
        return take(project, underlay, Choices(roles))

    return taking


def assert_is_the_hall(problem):
    assert (problem.max_length, problem.max_depth) == (40, 24)
    assert [(a.start, a.end, a.width) for a in problem.aisles] == [
        ((0, 7.5), (34.5, 7.5), 3),
        ((0, 17.5), (34.5, 17.5), 3),
        ((34.5, 0), (34.5, 24), 3),
    ]
    assert bounds([zone.box for zone in problem.keep_free if zone.name == "Office"]) == OFFICE
    others = [zone for zone in problem.keep_free if zone.name != "Office"]
    assert {zone.name for zone in others} == {"Column"}
    for zone, (x, y) in zip(
        sorted(others, key=lambda z: z.box.centre), sorted(COLUMNS), strict=True
    ):
        assert zone.box == pytest.approx(grown(Box(x, y, x, y), 0.2), abs=0.004)
    assert problem.gates == (Gate("Dock", 0, y=7.5, aisle="Aisle 1"),)
    stands = problem.today_stands
    assert {name: (s.footprint, s.pose.turn) for name, s in stands.items()} == MACHINES
    assert [stands[name].aisle[-1] for name in MACHINES] == list("11123")
    assert problem.accept_today
    assert violations(problem, problem.today_layout) == []


@pytest.mark.parametrize(("key", "way"), [(k, way) for k, ways in WAYS.items() for way in ways])
def test_the_hall_is_found_however_it_is_drawn(taking, key, way):
    assert_is_the_hall(taking(Draughtsman(**{key: way})).project.problem)


@pytest.mark.parametrize("seed", range(25))
def test_and_in_any_mix_of_those_ways(taking, seed):
    rng = random.Random(seed)
    draughtsman = Draughtsman(**{key: rng.choice(ways) for key, ways in WAYS.items()})
    assert_is_the_hall(taking(draughtsman).project.problem)


@pytest.mark.parametrize(
    "draughtsman",
    [
        Draughtsman(version="R12", machines="scaled blocks", walls="loose"),
        Draughtsman(version="R2000", unit="m", header=1),
        Draughtsman(header=6),
        Draughtsman(unit="m", header=4),
        Draughtsman(unit="cm", header=0),
    ],
)
def test_a_missing_or_absurd_unit_is_judged_by_the_size(taking, draughtsman):
    assert_is_the_hall(taking(draughtsman).project.problem)


@pytest.mark.parametrize(
    "names",
    [
        ("Außenwände", "Fahrwege", "Stützen", "Maschinen_Bestand", "Hallentore"),
        ("plan$0$MURS", "ALLÉES", "POTEAUX", "MACHINES", "PORTES"),
        ("墙体", "通道", "柱子", "设备", "门"),
        ("1", "2", "3", "4", "GATES"),
    ],
)
def test_roles_are_proposed_by_name_or_content(tmp_path, names):
    opened = read_dxf(Draughtsman(names=names).save(tmp_path / "hall.dxf"))
    assert laid_under(Project(), opened)[1] == dict(zip(names, LAYERS.values(), strict=True))


def listed():
    facilities = [
        Facility("SAW", 2.5, 6, moving_cost=900, service={"back": 0.4}),
        Facility("Lathe-01", 4.2, 3, fixed=None),
        Facility("Lathe-02", 4),
        Facility("paint_booth", 5, 3),
        Facility("Laser", 2, 2),
    ]
    return Project(Problem(facilities, [("SAW", "Laser", 7)], 2))


def test_the_tables_give_sizes_and_prices_and_the_drawing_places(taking):
    taken = taking(Draughtsman(), listed())
    problem = taken.project.problem
    assert (taken.only_drawn, taken.only_listed) == (["Säge groß"], ["Laser"])
    assert problem.facility("SAW") == listed().problem.facility("SAW")
    assert problem.today_stands["SAW"].pose == Pose(5, 10.75, 90, "Aisle 1")
    assert problem.facility("Lathe-01").length == 4.2
    assert problem.facility("Lathe-02").depth == 3
    assert list(problem.flows) == [("SAW", "Laser", 7)]
    assert problem.today_layout.unplaced == ("Laser",)
    assert (
        "These have another size in the drawing, and keep the tables': 'Lathe-01'." in taken.notices
    )


def test_sizes_that_are_all_off_question_the_unit(taking):
    notices = taking(Draughtsman(unit="ft", header=6), listed()).notices
    assert any(notice.endswith("Is the drawing in feet?") for notice in notices)


def test_taking_again_changes_nothing(taking):
    first = taking(Draughtsman(turn=30, origin=(500, 900))).project
    assert taking(Draughtsman(turn=30, origin=(500, 900)), first).project.problem == first.problem


def test_machines_alone_get_walls_and_an_aisle(taking):
    problem = taking(Draughtsman(), roles={"EQUIP": "facilities"}).project.problem
    assert (problem.max_length, problem.max_depth) == (37.5, 21)
    assert [(a.start, a.width) for a in problem.aisles] == [((0, 15.25), 4.5)]
    assert len(problem.today_stands) == 5


class Annex(Draughtsman):
    """An L-shaped hall with a screen in it, and a shed beside it."""

    def add_walls(self):
        self.outline([(0, 0), (40, 0), (40, 24), (10, 24), (10, 20), (0, 20)])
        self.lines([(28, 9.5), (28, 14)])
        self.outline(Box(45, 30, 50, 35).corners)


def test_a_hall_that_is_no_rectangle_is_cut_out_by_zones(taking):
    problem = taking(Annex(columns="none")).project.problem
    assert (problem.max_length, problem.max_depth) == (40, 24)
    zones = {zone.name: zone.box for zone in problem.keep_free}
    assert zones == {"Outside": (0, 20, 10, 24), "Wall": (27.95, 9.5, 28.05, 14)}


class Crowded(Draughtsman):
    def add_aisles(self):
        self.outline(Box(4, 4, 36, 20).corners)  # a ring
        self.outline(Box(7, 7, 33, 17).corners)
        self.space.add_lwpolyline(
            map(self.at, [(20, 0), (20, 4)]), dxfattribs=self.own | {"const_width": 2000}
        )

    def add_machines(self):
        for x, name in ((8, "Left"), (12, "Right")):
            self.loose(Box(x, 8, x + 4, 11))
            self.text(name, (x + 1, 9))
        self.outline([(24, 9), (28, 9.4), (27.8, 11.4), (23.8, 11)])


def test_a_ring_of_aisles_and_machines_that_touch_or_slant(taking):
    taken = taking(Crowded(columns="none"))
    problem = taken.project.problem
    assert sorted(aisle.width for aisle in problem.aisles) == [2, 3, 3, 3, 3]
    assert len(problem.site.network().junctions) >= 5
    assert not list(problem.site.near_misses())
    assert problem.today_stands["Right"].footprint == (12, 8, 16, 11)
    assert problem.facility("Facility 1").length == pytest.approx(4.02, abs=0.001)
    assert any("at a slant" in notice for notice in taken.notices)


def test_single_shapes_are_taken_or_left_out_by_a_click(taking):
    first = taking(Draughtsman(machines="scaled blocks", columns="loose", nested=True))
    survey, roles = first.found.survey, {"A-WALL": "walls", "AISLE": "aisles"}
    saw, column, aisle = (shape_at(survey, at, 0.05) for at in ((3, 10), (9.8, 5.5), (20, 17)))
    picks = Pick(saw, "facilities"), Pick(column, "zones"), Pick(aisle, None)
    problem = take(Project(), survey.underlay, Choices(roles, picks)).project.problem
    assert {name: s.footprint for name, s in problem.today_stands.items()} == {
        "Saw": MACHINES["Saw"][0]
    }
    assert problem.keep_free[-1].box == (9.8, 5.3, 10.2, 5.7)
    assert len(problem.aisles) == 2


def test_a_corridor_stays_one_when_only_a_column_is_taken(taking):
    underlay = taking(Draughtsman()).project.underlay.moved((0, 7.5))
    column = shape_at(Survey(underlay, "m"), (18.1, -2), 0.05)
    problem = take(hall(), underlay, Choices(picks=(Pick(column, "zones"),))).project.problem
    assert replace(problem, keep_free=problem.keep_free[:-1]) == hall().problem
    assert (problem.keep_free[-1].start, problem.keep_free[-1].side) == (17.8, "bottom")


def test_too_many_shapes_are_refused_by_their_layer(taking):
    class Dotted(Draughtsman):
        def add_columns(self):
            self.block("COL", Box(0, 0, 0.1, 0.1).corners)
            self.insert("COL", (0, 0)).grid((80, 80), (200, 200))

    with pytest.raises(InputError, match="'S-COLS' cannot be taken: it holds more than 5,000"):
        taking(Dotted())


def test_names_match_only_where_there_is_no_doubt():
    offered = [["2010 Lathe 1"], ["LATHE_10"], ["Lathe 2"], ["Mill"], ["Mill"], ["x", "cnc3"]]
    names = ["Lathe 1", "Lathe 10", "Lathe", "Mill", "CNC 3"]
    assert matches(offered, names) == {0: "Lathe 1", 1: "Lathe 10", 5: "CNC 3"}
    assert distinct(["A", "A", "", "B", "C"], ["c"], "New") == ["A 1", "A 2", "New 1", "B", "C 2"]


def test_marked_corners_leave_out_what_lies_beyond_them(taking):
    underlay = taking(Draughtsman()).found.survey.underlay
    taken = take(Project(), underlay, Choices(LAYERS, corners=((0, 0), (30_000, 14_000))))
    problem = taken.project.problem
    assert (problem.site.walls, problem.names) == ((0, 0, 30, 14), ("Saw", "Lathe 1", "Lathe 2"))
    assert [(aisle.start, aisle.end) for aisle in problem.aisles] == [((0, 7.5), (30, 7.5))]
    assert problem.keep_free[0].box == OFFICE
    assert "Outside the walls and left out: 2 machines." in taken.notices


def test_machines_go_into_a_typed_hall_by_the_drawings_walls(taking):
    typed = Problem(aisles=[Aisle("Main", (0, 7.5), (40, 7.5), 3)], max_length=40, max_depth=24)
    taken = taking(Draughtsman(origin=(700, 50)), Project(typed), {"EQUIP": "facilities"})
    assert taken.project.problem.today_stands["Saw"].footprint == MACHINES["Saw"][0]
    assert taken.project.problem.aisles == typed.aisles


class Habits(Draughtsman):
    """What real drawings have, and tidy ones lack."""

    def add_walls(self):
        if self.walls == "gate in a corner":
            for left, bottom, right, top in (HALL, grown(HALL, 0.3)):
                self.lines([(36, top), (left, top), (left, bottom), (right, bottom), (right, 21)])
        elif self.walls == "open corners":
            for left, bottom, right, top in (HALL, grown(HALL, 0.3)):
                for x, y in ((left, bottom), (right, top)):
                    self.lines([(left + 0.05, y), (right - 0.05, y)])
                    self.lines([(x, bottom + 0.05), (x, top - 0.05)])
        elif self.walls == "wide line":
            own = self.own | {"const_width": 0.3 * self.scale}
            corners = map(self.at, grown(HALL, 0.15).corners)
            self.space.add_lwpolyline(corners, close=True, dxfattribs=own)
        else:
            self.outline(HALL.corners)
            self.outline(grown(HALL, 0.3).corners)
        for box in {
            "framed": [grown(HALL, 9), Box(42, -9, 49, -4)],
            "pilasters": [Box(x, 23.7, x + 0.5, 24.3) for x in (2, 10, 20, 30)],
        }.get(self.walls, []):
            self.outline(box.corners)
        self.outline(OFFICE.corners)

    def add_columns(self):
        super().add_columns()
        for x, y in COLUMNS[::4]:  # lines of the grid, each with its bubble
            self.lines([(x, -3), (x, 26)])
            self.lines([(-3, y), (43, y)])
            self.space.add_circle(self.at((x, 27)), self.scale, self.own)

    def add_machines(self):
        super().add_machines()
        for number, (name, (box, turn)) in enumerate(MACHINES.items()):
            if self.machines == "numbered":
                self.outline(box.corners)
                self.text(f"40{number}", (box.left + 0.1, box.centre[1] + 0.5))
                self.text(name, (box.left + 0.1, box.centre[1]))
            elif self.machines == "many attributes":
                x, y = (box.height, box.width) if turn % 180 else (box.width, box.height)
                self.block(f"B{number}", Box(-x / 2, -y / 2, x / 2, y / 2).corners)
                insert = self.insert(f"B{number}", box.centre, turn)
                for pair in (("MANUFACTURER_NAME", "Maker"), ("NO", "7"), ("EQUIPMENT", name)):
                    insert.add_attrib(*pair, self.at(box.centre), {"rotation": self.turn})
            elif self.machines == "open corners":
                left, bottom, right, top = box
                for x, y in ((left, bottom), (right, top)):
                    self.lines([(left + 0.03, y), (right - 0.03, y)])
                    self.lines([(x, bottom + 0.03), (x, top - 0.03)])
                self.text(name, (left + 0.1, box.centre[1]))


@pytest.mark.parametrize("place", [{}, {"unit": "in", "turn": 27.3, "origin": (3500, -812.5)}])
@pytest.mark.parametrize(
    "habit",
    [{"walls": way} for way in ("gate in a corner", "open corners", "wide line", "framed")]
    + [{"machines": way} for way in ("numbered", "many attributes", "open corners")],
    ids=str,
)
def test_an_untidy_drawing_gives_the_same_hall(taking, habit, place):
    assert_is_the_hall(taking(Habits(**habit, **place)).project.problem)


def test_the_floor_between_pilasters_stays_free(taking):
    zones = taking(Habits(walls="pilasters")).project.problem.keep_free
    at_the_wall = [zone.box for zone in zones if zone.box.top == 24]
    assert at_the_wall == [(x, 23.7, x + 0.5, 24) for x in (2, 10, 20, 30)]


class Bare(Draughtsman):
    def add_machines(self):
        self.lines([(10, 10), (14, 10)])

    def add_aisles(self):
        self.outline(Box(20, 10, 20.3, 10.3).corners)


def test_a_layer_that_gives_nothing_is_remarked_on(taking):
    notices = " ".join(taking(Bare()).notices)
    assert "as machines holds no block" in notices
    assert "as aisles holds no rectangle" in notices
