"""A chapter must read complete before any cell is run."""

import re

import nbformat
import pytest

from pipeflow import chapters
from pipeflow._core import _data
from pipeflow.classroom import Exercise, Explorer

PATHS = _data.notebooks()
every_notebook = pytest.mark.parametrize("path", PATHS, ids=lambda path: path.stem)


@every_notebook
def test_stored_form(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    text = path.read_text(encoding="utf-8")
    assert path.stat().st_size < 1.5e6
    assert "vnd.jupyter.widget" not in text
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for output in (output for cell in code for output in cell.outputs):
        assert output.output_type != "error"
        assert output.get("name") != "stderr"


@every_notebook
def test_everything_a_chapter_defines_is_shown(path):
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    number = int(path.stem[:2])
    explorers, exercises = (chapters._contents(number, kind) for kind in (Explorer, Exercise))
    for names, kind in ((explorers, "image/png"), (exercises, "text/markdown")):
        for name in names:
            outputs = [o for c in cells if f"chapter.{name}(" in c.source for o in c.outputs]
            assert any(kind in output.get("data", {}) for output in outputs), name
    if number:
        assert sum(bool(each.controls) for each in explorers.values()) >= 3
        assert len(exercises) >= 6


@every_notebook
def test_links_between_chapters(path):
    for target in re.findall(r"\]\((\w+\.ipynb)\)", path.read_text(encoding="utf-8")):
        assert (path.parent / target).exists()
