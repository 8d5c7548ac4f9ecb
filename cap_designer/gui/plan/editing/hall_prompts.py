"""The forms for the hall as a whole: its size, its columns, and leaving the one corridor."""

from collections.abc import Callable
from contextlib import suppress

from PySide6.QtWidgets import QCheckBox, QWidget

from cap_designer.gui.dialogs.prompt import NumberField, PairField, Prompt
from cap_designer.gui.state.document import Document
from cap_designer.model.base.errors import InputError
from cap_designer.model.base.numbers import tidy
from cap_designer.model.base.plane import Box
from cap_designer.model.plan.aisle_edits import resize_hall
from cap_designer.model.plan.conversion import Walls, as_hall, changes_in_a_hall, walls_round
from cap_designer.model.plan.patterns import column_grid
from cap_designer.model.project.editing import edits
from cap_designer.model.site.aisle import SIDES
from cap_designer.model.site.zone import Zone
from cap_designer.text.figures import round_step
from cap_designer.text.words import counted


def ask_corridor_size(parent: QWidget, document: Document) -> None:
    problem, unit = document.problem, document.problem.unit
    length = NumberField("Hall length", problem.max_length, unit, if_empty="no wall")
    depths = {
        side: NumberField(f"Depth of the {side} row", depth, unit, if_empty="no wall")
        for side, depth in zip(SIDES, problem.max_row_depth, strict=True)
    }
    width = NumberField("Corridor width", problem.corridor_width, unit)

    def apply() -> None:
        project = edits.change_problem(
            document.project,
            max_length=length.optional(),
            max_row_depth={side: field.optional() for side, field in depths.items()},
            corridor_width=width.number(),
        )
        document.edit("Change the hall's size", project)

    fields = {field.label: field for field in (length, depths["top"], width, depths["bottom"])}
    Prompt(parent, "Hall size", fields, apply).open()


def ask_hall_size(parent: QWidget, document: Document) -> None:
    problem = document.problem
    length = NumberField("Hall length", problem.max_length, problem.unit)
    depth = NumberField("Hall depth", problem.max_depth, problem.unit)

    def apply() -> None:
        project = resize_hall(document.project, length.number(), depth.number())
        document.edit("Change the hall's size", project)

    text = "The right and the upper wall move, with the aisles that end there and their gates."
    Prompt(parent, "Hall size", {length.label: length, depth.label: depth}, apply, text).open()


def ask_walls(parent: QWidget, document: Document, then: Callable[[], None]) -> None:
    problem, walls = document.problem, walls_round(document.project)
    labels = "Hall length", "Hall depth", "Middle of the corridor, from the lower wall"
    fields = [NumberField(*given, problem.unit) for given in zip(labels, walls, strict=True)]

    def apply() -> None:
        project = as_hall(document.project, Walls(*(field.number() for field in fields)))
        document.edit("Turn the corridor into a hall", project)
        then()

    text = (
        "The corridor becomes the hall's first aisle. Your layouts, zones, gates and fixed "
        "facilities come along, and keep their handling costs. Make the hall as large as the "
        "building, and then draw the next aisle."
    )
    text = "\n\n".join([text, *changes_in_a_hall(problem)])
    Prompt(parent, "Add an aisle", {field.label: field for field in fields}, apply, text).open()


def ask_columns(parent: QWidget, document: Document, sketch: Callable[[list[Box]], None]) -> None:
    """`sketch` shows them on the plan while their numbers are typed."""
    site, unit = document.problem.site, document.problem.unit
    step = round_step(min(site.walls.width, site.walls.height) / 4)
    first, pitch = (
        PairField("First column", (step, step), unit),
        PairField("Spacing", (step, step), unit),
    )
    size = PairField("Size", (tidy(step / 20),) * 2, unit)
    number = PairField("Number", (None, None), "", if_empty="to the wall")
    on_aisles = QCheckBox("Also where an aisle runs")

    def columns() -> list[Zone]:
        counts = number.x_field.whole(), number.y_field.whole()
        numbers = first.point(), pitch.point(), size.point()
        return column_grid(site, *numbers, counts, on_aisles.isChecked())

    def follow() -> None:
        boxes = []
        with suppress(InputError):  # it is still being typed
            boxes = [zone.box for zone in columns()]
        sketch(boxes)

    def apply() -> None:
        had = document.problem.keep_free
        taken = {zone.box for zone in had}
        new = [zone for zone in columns() if zone.box not in taken]
        project = edits.change_problem(document.project, keep_free=[*had, *new])
        document.edit(f"Add {counted(len(new), 'column')}", project)

    fields = {field.label: field for field in (first, pitch, size, number)}
    text = "Give the middle of the lower left column, and the spacing from middle to middle."
    prompt = Prompt(parent, "Grid of columns", {**fields, "": on_aisles}, apply, text)
    prompt.on_change(follow)
    prompt.finished.connect(lambda: sketch([]))
    prompt.open()
    first.x_field.selectAll()
    prompt.move(parent.window().geometry().left() + 20, prompt.y())  # clear of the plan
