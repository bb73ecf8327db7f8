"""start.py's decisions, with pip and venv stood in for. CI runs the real thing."""

import shutil
import subprocess
import sys

import pytest

import start


@pytest.fixture
def steps(root, tmp_path, monkeypatch):
    for name in ("requirements.txt", "requirements-dev.txt", "pyproject.toml"):
        shutil.copy(root / name, tmp_path)
    start.clear(tmp_path / ".venv")
    taken = []
    monkeypatch.setattr(start, "ROOT", tmp_path)
    monkeypatch.setattr(start, "VENV", tmp_path / ".venv")
    monkeypatch.setattr(start, "works", lambda *arguments: True)
    monkeypatch.setattr(start, "step", lambda message, command, remedy: taken.append(command))
    monkeypatch.setattr(start, "run", lambda venv, *arguments: arguments)
    return taken


def test_it_installs_once_and_again_when_the_list_changes(steps, tmp_path):
    start.main([])
    start.main([])
    assert len(steps) == 1
    (tmp_path / "requirements.txt").write_text("numpy\n")
    start.main([])
    assert len(steps) == 2


def test_an_interrupted_install_is_redone_from_scratch(steps, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(start, "step", interrupt)
        start.main([])
    start.main([])
    assert "--force-reinstall" in steps[0]


def test_options_are_passed_on_and_security_is_left_alone(steps):
    command = start.main(["--port=9000"])
    assert command[-1] == "--port=9000"
    assert not any("token" in part or "--ip" in part for part in command)
    assert start.main(["test", "-x"]) == ("pytest", "-x")


UV = "home = /usr/bin\nuv = 0.5.0\n"
BY_HAND = "command = /usr/bin/python -m venv /work/.venv\n"
CLEARED = "command = /usr/bin/python -m venv --clear /work/.venv\n"
PACKAGE = "lib/python3.11/site-packages/mine/__init__.py"


def lay(venv, settings, *names):
    shutil.rmtree(venv)
    for name in (*names, *(["pyvenv.cfg"] if settings else [])):
        (venv / name).parent.mkdir(parents=True, exist_ok=True)
        (venv / name).write_text(settings)


@pytest.mark.parametrize("has_pip", [False, True])
@pytest.mark.parametrize(
    "held",
    [(UV, PACKAGE), (UV,), (CLEARED, PACKAGE), (BY_HAND, "requirements.txt.installed"), ("", "a")],
)
def test_someone_elses_environment_is_not_touched(steps, tmp_path, monkeypatch, held, has_pip):
    lay(start.VENV, *held)
    before = sorted(start.VENV.rglob("*"))
    monkeypatch.setattr(start, "works", lambda venv, *arguments: has_pip and venv == start.VENV)
    start.main([])
    assert sorted(start.VENV.rglob("*")) == before
    assert steps[0][-1] == tmp_path / ".venv-pipeflow"
    assert steps[1][0] == start.python(tmp_path / ".venv-pipeflow")


@pytest.mark.parametrize(
    "held",
    [
        (BY_HAND, start.MARK, PACKAGE),
        (CLEARED, "requirements-dev.txt.installed", PACKAGE),
        (CLEARED, "install-unfinished", PACKAGE),
        (CLEARED, "lib/python3.11/site-packages/pip/half.py"),
    ],
)
def test_our_own_broken_environment_is_made_again(steps, monkeypatch, held):
    lay(start.VENV, *held)
    monkeypatch.setattr(start, "works", lambda *arguments: False)
    start.main([])
    assert steps[0][-1] == start.VENV
    assert not (start.VENV / "lib").exists()
    assert start.ours(start.VENV)


def test_the_first_releases_environment_is_known_by_its_command(tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--clear", "--without-pip", tmp_path], check=True)
    assert start.ours(tmp_path)


def test_a_linked_environment_is_not_ours(tmp_path):
    (tmp_path / "link").symlink_to(tmp_path / "on another drive")
    assert not start.ours(tmp_path / "link")


def test_requirements_are_pinned_and_hold_no_addresses(root):
    for path in root.glob("requirements*.txt"):
        for line in path.read_text().splitlines():
            assert "://" not in line
            assert line.startswith(("#", "-e .", "-r ")) or "==" in line
