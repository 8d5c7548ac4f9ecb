"""`cap-designer import`, and the input options that it shares with `solve`."""

import argparse
import re
from dataclasses import fields
from functools import partial
from pathlib import Path
from typing import cast

from cap_designer.cli import console
from cap_designer.files.cad.kinds import LAYER_ROLES, Role
from cap_designer.files.cad.units import DRAWING_UNITS
from cap_designer.files.load import load_project
from cap_designer.files.project.writer import write_project
from cap_designer.files.tables.options import (
    OWN_KINDS,
    PICKED_ROLES,
    ROLES,
    Kind,
    Options,
    TableChoice,
)
from cap_designer.model.base.errors import InputError
from cap_designer.model.project.project import Project
from cap_designer.model.site.aisle import Side
from cap_designer.model.site.gate import Gate

_KINDS = (*(kind for kind in ROLES if kind not in OWN_KINDS), "ignore")
_TABLE = re.compile(rf"(.+)=({'|'.join(_KINDS)})(?::([0-9]{{1,9}}))?")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="PROJECT.json", help="the file to write"
    )
    add_input_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    output: Path = arguments.output
    check_project_path(output)
    project = load_inputs(arguments, as_edit=True)
    write_project(output, project)
    problem = project.problem
    summary = f"{output}: {len(problem.facilities):,} facilities, {len(problem.flows):,} flows"
    summary += f", {len(problem.products):,} products" if problem.products else ""
    print(console.printable(summary))
    return console.DONE


def check_project_path(path: Path) -> None:
    """So that a slip cannot overwrite a spreadsheet or a report with a project."""
    if path.suffix.lower() != ".json":
        raise InputError(
            f"{path}: -o saves a project, so its name must end in .json; "
            "'cap-designer export' makes other formats from that"
        )
    if not path.parent.is_dir():
        raise InputError(f"{path}: cannot be written: its folder does not exist")


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "inputs",
        nargs="+",
        type=Path,
        metavar="INPUT",
        help="a project, a literature instance, a workbook, or a facility and a flow table; "
        "and with these or alone, a DXF drawing",
    )
    parser.add_argument(
        "--corridor-width",
        type=float,
        metavar="W",
        help="default: that of the input, or for tables with none, the shortest side",
    )
    add = parser.add_argument_group("how to read a drawing").add_argument
    add(
        "--layer",
        dest="layers",
        type=_layer,
        action="append",
        default=[],
        metavar="NAME=ROLE",
        help=f"take this layer's shapes into the hall; roles: {', '.join(LAYER_ROLES)}",
    )
    add("--drawing-unit", choices=DRAWING_UNITS, help="default: the header's, if that is plausible")
    add = parser.add_argument_group("how to read tables").add_argument
    add_repeated = partial(add, action="append", default=[])
    add(
        "--symmetric",
        choices=("once", "both"),
        default="once",
        help="count each pair of a wholly symmetric chart once (default), or both ways",
    )
    add(
        "--depth",
        type=float,
        metavar="D",
        help="for a table of areas: each facility gets this depth, and may not rotate",
    )
    add(
        "--closeness",
        type=_closeness,
        action="extend",
        default=[],
        metavar="A=64,E=16,...",
        help="the flows that closeness ratings become; X=DISTANCE is how far apart X keeps a pair",
    )
    add_repeated(
        "--gate",
        dest="gates",
        type=_gate,
        metavar="NAME=POSITION[:SIDE]",
        help="make a gate of a flow's end that has no size; SIDE is top or bottom, "
        "and in a hall of aisles POSITION is X,Y",
    )
    add("--decimal", choices=("point", "comma"), help="the decimal mark of numbers stored as text")
    add("--encoding", metavar="NAME", help="of text files that are not Unicode, such as cp1250")
    add("--unit", help="of the project, and of sizes that state none, such as m, mm or ft")
    add_repeated(
        "--column",
        dest="columns",
        type=_column,
        metavar="ROLE=HEADER",
        help=f"pick a column by its header or letter, or none; roles: {', '.join(PICKED_ROLES)}",
    )
    add_repeated(
        "--table",
        dest="tables",
        type=_table,
        metavar="SHEET=KIND[:ROW]",
        help=f"what a sheet or text file holds: {', '.join(_KINDS)}; "
        "ROW is its header row, or 0 for none",
    )
    add_repeated(
        "--skip",
        dest="skips",
        type=_skip,
        metavar="SHEET:LINE",
        help="leave out a row (by number) or a column (by letter) of a sheet or text file",
    )
    add("--skip-hidden", action="store_true", help="leave out hidden or filtered rows and columns")
    add("--struck", choices=("skip", "keep"), help="leave out struck-out cells, or count them")
    add("--top-row", default="", metavar="WORD", help="what the table calls today's top row")
    add("--period", metavar="NAME", help="take the flows of one period, such as 2027, or all")
    add(
        "--alternatives",
        action="store_true",
        help="a step that is listed with several machines is done on any one of them",
    )
    add("--zero-missing", action="store_true", help="a product with no quantity counts as 0")
    add(
        "--hall",
        choices=("keep", "replace"),
        help="whether a list of other facilities goes into the project's hall",
    )
    add("--overwrite", action="store_true", help="what was edited since the last import too")
    add("--add-flows", action="store_true", help="add up several flow tables")
    add("--keep-totals", action="store_true", help="read a row named like a total as a facility")


