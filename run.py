#!/usr/bin/env python3
"""Run CAP Designer in a private environment, which is set up on first use.

python run.py                 open the window
python run.py test [...]      run the tests; further arguments go to pytest
python run.py install-study   add the optional extra `study`
python run.py installer       build the Windows installer in dist/
python run.py ...             anything else goes to `cap-designer`
"""

import hashlib
import json
import os
import runpy
import shutil
import signal
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv-run"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = ENVIRONMENT / "installed.json"  # absent while an install is under way
EXTRAS = {"test": ["dev", "study"], "install-study": ["study"]}


# Annotations are quoted so that an old Python gets as far as the message below.
def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        needed, found = (".".join(map(str, v[:2])) for v in (OLDEST_PYTHON, sys.version_info))
        sys.exit(f"CAP Designer needs Python {needed} or newer, not {found}. See www.python.org.")
    command = arguments[0] if arguments else ""
    if command not in ("solve", "import", "study", "install-study"):
        provide_qt_libraries(command)
    set_up(command)
    if command == "install-study":
        print("The extra 'study' is installed.")
        return 0
    if command == "test":
        os.chdir(ROOT)
        return hand_over(["-m", "pytest", *arguments[1:]])
    if command == "installer":
        os.chdir(ROOT)
        return hand_over(["-m", "installer", *arguments[1:]])
    return hand_over(["-P", "-m", "cap_designer", *arguments])


def succeeds(*command: object) -> bool:
    """Run a step of the setup. Standard output is kept clear for results."""
    return subprocess.call([str(word) for word in command], stdout=sys.stderr, cwd=ROOT) == 0


def provide_qt_libraries(command: str) -> None:
    libraries = runpy.run_path(str(ROOT / "cap_designer/drawing/system_libraries.py"))
    missing = libraries["missing_packages"](x11=command not in ("export", "installer"))
    if missing and os.geteuid() == 0 and shutil.which("apt-get"):
        os.environ["DEBIAN_FRONTEND"] = "noninteractive"
        succeeds("apt-get", "update", "-qq")
        succeeds("apt-get", "install", "-y", "-qq", "--no-install-recommends", *missing)
    # `cap-designer` itself names whatever it still lacks, but pytest would only crash.
    if command == "test" and libraries["missing_packages"](x11=False):
        sys.exit(libraries["install_advice"](missing))


def set_up(command: str) -> None:
    """Install what the command needs, and keep the extras that were installed before."""
    extras = sorted({*EXTRAS.get(command, []), *read_stamp().get("extras", [])})
    if install(extras):
        return
    # OR-Tools has no wheel for some systems, and for a new Python it comes months late.
    if "study" in extras and command != "install-study":
        print("Going on without the extra 'study'. Its tests are skipped.", file=sys.stderr)
        if install([extra for extra in extras if extra != "study"]):
            return
    sys.exit("The install failed; see above. Check the network, then run this again.")


def read_stamp() -> dict:
    try:
        return json.loads(STAMP.read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}


def install(extras: "list[str]") -> bool:
    before = read_stamp()
    wanted = {
        "root": str(ROOT),
        "pyproject": hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest(),
        "extras": extras,
    }
    sound = before.get("root") == wanted["root"] and made_by_this_python()
    if sound and before == wanted:
        return True
    print(f"Installing into {ENVIRONMENT}. This can take a few minutes.", file=sys.stderr)
    if not sound and not succeeds(sys.executable, "-m", "venv", "--clear", ENVIRONMENT):
        sys.exit("No environment could be made. On Debian or Ubuntu: sudo apt install python3-venv")
    STAMP.unlink(missing_ok=True)
    # Not by its path, in which pip would take brackets for extras.
    target = f".[{','.join(extras)}]" if extras else "."
    options = ["--disable-pip-version-check", "--prefer-binary"]  # planners have no compiler
    done = succeeds(PYTHON, "-m", "pip", "install", *options, "-e", target)
    make_source_path_relative()
    if done or sound:  # pip downloads before it changes anything: what worked still does
        STAMP.write_text(json.dumps(wanted if done else before), encoding="utf-8")
    return done


def made_by_this_python() -> bool:
    try:
        lines = (ENVIRONMENT / "pyvenv.cfg").read_text(encoding="utf-8").splitlines()
        settings = dict(line.split(" = ", 1) for line in lines if " = " in line)
        same_version = settings["version"] == ".".join(map(str, sys.version_info[:3]))
        return same_version and Path(settings["home"]).is_dir() and PYTHON.exists()
    except (OSError, ValueError, KeyError):
        return False


def make_source_path_relative() -> None:
    """pip writes the path in UTF-8, and before 3.12.4 Python reads it in the system's code page."""
    for pattern in ("Lib/site-packages", "lib/*/site-packages"):
        for path_file in ENVIRONMENT.glob(f"{pattern}/*cap_designer*.pth"):
            path_file.write_text(os.path.relpath(ROOT, path_file.parent), encoding="ascii")


def hand_over(arguments: "list[str]") -> int:
    command = [str(PYTHON), *arguments]
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the program to handle
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Interrupted. The next run sets up whatever is missing.")
