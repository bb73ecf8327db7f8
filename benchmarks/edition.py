"""A student's first visit to the browser edition, with nothing cached."""

import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat

from pipeflow._publish import handout, lite, workbook
from tests.browser import edition, lab

from .measure import Row, shown

_WORK = "Browser edition, from the link to chapter 1's first live picture, against a bare plot"
_BARE = "import matplotlib.pyplot as plt\nimport numpy as np\n\nplt.plot(np.arange(3));"


def _visit(site: Path, name: str, picture: str) -> tuple[float, float]:
    """Seconds, and megabytes from a host that compresses text."""
    from playwright.sync_api import sync_playwright

    with (
        sync_playwright() as playwright,
        TemporaryDirectory() as profile,
        edition.host(site) as host,
        edition.student(playwright, profile) as page,
    ):
        start = time.perf_counter()
        page.goto(f"{host.address}lab/index.html?path={name}&run")
        edition.wait(page, f"document.querySelector('{picture}')")
        return time.perf_counter() - start, sum(size for _, size, _ in host.sent) / 1e6


def run() -> Iterator[Row]:
    if not (edition.PYODIDE and lab.find_chromium()):
        yield Row(_WORK, "needs Chromium, and PIPEFLOW_PYODIDE=$(.ci/pyodide)", "", "", None)
        return
    given = handout.gather(workbook.installed())
    bare = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(_BARE)])
    given.files["bare.ipynb"] = nbformat.writes(bare).encode()
    visits = {"01_laminar_flow.ipynb": ".pipeflow-picture", "bare.ipynb": ".jp-RenderedImage img"}
    with TemporaryDirectory() as work:
        lite.build(Path(work), given, edition.PYODIDE)
        rounds = [[_visit(Path(work), *each) for each in visits.items()] for _ in range(3)]
    (ours, size), (floor, least) = map(min, zip(*rounds, strict=True))
    times = f"{shown(ours)} against {shown(floor)}"
    yield Row(_WORK, times, f"{ours / floor:.1f} times as long", "16 s, as an aim", ours <= 16)
    sizes = f"{size:.1f} MB against {least:.1f} MB"
    yield Row("The download for that", sizes, f"{size / least:.2f} times", "35 MB", size <= 35)
