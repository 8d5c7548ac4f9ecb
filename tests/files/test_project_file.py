import json
import random
from dataclasses import replace
from pathlib import Path

import pytest

from cap_designer import (
    Aisle,
    Facility,
    Gate,
    Group,
    InputError,
    Means,
    Money,
    Period,
    Place,
    Problem,
    Product,
    Region,
    Result,
    Service,
    Step,
    Zone,
    solve,
)
from cap_designer.files.project import writer as project_writer
from cap_designer.files.project.reader import parse_project, read_project
from cap_designer.files.project.schema import VERSION
from cap_designer.files.project.writer import project_bytes, write_project
from cap_designer.model.layout.measuring import measure
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.project.project import KeptLayout, Project, Settings
from tests.halls import random_hall
from tests.plants import random_plant
from tests.problems import random_arrangement, random_problem, with_random_rules
from tests.subjects import long_front

SAVED = Path(__file__).parent / "saved"


def full_project(seed):
    rng = random.Random(seed)
    problem = with_random_rules(random_problem(seed, 2 + seed % 7), seed)
    layout = measure(problem, random_arrangement(problem, rng))
    return Project(
        replace(problem, name='"锯床" <b>\n', unit=rng.choice(["", "ft"])),
        Settings("miss", 2.5, seed, rng.choice([None, 3]), {"miss": {"archive_size": 20}}),
        Result((layout,), "exact", "area", 4, 1.25, True, problem.fingerprint),
        (KeptLayout("=1+1", random_arrangement(problem, rng), today=True),),
        random_arrangement(problem, rng),
        note="Generated data.",
    )


@pytest.mark.parametrize("seed", range(25))
def test_a_project_comes_back_whole(seed, tmp_path):
    project = full_project(seed)
    write_project(tmp_path / "p.json", project)
    assert read_project(tmp_path / "p.json") == project


@pytest.mark.parametrize("facilities", [[], [Facility("No depth yet", 3)]])
def test_unfinished_work_comes_back(facilities):
    project = Project(Problem(facilities))
    assert parse_project(project_bytes(project), "p.json") == project


def test_an_out_of_date_front_is_kept_as_such():
    project = full_project(3)
    edited = replace(project, problem=replace(project.problem, corridor_width=9))
    opened = parse_project(project_bytes(edited), "p.json")
    assert opened == edited
    assert opened.out_of_date and not opened.front


def test_the_saved_front_counts_its_moves_from_the_present_todays_layout():
    project = full_project(3)
    content = json.loads(project_bytes(project.with_today(project.front[0].placement)))
    (layout,) = content["result"]["front"]
    assert (layout["moving"], layout.get("moved")) == (0, None)


