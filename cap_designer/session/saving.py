"""Saving a project without losing what another window or program has written meanwhile."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from cap_designer.files.disk import digest, has_changed, unused_beside
from cap_designer.files.project.writer import thinning_note, write_project
from cap_designer.model.project.project import Project


class Saved(NamedTuple):
    """`note` is empty unless the front had to be thinned, as it then is in `project`."""

    project: Project
    digest: str
    note: str


def safe_target(path: Path, opened: Mapping[Path, str]) -> Path:
    """`path`, or a free name beside it if it has changed since it was opened with that digest."""
    digests = (earlier for other, earlier in opened.items() if other.resolve() == path.resolve())
    return unused_beside(path) if any(has_changed(path, one) for one in digests) else path


def save(path: Path, project: Project) -> Saved:
    saved = write_project(path, project)
    return Saved(saved, digest(path), thinning_note(project, saved))
