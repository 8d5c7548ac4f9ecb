"""The one way in for every kind of input file."""

from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Literal, NamedTuple

from cap_designer.files.disk import read_bytes
from cap_designer.files.literature import looks_like_instance, parse_instance
from cap_designer.files.project_reader import looks_like_project, parse_project
from cap_designer.model.errors import InputError
from cap_designer.model.problem import Problem
from cap_designer.model.project import Project


class Loaded(NamedTuple):
    project: Project
    notices: tuple[str, ...] = ()


def load(
    *paths: str | PathLike[str],
    corridor_width: float | None = None,
    symmetric: Literal["once", "both"] = "once",
) -> Problem:
    """Read the problem of a project file or a literature instance."""
    return load_project(paths, corridor_width=corridor_width, symmetric=symmetric).project.problem


def load_project(
    paths: Iterable[str | PathLike[str]],
    *,
    corridor_width: float | None = None,
    symmetric: Literal["once", "both"] = "once",
) -> Loaded:
    path = Path(next(iter(paths)))
    data = read_bytes(path)
    if looks_like_project(data):
        project = parse_project(data, str(path))
    elif looks_like_instance(text := data.decode("utf-8-sig", "replace")):
        project = Project(parse_instance(text, str(path), path.stem))
    else:
        raise InputError(f"{path}: neither a project file nor a literature instance")
    if corridor_width is not None:
        project = replace(project, problem=replace(project.problem, corridor_width=corridor_width))
    return Loaded(project)
