"""Which exercises are set, and which of their variants."""

import difflib
import hashlib
import io
import re
import sys
import traceback
from collections.abc import Iterator, Sequence
from contextlib import redirect_stdout
from functools import cached_property
from pathlib import Path
from typing import Any

from ... import chapters
from ..._core import _data
from ...classroom import Choice, Exercise, Function, Numerical, _progress
from ...classroom.problems import Problem
from ...errors import InputError
from .. import workbook

_TRIES = 400  # seeds that are looked at for each variant


def hashed(text: str) -> int:
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:4])


class Chosen:
    """An exercise, with its chapter, or with the folder of the lecturer's file that holds it."""

    def __init__(self, exercise: Exercise, chapter: int | None, folder: Path | None = None) -> None:
        self.exercise, self.chapter, self.folder = exercise, chapter, folder
        self.name = exercise.name
        self._posed: dict[str, Problem] = {}

    def problem(self, seed: int) -> Problem:
        variant = self.exercise(seed)
        key = repr(variant.numbers)
        if not isinstance(self._posed.get(key), Numerical):  # a choice is shuffled by its seed
            try:
                self._posed[key] = variant.problem
            except Exception as error:  # a lecturer's own code may fail in any way
                raise InputError(
                    f"The exercise {self.name} fails for {key}: {type(error).__name__}: {error}"
                ) from None
            if not isinstance(self._posed[key], Problem):
                raise InputError(f"The exercise {self.name} must return a Numerical or a Choice.")
        return self._posed[key]

    @property
    def kind(self) -> str:
        kinds = {Numerical: "number", Choice: "choice", Function: "Python"}
        return next(name for kind, name in kinds.items() if isinstance(self.problem(0), kind))

    @property
    def section(self) -> str:
        """Where the workbook teaches it."""
        if self.chapter is None:
            return ""
        heading = _progress._sections(self._notebook)[1].get(self.name, "")
        return f"section {heading}" if heading[:1].isdigit() else f"chapter {self.chapter}"

    @property
    def _notebook(self) -> Path:
        return next(path for path in _data.notebooks() if int(path.name[:2]) == self.chapter)

    @cached_property
    def printed(self) -> list[Problem]:
        """The variants whose solutions stand in the stored notebook."""
        text = "" if self.chapter is None else self._notebook.read_text(encoding="utf-8")
        shown = re.findall(rf"chapter\.{self.name}\((?:seed=)?(\d+)\)", text)
        return [self.problem(int(seed)) for seed in {"0", *shown}]

    def exposure(self, problem: Any) -> int:
        """2 if a printed answer would pass, 1 if only its words would, and otherwise 0."""
        if isinstance(problem, Choice):
            letters = any(each.result == problem.result for each in self.printed)
            return (
                2
                if letters
                else int(any(getattr(e, "right", 0) == problem.right for e in self.printed))
            )
        for each in self.printed:
            if isinstance(each, Numerical):
                bare = each.result.split()[0]
                if any(map(problem.mark, (each.value, each.result, bare))):
                    return 2
        return 0

    @cached_property
    def least_exposure(self) -> int:
        least = 2
        for seed in range(1, _TRIES):
            if not (least := min(least, self.exposure(self.problem(seed)))):
                break
        return least

    def seeds(self, salt: str) -> Iterator[int]:
        """Seeds that follow from `salt` alone, and avoid the printed answer if the ranges can."""
        for attempt in range(100 * _TRIES):
            seed = hashed(f"{salt}/{self.name}/{attempt}")
            if self.exposure(self.problem(seed)) <= self.least_exposure:
                yield seed

    def variants(self, count: int, salt: str) -> list[int]:
        """Up to `count` seeds that give different questions."""
        found: dict[str, int] = {}
        repeats = 0
        for seed in self.seeds(salt):
            problem = self.problem(seed)
            key = (
                f"{problem.statement} {getattr(problem, 'right', '')}"
                f" {getattr(problem, 'answer', '')}"
            )
            repeats = repeats + 1 if key in found else 0
            found.setdefault(key, seed)
            if len(found) == count or repeats > _TRIES:
                break
        return list(found.values())


def of_chapter(number: int, core: bool = False) -> list[Chosen]:
    """Releases add only to `practice`, so a chapter's `core` exercises never change."""
    known = chapters._names()
    if number not in known:
        raise InputError(f"--chapters has {number}. Choose from {min(known)} to {max(known)}.")

    def place(each: Exercise) -> tuple[bool, int]:
        return each.pose.__module__.endswith(".practice"), each.pose.__code__.co_firstlineno

    every = sorted(chapters._contents(number, Exercise).values(), key=place)
    return [Chosen(each, number) for each in every if not (core and place(each)[0])]