@pytest.mark.parametrize("limit", [8000, 30_000, 60_000])
def test_a_front_is_thinned_until_the_file_is_within_its_limit(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(project_writer, "MAX_FILE_BYTES", limit)
    whole = replace(long_front(300), note="x" * 2000)
    saved = write_project(tmp_path / "p.json", whole)
    assert limit / 3 < (tmp_path / "p.json").stat().st_size <= limit
    assert read_project(tmp_path / "p.json") == saved and not saved.result.proven
    marked = {whole.front[at] for at in (0, -1, whole.appraisal.recommended_index)}
    assert marked < set(saved.front) < set(whole.front)
    with pytest.raises(InputError, match="not saved"):
        write_project(tmp_path / "p.json", replace(whole, note="锯" * 30_000))


def test_altered_figures_are_not_taken_for_current():
    content = json.loads(project_bytes(full_project(3)))
    content["result"]["front"][0]["cost"] += 1
    assert parse_project(json.dumps(content).encode(), "p.json").out_of_date


def test_there_is_a_saved_file_for_each_format_version():
    assert {path.stem for path in SAVED.iterdir()} == {f"version-{n + 1}" for n in range(VERSION)}


def test_a_file_of_version_1_opens_whole():
    project = read_project(SAVED / "version-1.json")
    problem = project.problem
    assert (problem.name, problem.unit, problem.corridor_width) == ("Gear shop", "ft", 3)
    assert problem.facilities[0] == Facility("Receiving", 8, 6, False, "top", "start")
    assert list(problem.flows) == [("Receiving", "Saw", 40), ("Saw", "锯床", 12.5)]
    assert (problem.clearance, problem.max_length, problem.max_depth) == (0.5, 60, 20)
    assert problem.adjacent == (("Receiving", "Saw"),)
    assert problem.apart == ((("Saw", "Paint"), 2),)
    assert project.settings == Settings("miss", 5, 7, 2, {"miss": {"archive_size": 20}})
    assert [(layout.cost, layout.area) for layout in project.front] == [(310.0, 245.0)]
    assert [(kept.name, kept.today) for kept in project.kept] == [("Today", True), ("B", False)]
    assert project.today.cost == 337.5
    assert project.draft.top == (("Receiving", False), ("Saw", True))
    assert project.note == "Invented data."


def test_a_file_of_version_2_opens_whole():
    project = read_project(SAVED / "version-2.json")
    problem = project.problem
    assert problem.facilities[:2] == (
        Facility("Saw", 6, 4, moving_cost=1500),
        Facility("Furnace", 5, 2, fixed=Place("bottom", 23, rotated=True)),
    )
    assert problem.keep_free == (Zone("Fire exit", 7, 9, "bottom"), Zone("Aisle", 14, 15))
    assert problem.gates == (Gate("Goods in", 0), Gate("Dock", 24, "top"))
    assert (problem.gaps, problem.max_row_depth, problem.max_moves) == (True, (9, 7), 1)
    assert (problem.moving_cost, problem.money) == (3000, Money(0.02, 250, 3, "EUR"))
    assert [(layout.cost, layout.moving) for layout in project.front] == [(402.5, 1500), (907.5, 0)]
    assert (project.today.places["Saw"], project.today.unplaced) == (Place("top", 19), ("锯床",))
    assert [slot.x for slot in project.measured(project.kept[0].arrangement).top] == [2.5, 6.5]


def test_a_file_of_version_3_opens_whole():
    project = read_project(SAVED / "version-3.json")
    problem, saw = project.problem, project.problem.facility("Saw")
    assert problem.aisles == (
        Aisle("Main", (0, 7), (30, 7), 3, margin=0.5),
        Aisle("Bay", (22, 7), (22, 20), 2, sides=("left",)),
    )
    assert problem.keep_free == (Zone.between("Office", (0, 15), (6, 20)),)
    assert problem.regions == (Region("Crane", (0, 0), (30, 6)),)
    assert problem.gates == (Gate("Goods in", 0, y=7, aisle="Main"),)
    assert (saw.service, saw.within) == (Service(back=0.8, left=1), "Crane")
    assert (saw.infeed, saw.outfeed) == ((0, 1), (6, 1))
    assert (problem.facility("Old mill").leaves, problem.facility("Laser").arrives) == ("2029",) * 2
    assert problem.clearances == ((("Furnace", "Lathe"), 2),) and problem.accept_today
    assert problem.means == (Means("Forklift", 3, 3, 0.5, 6000), Means("Cart"))
    assert problem.periods == (Period("2027", 2), Period("2029", 3))
    assert problem.groups == (Group("Finishing", {"Lathe": 3, "Furnace": 1}),)
    route = Step("Goods in"), Step("Saw", 20, "Cart"), Step("Finishing")
    quantity = {"2027": 24000, "2029": 18000}
    assert problem.products == (Product("Shaft", route, quantity, 60, "Forklift"),)
    assert problem.money == Money(0.05, 1, 5, "CHF")
    assert project.today.period_costs == (75300, 55575)
    plans = [(plan.cost, plan.moving, len(plan.stages)) for plan in project.front]
    assert plans == [(14901.5, 1800, 2), (33929, 900, 2), (64305, 0, 2)]
    assert project.kept[1].arrangement == project.front[0].placement
    assert (project.title_block.author, project.title_block.revision) == ("Planning", "B")
    assert (project.underlay.scale, project.underlay.origin) == (0.001, (100, 7500))
    assert "A-WALL" in [layer.name for layer in project.underlay.drawing.layers]


def test_todays_layout_of_version_1_stands_as_that_version_showed_it():
    content = json.loads((SAVED / "version-1.json").read_bytes())
    content["facilities"].append({"name": "New", "length": 2, "depth": 2})
    content["layouts"][0]["top"].insert(0, {"name": "Deleted"})
    today = parse_project(json.dumps(content).encode(), "p.json").today
    assert (today.top[0].left, today.unplaced, today.cost) == (0, (), 337.5)


@pytest.mark.parametrize("seed", range(20))
def test_a_hall_is_saved_whole(seed):
    project = Project().with_problem(random_hall(seed, 6, OBJECTIVES[seed % 4]))
    project = replace(project, result=solve(project.problem, rounds=1))
    opened = parse_project(project_bytes(project), "p.json")
    assert opened == project and not opened.out_of_date


def test_deep_nesting_is_refused_in_plain_words():
    with pytest.raises(InputError, match="brackets are nested far deeper"):
        parse_project(b'{"format": ' + b"[" * 100_000, "p.json")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_a_windows_editor_opens(encoding):
    project = full_project(1)
    assert parse_project(project_bytes(project).decode().encode(encoding), "p.json") == project


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 99, "wings": 4', "newer version"),
        ('"cap-designer"', '"other"', "not a CAP Designer project"),
        ('"length": 8.0', '"length": -8', "facility 1: the length of 'Receiving'"),
        ('"length": 8.0', '"length": "8"', r"damaged.*facilities\[0\].length"),
        ('"length": 8.0', '"length": 8,,', r"damaged.*line 10"),
        ('"max_length"', '"max_lenght"', "unknown field `max_lenght`"),
        ('"to": "Saw"', '"to": "Sw"', "flow 1.*did you mean 'Saw'"),
    ],
)
def test_a_bad_file_names_place_and_cause(old, new, message):
    text = (SAVED / "version-1.json").read_text(encoding="utf-8")
    with pytest.raises(InputError, match=f"^p.json: .*{message}"):
        parse_project(text.replace(old, new, 1).encode(), "p.json")


def test_random_damage_gives_a_message_or_a_project():
    rng, data = random.Random(1), (SAVED / "version-1.json").read_bytes()
    refused = 0
    for _ in range(500):
        at = rng.randrange(len(data))
        try:
            parse_project(
                data[:at] + rng.randbytes(1) + data[at + rng.choice([1, 40, 9999]) :], "p"
            )
        except InputError:
            refused += 1
    assert refused > 400


@pytest.mark.parametrize("seed", range(32))
def test_a_plant_comes_back_whole_with_its_front_and_its_plans(seed):
    problem = random_plant(seed)
    result = solve(problem, rounds=1, threads=1)
    kept = (KeptLayout("Best", result.front[0].placement),)
    project = Project(result=result, kept=kept, draft=result.front[-1].placement).with_problem(
        problem
    )
    opened = parse_project(saved := project_bytes(project), "p.json")
    assert project_bytes(opened) == saved
    assert (opened.front, opened.kept, opened.draft) == (result.front, project.kept, project.draft)
    assert opened.problem.fingerprint == problem.fingerprint
