"""Each `start` imports a small package afresh, as a new run of the program would."""

import importlib
import shutil
import sys
from pathlib import Path

import pytest

from cap_designer.search.compiled import kernel_cache

SOURCES = {
    "model.py": "SCALE = 2\nOFFSET = 10\nUNUSED = 0\n",
    "shapes.py": """
from typing import NamedTuple
import numpy as np
TABLE = np.arange(2000)
class Size(NamedTuple):
    length: int
    depth: int
""",
    "parent.py": """
from cap_designer.search.compiled.jit import subkernel
from plant.model import SCALE
@subkernel
def scaled(number):
    return number * SCALE
""",
    "halls/child.py": """
from cap_designer.search.compiled.jit import kernel
from plant import model
from plant.parent import scaled
from plant.shapes import TABLE, Size
@kernel
def measure(size):
    return scaled(size.length) + model.OFFSET + TABLE[1000]
""",
}
ANSWER = 3 * 2 + 10 + 1000


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Returns the kernel's answer, and whether it had to be compiled."""
    importlib.import_module("cap_designer.search.compiled.jit")  # its probe is cached elsewhere
    (tmp_path / "plant/halls").mkdir(parents=True)
    for name, source in SOURCES.items():
        (tmp_path / "plant" / name).write_text(source)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))

    def forget():
        for name in [name for name in sys.modules if name.partition(".")[0] == "plant"]:
            del sys.modules[name]

    def start():
        forget()
        child = importlib.import_module("plant.halls.child")
        return child.measure(child.Size(3, 4)), bool(child.measure.stats.cache_misses)

    yield start
    forget()


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.mark.parametrize(
    ("name", "old", "new", "change"),
    [
        ("model.py", "SCALE = 2", "SCALE = 3", 3),
        ("model.py", "OFFSET = 10", "OFFSET = 11", 1),
        ("parent.py", "number * SCALE", "number + SCALE", -1),
        ("shapes.py", "2000)", "2000); TABLE[1000] = 0", -1000),
        ("shapes.py", "length: int\n    depth", "depth: int\n    length", 2),
    ],
)
def test_a_change_to_anything_that_a_kernel_uses_is_noticed(
    start, tmp_path, name, old, new, change
):
    start()
    edit(tmp_path / "plant" / name, old, new)
    assert start() == (ANSWER + change, True)


def test_other_edits_cost_no_compile(start, tmp_path):
    assert start() == (ANSWER, True)
    edit(tmp_path / "plant/model.py", "UNUSED = 0", "UNUSED = 1")
    edit(tmp_path / "plant/parent.py", "@subkernel", "# A remark.\n@subkernel")
    assert start() == (ANSWER, False)


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:-99], lambda data: data[:999] + bytes(99) + data[1098:]],
    ids=["emptied", "cut short", "overwritten"],
)
def test_a_damaged_file_is_replaced(start, tmp_path, damage):
    start()
    (path,) = (tmp_path / "cache").iterdir()
    path.write_bytes(damage(path.read_bytes()))
    assert [start(), start()] == [(ANSWER, True), (ANSWER, False)]


def test_a_file_that_cannot_be_written_goes_beside_the_source(start, tmp_path):
    start()
    (path,) = (tmp_path / "cache").iterdir()
    path.unlink()
    path.mkdir()  # unlike a permission, this stops an administrator too
    assert [start(), start()] == [(ANSWER, True), (ANSWER, False)]
    assert list(path.parent.iterdir()) == [path]


def test_with_nowhere_to_write_it_still_runs(start, tmp_path):
    (tmp_path / "cache").touch()
    (tmp_path / "plant/halls/__pycache__").touch()
    assert [start(), start()] == [(ANSWER, True), (ANSWER, True)]


def test_a_change_to_the_way_of_compiling_is_noticed(start, tmp_path, monkeypatch):
    folder = shutil.copytree(Path(kernel_cache.__file__).parent, tmp_path / "compiled")
    monkeypatch.setattr(kernel_cache, "__file__", str(folder / "kernel_cache.py"))
    monkeypatch.setattr(kernel_cache, "_compiler_digest", kernel_cache._compiler_digest.__wrapped__)
    assert [start(), start()] == [(ANSWER, True), (ANSWER, False)]
    for name in ("record_pointer.py", "shortcuts.py", "jit.py"):
        edit(folder / name, "import ", "import  ")
        assert start() == (ANSWER, True)
