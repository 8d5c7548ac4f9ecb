"""The move list as a table."""

from cap_designer.files.exports.tables import Cell, Column, Table, yes_or_no
from cap_designer.model.layout.layout import Layout
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.move_list import Action, move_list
from cap_designer.text.words import in_unit

HOW_TO_READ = (
    "Do the steps in this order, and each facility goes to a place that is free by then. "
    "A position is the middle of the facility, read on the plan's ruler."
)
NO_PRICE = "no price"
TASKS: dict[Action, str] = {
    "move": "Move",
    "park": "Park out of the way",
    "unpark": "Bring from parking",
    "install": "Install (new)",
}


def move_table(problem: Problem, today: Layout, layout: Layout) -> Table:
    """Prices are left out until some are entered."""

    def columns(row: str, position: str, rotated: str) -> list[Column]:
        return [
            Column(row, "text"),
            Column(in_unit(position, problem.unit)),
            Column(rotated, "text"),
        ]

    def cells(stand: Stand | None) -> list[Cell]:
        return [stand.side, stand.along, yes_or_no(stand.rotated)] if stand else [None] * 3

    what = Column("Step"), Column("Facility", "text"), Column("Task", "text")
    rows = [
        [
            number,
            step.name,
            TASKS[step.action],
            *cells(step.before),
            *cells(None if step.action == "park" else step.after),
            *([NO_PRICE if step.lacks_price else step.price] if problem.has_prices else []),
        ]
        for number, step in enumerate(move_list(problem, today, layout), 1)
    ]
    before = columns("Row before", "Position before", "Rotated before")
    after = columns("Row after", "Position after", "Rotated after")
    price = [Column(in_unit("Price", problem.currency))] if problem.has_prices else []
    return Table([*what, *before, *after, *price], rows)
