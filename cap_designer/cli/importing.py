"""`cap-designer import`, and the input options that it shares with `solve`."""

import argparse
import re
from pathlib import Path
from typing import cast

from cap_designer.cli import console
from cap_designer.files.load import load_project
from cap_designer.files.project_writer import write_project
from cap_designer.files.tables.options import Kind, TableChoice
from cap_designer.model.errors import InputError
from cap_designer.model.project import Project

_TABLE = re.compile(r"(.+)=(facilities|chart|list|routes|ignore)(?::([0-9]{1,9}))?")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="PROJECT.json", help="the file to write"
    )
    add_input_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    output: Path = arguments.output
    check_project_path(output)
    project = load_inputs(arguments)
    write_project(output, project)
    problem = project.problem
    summary = f"{output}: {len(problem.facilities):,} facilities, {len(problem.flows):,} flows"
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
        help="a project, a literature instance, a workbook, or a facility table and a flow table",
    )
    parser.add_argument(
        "--corridor-width",
        type=float,
        metavar="W",
        help="default: that of the input, or for tables with none, the shortest side",
    )
    add = parser.add_argument_group("how to read tables").add_argument
    add(
        "--symmetric",
        choices=("once", "both"),
        default="once",
        help="count each pair of a wholly symmetric chart once (default), or both ways",
    )
    add("--decimal", choices=("point", "comma"), help="the decimal mark of numbers stored as text")
    add("--encoding", metavar="NAME", help="of text files that are not Unicode, such as cp1250")
    add("--unit", help="of the project, and of sizes that state none, such as m, mm or ft")
    add(
        "--column",
        type=_column,
        action="append",
        default=[],
        metavar="ROLE=HEADER",
        help="pick a column by its header or letter; roles: name, length, depth, rotatable, side, "
        "end, unit, from, to, amount, route, labels",
    )
    add(
        "--table",
        type=_table,
        action="append",
        default=[],
        metavar="SHEET=KIND[:ROW]",
        help="what a sheet or text file holds: facilities, chart, list, routes or ignore; "
        "ROW is its header row, or 0 for none",
    )
    add(
        "--skip",
        type=_skip,
        action="append",
        default=[],
        metavar="SHEET:LINE",
        help="leave out a row (by number) or a column (by letter) of a sheet or text file",
    )
    add("--add-flows", action="store_true", help="add up several flow tables")
    add("--keep-totals", action="store_true", help="read a row named like a total as a facility")


def load_inputs(arguments: argparse.Namespace) -> Project:
    """Read the inputs, and print the notices."""
    loaded = load_project(
        arguments.inputs,
        corridor_width=arguments.corridor_width,
        symmetric=arguments.symmetric,
        decimal=arguments.decimal,
        encoding=arguments.encoding,
        unit=arguments.unit,
        columns=dict(arguments.column),
        tables=tuple(arguments.table),
        skips=tuple(arguments.skip),
        add_flows=arguments.add_flows,
        keep_totals=arguments.keep_totals,
    )
    for notice in loaded.notices:
        console.notice(notice)
    return loaded.project


def _column(text: str) -> tuple[str, str]:
    role, _, header = text.partition("=")
    if not header.strip():
        raise argparse.ArgumentTypeError("write ROLE=HEADER, such as length=Longueur or length=C")
    return role.strip().lower(), header.strip()


def _table(text: str) -> TableChoice:
    if not (parts := _TABLE.fullmatch(text)):
        raise argparse.ArgumentTypeError(
            "write SHEET=KIND or SHEET=KIND:ROW, with facilities, chart, list, routes or ignore"
        )
    kind = None if parts[2] == "ignore" else cast(Kind, parts[2])
    return TableChoice(parts[1], kind, int(parts[3]) if parts[3] else None)


def _skip(text: str) -> tuple[str, str]:
    sheet, _, line = text.rpartition(":")
    if not sheet or not line:
        raise argparse.ArgumentTypeError("write SHEET:ROW or SHEET:COLUMN, such as Machines:12")
    return sheet, line
