"""The move list as a table."""

from cap_designer.files.exports.places import how_to_read_places, needs_poses, pose_cells
from cap_designer.files.exports.subject import Subject
from cap_designer.files.exports.tables import Cell, Column, Table, yes_or_no
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.move_list import Action, move_list
from cap_designer.text.words import in_unit

IN_THIS_ORDER = (
    "Do the steps in this order, and each facility goes to a place that is free by then."
)
NO_PRICE = "no price"
TASKS: dict[Action, str] = {
    "move": "Move",
    "park": "Park out of the way",
    "unpark": "Bring from parking",
    "install": "Install (new)",
    "remove": "Remove (leaves)",
}


def how_to_read(problem: Problem, *layouts: Layout) -> str:
    return f"{IN_THIS_ORDER} {how_to_read_places(problem, *layouts)}"


def move_table(subject: Subject) -> Table:
    """Of one layout or stage. Prices are left out until some are entered."""
    problem, today, layout = subject.problem, subject.before, subject.layout
    if today is None:
        return Table([], [])
    in_plane = needs_poses(problem, today, subject.entry.layout)

    def columns(aisle: str, row: str, position: str, rotated: str, *pose: str) -> list[Column]:
        way = Column(aisle if problem.aisles else row, "text")
        if not in_plane:
            return [way, Column(in_unit(position, problem.unit)), Column(rotated, "text")]
        units = problem.unit, problem.unit, "°"
        return [way, *(Column(in_unit(*title)) for title in zip(pose, units, strict=True))]

    def cells(stand: Stand | None) -> list[Cell]:
        if stand is None:
            return [None] * len(before)
        return (
            pose_cells(stand) if in_plane else [stand.side, stand.along, yes_or_no(stand.rotated)]
        )

    what = Column("No."), Column("Facility", "text"), Column("Task", "text")
    before = columns(
        *("Aisle before", "Row before", "Position before", "Rotated before"),
        *("X before", "Y before", "Turn before"),
    )
    after = columns(
        *("Aisle after", "Row after", "Position after", "Rotated after"),
        *("X after", "Y after", "Turn after"),
    )
    price = [Column(in_unit("Price", problem.currency or "money"))] if problem.has_prices else []
    rows = [
        [
            step.number,
            step.name,
            TASKS[step.action],
            *cells(step.before),
            *cells(None if step.action == "park" else step.after),
            *([NO_PRICE if step.lacks_price else step.price] if price else []),
        ]
        for step in move_list(problem, today, layout)
    ]
    return Table([*what, *before, *after, *price], rows)
