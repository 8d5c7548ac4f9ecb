import os
from pathlib import Path

import pytest
from hypothesis import settings
from PySide6.QtCore import QCoreApplication, Qt

if os.name != "nt":  # on Windows that platform lacks the fonts, and writes no text into a PDF
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# A test cannot answer the system's own file dialog.
QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")

# Something of each layer, and none of the searches, whose kernels take a minute to compile.
QUICK = """
    model search/core/test_evaluation.py files/test_project_file.py files/test_load.py
    files/tables/test_forms.py files/tables/test_faults.py files/exports/test_csv_file.py
    drawing/test_plan.py gui/shell/test_project_files.py cli/test_importing.py
"""
NOT_QUICK = [
    "tests/model/test_money.py",
    "tests/model/test_rules.py::test_no_conflict",
    "tests/cli/test_importing.py::test_solve",
]


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="run a selection, in under a minute")


def pytest_configure(config):
    if config.getoption("--quick"):
        # Relative, since pytest takes brackets in a folder's name for a test's parameters.
        config.args = [os.path.relpath(Path(__file__).parent / name) for name in QUICK.split()]
        config.option.deselect = [*NOT_QUICK, *(config.option.deselect or [])]


@pytest.fixture(scope="session")
def shared():
    """The folder of published instances and reference fronts, which is not part of the project."""
    default = Path(__file__).resolve().parents[2] / "shared"
    folder = Path(os.environ.get("CAP_DESIGNER_SHARED", default))
    if not (folder / "literature").is_dir():
        pytest.skip("no reference data: set CAP_DESIGNER_SHARED to its folder")
    return folder
