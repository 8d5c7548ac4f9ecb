"""A Python for Windows with our dependencies, less the parts that we never load.

It is plain Python with real source files, so kernels compile and are cached as anywhere else.
"""

import json
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

PYTHON = "3.11"
PACKAGES = "Lib/site-packages"
REQUIREMENTS = [
    "PySide6-Essentials==6.9.3",  # the newest that starts under Wine 8, where it is tested
    "colorama",  # pip judges what Windows needs by the system that it runs on
]

# Patterns within the conda environment. The DLLs go beside python.exe, where Windows looks first.
BINARIES = ["python*.exe", "python*.dll", "vcruntime140*.dll", "msvcp140*.dll", "zlib.dll"]
BINARIES += [f"Library/bin/{name}*.dll" for name in ("ffi", "libbz2", "libexpat", "liblzma")]
UNUSED_IN_PYTHON = [
    *("site-packages", "__pycache__", "ensurepip", "venv", "distutils", "lib2to3", "pydoc_data"),
    *("test", "_test*", "_ctypes_test*", "xxlimited*", "msilib", "_msi.pyd"),
    *("idlelib", "tkinter", "_tkinter.pyd", "turtle*", "sqlite3", "_sqlite3.pyd"),
    *("_ssl.pyd", "_hashlib.pyd"),  # OpenSSL: nothing uses the network, and SHA-256 is built in
]

# Patterns within site-packages. pyqtgraph imports the OpenGL and Test modules.
UNUSED_IN_PACKAGES = [
    *("share", "**/tests", "**/*.pyi", "**/*.lib", "numpy/distutils", "numpy/f2py"),
    *("numpy/_core/include", "pyqtgraph/examples", "shiboken6/*140*.dll", "pypdfium2_cli"),
]
QT_MODULES = ["Core", "Gui", "Widgets", "Svg", "OpenGL", "OpenGLWidgets", "Test"]
USED_IN_QT = [
    *("*.py", "support/*.py", "pyside6.abi3.dll"),
    *(name for module in QT_MODULES for name in (f"Qt{module}.pyd", f"Qt6{module}.dll")),
    *(f"plugins/*/q{name}.dll" for name in ("windows", "offscreen", "svg", "svgicon", "ico")),
    "plugins/imageformats/qjpeg.dll",  # for a scanned drawing
]


def download(folder: Path, pyproject: Path) -> Path:
    """Fill `python` and `packages` in the folder, unless it holds the same request already."""
    project = tomllib.loads(pyproject.read_text(encoding="utf-8"))["project"]
    requirements = project["dependencies"] + REQUIREMENTS
    stamp, request = folder / "request.json", json.dumps([PYTHON, requirements])
    if not (stamp.exists() and stamp.read_text(encoding="utf-8") == request):
        shutil.rmtree(folder, ignore_errors=True)
        create = ["micromamba", "create", "--yes", "--quiet", "--prefix", str(folder / "python")]
        source = ["--platform", "win-64", "--override-channels", "--channel", "conda-forge"]
        subprocess.run([*create, *source, f"python={PYTHON}"], check=True)
        pip_install(folder / "packages", *requirements)
        stamp.write_text(request, encoding="utf-8")
    return folder


def pip_install(target: Path, *requirements: str) -> None:
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    windows = ["--platform", "win_amd64", "--python-version", PYTHON, "--only-binary", ":all:"]
    place = ["--target", str(target), "--no-compile", "--no-warn-conflicts"]
    subprocess.run([*pip, *windows, *place, *requirements], check=True)
    _remove(target, ["bin", "Scripts", "*/direct_url.json"])  # they hold this computer's paths


def assemble(downloads: Path, runtime: Path) -> None:
    python, packages = downloads / "python", runtime / PACKAGES
    unused = shutil.ignore_patterns(*UNUSED_IN_PYTHON)
    for folder in ("DLLs", "Lib"):
        shutil.copytree(python / folder, runtime / folder, ignore=unused)
    for pattern in BINARIES:
        _copy(python, pattern, runtime, flat=True)
    # With this file, Python ignores PYTHONPATH, PYTHONHOME and any other Python of the user's.
    path_file = runtime / f"python{PYTHON.replace('.', '')}._pth"
    path_file.write_text(f"DLLs\nLib\n{PACKAGES}\n".replace("/", "\\"), encoding="ascii")

    shutil.copytree(downloads / "packages", packages, ignore=shutil.ignore_patterns("PySide6"))
    for pattern in USED_IN_QT:
        _copy(downloads / "packages/PySide6", pattern, packages / "PySide6")
    _remove(packages, UNUSED_IN_PACKAGES)


def _copy(source: Path, pattern: str, target: Path, *, flat: bool = False) -> None:
    paths = list(source.glob(pattern))
    if not paths:
        sys.exit(f"The installer needs {source / pattern}, which the download no longer holds.")
    for path in paths:
        copy = target / (path.name if flat else path.relative_to(source))
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(path, copy)


def _remove(folder: Path, patterns: list[str]) -> None:
    for pattern in patterns:
        for path in sorted(folder.glob(pattern), reverse=True):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
