import os
from pathlib import Path

import pytest
from hypothesis import settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of published instances and reference fronts, which is not part of the project."""
    default = Path(__file__).resolve().parents[2] / "shared"
    folder = Path(os.environ.get("CAP_DESIGNER_SHARED", default))
    if not (folder / "literature").is_dir():
        pytest.skip("no reference data: set CAP_DESIGNER_SHARED to its folder")
    return folder
