"""What a student's record adds up to: on the screen, and as a page to hand in."""

import json
import re
from collections import Counter
from dataclasses import dataclass
from datetime import date
from functools import cache
from html import escape
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

import ipywidgets as widgets

from .._core import _data, _files
from .._core._inputs import instance
from ..errors import InputError
from . import _live, _record
from .challenge import Challenge
from .exercise import Exercise
from .problems import Feedback

_SELF_REPORTED = (
    "This is self-reported. It comes from a file that the student can edit, and every solution is "
    "in view, so it shows practice and proves nothing."
)
_STYLE = """
@page { size: A4; margin: 12mm }
body { font: 11px/1.3 system-ui, sans-serif; max-width: 720px; margin: auto; color: #222 }
h1 { font-size: 18px; margin: 0 0 4px }
p, ul { margin: 5px 0 }
table { border-collapse: collapse; width: 100% }
td, th { padding: 2px 10px 2px 0; border-bottom: 1px solid #ddd; vertical-align: top }
"""
_PAGE, _MOST_LISTED = "my-progress.html", 5


class _Chapter(NamedTuple):
    """A chapter's parts by their full names. An exercise has its title and its section's link."""

    title: str
    link: str
    exercises: dict[str, tuple[str, str]]
    predictions: list[str]
    challenges: list[str]


def _chapters() -> Any:
    return import_module("pipeflow.chapters")  # they are built on this package, so not at the top


def _sections(path: Path) -> tuple[str, dict[str, str]]:
    """A notebook's title, and the heading under which it shows each thing, in order."""
    title, heading = path.stem, ""
    found: dict[str, str] = {}
    try:
        for cell in json.loads(path.read_bytes())["cells"]:
            text = "".join(cell["source"])
            if cell["cell_type"] == "code":
                for name in re.findall(r"chapter\.(\w+)\(", text):
                    found.setdefault(name, heading)
            else:
                for level, words in re.findall(r"^(##?) (.+)", text, re.M):
                    title, heading = words if level == "#" else title, words
    except (OSError, ValueError, LookupError, TypeError):
        pass  # in a clone this is the student's own copy, which may be in any state
    return title, found


@cache
def _chapter(number: int) -> _Chapter:
    path = next(each for each in _data.notebooks() if int(each.name[:2]) == number)
    title, sections = _sections(path)
    found, order = _chapters()._contents(number, Exercise), list(sections)
    exercises = {
        found[name]._full_name: (
            found[name].title,
            f"{path.name}#{quote(sections.get(name, '').replace(' ', '-'))}",
        )
        for name in sorted(found, key=lambda name: [*order, name].index(name))
    }
    predictions = [each.name for each in _chapters()._predictions(number).values()]
    goals = [each._full_name for each in _chapters()._contents(number, Challenge).values()]
    return _Chapter(title if number else "0. Start here", path.name, exercises, predictions, goals)


