"""`cap-designer solve`."""

import argparse
import json
from dataclasses import replace
from itertools import groupby
from operator import attrgetter
from pathlib import Path

from cap_designer.cli import console
from cap_designer.cli.importing import add_input_arguments, check_project_path, load_inputs
from cap_designer.cli.text_table import text_table
from cap_designer.files.disk import check_writable, digest
from cap_designer.files.exports.figures import BY_PERIOD, front_table
from cap_designer.files.exports.moves import move_table
from cap_designer.files.exports.periods import by_stage, period_table
from cap_designer.files.exports.places import FEEDS, needs_poses, placement_table
from cap_designer.files.exports.subject import Subject, choose_entry, front_origin
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.plant import OBJECTIVES
from cap_designer.model.plant.stand import Stand
from cap_designer.model.problem.aisle_conflicts import near_miss_notes
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.objectives import second_objective
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.appraisal import Appraisal
from cap_designer.model.project.cautions import cautions
from cap_designer.model.project.project import (
    DEFAULT_METHOD,
    DEFAULT_SECONDS,
    DEFAULT_SEED,
    Project,
    Settings,
)
from cap_designer.model.project.result import Progress, Result
from cap_designer.search.methods import METHODS
from cap_designer.search.solve import overridden, require_solvable
from cap_designer.session.jobs import UNTIMED, Job
from cap_designer.session.saving import safe_target, save
from cap_designer.text.figures import format_number

ROW_TITLES = {"top": "Top row:", "bottom": "Bottom row:"}

MOST_VIOLATIONS = 12  # more would scroll the advice out of sight


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--json", action="store_true", help="print the result as JSON, with every layout's rows")
    add("-o", "--output", metavar="PROJECT.json", type=Path, help="save the project with its front")
    add("--method", choices=METHODS, default=DEFAULT_METHOD, help="default: %(default)s")
    add("--objective", choices=OBJECTIVES, help="what is traded against cost; default: the input's")
    add("--gaps", action="store_true", default=None, help="let the rows have gaps")
    add("--one-sided", action="store_true", default=None, help="put all facilities in the top row")
    add("--max-moves", metavar="K", type=int, help="move at most K facilities from today's layout")
    add(
        "--time",
        metavar="SECONDS",
        type=float,
        help=f"how long to search; default: {DEFAULT_SECONDS:g}, or no limit with --rounds",
    )
    add(
        "--rounds", metavar="N", type=int, help="stop after N rounds, so that a run can be repeated"
    )
    add("--seed", metavar="N", type=int, default=DEFAULT_SEED, help="default: %(default)s")
    add("--threads", metavar="N", type=int, help="default: all cores")
    add(
        "--parameter",
        metavar="NAME=VALUE",
        dest="parameters",
        type=_parameter,
        action="append",
        default=[],
        help=f"set a parameter of the method; can be repeated. {_parameter_names()}",
    )
    add_input_arguments(parser)


def run(arguments: argparse.Namespace) -> int:
    opened = {path: digest(path) for path in arguments.inputs if arguments.output}
    project = _project(arguments)
    result = _search(project.problem, arguments)
    project = replace(project, result=result)
    # Each of the two is tried whatever becomes of the other: a search can be long.
    try:
        if arguments.json:
            print(json.dumps(result.as_dict()))
            for note in Appraisal(project.problem, result.front).notes:  # of the JSON's baseline
                console.notice(note)
        elif result.front:
            print(console.printable(_summary(project)))
    finally:
        if arguments.output and result.front:
            _save(arguments.output, project, opened)
    if not result.front:
        console.notice(_why_no_layout(project.problem, result))
        return console.NO_LAYOUT
    return console.DONE


def _save(path: Path, project: Project, opened: dict[Path, str]) -> None:
    target = safe_target(path, opened)
    if note := save(target, project).note:
        console.notice(note)
    console.notice(f"Saved {target}")
    if target != path:
        raise InputError(f"{path}: not overwritten, because it was changed during the search")


def _parameter(text: str) -> tuple[str, float]:
    name, _, value = text.partition("=")
    try:
        return name.strip(), float(value)
    except ValueError:
        raise argparse.ArgumentTypeError(f"'{text}' is not NAME=NUMBER") from None


def _parameter_names() -> str:
    return " ".join(
        f"{method.name} has {', '.join(parameter.name for parameter in method.parameters)}."
        for method in METHODS.values()
        if method.parameters
    )


