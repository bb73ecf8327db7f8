"""Set up the workbook and open it.

python start.py [JupyterLab options]    open the workbook
python start.py test [pytest options]   check the package and every notebook
python start.py benchmark [parts]       measure speed and memory
"""

import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
MARK = "made-by-start.py"  # an empty file, in an environment that this script may clear
COMMANDS = {"test": "pytest", "benchmark": "benchmarks"}  # the module that each one runs


def python(venv: Path) -> Path:
    return venv / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def ours(venv: Path) -> bool:
    """Whether this script made the environment, or there is nothing there to lose."""
    if venv.is_symlink() or venv.is_file():
        return False
    if (venv / MARK).exists():
        return True
    settings = venv / "pyvenv.cfg"
    if not settings.exists():
        return not any(path.is_file() for path in venv.rglob("*"))
    # Release 0.1.0 left no mark, but venv noted its command. It then left a stamp or, if it was
    # stopped first, an environment with nothing in it.
    if not re.search(rb"(?m)^command = .* -m venv .*--clear ", settings.read_bytes()):
        return False
    if any(venv.glob("requirements*.txt.installed")) or (venv / "install-unfinished").exists():
        return True
    bare = r"bin|scripts|include|lib|lib64|pyvenv\.cfg|\.gitignore"
    bare += r"|(pip|setuptools)(-.*)?|pkg_resources|_?distutils.*"
    held = [*venv.iterdir(), *venv.glob("[Ll]ib/**/site-packages/*")]
    return all(re.fullmatch(bare, path.name, re.I) for path in held)


def environment() -> Path:
    """`.venv`, or a folder beside it where that is someone else's."""
    spare = VENV.with_name(".venv-pipeflow")
    if ours(VENV) and (VENV.exists() or not (spare / MARK).exists()):
        return VENV
    if not ours(spare):
        sys.exit(f"start.py did not make {spare}, so it was left alone. Rename it and try again.")
    print(
        f"Using {spare.name}, and leaving any .venv that start.py did not make as it is.",
        flush=True,
    )
    return spare


def clear(venv: Path) -> None:
    """Empty our own environment. The mark comes first and stays, in case we are cut off."""
    venv.mkdir(exist_ok=True)
    (venv / MARK).touch()
    for path in venv.iterdir():
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        elif path.name != MARK:
            path.unlink()
    (venv / ".gitignore").write_text("*\n")


def works(venv: Path, *arguments: str) -> bool:
    try:
        return subprocess.run([python(venv), *arguments], capture_output=True).returncode == 0
    except OSError:
        return False


def step(message: str, command: list, remedy: str) -> None:
    print(f"\n== {message}", flush=True)
    if subprocess.run(command, cwd=ROOT).returncode:
        sys.exit(f"\nThat failed; the reason is above. {remedy}")


def install(venv: Path, requirements: str) -> None:
    """Install a requirements file, unless this very list was installed here to the end."""
    lists = {"pyproject.toml", "requirements.txt", requirements}
    contents = b"".join((ROOT / name).read_bytes() for name in sorted(lists))
    wanted = hashlib.sha256(contents + os.fsencode(ROOT)).hexdigest()
    stamp, unfinished = venv / f"{requirements}.installed", venv / "install-unfinished"
    done = stamp.exists() and stamp.read_text() == wanted and not unfinished.exists()
    if done and works(venv, "-V"):
        return
    if not works(venv, "-m", "pip", "--version"):
        clear(venv)
        step(
            f"Making a private Python environment in {venv.name}",
            [sys.executable, "-m", "venv", venv],
            "On Debian or Ubuntu, install the python3-venv package first.",
        )
    # A package that was cut off half way can look installed, so after that trust none of them.
    mend = ["--force-reinstall"] if unfinished.exists() else []
    unfinished.touch()
    step(
        f"Installing {requirements} (a few minutes, the first time only)",
        [python(venv), "-m", "pip", "install", *mend, "-r", requirements],
        "Check the network connection and the free disk space, and run this again.",
    )
    stamp.write_text(wanted)
    unfinished.unlink()


def run(venv: Path, *arguments: str) -> int:
    path = os.pathsep.join([str(python(venv).parent), os.environ.get("PATH", "")])
    os.environ.update(PATH=path, VIRTUAL_ENV=str(venv))
    os.chdir(ROOT)
    if os.name != "nt":
        os.execv(python(venv), [str(python(venv)), "-m", *arguments])
    with subprocess.Popen([python(venv), "-m", *arguments]) as process:
        while process.poll() is None:
            try:
                process.wait()
            except KeyboardInterrupt:
                continue  # Jupyter got the same Ctrl+C, and is shutting down in good order
    return process.returncode


def main(arguments: list) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"The workbook needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    venv = environment()
    if arguments and arguments[0] in COMMANDS:
        install(venv, "requirements-dev.txt")
        return run(venv, COMMANDS[arguments[0]], *arguments[1:])
    install(venv, "requirements.txt")
    as_root = ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    first = "--LabApp.default_url=/lab/tree/notebooks/00_start_here.ipynb"
    print("\n== Opening JupyterLab. If no browser appears, open the address below.", flush=True)
    return run(venv, "jupyterlab", first, *as_root, *arguments)


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        sys.exit(main(sys.argv[1:]))
    except OSError as error:
        sys.exit(f"\n{error}. Put that right and run the same command again.")
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run the same command again and it will mend the install.")
