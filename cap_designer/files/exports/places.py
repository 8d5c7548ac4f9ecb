"""Where things stand, as tables: the facilities, and the parts of the hall."""

from cap_designer.files.exports.subject import Subject
from cap_designer.files.exports.tables import Cell, Column, Table, yes_or_no
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.rows import rows_of
from cap_designer.model.plan.corridor import has_hall, row_depths
from cap_designer.model.plant.pose import Pose
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import SIDES
from cap_designer.text.figures import format_number
from cap_designer.text.words import in_unit, listed

FEEDS = "feeds"  # the key of the columns that say where infeed and outfeed are
NOT_PLACED = "not placed"


def needs_poses(problem: Problem, *layouts: Layout) -> bool:
    """Whether a row, a position and "rotated" would not say how every facility stands."""
    stages = (stage for layout in layouts for stage in layout.stages or (layout,))
    places = (place for stage in stages for place in stage.places.values())
    off_edge = any(isinstance(place, Pose) or place.quarters > 1 for place in places)
    return bool(problem.aisles or problem.has_shapes or off_edge)


def how_to_read_places(problem: Problem, *layouts: Layout) -> str:
    if not needs_poses(problem, *layouts):
        return "A position is the middle of the facility, read on the plan's ruler."
    turn = "The turn is anticlockwise, and at 0° the front looks down."
    if problem.aisles:
        return f"X and Y are the middle of the facility, read on the plan's rulers. {turn}"
    return f"X and Y are the middle of the facility, and Y is 0 in the corridor's middle. {turn}"


def pose_cells(stand: Stand) -> list[Cell]:
    """The aisle, or the corridor's row, and then x, y and the turn."""
    pose = stand.pose
    return [stand.aisle or stand.side, pose.x, pose.y, pose.turn]


def placement_table(subject: Subject) -> Table:
    """Each facility as it stands. A hall adds whether it is fixed, and whether it is moved."""
    problem, layout = subject.problem, subject.layout
    columns, rows = (_poses if needs_poses(problem, subject.entry.layout) else _rows)(
        problem, layout
    )

    def add_column(title: str, answers: dict[str, str]) -> None:
        columns.append(Column(title, "text"))
        for row in rows:
            row.append(answers.get(str(row[0]), "no"))

    if problem.fixed_stands:
        add_column("Fixed", dict.fromkeys(problem.fixed_stands, "yes"))
    if has_hall(problem) and (subject.before or subject.entry.layout.stages):
        known = (subject.before or layout).by_name
        new = {name: "new" for name in (*layout.by_name, *layout.unplaced) if name not in known}
        add_column("Moved", dict.fromkeys(subject.moved, "yes") | new)
    return Table(columns, rows)


def _lengths(problem: Problem, *titles: str, key: str = "") -> list[Column]:
    return [Column(in_unit(title, problem.unit), key=key) for title in titles]


def _rows(problem: Problem, layout: Layout) -> tuple[list[Column], list[list[Cell]]]:
    # In a hall a position is where the middle stands, as in the window and the move list.
    order, middle = ("Order", "Position") if has_hall(problem) else ("Position", "Door")
    sizes = _lengths(problem, "Start", middle, "End", "Length", "Depth")
    columns = [Column("Facility", "text"), Column("Row", "text"), Column(order), *sizes]
    rows: list[list[Cell]] = [
        [s.name, s.side, number, s.start, s.along, s.end, s.length, s.depth, yes_or_no(s.rotated)]
        for row in rows_of(layout)
        for number, s in enumerate(row, 1)
    ]
    for facility in map(problem.facility, layout.unplaced):
        rows.append([facility.name, NOT_PLACED, *[None] * 4, *facility.sides(False), None])
    return [*columns, Column("Rotated", "text")], rows


def _poses(problem: Problem, layout: Layout) -> tuple[list[Column], list[list[Cell]]]:
    """Sizes are the facility's own, since the turn says the rest."""
    serviced = any(any(facility.service) for facility in problem.facilities)
    fed = any(facility.infeed or facility.outfeed for facility in problem.facilities)
    columns = [Column("Facility", "text"), Column("Aisle" if problem.aisles else "Row", "text")]
    columns += [*_lengths(problem, "X", "Y"), Column("Turn (°)")]
    columns += _lengths(problem, "Length", "Depth")
    columns += [Column(in_unit("Service space", problem.unit), "text")] * serviced
    columns += _lengths(problem, "Infeed X", "Infeed Y", "Outfeed X", "Outfeed Y", key=FEEDS) * fed
    rows: list[list[Cell]] = []
    for name in (*layout.by_name, *layout.unplaced):
        facility, stand = problem.facility(name), layout.by_name.get(name)
        row = [name, *(pose_cells(stand) if stand else [NOT_PLACED, None, None, None])]
        row += facility.sides(False)
        room = (f"{s} {format_number(n)}" for s, n in facility.service._asdict().items() if n)
        row += [listed(room) or None] * serviced
        row += ([*stand.infeed[:2], *stand.outfeed[:2]] if stand else [None] * 4) * fed
        rows.append(row)
    return columns, rows


def hall_table(problem: Problem, zones: bool = True) -> Table:
    """Its walls, aisles, zones, regions and gates. It has no rows where there is no hall."""
    return (_aisles if problem.aisles else _corridor)(problem, zones).without_empty_columns()


def _corridor(problem: Problem, zones: bool) -> Table:
    site, length = problem.site, problem.max_length
    rows: list[list[Cell]] = []
    if length and has_hall(problem):
        rows.append(["End wall", None, "both", length, None, None])
    for side, depth in zip(SIDES, row_depths(problem), strict=True):
        if depth is not None:
            rows.append(["Side wall", None, side, 0.0, length, depth])
    for zone in site.zones if zones else ():
        rows.append(["Kept free", zone.name, zone.side or "both", zone.start, zone.end, None])
    rows += [["Gate", gate.name, gate.side or "middle", gate.x, None, None] for gate in site.gates]
    columns = [Column(title, "text") for title in ("Part", "Name", "Side")]
    return Table([*columns, *_lengths(problem, "At", "Up to", "From the corridor")], rows)


def _aisles(problem: Problem, zones: bool) -> Table:
    site = problem.site
    rows: list[list[Cell]] = [["Walls", None, *site.walls, None, None]]
    rows += [["Aisle", a.name, *a.line, a.width, a.margin or None] for a in site.aisles]
    rows += [["Kept free", zone.name, *zone.box, None, None] for zone in site.zones if zones]
    rows += [["Region", region.name, *region.box, None, None] for region in site.regions]
    rows += [["Gate", gate.name, gate.x, gate.y, *[None] * 4] for gate in site.gates]
    sizes = _lengths(problem, "X", "Y", "Up to X", "Up to Y", "Width", "Margin")
    return Table([Column("Part", "text"), Column("Name", "text"), *sizes], rows)
