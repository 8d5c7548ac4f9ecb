"""Pack a folder into a setup program with NSIS."""

import subprocess
from pathlib import Path, PureWindowsPath

SCRIPT = Path(__file__).with_name("setup.nsi")


def pack(files: Path, version: str, setup: Path) -> None:
    setup.parent.mkdir(exist_ok=True)
    removals = files.with_name("removals.nsh")
    removals.write_text(removal_script(files), encoding="utf-8-sig")
    values = {
        "VERSION": version,
        "FILES": files,
        "REMOVALS": removals,
        "KILOBYTES": sum(path.stat().st_size for path in files.rglob("*")) // 1024,
        "SETUP": setup,
    }
    definitions = [f"-D{name}={value}" for name, value in values.items()]
    subprocess.run(["makensis", "-V2", "-WX", *definitions, SCRIPT], check=True)


def removal_script(files: Path) -> str:
    """Only what was installed is removed, so a project is safe wherever it was saved."""
    lines = []
    for path in sorted(files.rglob("*"), reverse=True):  # a folder comes after its contents
        name = "$INSTDIR\\" + str(PureWindowsPath(path.relative_to(files))).replace("$", "$$")
        if path.is_dir():
            lines += [f'RMDir /r "{name}\\__pycache__"', f'RMDir "{name}"']
        else:
            lines.append(f'Delete "{name}"')
    return "\n".join(lines) + "\n"
