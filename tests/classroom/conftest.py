from types import SimpleNamespace

import pytest

from pipeflow.classroom import _record, prediction


@pytest.fixture
def record(tmp_path, monkeypatch):
    """The record's path, as in a student's kernel that has just started in an empty folder."""
    monkeypatch.setattr(_record, "_shell", lambda: SimpleNamespace(starting_dir=tmp_path))
    monkeypatch.setattr(_record, "_unsaved", [])
    monkeypatch.setattr(prediction, "_guesses", {})
    yield tmp_path / _record.FILE
    tmp_path.chmod(0o755)
