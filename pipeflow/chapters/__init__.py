"""One package for each notebook, holding its pictures, explorers and exercises."""

from importlib import import_module
from importlib.util import find_spec
from typing import Any, TypeVar

from .._core import _data

_T = TypeVar("_T")


def _names() -> dict[int, str]:
    """Each chapter's number and its module's name, from the notebooks' file names."""
    stems = (path.stem for path in _data.notebooks())
    return {int(stem[:2]): stem[3:] for stem in stems if find_spec(f".{stem[3:]}", __name__)}


def _predictions(chapter: int) -> dict[str, Any]:
    """A chapter's predictions, by the name that its notebook gives."""
    module = import_module(f".{_names()[chapter]}", __name__)
    return module.predict.__self__.named if hasattr(module, "predict") else {}


def _contents(chapter: int, kind: type[_T]) -> dict[str, _T]:
    """A chapter's explorers or exercises, by name."""
    module = import_module(f".{_names()[chapter]}", __name__)
    return {name: each for name, each in vars(module).items() if isinstance(each, kind)}
