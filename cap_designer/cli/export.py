"""`cap-designer export`."""

import argparse
import os
import sys
from contextlib import suppress
from pathlib import Path

from cap_designer.cli import console
from cap_designer.drawing.formats import PAINTED, Motif, export, format_of
from cap_designer.drawing.system_libraries import FONT_PACKAGE, install_advice, missing_packages
from cap_designer.files.disk import read_bytes
from cap_designer.files.exports.subject import Subject, choose_entry, choose_stage
from cap_designer.files.project.reader import looks_like_project, parse_project
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.objectives import second_objective
from cap_designer.model.project.project import Project


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("project", metavar="PROJECT.json", type=Path, help="saved by the window or by 'solve -o'")
    add(
        "-o",
        "--output",
        metavar="OUT",
        type=Path,
        required=True,
        help="its ending picks the format: .png, .svg, .pdf, .dxf, .xlsx or .csv",
    )
    add(
        "--layout",
        metavar="NUMBER|NAME",
        help="a number from 1 at the lowest cost, a kept layout's name, or cheapest, smallest, "
        "balanced or today; default: the recommended layout (with no money entered, the balanced)",
    )
    add(
        "--stage",
        metavar="NAME|NUMBER",
        help="only this period, by its name or a number from 1; default: every stage of a plan",
    )
    add(
        "--front",
        action="store_true",
        help="draw the chart of all layouts instead of the plan, as PNG or SVG",
    )
    add("--no-flows", action="store_true", help="leave the flow lines off the plan")
    add("--traffic", action="store_true", help="draw bands of traffic in the place of flow lines")


def run(arguments: argparse.Namespace) -> int:
    output, source = arguments.output, arguments.project
    motif: Motif = "front" if arguments.front else "plan"
    suffix = format_of(output, motif)
    with suppress(ImportError):  # tables and DXF are written even where Qt cannot load
        from cap_designer.drawing.notation import use_system_notation

        use_system_notation()
    project = _read(source)
    try:
        entry = choose_entry(project, arguments.layout)
        stage = None if arguments.stage is None else choose_stage(project.problem, arguments.stage)
    except InputError as error:
        raise InputError(f"{source}: {error}") from error
    name, from_today = (
        project.problem.name or source.stem,
        second_objective(project.problem).from_today,
    )
    switches = not arguments.no_flows, from_today, arguments.traffic
    subject = Subject(project, entry, name, *switches, stage)
    if suffix in PAINTED and (obstacle := _start_qt()):
        console.notice(obstacle)
        return console.FAILED
    export(output, subject, motif)
    for rule in subject.broken_rules:
        console.notice(f"Broken rule: {rule}")
    console.notice(f"Wrote {output}: {subject.in_period(subject.title)}")
    return console.DONE


def _read(path: Path) -> Project:
    data = read_bytes(path)
    if path.suffix.lower() != ".json" and not looks_like_project(data):
        raise InputError(
            f"{path}: not a project file; 'cap-designer solve' with -o makes one of it"
        )
    return parse_project(data, str(path))


def _start_qt() -> str | None:
    """Get ready to paint with no display, or say what is missing."""
    if missing := missing_packages(x11=False):
        return install_advice(missing)
    from PySide6.QtGui import QFontDatabase
    from PySide6.QtWidgets import QApplication

    if QApplication.instance() is None:
        os.environ.pop("QT_QPA_PLATFORMTHEME", None)  # a GTK theme exits if there is no display
        # On Windows the offscreen platform has no fonts, and the native one needs no desktop.
        QApplication(["cap-designer", "-platform", "windows" if os.name == "nt" else "offscreen"])
    if sys.platform == "linux" and not QFontDatabase.families():
        return install_advice([FONT_PACKAGE])
    return None
