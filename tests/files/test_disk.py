import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from cap_designer import InputError
from cap_designer.files.disk import MAX_FILE_BYTES, read_bytes, replacing, write_bytes


def test_a_failed_write_leaves_the_old_file_whole(tmp_path):
    target = tmp_path / "plan.json"
    target.write_bytes(b"old")
    with pytest.raises(InputError, match=r"plan.json.*No space"), replacing(target) as scratch:
        scratch.write_bytes(b"ne")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert target.read_bytes() == b"old"
    assert list(tmp_path.iterdir()) == [target]


KILLED = """
import os, pathlib, sys
from cap_designer.files.disk import replacing
with replacing(pathlib.Path(sys.argv[1])):
    os._exit(1)
"""


def test_what_a_killed_write_leaves_behind_goes_with_the_next(tmp_path):
    subprocess.run([sys.executable, "-c", KILLED, tmp_path / "plan.json"], timeout=60)
    assert len(list(tmp_path.iterdir())) == 1
    old, in_use, foreign = (f".cap-{name}.json" for name in ("0" * 12, "1" * 12, "notes"))
    for name in (old, in_use, foreign):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, None if name == in_use else (0, 0))
    write_bytes(tmp_path / "plan.json", b"new")
    assert {path.name for path in tmp_path.iterdir()} == {"plan.json", in_use, foreign}


def test_unwritable_targets_are_named(tmp_path):
    with pytest.raises(InputError, match="folder does not exist"):
        write_bytes(tmp_path / "missing" / "plan.json", b"")
    with pytest.raises(InputError, match="not an ordinary file"):
        write_bytes(tmp_path, b"")


@pytest.mark.skipif(os.name != "nt", reason="only Windows keeps others from an open file")
@pytest.mark.parametrize("sharing", [0, 1, 3], ids=["none", "as Excel", "as a viewer"])
def test_a_file_that_another_program_holds_open_is_left_whole(tmp_path, sharing):
    import _winapi as windows

    target = tmp_path / "plan.xlsx"
    target.write_bytes(b"old")
    held = windows.CreateFile(
        str(target), windows.GENERIC_READ, sharing, 0, windows.OPEN_EXISTING, 0, 0
    )
    with pytest.raises(InputError, match=r"plan.xlsx.*open in another program.*close it"):
        write_bytes(target, b"new")
    if not sharing:
        with pytest.raises(InputError, match="open in another program"):
            read_bytes(target)
    windows.CloseHandle(held)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_a_file_that_is_held_only_for_a_moment_is_written(tmp_path, monkeypatch):
    def refuse_once(source, target):
        monkeypatch.undo()
        raise PermissionError

    monkeypatch.setattr(Path, "replace", refuse_once)
    write_bytes(tmp_path / "plan.json", b"new")
    assert (tmp_path / "plan.json").read_bytes() == b"new"


def test_a_file_past_the_limit_is_refused(tmp_path):
    with (tmp_path / "huge.json").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="limit of 100 MB"):
        read_bytes(tmp_path / "huge.json")
