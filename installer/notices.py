"""The licence notices of everything that the installer bundles."""

import json
import re
import shutil
import sys
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

# The conda packages that `runtime.assemble` takes files from.
CONDA_PACKAGES = {"python", "vc14_runtime", "bzip2", "libexpat", "libffi", "liblzma", "libzlib"}
# Qt's wheels hold only its commercial licence, which is not the one that we use it under.
QT_PACKAGES = {"pyside6_essentials", "shiboken6"}
LICENCES = Path(__file__).with_name("licences")
# These are compiled into others, whose packages hold no notice of them.
BUILT_IN = {"FreeType": "(in Qt)", "libmpdec": "(in Python)"}
INTRODUCTION = """\
CAP Designer comes with the software listed below. Each has a folder here with its licence.

Qt and Qt for Python (PySide6 and Shiboken), copyright The Qt Company Ltd. and others, are used
unchanged under the GNU Lesser General Public License, version 3. You may replace their files in
runtime\\Lib\\site-packages with your own build. Their source is at https://download.qt.io, and the
notices of the libraries within Qt are at https://doc.qt.io/qt-6/licenses-used-in-qt.html.

Portions of this software are copyright The FreeType Project (https://freetype.org). All rights
reserved. Qt uses FreeType under the FreeType License.

This software is based in part on the work of the Independent JPEG Group.

The setup program and the uninstaller are made with NSIS, under the zlib/libpng licence.

"""
_NOTICE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)

Component = tuple[str, str, Path]  # its name, its version, and a folder that holds its notices


def write_notices(downloads: Path, target: Path) -> None:
    lines = []
    built_in = [(name, where, LICENCES / name.lower()) for name, where in BUILT_IN.items()]
    packaged = [*_conda(downloads / "python"), *_wheels(downloads / "packages")]
    for name, version, source in built_in + packaged:
        files = [path.relative_to(source) for path in source.rglob("*") if path.is_file()]
        notices = [path for path in files if _NOTICE.search(str(source.name / path))]
        if not notices:
            sys.exit(f"{name} has no licence notice in {source}, so it cannot be bundled.")
        for path in notices:
            copy = target.joinpath(name, *(part for part in path.parts if part != "licenses"))
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source / path, copy)
        lines.append(f"{name} {version}\n")
    text = INTRODUCTION + "".join(sorted(lines, key=str.lower))
    (target / "README.txt").write_text(text, encoding="utf-8", newline="\r\n")


def _conda(environment: Path) -> Iterator[Component]:
    for path in environment.glob("conda-meta/*.json"):
        record = json.loads(path.read_bytes())
        if record["name"] in CONDA_PACKAGES:
            notices = Path(record["extracted_package_dir"], "info/licenses")
            yield record["name"], record["version"], notices


def _wheels(packages: Path) -> Iterator[Component]:
    for folder in packages.glob("*.dist-info"):
        wheel = metadata.Distribution.at(folder)
        is_qt = folder.name.lower().partition("-")[0] in QT_PACKAGES
        yield wheel.name, wheel.version, LICENCES / "qt" if is_qt else folder
