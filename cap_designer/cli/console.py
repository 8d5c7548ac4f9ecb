"""The terminal: results go to standard output, notices and progress to standard error."""

import io
import os
import re
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

DONE = 0
FAILED = 1
BAD_INPUT = 2
NO_LAYOUT = 3
INTERRUPTED = 130
PIPE_CLOSED = 141

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def prepare_streams() -> None:
    """A character that the console's encoding lacks is escaped, rather than an error."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # closed, or started by pythonw
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def drop_output() -> None:
    """The reader has gone. Without this, Python fails again when it flushes on leaving."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def printable(text: str) -> str:
    """Text from a file must not steer the terminal, so its control characters are spelt out."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def notice(text: str) -> None:
    with suppress(OSError):  # a closed pipe, which on Windows is no BrokenPipeError
        print(printable(text), file=sys.stderr, flush=True)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float, str], None]]:
    """Yield `update(fraction, detail)`. The bar shows only on a terminal, and leaves no trace."""
    if not sys.stderr.isatty():
        yield lambda fraction, detail: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    with Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TextColumn("{task.fields[detail]}", markup=False),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        refresh_per_second=5,
    ) as bar:
        task = bar.add_task(label, total=1.0, detail="")
        yield lambda fraction, detail: bar.update(task, completed=fraction, detail=detail)


@contextmanager
def notice_if_slow(text: str, seconds: float = 1.5) -> Iterator[None]:
    """Say what is going on, if the block takes long enough for someone to wonder."""
    timer = threading.Timer(seconds, notice, [text])
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


@contextmanager
def stop_on_interrupt() -> Iterator[threading.Event]:
    """Yield an event that the first Ctrl+C, or request to end, sets. A second acts as usual."""
    stop = threading.Event()
    if threading.current_thread() is not threading.main_thread():
        yield stop
        return

    def restore() -> None:
        for number, handler in previous.items():
            signal.signal(number, handler)

    def interrupt(*_: object) -> None:
        restore()
        stop.set()

    previous = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        for number in previous:
            signal.signal(number, interrupt)
        yield stop
    finally:
        restore()