def _project(arguments: argparse.Namespace) -> Project:
    """The input with the command line's overrides, checked before any time goes into it."""
    if arguments.output:
        check_project_path(arguments.output)
        check_writable(arguments.output)
    project = load_inputs(arguments)
    fields = ("objective", "gaps", "one_sided", "max_moves")
    problem = overridden(project.problem, **{name: getattr(arguments, name) for name in fields})
    try:
        problem.require_complete()
    except InputError as error:
        raise InputError(f"{', '.join(map(str, arguments.inputs))}: {error}") from error
    require_solvable(problem)
    for note in near_miss_notes(problem):
        console.notice(note)
    return replace(project, problem=problem)


def _search(problem: Problem, arguments: argparse.Namespace) -> Result:
    method = METHODS[arguments.method]
    parameters = method.values(dict(arguments.parameters))
    method.require_keeps(problem)
    usual = DEFAULT_SECONDS if arguments.rounds is None else UNTIMED
    time = usual if arguments.time is None else arguments.time
    by_method = {method.name: parameters}
    settings = Settings(method.name, time, arguments.seed, arguments.threads, by_method)
    job = Job("Run", problem, settings, rounds=arguments.rounds)
    with console.notice_if_slow("Compiling the solver, or loading it. Later runs start sooner.", 3):
        job.kernels.load()
    with console.stop_on_interrupt() as stop, console.progress_bar(method.label) as update:

        def show(progress: Progress) -> None:
            update(progress.fraction, f"{progress.seconds:.0f} s, layouts: {len(progress.front)}")

        result = job.solve(show, stop)
    if stop.is_set() and result.front:
        console.notice("Stopped. This is the front so far.")
    return result


def _summary(project: Project) -> str:
    """The front, and for its recommended layout the rows or the moves."""
    entry, problem, appraisal = choose_entry(project, None), project.problem, project.appraisal
    subject = Subject(project, entry, problem.name)
    lines = [text_table(front_table(project).without(BY_PERIOD)), "", front_origin(project), ""]
    notes, periods = cautions(appraisal, entry.layout), period_table(appraisal, entry.layout)
    notes += (
        [*[""] * bool(notes or entry.layout.stages), text_table(periods)] if periods.rows else []
    )
    if second_objective(problem).from_today:
        lines += [f"Layout {entry.number}. {appraisal.sentence(entry.layout)}", *notes]
        lines += [] if project.today else ["", *_places(subject.stages[0])]
        moves = by_stage(subject, move_table)
        return "\n".join([*lines, "", text_table(moves)] if moves.rows else lines)
    if appraisal.has_savings:
        lines += [appraisal.sentence(entry.layout), ""]
    lines += [*notes, ""] if notes else []
    return "\n".join([*lines, *_places(subject)])


def _places(subject: Subject) -> list[str]:
    problem, layout, title = subject.problem, subject.layout, f"Layout {subject.entry.number}"
    title = f"{title} in {subject.period}" if subject.period else title
    if needs_poses(problem, layout):
        return [f"{title}:", text_table(placement_table(subject).without(FEEDS))]
    lines = [f"{title}, from the start of the corridor:"]
    for side, row in groupby(layout.stands, attrgetter("side")):
        lines.append(f"  {ROW_TITLES[side]:11} {', '.join(_stand_text(problem, s) for s in row)}")
    return lines


def _stand_text(problem: Problem, stand: Stand) -> str:
    position = f" at {format_number(stand.along)}" if problem.has_gaps else ""
    return stand.name + position + (" (rotated)" if stand.rotated else "")


def _why_no_layout(problem: Problem, result: Result) -> str:
    if result.proven:
        lines = ["No layout meets the rules. This is proven."]
    elif result.closest is None:
        lines = ["The search ended before it had found a layout. Give it more time."]
    else:
        lines = ["No layout was found that meets the rules. Relax them, or search for longer."]
    if result.closest is not None:
        lines.append("The best attempt broke these:")
        broken = violations(problem, result.closest)
        lines += [f"  {one.message}." for one in broken[:MOST_VIOLATIONS]]
        if len(broken) > MOST_VIOLATIONS:
            lines.append(f"  And {len(broken) - MOST_VIOLATIONS} more.")
    return "\n".join(lines)
