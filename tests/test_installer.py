"""The parts of the installer's build that download nothing. `.ci/wine` tests the whole."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest
from PySide6.QtGui import QImageReader

from cap_designer.files.bundled import RESOURCES
from installer import __main__ as build
from installer.icon import SIZES, write_icon
from installer.notices import write_notices
from installer.packing import pack, removal_script


def test_missing_tools_are_named(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("PROGRAMFILES(X86)", raising=False)
    with pytest.raises(SystemExit, match=r"(?s)makensis: NSIS.*micromamba"):
        build.require_tools()


def test_the_icon_holds_every_size(tmp_path):
    write_icon(RESOURCES / "icon.svg", tmp_path / "icon.ico")
    reader = QImageReader(str(tmp_path / "icon.ico"))
    for number, size in enumerate(SIZES):
        assert reader.jumpToImage(number)
        image = reader.read()
        assert (image.width(), image.pixelColor(size // 2, size // 8).alpha()) == (size, 255)


def test_the_uninstaller_removes_only_what_was_installed(tmp_path):
    (tmp_path / "runtime").mkdir()
    (tmp_path / "runtime/a$b.py").touch()
    assert removal_script(tmp_path).splitlines() == [
        r'Delete "$INSTDIR\runtime\a$$b.py"',
        r'RMDir /r "$INSTDIR\runtime\__pycache__"',
        r'RMDir "$INSTDIR\runtime"',
    ]


@pytest.mark.skipif(not shutil.which("makensis"), reason="NSIS is not installed")
def test_an_nsis_with_no_64_bit_stubs_builds_a_32_bit_setup_program(tmp_path, monkeypatch):
    symbols = subprocess.run(["makensis", "-HDRINFO"], capture_output=True, text=True).stdout
    home = Path(symbols.partition("NSISDIR=")[2].partition(",")[0])
    shutil.copytree(home, tmp_path / "nsis", ignore=shutil.ignore_patterns("*amd64*"))
    monkeypatch.setenv("NSISDIR", str(tmp_path / "nsis"))
    (files := tmp_path / "CAP [2026]/files").mkdir(parents=True)
    write_icon(RESOURCES / "icon.svg", files / "cap-designer.ico")
    pack(files, "1.2.3", tmp_path / "built.exe")
    assert b"PE\0\0\x4c\x01" in (tmp_path / "built.exe").read_bytes()[:1024]  # for an i386


def test_nothing_is_bundled_without_its_licence(tmp_path):
    record = {"name": "python", "version": "3.11", "extracted_package_dir": str(tmp_path)}
    for name, text in {
        "python/conda-meta/python.json": json.dumps(record),
        "info/licenses/terms.txt": "Python's terms",
        "packages/shiboken6-6.dist-info/METADATA": "Name: shiboken6\nVersion: 6",
        "packages/rich-1.dist-info/METADATA": "Name: rich\nVersion: 1",
    }.items():
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text(text)
    notices = tmp_path / "notices"
    with pytest.raises(SystemExit, match="rich has no licence notice"):
        write_notices(tmp_path, notices)
    (tmp_path / "packages/rich-1.dist-info/LICENSE").write_text("MIT")
    write_notices(tmp_path, notices)
    assert (notices / "README.txt").read_text().endswith("python 3.11\nrich 1\nshiboken6 6\n")
    assert (notices / "python/terms.txt").read_text() == "Python's terms"
    assert (notices / "rich/LICENSE").read_text() == "MIT"
    assert "The FreeType Project" in (notices / "FreeType/LICENSE.txt").read_text("utf-8")
    assert "Stefan Krah" in (notices / "libmpdec/LICENSE.txt").read_text()
    assert "LESSER" in (notices / "shiboken6/LICENSE-LGPL-3.0.txt").read_text()
