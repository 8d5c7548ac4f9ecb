"""A study's folder: its settings, and one file for each finished run."""

from pathlib import Path
from typing import NamedTuple

import msgspec
import numpy as np

from cap_designer.files.disk import read_bytes, write_bytes
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.plant import Objective
from cap_designer.model.project.result import Result
from cap_designer.search.core.instance import Floats
from cap_designer.study.design import Study, Trial


class Outcome(NamedTuple):
    points: Floats
    seconds: float
    proven: bool


class _Settings(msgspec.Struct):
    seconds: float
    threads: int
    fingerprints: dict[str, str]


class _Figures(msgspec.Struct):
    cost: float
    length: float
    area: float | None
    moving: float | None = None

    def size(self, objective: Objective) -> float:
        return 0.0 if objective == "cost" else getattr(self, objective) or 0.0


class _Run(msgspec.Struct):
    """The part of a result's JSON that the measures need."""

    objective: Objective
    seconds: float
    proven: bool
    front: list[_Figures]


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path}: the folder cannot be made: {error.strerror}") from error


class Records:
    """Opening a folder checks that the runs in it can be compared with those of this study."""

    def __init__(self, folder: Path, study: Study) -> None:
        self._runs = folder / "runs"
        path = folder / "study.json"
        fingerprints = {name: problem.fingerprint for name, problem in study.problems.items()}
        settings = _Settings(study.seconds, study.threads, fingerprints)
        if any(self._runs.glob("*.json")):
            earlier = _read_settings(path)
            if difference := _difference(earlier, settings):
                raise InputError(f"{folder} holds runs {difference}; choose another folder")
            settings.fingerprints = earlier.fingerprints | fingerprints
        elif path.exists():
            _read_settings(path)  # it may be somebody's project, which must not be overwritten
        make_folder(self._runs)
        write_bytes(path, msgspec.json.format(msgspec.json.encode(settings)))

    def save(self, trial: Trial, result: Result) -> None:
        write_bytes(self._path(trial), msgspec.json.encode(result.as_dict()))

    def read(self, trial: Trial) -> Outcome | None:
        """None if the run has not been made, or must be made again as its file is damaged."""
        if not self._path(trial).exists():
            return None
        try:
            run = msgspec.json.decode(read_bytes(self._path(trial)), type=_Run)
        except (msgspec.DecodeError, UnicodeDecodeError):
            return None
        points = [(layout.cost, layout.size(run.objective)) for layout in run.front]
        return Outcome(np.array(points).reshape(-1, 2), run.seconds, run.proven)

    def _path(self, trial: Trial) -> Path:
        return self._runs / f"{trial.problem}.{trial.method}.{trial.seed}.json"


def _read_settings(path: Path) -> _Settings:
    try:
        return msgspec.json.decode(read_bytes(path), type=_Settings)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{path}: not the settings of a study; choose another folder") from error


def _difference(earlier: _Settings, now: _Settings) -> str:
    if earlier.seconds != now.seconds:
        return f"made with --time {earlier.seconds:g}, not {now.seconds:g}"
    if earlier.threads != now.threads:
        return f"made with --threads {earlier.threads}, not {now.threads}"
    # Some file systems do not tell upper case from lower.
    known = {name.casefold(): fingerprint for name, fingerprint in earlier.fingerprints.items()}
    for name, fingerprint in now.fingerprints.items():
        if known.get(name.casefold(), fingerprint) != fingerprint:
            return f"of '{name}' with other data or another objective"
    return ""