@dataclass(frozen=True, repr=False)
class Progress:
    """What `progress` gives. Names are such as "turbulent_flow.water_main".

    `solved` lists the exercises that were answered rightly for any numbers, and `tried` the
    others that were answered. `mistakes` counts each named mistake, the commonest first, and
    `predictions` says whether each first guess was right. `challenges` lists those that were met.
    """

    solved: list[str]
    tried: list[str]
    mistakes: dict[str, int]
    predictions: dict[str, bool]
    challenges: list[str]
    _where: dict[str, list[str]]  # the exercises in which each mistake was made
    _remarks: list[str]
    _chapter: int | None
    _file: Path | None

    def __repr__(self) -> str:
        return f"Exercises: {len(self.solved)} solved, and {len(self.tried)} more tried"

    def _parts(self) -> list[_Chapter]:
        numbers = _chapters()._names() if self._chapter is None else [self._chapter]
        parts = list(map(_chapter, numbers))
        known = {name for part in parts for name in (*part.exercises, *part.predictions)}
        own = {name: (name, "") for name in (*self.solved, *self.tried) if name not in known}
        guesses = [name for name in self.predictions if name not in known]
        goals = [name for name in self.challenges if not any(name in p.challenges for p in parts)]
        other = _Chapter("Other exercises", "", own, guesses, goals)
        return [*parts, other] if own or guesses or goals else parts

    def _html(self, links: bool = True) -> str:
        def link(text: str, target: str) -> str:
            return f'<a href="{target}">{escape(text)}</a>' if links and target else escape(text)

        parts = self._parts()
        exercises = {name: link(*each) for part in parts for name, each in part.exercises.items()}

        def listed(names: list[str]) -> str:
            more = f" and {len(names) - _MOST_LISTED} more" if names[_MOST_LISTED:] else ""
            return "; ".join(exercises[name] for name in names[:_MOST_LISTED]) + more

        rows = [["Chapter", "Solved", "Predictions", "Challenges", "Tried, and not yet solved"]]
        for part in parts:
            done = [name for name in part.exercises if name in self.solved]
            guesses = [self.predictions[n] for n in part.predictions if n in self.predictions]
            made = f"{len(guesses)} of {len(part.predictions)} made"
            rows.append(
                [
                    link(part.title, part.link),
                    f"{len(done)} of {len(part.exercises)}",
                    f"{made}, {sum(guesses)} right" if guesses else made,
                    f"{len({*part.challenges} & {*self.challenges})} of {len(part.challenges)}",
                    listed([name for name in part.exercises if name in self.tried]),
                ]
            )
        cell = '<{0} style="text-align:left">{1}</{0}>'
        table = "".join(
            f"<tr>{''.join(cell.format('td' if i else 'th', text) for text in row)}</tr>"
            for i, row in enumerate(rows)
        )
        html = f'<table style="margin:0.3em 0;table-layout:auto">{table}</table>'
        if self._chapter is not None:
            fresh = [name for name in exercises if name not in (*self.solved, *self.tried)]
            for heading, names in (("Solved", self.solved), ("Not yet tried", fresh)):
                html += f"<p><b>{heading}:</b> {listed(names)}</p>" if names else ""
        recurring = [
            f"<li>{count} times: “{escape(mistake)}” Revise: {listed(self._where[mistake])}</li>"
            for mistake, count in self.mistakes.items()
            if count > 1
        ]
        if recurring:
            html += f"<p><b>Mistakes that recur</b></p><ul>{''.join(recurring[:_MOST_LISTED])}</ul>"
        html += f"<p><small>{escape(' '.join([_SELF_REPORTED, *self._remarks]))}</small></p>"
        return f'<div class="pipeflow-table tex2jax_ignore mathjax_ignore">{html}</div>'

    def _repr_html_(self) -> str:
        return self._html()

    def save(
        self, path: str | PathLike[str] = _PAGE, *, name: str = "", overwrite: bool = False
    ) -> Path:
        """Write one self-contained page to hand in, headed with the student's `name`."""
        instance("path", path, str | PathLike, "a file's name")
        instance("name", name, str, "text")
        title = escape(f"Pipe flow: progress of {name}" if name.strip() else "Pipe flow: progress")
        page = (
            f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{title}</title>'
            f"<style>{_STYLE}</style><h1>{title}</h1><p>{self!r}, up to {date.today()}.</p>"
            f"{self._html(links=False)}</html>\n"
        )
        _files.write_text(Path(path), page, overwrite=overwrite)
        return Path(path)

    def _ipython_display_(self) -> None:
        table, status = _live.Prose(), _live.Status()
        name = widgets.Text(description="Your name")

        def update() -> None:
            table.set(progress(self._chapter, file=self._file)._html(), "text/html")

        def save() -> None:
            folder = _record.path().parent
            names = (_PAGE.replace(".", f"-{i}.") if i > 1 else _PAGE for i in range(1, 10**6))
            free = next(folder / each for each in names if not (folder / each).exists())
            try:
                progress(self._chapter, file=self._file).save(free, name=name.value)
                verdict = Feedback(True, f"Saved {free.name}, beside the notebooks.")
            except InputError as cause:
                verdict = Feedback(False, str(cause))
            status.value = verdict._html()

        def release() -> None:
            _record.listeners.remove(update)
            _live.close(panel)

        buttons = _live.button("Save a page to hand in", save), _live.button("Update", update)
        panel = widgets.VBox(
            [table, _live.row(name, *buttons), status], _dom_classes=["pipeflow-lesson"]
        )
        _live.on_rerun(release)
        _record.listeners.append(update)
        table.set(self._html(), "text/html")
        stored = {"text/html": self._html(), "text/plain": repr(self)}
        _live.show(panel, "your progress as it stands", stored, pipeflow={"personal": True})


def progress(chapter: int | None = None, *, file: str | PathLike[str] | None = None) -> Progress:
    """What was solved, tried and mistaken, in one `chapter` or in all of them.

    It reads my-answers.jsonl beside the notebooks, or another such `file`.
    """
    known = _chapters()._names()
    if chapter is not None and (type(chapter) is not int or chapter not in known):
        raise InputError(f"chapter is {chapter!r}. Give a number from 0 to {max(known)}.")
    instance("file", file, str | PathLike | None, "a file's name")
    record = _record.current() if file is None else _record.read(Path(file))
    prefix = "" if chapter is None else f"{known[chapter]}."
    entries = [each for each in record.entries if each["name"].startswith(prefix)]
    answers = [each for each in entries if each["kind"] == "exercise" and "answer" in each]
    solved = {e["name"]: True for e in answers if e.get("correct") and "step" not in e}
    slips = [(each["mistake"], each["name"]) for each in answers if each.get("mistake")]
    guesses: dict[str, bool] = {}
    for each in entries:
        if each["kind"] == "prediction" and "correct" in each:
            guesses.setdefault(each["name"], each["correct"])
    remarks = [_record.warning() if file is None else ""]
    if record.damaged:
        remarks.append(f"Damaged lines of the record, which were passed over: {record.damaged}.")
    if record.later:
        remarks.append(f"Entries that need a newer workbook to be read: {record.later}.")
    return Progress(
        solved=list(solved),
        tried=list(dict.fromkeys(each["name"] for each in answers if each["name"] not in solved)),
        mistakes=dict(Counter(mistake for mistake, _ in slips).most_common()),
        predictions=guesses,
        challenges=list(
            {e["name"]: 1 for e in entries if e["kind"] == "challenge" and e.get("correct")}
        ),
        _where={m: list(dict.fromkeys(n for each, n in slips if each == m)) for m in dict(slips)},
        _remarks=list(filter(None, remarks)),
        _chapter=chapter,
        _file=None if file is None else Path(file),
    )
