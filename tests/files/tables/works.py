"""An invented works as an ERP system exports it, and its trips worked out by hand."""

from pathlib import Path

from cap_designer import Aisle, Problem
from cap_designer.files.load import load_project
from cap_designer.files.project.writer import write_project
from cap_designer.model.project.project import Project
from tests.files.tables.shop import saved, xlsx_of

CENTRES = """\
Work center,Description,X (m),Y (m),Length (m),Width (m),Fixed,Maintenance clearance (m),Group
100,Store,1,12,6,4,yes,0,
210,Lathe 1,10,12,4,2,,1,TURN
220,Lathe 2,16,5,4,2,,1,TURN
300,Pack,33,14,3,5,,0.5,
400,Laser,,,2,2,,0.6,
"""
ROUTINGS = """\
Material,Operation,Work center,Setup (min)
Shaft,10,100,15
Shaft,20,TURN,15
Shaft,30,300,15
Plate,10,100,15
Plate,20,400,15
Plate,30,300,15
"""
DEMAND = """\
Material,Annual qty 2027,Annual qty 2029,Pcs per container,Container,Transport
Shaft,2400,1200,60,Bin,Cart
Plate,100,500,10,Pallet,Forklift
"""
SHEETS = {"Centres": CENTRES, "Routings": ROUTINGS, "Demand": DEMAND}
TRIPS = {
    (period, means, *pair): trips
    for period, shafts, plates in (("2027", 20, 10), ("2029", 10, 50))
    for means, trips, stops in (
        ("Cart", shafts, ("Lathe 1", "Lathe 2")),
        ("Forklift", plates, ["Laser"]),
    )
    for stop in stops
    for pair in (("Store", stop), (stop, "Pack"))
}
AISLES = [Aisle("Main", (0, 10), (31, 10), 4), Aisle("Cross", (31, 0), (31, 24), 2)]
EMPTY_HALL = Problem(aisles=AISLES, max_length=40, max_depth=24, objective="cost")
CORNERS = {"start": "X (m)"}


def trips(problem):
    """By period, means and pair."""
    found = {}
    for tag, flows in problem.trips.charts:
        for source, target, amount in flows:
            key = tag.period, tag.means, source, target
            found[key] = round(found.get(key, 0) + amount, 9)
    return found


def workbook(folder, **changes):
    """A sheet whose text is None is left out."""
    sheets = {name: text for name, text in (SHEETS | changes).items() if text is not None}
    return saved(xlsx_of(**sheets), folder)


def imported_into(project, path, **choices):
    """As the command does it, by way of the project's file."""
    project = project if isinstance(project, Project) else Project().with_problem(project)
    write_project(file := Path(path).with_name("project.json"), project)
    return load_project([file, path], as_edit=True, **choices)