def of_file(path: Path) -> list[Chosen]:
    """Run a lecturer's Python file or notebook, and give the exercises that it defines."""
    if not path.is_file():
        raise InputError(f"There is no file {path}. Check its name and folder.")
    sources: list[str | bytes] = [path.read_bytes()]
    if path.suffix == ".ipynb":
        cells = [each.source for each in workbook.read(path)[1].cells if each.cell_type == "code"]
        sources = [re.sub(r"(?m)^[%!].*", "", cell) for cell in cells if not cell.startswith("%%")]
    scope: dict[str, Any] = {"__name__": "own_exercises", "__file__": str(path)}
    sys.path.insert(0, str(path.parent))
    try:
        with redirect_stdout(io.StringIO()):
            for source in sources:
                exec(compile(source, str(path), "exec"), scope)
    except (Exception, SystemExit) as error:
        lines = [
            each.lineno
            for each in traceback.extract_tb(error.__traceback__)
            if each.filename == str(path)
        ]
        where = f" at line {lines[-1]}" if lines else ""
        raise InputError(f"{path} fails{where}: {type(error).__name__}: {error}") from None
    finally:
        sys.path.remove(str(path.parent))
    own = {
        each.name: Chosen(each(0), None, path.parent)
        for each in scope.values()
        if isinstance(each, Exercise) and not each._full_name.count(".")
    }
    if not own:
        raise InputError(f"{path} defines no exercise. Put @exercise above a function there.")
    return list(own.values())


def _named(name: str, among: Sequence[Chosen]) -> Chosen:
    for each in among:
        if name in (each.name, each.exercise._full_name):
            return each
    close = difflib.get_close_matches(name, [each.name for each in among], 1)
    guess = f"Did you mean {close[0]}? " if close else ""
    raise InputError(f"There is no exercise {name!r}. {guess}`pipeflow exercises` lists them.")


def choose(numbers: Sequence[int], names: Sequence[str], core: bool = False) -> list[Chosen]:
    """Whole chapters, and then each name, FILE or FILE:name in its turn. None comes twice."""
    found = [each for number in sorted(set(numbers)) for each in of_chapter(number, core)]
    files: dict[str, list[Chosen]] = {}
    for name in names:
        if own := re.fullmatch(r"(.+\.(?:py|ipynb))(?::(\w+))?", name):
            held = files[own[1]] = files.get(own[1]) or of_file(Path(own[1]))
            found += [_named(own[2], held)] if own[2] else held
        else:
            every = [each for number in chapters._names() for each in of_chapter(number)]
            found += [_named(part, every) for part in name.split(",") if part]
    unique: dict[str, Chosen] = {}
    for each in found:
        if unique.setdefault(each.name, each).exercise.pose is not each.exercise.pose:
            raise InputError(f"Two exercises are named {each.name}. Rename your own.")
    if not unique:
        raise InputError("Say what to set, with --chapters or --exercises.")
    return list(unique.values())


def without_python(chosen: Sequence[Chosen]) -> tuple[list[Chosen], list[str]]:
    """Those that need no notebook, and a line that names the others."""
    off = [each.name for each in chosen if each.kind == "Python"]
    line = f"Left off, because only a notebook can mark Python: {', '.join(off)}."
    if len(off) == len(chosen):
        raise InputError(f"{line} That leaves nothing to set.")
    return [each for each in chosen if each.name not in off], [line] if off else []


def exposed(chosen: Sequence[Chosen]) -> list[str]:
    """A line that names the exercises for which a printed answer passes every variant."""
    names = ", ".join(each.name for each in chosen if each.least_exposure)
    return [f"The workbook's printed answer holds for every variant of: {names}."] if names else []


def listing(numbers: Sequence[int], names: Sequence[str]) -> list[str]:
    chosen = choose(numbers or ([] if names else list(chapters._names())), names)
    rows = [("Chapter", "Name", "Answer", "Title")]
    for each in chosen:
        chapter = "own" if each.chapter is None else str(each.chapter)
        rows.append((chapter, each.name, each.kind, each.exercise.title))
    widest = max(len(row[1]) for row in rows)
    return [f"{a:<8} {b:<{widest}}  {c:<7} {d}" for a, b, c, d in rows]