def load_inputs(arguments: argparse.Namespace, as_edit: bool = False) -> Project:
    """Read the inputs, and print the notices."""
    options = (field.name for field in fields(Options) if field.name in arguments)
    choices = {key: getattr(arguments, key) for key in options}
    loaded = load_project(
        arguments.inputs, as_edit, arguments.layers, arguments.drawing_unit, **choices
    )
    for notice in loaded.notices:
        console.notice(notice)
    return loaded.project


def _layer(text: str) -> tuple[str, Role]:
    name, _, role = text.rpartition("=")
    if not name.strip() or (role := role.strip().lower()) not in LAYER_ROLES:
        roles = ", ".join(LAYER_ROLES)
        raise argparse.ArgumentTypeError(f"write NAME=ROLE, where ROLE is one of {roles}")
    return name.strip(), role


def _column(text: str) -> tuple[str, str]:
    role, _, header = text.partition("=")
    if not header.strip():
        raise argparse.ArgumentTypeError("write ROLE=HEADER, such as length=Longueur or length=C")
    return role.strip().lower(), header.strip()


def _closeness(text: str) -> list[tuple[str, float]]:
    try:
        pairs = [item.split("=") for item in text.split(",")]
        return [(letter.strip().upper(), float(value)) for letter, value in pairs]
    except ValueError:
        raise argparse.ArgumentTypeError("write LETTER=NUMBER, such as A=81,E=27,I=9") from None


def _gate(text: str) -> Gate:
    name, _, place = text.rpartition("=")
    x, _, side = place.partition(":")
    try:
        x, _, y = x.partition(",")
        row = cast(Side, side.strip().lower()) or None
        return Gate(name.strip(), float(x), row, float(y) if y else None)
    except ValueError:
        raise argparse.ArgumentTypeError(
            "write NAME=POSITION, NAME=POSITION:SIDE or NAME=X,Y, such as Dock=24 or Dock=24.5:top"
        ) from None


def _table(text: str) -> TableChoice:
    if not (parts := _TABLE.fullmatch(text)):
        raise argparse.ArgumentTypeError(
            f"write SHEET=KIND or SHEET=KIND:ROW, where KIND is one of {', '.join(_KINDS)}"
        )
    kind = None if parts[2] == "ignore" else cast(Kind, parts[2])
    return TableChoice(parts[1], kind, int(parts[3]) if parts[3] else None)


def _skip(text: str) -> tuple[str, str]:
    sheet, _, line = text.rpartition(":")
    if not sheet or not line:
        raise argparse.ArgumentTypeError("write SHEET:ROW or SHEET:COLUMN, such as Machines:12")
    return sheet, line
