"""run.py's decisions, with its installs recorded rather than run. `.ci/run` runs it for real."""

import importlib.util
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
LIBRARIES = "cap_designer/drawing/system_libraries.py"


@pytest.fixture
def launcher(tmp_path, monkeypatch):
    (tmp_path / LIBRARIES).parent.mkdir(parents=True)
    for name in ("run.py", "pyproject.toml", LIBRARIES):
        shutil.copy(ROOT / name, tmp_path / name)
    spec = importlib.util.spec_from_file_location("launcher", tmp_path / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DEBIAN_FRONTEND", "dialog")

    def succeeds(*command):
        words = [str(word).replace(str(module.ROOT), ".") for word in command]
        if "venv" in words:
            module.PYTHON.parent.mkdir(parents=True, exist_ok=True)
            module.PYTHON.touch()
        module.steps.append("venv" if "venv" in words else words[-1])
        return "pip" not in words or module.pip()

    def run(*arguments):
        module.steps = []
        module.main(list(arguments))
        return module.steps

    module.succeeds, module.run, module.pip = succeeds, run, lambda: True
    module.hand_over = lambda arguments: module.steps.append(" ".join(arguments))
    return module


SOLVE = "-P -m cap_designer solve"


def test_it_installs_once_and_passes_arguments_on(launcher):
    assert launcher.run("solve") == ["venv", ".", SOLVE]
    assert launcher.run("solve", "a.json") == [f"{SOLVE} a.json"]


def test_extras_are_added_and_kept_when_the_dependencies_change(launcher):
    assert launcher.run("install-study") == ["venv", ".[study]"]
    assert launcher.run("test", "-x")[-2:] == [".[dev,study]", "-m pytest -x"]
    assert launcher.run("solve") == [SOLVE]
    Path("pyproject.toml").write_text("# changed")
    assert launcher.run("solve") == [".[dev,study]", SOLVE]


def test_after_an_interrupted_install_it_starts_afresh(launcher):
    def interrupted():
        raise KeyboardInterrupt

    launcher.run("solve")
    launcher.pip = interrupted
    with pytest.raises(KeyboardInterrupt):
        launcher.run("install-study")
    launcher.pip = lambda: True
    assert launcher.run("solve") == ["venv", ".", SOLVE]


def test_a_failed_download_of_an_extra_leaves_the_rest_usable(launcher):
    launcher.run("solve")
    launcher.pip = lambda: False
    with pytest.raises(SystemExit, match="install failed"):
        launcher.run("install-study")
    assert launcher.run("solve") == [SOLVE]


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
