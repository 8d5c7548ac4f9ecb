"""The one way in for every kind of input file."""

from os import PathLike
from pathlib import Path

from cap_designer.files.project_reader import read_project
from cap_designer.model.problem import Problem


def load(path: str | PathLike[str]) -> Problem:
    """Read the problem of a project file."""
    return read_project(Path(path)).problem
