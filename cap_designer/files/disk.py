"""Reading within the size limit, and writing so that a failure leaves the old file whole."""

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from cap_designer.model.errors import InputError

MAX_FILE_BYTES = 100_000_000
_IN_USE = "it is open in another program, such as Excel or a viewer, or it is protected"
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


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch file beside `path`, which takes its place once the block has succeeded."""
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".cap-{secrets.token_hex(6)}{target.suffix}")
    try:
        if target.exists():
            if not target.is_file():
                raise InputError(f"{path}: cannot be written: it is not an ordinary file")
            # Replacing would succeed on a read-only file, which its owner does not expect.
            target.open("r+b").close()
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("r+b") as file:
            os.fsync(file.fileno())
        if target.exists():
            with suppress(OSError):  # some network drives have no permissions to copy
                shutil.copymode(target, scratch)
        _replace(scratch, target)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {_cause(error, target)}") from error
    finally:
        with suppress(OSError):
            scratch.unlink()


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
