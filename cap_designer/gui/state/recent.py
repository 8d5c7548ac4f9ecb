"""The projects that were last opened or saved. All windows share the list."""

from pathlib import Path

from PySide6.QtCore import QSettings

MOST = 8
_KEY = "files/recent"
_SHOWN = "files/shown"


def recent_files() -> list[Path]:
    stored = QSettings().value(_KEY, [], list)
    return [Path(name) for name in stored if name] if isinstance(stored, list) else []


def remember(path: Path) -> None:
    _store([path, *(other for other in recent_files() if other != path)][:MOST])


def forget(path: Path) -> None:
    _store([other for other in recent_files() if other != path])


def bookmark_of(path: Path) -> str:
    """Which layout that project showed last."""
    return _bookmarks().get(str(path), "")


def remember_bookmark(path: Path, bookmark: str) -> None:
    known = {str(other): bookmark_of(other) for other in recent_files()}
    QSettings().setValue(_SHOWN, known | {str(path): bookmark})


def _bookmarks() -> dict[str, str]:
    stored = QSettings().value(_SHOWN)
    return stored if isinstance(stored, dict) else {}


def _store(paths: list[Path]) -> None:
    QSettings().setValue(_KEY, [str(path) for path in paths])
