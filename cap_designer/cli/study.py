"""`cap-designer study`."""

import argparse
import math
from pathlib import Path

from cap_designer.cli import console
from cap_designer.files.load import load_project
from cap_designer.model.base.errors import InputError, RuleConflictError
from cap_designer.model.base.numbers import check_whole
from cap_designer.model.plant.plant import OBJECTIVES, Objective
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import DEFAULT_SECONDS
from cap_designer.search.core.instance import Floats
from cap_designer.search.solve import available_cores, overridden, require_solvable
from cap_designer.study.design import STUDY_METHODS, Study, Trial
from cap_designer.study.records import Outcome, Records
from cap_designer.study.references import read_reference
from cap_designer.study.runner import run_trials
from cap_designer.study.scores import score_study
from cap_designer.study.tables import markdown_table, write_tables

TABLE_SUFFIXES = (".csv", ".tsv")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "inputs",
        metavar="INPUT",
        nargs="+",
        type=Path,
        help="one problem each; CSV and TSV tables together make one",
    )
    add("--methods", metavar="A,B", required=True, help=f"any of {', '.join(STUDY_METHODS)}")
    add("--runs", metavar="N", type=int, default=10, help="with seeds 1 to N; default: 10")
    add(
        "--time",
        metavar="SECONDS",
        type=float,
        default=DEFAULT_SECONDS,
        help="for each run; default: %(default)g",
    )
    add(
        "-o",
        "--output",
        metavar="FOLDER",
        type=Path,
        required=True,
        help="where runs, tables and plots go; runs that are there already are kept",
    )
    add("--objective", choices=OBJECTIVES, help="what is traded against cost; default: the input's")
    add("--threads", metavar="N", type=int, default=1, help="for each run; default: 1")
    add("--jobs", metavar="N", type=int, default=1, help="runs at the same time; default: 1")
    add(
        "--reference",
        metavar="FOLDER",
        type=Path,
        help="known fronts to measure against as well: NAME.csv for the input NAME",
    )


def run(arguments: argparse.Namespace) -> int:
    # Imported here, so that --help needs no extra, and first, so that no time is lost without it.
    from cap_designer.study.plots import write_plots

    check_whole(arguments.jobs, 1, "the number of jobs")
    methods = (name.strip() for name in arguments.methods.split(",") if name.strip())
    problems = _problems(arguments.inputs, arguments.objective)
    study = Study(
        problems, tuple(dict.fromkeys(methods)), arguments.runs, arguments.time, arguments.threads
    )
    known = _known_fronts(arguments.reference, study) if arguments.reference else {}
    outcomes = _complete(study, Records(arguments.output, study), arguments.jobs)
    if len(outcomes) < len(study.trials()):
        console.notice(
            f"Stopped after {len(outcomes)} of {len(study.trials())} runs. "
            "The same command goes on from here."
        )
        return console.INTERRUPTED
    contests = score_study(study, outcomes, known)
    write_tables(arguments.output, contests)
    write_plots(arguments.output, contests)
    print(markdown_table(contests), end="")
    console.notice(f"Tables and plots are in {arguments.output}")
    return console.DONE


def _problems(inputs: list[Path], objective: Objective | None) -> dict[str, Problem]:
    """Each problem goes by the name of its file."""
    tables = [path for path in inputs if path.suffix.lower() in TABLE_SUFFIXES]
    groups = [[path] for path in inputs if path not in tables] + ([tables] if tables else [])
    first_paths: dict[str, Path] = {}
    for path, *_ in groups:
        if other := first_paths.get(path.stem.casefold()):
            raise InputError(f"{other} and {path} would both be called '{path.stem}'; rename one")
        first_paths[path.stem.casefold()] = path
    return {paths[0].stem: _problem(paths, objective) for paths in groups}


def _problem(paths: list[Path], objective: Objective | None) -> Problem:
    loaded = load_project(paths)
    for notice in loaded.notices:
        console.notice(notice)
    problem = overridden(loaded.project.problem, objective=objective)
    try:
        require_solvable(problem)
    except RuleConflictError as error:
        raise RuleConflictError(f"{paths[0]}: {cause}" for cause in error.conflicts) from error
    except InputError as error:
        raise InputError(f"{paths[0]}: {error}") from error
    return problem


def _known_fronts(folder: Path, study: Study) -> dict[str, Floats]:
    if not folder.is_dir():
        raise InputError(f"{folder}: there is no such folder")
    known = {}
    for name, problem in study.problems.items():
        if (path := folder / f"{name}.csv").exists():
            known[name] = read_reference(path, problem.objective)
        else:
            console.notice(f"There is no {path}; '{name}' is measured against its runs alone.")
    return known


def _time_needed(runs: int, seconds: float, jobs: int) -> str:
    total = math.ceil(runs / jobs) * seconds
    duration = f"{total / 60:,.0f} min" if total > 120 else f"{math.ceil(total)} s"
    return f"Runs to make: {runs}, in about {duration}. Ctrl+C keeps those that have finished."


def _complete(study: Study, records: Records, jobs: int) -> dict[Trial, Outcome]:
    """Make the runs that are missing, until Ctrl+C, and return all that there are."""
    trials = study.trials()
    missing = [trial for trial in trials if records.read(trial) is None]
    done = len(trials) - len(missing)
    if done:
        console.notice(f"{done} of {len(trials)} runs are there already.")
    if missing:
        console.notice(_time_needed(len(missing), study.seconds, jobs))
    if missing and jobs * study.threads > available_cores():
        console.notice(f"More threads than the {available_cores()} cores: runs will be slowed.")
    with console.notice_if_slow("Compiling the methods. This happens only the first time.", 5):
        for method in dict.fromkeys(trial.method for trial in missing):
            STUDY_METHODS[method].compiled()
    with console.stop_on_interrupt() as stop, console.progress_bar("Study") as update:
        update(done / len(trials), f"{done} of {len(trials)} runs")
        for trial, result in run_trials(study, missing, jobs, stop.is_set):
            records.save(trial, result)
            done += 1
            update(done / len(trials), f"{done} of {len(trials)} runs")
    return {trial: outcome for trial in trials if (outcome := records.read(trial)) is not None}
