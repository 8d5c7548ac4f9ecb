"""Reading within the size limit, and writing so that a failure leaves the old file whole."""

import hashlib
import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from cap_designer.model.base.errors import InputError

MAX_FILE_BYTES = 100_000_000
_IN_USE = "it is open in another program, such as Excel or a viewer, or it is protected"
_ABANDONED_SECONDS = 3600
_RETRY_SECONDS = (0.05, 0.1, 0.2)


def read_bytes(path: Path) -> bytes:
    try:
        too_large = path.stat().st_size > MAX_FILE_BYTES
        with path.open("rb") as file:
            # A pipe or device has no size to ask for, so the read is bounded too.
            data = b"" if too_large else file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        cause = error.strerror
        if isinstance(error, PermissionError) and os.name == "nt":  # which tells no more
            cause = "Is a directory" if path.is_dir() else f"{_IN_USE}; close it there"
        raise InputError(f"{path}: cannot be read: {cause}") from error
    if too_large or len(data) > MAX_FILE_BYTES:
        raise InputError(f"{path}: the file is larger than the limit of 100 MB")
    return data


def digest(path: Path) -> str:
    """Tells later whether the file has been changed. It is empty where there is no such file."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return ""


def has_changed(path: Path, earlier_digest: str) -> bool:
    """Whether writing would destroy what someone else has put there since."""
    return digest(path) not in ("", earlier_digest)


def unused_beside(path: Path) -> Path:
    """Such as "hall 2.json" for "hall.json"."""
    numbered = (path.with_stem(f"{path.stem} {number}") for number in count(2))
    return next(other for other in numbered if not os.path.lexists(other))


def check_writable(path: Path) -> None:
    """Raise now what a write would raise only after the work is done."""
    with _scratch_for(path):
        pass


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch file beside `path`, which takes its place once the block has succeeded."""
    with _scratch_for(path) as (scratch, target):
        yield scratch
        with scratch.open("r+b") as file:
            os.fsync(file.fileno())
        if target.exists():
            with suppress(OSError):  # some network drives have no permissions to copy
                shutil.copymode(target, scratch)
        _replace(scratch, target)
        _remove_leftovers(target)


@contextmanager
def _scratch_for(path: Path) -> Iterator[tuple[Path, Path]]:
    """A new, empty file, and the real target beside it."""
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f"{_scratch_prefix(target)}{secrets.token_hex(3)}{target.suffix}")
    try:
        if target.exists():
            if not target.is_file():
                raise InputError(f"{path}: cannot be written: it is not an ordinary file")
            # Replacing would succeed on a read-only file, which its owner does not expect.
            target.open("r+b").close()
        scratch.touch(exist_ok=False)
        yield scratch, target
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {_cause(error, target)}") from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def _scratch_prefix(target: Path) -> str:
    return f".cap-{hashlib.sha256(os.fsencode(target.name)).hexdigest()[:6]}"


def _remove_leftovers(target: Path) -> None:
    """The scratch files of killed writes: all for this target, and for others the old ones."""
    with suppress(OSError):
        for left in target.parent.glob(f".cap-{'[0-9a-f]' * 12}.*"):
            own = left.name.startswith(_scratch_prefix(target))
            if own or left.stat().st_mtime < time.time() - _ABANDONED_SECONDS:
                left.unlink()


def write_bytes(path: Path, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)


def _replace(scratch: Path, target: Path) -> None:
    """On Windows a virus scanner or an indexer may hold either file for a moment."""
    for seconds in _RETRY_SECONDS:
        with suppress(PermissionError):
            scratch.replace(target)
            return
        time.sleep(seconds)
    scratch.replace(target)


def _cause(error: OSError, target: Path) -> str:
    if isinstance(error, PermissionError):
        if not (os.access(target, os.F_OK) and os.access(target.parent, os.W_OK)):
            return "you may not write in its folder; choose another folder"
        if not os.access(target, os.W_OK):
            return "it is read-only; choose another name"
        return f"{_IN_USE}; close it there and try again, or choose another name"
    if isinstance(error, FileNotFoundError):
        return "its folder does not exist"
    return error.strerror or str(error)
