import errno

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


def test_unwritable_targets_are_named(tmp_path):
    with pytest.raises(InputError, match="folder does not exist"):
        write_bytes(tmp_path / "missing" / "plan.json", b"")
    with pytest.raises(InputError, match="not an ordinary file"):
        write_bytes(tmp_path, b"")


def test_a_file_past_the_limit_is_refused(tmp_path):
    with (tmp_path / "huge.json").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="limit of 100 MB"):
        read_bytes(tmp_path / "huge.json")
