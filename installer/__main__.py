"""Build dist/cap-designer-VERSION-setup.exe, on any system."""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

from cap_designer.version import VERSION
from installer import runtime
from installer.icon import write_icon
from installer.notices import write_notices
from installer.packing import pack

ROOT = Path(__file__).resolve().parents[1]
WORK = ROOT / "build/installer"
MAX_BYTES = 150_000_000
TOOLS = {
    "makensis": "NSIS, from nsis.sourceforge.io; on Debian or Ubuntu: sudo apt-get install nsis",
    "micromamba": "it fetches the Python for Windows; see mamba.readthedocs.io",
}
COMMAND = '@"%~dp0runtime\\python.exe" -m cap_designer %*\r\n'


def main() -> None:
    argparse.ArgumentParser("python run.py installer", description=__doc__).parse_args()
    require_tools()
    downloads = runtime.download(WORK / "downloads", ROOT / "pyproject.toml")
    files = WORK / "files"
    shutil.rmtree(files, ignore_errors=True)
    runtime.assemble(downloads, files / "runtime")
    runtime.pip_install(files / "runtime" / runtime.PACKAGES, "--no-deps", ROOT.as_uri())
    write_notices(downloads, files / "licences")
    write_icon(ROOT / "resources/icon.svg", files / "cap-designer.ico")
    (files / "cap-designer.cmd").write_bytes(COMMAND.encode("ascii"))
    setup = ROOT / f"dist/cap-designer-{VERSION}-setup.exe"
    pack(files, VERSION, setup)
    if setup.stat().st_size > MAX_BYTES:
        sys.exit(f"{setup} is larger than the limit of {MAX_BYTES // 10**6} MB.")
    print(f"{setup} ({setup.stat().st_size / 10**6:.0f} MB)")


def require_tools() -> None:
    if programs := os.environ.get("PROGRAMFILES(X86)"):  # NSIS does not put itself on the path
        os.environ["PATH"] += os.pathsep + str(Path(programs, "NSIS"))
    missing = [f"  {tool}: {advice}" for tool, advice in TOOLS.items() if not shutil.which(tool)]
    if missing:
        sys.exit("\n".join(["The installer cannot be built without these tools:", *missing]))


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as error:
        sys.exit(f"{' '.join(map(str, error.cmd[:4]))} ... failed; see above.")
