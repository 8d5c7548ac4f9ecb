"""run.py's decisions, with its installs recorded rather than run. `.ci/run` runs it for real."""

import importlib.util
import os
import shutil
import site
import sys
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
LIBRARIES = "cap_designer/drawing/system_libraries.py"


@pytest.fixture
def launcher(tmp_path, monkeypatch):
    tmp_path /= "Planung Müller [2026]"
    (tmp_path / LIBRARIES).parent.mkdir(parents=True)
    for name in ("run.py", "pyproject.toml", LIBRARIES):
        shutil.copy(ROOT / name, tmp_path / name)
    spec = importlib.util.spec_from_file_location("launcher", tmp_path / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DEBIAN_FRONTEND", "dialog")

    def succeeds(*command):
        words = [str(word) for word in command]
        if "venv" in words:
            venv.create(module.ENVIRONMENT, clear=True, symlinks=os.name != "nt")
        elif "pip" in words:
            assert "--prefer-binary" in words
        module.steps.append("venv" if "venv" in words else words[-1])
        return "pip" not in words or module.pip(words[-1])

    def run(*arguments):
        module.steps = []
        module.main(list(arguments))
        return module.steps

    module.really_succeeds = module.succeeds
    module.succeeds, module.run, module.pip = succeeds, run, lambda target: True
    module.hand_over = lambda arguments: module.steps.append(" ".join(arguments))
    return module


SOLVE = "-P -m cap_designer solve"


def test_it_installs_once_and_passes_arguments_on(launcher):
    assert launcher.run("solve") == ["venv", ".", SOLVE]
    assert launcher.run("solve", "a.json") == [f"{SOLVE} a.json"]


def test_the_steps_of_the_setup_run_in_the_projects_folder(launcher, monkeypatch, capfd):
    monkeypatch.chdir(launcher.ROOT.parent)
    assert launcher.really_succeeds(sys.executable, "-c", "open('pyproject.toml')")


def test_extras_are_added_and_kept_when_the_dependencies_change(launcher):
    assert launcher.run("install-study") == ["venv", ".[study]"]
    assert launcher.run("test", "-x")[-2:] == [".[dev,study]", "-m pytest -x"]
    assert launcher.run("solve") == [SOLVE]
    Path("pyproject.toml").write_text("# changed")
    assert launcher.run("solve") == [".[dev,study]", SOLVE]


def test_after_an_interrupted_install_it_starts_afresh(launcher):
    def interrupted(target):
        raise KeyboardInterrupt

    launcher.run("solve")
    launcher.pip = interrupted
    with pytest.raises(KeyboardInterrupt):
        launcher.run("install-study")
    launcher.pip = lambda target: True
    assert launcher.run("solve") == ["venv", ".", SOLVE]


def test_a_failed_download_of_an_extra_leaves_the_rest_usable(launcher):
    launcher.run("solve")
    launcher.pip = lambda target: False
    with pytest.raises(SystemExit, match="install failed"):
        launcher.run("install-study")
    assert launcher.run("solve") == [SOLVE]


@pytest.mark.parametrize("setting", ["version = 3.10.1", "home = no-such-folder"])
def test_after_python_is_upgraded_or_moved_it_starts_afresh(launcher, setting):
    launcher.run("install-study")
    with (launcher.ENVIRONMENT / "pyvenv.cfg").open("a") as settings:
        print(setting, file=settings)
    assert launcher.run("solve") == ["venv", ".[study]", SOLVE]
    assert launcher.run("solve") == [SOLVE]


def test_the_tests_run_where_the_extra_study_has_no_wheel(launcher, capsys):
    launcher.pip = lambda target: "study" not in target
    assert launcher.run("test")[-2:] == [".[dev]", "-m pytest"]
    assert "without the extra 'study'" in capsys.readouterr().err
    assert launcher.run("solve") == [SOLVE]


def test_the_source_is_found_in_any_code_page(launcher, monkeypatch):
    def install_editable(target):
        (folder,) = launcher.ENVIRONMENT.rglob("site-packages")
        (folder / "_cap_designer.pth").write_text(str(launcher.ROOT), encoding="utf-8")
        return True

    launcher.pip = install_editable
    launcher.run("solve")
    (path_file,) = launcher.ENVIRONMENT.rglob("*.pth")
    assert path_file.read_bytes().isascii()
    monkeypatch.setattr(sys, "path", sys.path[:])
    site.addsitedir(str(path_file.parent))
    assert launcher.ROOT.samefile(sys.path[-1])


def test_too_old_a_python_is_named(launcher):
    launcher.OLDEST_PYTHON = (3, 99)
    with pytest.raises(SystemExit, match=r"needs Python 3\.99 or newer"):
        launcher.run()


@pytest.fixture
def lacking(launcher, monkeypatch):
    """The launcher on a Debian that lacks a library. Call it with the user's number."""
    pretence = '\nmissing_packages = lambda x11: ["libabsent1"]\n'
    Path(LIBRARIES).write_text(Path(LIBRARIES).read_text() + pretence)
    monkeypatch.setattr(shutil, "which", lambda name: name)
    return lambda user: monkeypatch.setattr("os.geteuid", lambda: user, raising=False)


def test_root_gets_qts_libraries_installed(launcher, lacking):
    lacking(0)
    assert "libabsent1" in launcher.run()
    assert launcher.run("solve") == [SOLVE]


def test_others_get_the_command(launcher, lacking):
    lacking(1000)
    with pytest.raises(SystemExit, match="sudo apt-get install -y libabsent1"):
        launcher.run("test")
    assert launcher.steps == []
