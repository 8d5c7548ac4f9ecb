"""The folder for what the window remembers: its settings, and unsaved work."""

import os
from pathlib import Path

from platformdirs import user_data_path
from PySide6.QtCore import QCoreApplication, QSettings


def profile_folder() -> Path:
    chosen = os.environ.get("CAP_DESIGNER_PROFILE")
    return Path(chosen) if chosen else user_data_path("cap-designer", appauthor=False)


def use_profile() -> None:
    """Make every `QSettings()` read and write in the profile folder."""
    QCoreApplication.setOrganizationName("settings")
    QCoreApplication.setApplicationName("cap-designer")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(profile_folder()))
