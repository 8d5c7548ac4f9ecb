"""Errors whose message is written for the planner."""

from collections.abc import Iterable


class InputError(ValueError):
    """Something given is wrong. The message names the place and the cause."""


class RuleConflictError(InputError):
    """The placement rules plainly cannot all hold."""

    def __init__(self, conflicts: Iterable[str]) -> None:
        self.conflicts = tuple(conflicts)
        super().__init__("\n".join(("The rules cannot all be met:", *self.conflicts)))


class MissingExtraError(InputError):
    """A feature needs the optional packages of the extra `study`."""

    def __init__(self, feature: str) -> None:
        super().__init__(
            f"{feature} needs the optional extra 'study'. In the project's folder, run: "
            'pip install ".[study]" (with the launcher: python run.py install-study)'
        )
