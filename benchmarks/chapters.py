"""Run All in each chapter, against starting a kernel and importing the libraries."""

import tempfile
from collections.abc import Iterator
from functools import partial
from typing import Any

import nbformat
from nbclient import NotebookClient

from pipeflow._core import _data

from .measure import Row, at_most, side_by_side

_IMPORTS = "import numpy, scipy.optimize, matplotlib.pyplot, pandas, ipywidgets, pint, fluids"


def execute(notebook: Any) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        client = NotebookClient(notebook, timeout=600, kernel_name="python3")
        client.store_widget_state, client.shutdown_kernel = False, "immediate"
        return client.execute(cwd=folder)


def run() -> Iterator[Row]:
    bare = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(_IMPORTS)])
    times = {
        path.stem: side_by_side(
            partial(execute, nbformat.read(path, 4)), partial(execute, bare), rounds=2
        )
        for path in _data.notebooks()
    }
    for name, (chapter, start) in times.items():
        yield at_most(f"Run All in `{name}`, against a kernel with imports", chapter, start, 5)
