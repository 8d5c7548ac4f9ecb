"""Everything that a project file holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from cap_designer.model.errors import InputError
from cap_designer.model.layout import Arrangement, Layout, measure, refit
from cap_designer.model.numbers import positive
from cap_designer.model.problem import Problem
from cap_designer.model.result import Result

DEFAULT_METHOD = "miss-plus"
DEFAULT_SECONDS = 10.0
DEFAULT_SEED = 1


def check_whole(value: object, least: int, what: str) -> None:
    if isinstance(value, bool) or not hasattr(value, "__index__") or value.__index__() < least:
        raise InputError(f"{what} must be a whole number of at least {least}, but is {value!r}")


@dataclass(frozen=True)
class Settings:
    """How Run searches. `threads` None means all cores; `parameters` are kept by method."""

    method: str = DEFAULT_METHOD
    time: float = DEFAULT_SECONDS
    seed: int = DEFAULT_SEED
    threads: int | None = None
    parameters: Mapping[str, Mapping[str, float]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        positive(self.time, "the time")
        check_whole(self.seed, 0, "the seed")
        if self.threads is not None:
            check_whole(self.threads, 1, "the number of threads")


@dataclass(frozen=True)
class KeptLayout:
    """A layout that the planner has named. It holds no figures, so it outlives edits."""

    name: str
    arrangement: Arrangement
    today: bool = False


@dataclass(frozen=True)
class Project:
    """`draft` is the layout that is being edited by hand; `note` is free text."""

    problem: Problem = field(default_factory=Problem)
    settings: Settings = field(default_factory=Settings)
    result: Result | None = None
    kept: tuple[KeptLayout, ...] = ()
    draft: Arrangement | None = None
    note: str = ""

    def __post_init__(self) -> None:
        names = [layout.name for layout in self.kept]
        for name in names:
            if not name.strip():
                raise InputError("a kept layout's name must not be empty")
            if names.count(name) > 1:
                raise InputError(f"there is already a kept layout named '{name}'")
        if sum(layout.today for layout in self.kept) > 1:
            raise InputError("only one kept layout can be today's")

    @property
    def out_of_date(self) -> bool:
        """Whether there is a result, and the problem has changed since it was found."""
        return self.result is not None and self.result.fingerprint != self.problem.fingerprint

    @property
    def front(self) -> tuple[Layout, ...]:
        """The result's layouts, unless they are out of date."""
        return () if self.result is None or self.out_of_date else self.result.front

    @property
    def today(self) -> Layout | None:
        return next((self.measured(kept.arrangement) for kept in self.kept if kept.today), None)

    def measured(self, arrangement: Arrangement) -> Layout:
        """A kept or drafted arrangement, with the problem's present facilities and flows."""
        return measure(self.problem, refit(self.problem, arrangement))
