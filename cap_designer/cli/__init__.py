"""The `cap-designer` command.

Each command is a module with `add_arguments(parser)` and `run(arguments)`, which returns the
exit status. Only the chosen one is imported.
"""

import argparse
import errno
import os
import sys
from collections.abc import Sequence
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path

from cap_designer.cli import console
from cap_designer.model.base.errors import InputError, RuleConflictError

PROGRAM = "cap-designer"
COMMANDS = {
    "solve": ("solve", "find the layouts that trade handling cost against size best"),
    "import": ("importing", "turn spreadsheets or a literature instance into a project"),
    "export": ("export", "write a layout as a picture, a report, a CAD drawing or a table"),
    "study": ("study", "compare methods over repeated runs"),
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line, and return its exit status."""
    console.prepare_streams()
    try:
        try:
            return _run(list(sys.argv[1:] if argv is None else argv))
        finally:
            sys.stdout.flush()
    except InputError as error:
        console.notice(f"{PROGRAM}: {error}")
        return console.NO_LAYOUT if isinstance(error, RuleConflictError) else console.BAD_INPUT
    except KeyboardInterrupt:
        console.notice("Interrupted.")
        return console.INTERRUPTED
    except OSError as error:  # files report as InputError, so this is standard output
        console.drop_output()
        if isinstance(error, BrokenPipeError) or (os.name == "nt" and error.errno == errno.EINVAL):
            return console.PIPE_CLOSED
        console.notice(f"{PROGRAM}: {error}")
        return console.FAILED


def _run(words: list[str]) -> int:
    if words and words[0] in COMMANDS:
        name = words.pop(0)
        module, summary = COMMANDS[name]
        description = f"{summary[0].upper()}{summary[1:]}."
        parser = argparse.ArgumentParser(f"{PROGRAM} {name}", description=description)
    else:
        module, parser = "window", _main_parser(words)
    command = import_module(f"{__name__}.{module}")
    command.add_arguments(parser)
    try:
        arguments = parser.parse_intermixed_args(words)
    except SystemExit as leaving:  # argparse has printed the help, or what is wrong
        return int(leaving.code or 0)
    return int(command.run(arguments))


def _main_parser(words: list[str]) -> argparse.ArgumentParser:
    _refuse_misspelt_command(words)
    listed = "\n".join(f"  {name:8}{summary}" for name, (_, summary) in COMMANDS.items())
    return argparse.ArgumentParser(
        PROGRAM,
        usage="%(prog)s [FILE]\n       %(prog)s COMMAND ...",
        description="Lay out machines or rooms along a corridor. With no command, open the window.",
        epilog=f"commands:\n{listed}\n\n'{PROGRAM} COMMAND --help' lists a command's options.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )


def _refuse_misspelt_command(words: list[str]) -> None:
    if words and words[0].isalpha() and not Path(words[0]).exists():
        nearest = get_close_matches(words[0].lower(), COMMANDS, n=1)
        hint = f"did you mean '{nearest[0]}'?" if nearest else f"try '{PROGRAM} --help'"
        raise InputError(f"there is no command or file '{words[0]}'; {hint}")
