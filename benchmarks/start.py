"""From a fresh clone to the first cell's result, with no caches: by uv, and by pip."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import start

from .measure import Row, faster, seconds

_FIRST_CELL = """
import jupyterlab.labapp, nbclient, nbformat
notebook = nbformat.read("notebooks/00_start_here.ipynb", 4)
del notebook.cells[3:]
nbclient.execute(notebook)
"""


def _time(quick: bool) -> float:
    install = "" if quick else "start._with_uv = lambda *given: False; "
    install += "start.install(start.VENV, 'requirements.txt')"
    with TemporaryDirectory() as work:
        clone = Path(work, "clone")
        shutil.copytree(start.ROOT, clone, ignore=shutil.ignore_patterns(".*", "__pycache__"))
        caches = {"PIP_CACHE_DIR": f"{work}/pip", "UV_CACHE_DIR": f"{work}/uv"}
        call = partial(
            subprocess.run, cwd=clone, env=os.environ | caches, check=True, capture_output=True
        )
        return seconds(
            lambda: (
                call([sys.executable, "-c", f"import start; {install}"]),
                call([start.python(clone / ".venv"), "-c", _FIRST_CELL]),
            )
        )


def run() -> Iterator[Row]:
    work = "`start.py` to the first cell, with no caches, against pip"
    yield faster(work, _time(quick=True), _time(quick=False), 2.5)
