"""The live side of an exercise: its question, its boxes and what they remember."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import ipywidgets as widgets

from . import _live, _record
from .problems import Choice, Feedback, Numerical

if TYPE_CHECKING:
    from .exercise import Exercise


class _Entry:
    """A text box with its button and verdict."""

    def __init__(self, label: str, unit: str, mark: Callable[[str], None]) -> None:
        hint = f"in {unit}, or add your own unit" if unit else "a number"
        self.text = widgets.Text(placeholder=hint, description=label, continuous_update=False)
        self.check = _live.button("Check", lambda: mark(self.text.value))
        self.verdict, self._quiet = _live.Status(), False
        self.text.observe(lambda change: None if self._quiet else mark(change.new), "value")

    def restore(self, entry: _record.Entry | None) -> None:
        self._quiet = True
        self.text.value = entry.get("answer", "") if entry else ""
        self._quiet = False


class AnswerBox:
    """One showing of an exercise. It opens on the numbers and answers that it was left with."""

    def __init__(self, exercise: "Exercise") -> None:
        self._first = self._exercise = exercise
        problem = exercise.problem
        self._question, self._fold_outs = _live.Prose(), _live.Prose()
        self._step_list = widgets.VBox(_dom_classes=["pipeflow-steps"], layout={"display": "none"})
        self._steps: list[_Entry] = []
        self._letters: dict[str, widgets.Button] = {}
        self._entry: _Entry | None = None
        if isinstance(problem, Choice):
            for letter in problem.options:
                action = partial(self._answered, None, letter)
                self._letters[letter] = _live.button(letter, action, "pipeflow-option")
            controls, self._verdict = [*self._letters.values()], _live.Status()
        else:
            assert isinstance(problem, Numerical)
            self._entry = _Entry("Answer", problem.unit, partial(self._answered, None))
            controls, self._verdict = [self._entry.text, self._entry.check], self._entry.verdict
            if problem.steps:
                controls.append(_live.button("Step by step", self._toggle_steps))
        if exercise.ranges:
            controls.append(_live.button("New numbers", self._renew))
        self.panel = widgets.VBox(
            [self._question, _live.row(*controls), self._verdict, self._step_list, self._fold_outs],
            _dom_classes=["pipeflow-lesson"],
        )
        mine = [each for each in self._history() if each.get("box") == exercise.seed]
        self._pose(mine[-1].get("seed", exercise.seed) if mine else exercise.seed)

    def _history(self) -> list[_record.Entry]:
        return _record.entries("exercise", self._first._full_name)

    def _last(self, step: int | None) -> _record.Entry | None:
        seed = self._exercise.seed
        answers = (each for each in reversed(self._history()) if "answer" in each)
        return next((e for e in answers if (e.get("seed"), e.get("step")) == (seed, step)), None)

    def _pose(self, seed: int) -> None:
        self._exercise = self._first(seed)
        self._question.set(self._exercise._question())
        self._fold_outs.set(self._exercise._fold_outs())
        self._drop_steps()
        self._restore(None)
        if any(self._last(step) for step in range(1, len(self._listed_steps()) + 1)):
            self._open_steps()

    def _restore(self, step: int | None) -> None:
        last = self._last(step)
        if entry := (self._steps[step - 1] if step else self._entry):
            entry.restore(last)
        answer = last["answer"] if last else ""
        self._show(step, answer, self._exercise._mark(answer, step) if last else None)

    def _show(self, step: int | None, answer: str, verdict: Feedback | None) -> None:
        for letter, button in self._letters.items():
            chosen = letter == answer.strip(" .()").upper()
            (button.add_class if chosen else button.remove_class)("pipeflow-chosen")
        html = ""
        if verdict is not None:
            if verdict._missed and not step and self._listed_steps():
                verdict = verdict._plus("To find where it went wrong, go step by step.")
                self._open_steps()
            html = verdict._html()
        if not step and (warning := _record.warning()):
            html += f'<div class="pipeflow-aside">{warning}</div>'
        (self._steps[step - 1].verdict if step else self._verdict).value = html

    def _answered(self, step: int | None, answer: str) -> None:
        verdict, last = self._exercise._mark(answer, step), self._last(step)
        if not last or last["answer"] != answer:  # leaving the box and clicking are one answer
            self._exercise._keep(answer, step, verdict, box=self._first.seed)
        self._show(step, answer, verdict)

    def _renew(self) -> None:
        used = {each.get("seed") for each in self._history()}
        now, after = self._exercise.numbers, self._exercise.seed + 1
        fresh = (each for each in range(after, after + 1000) if each not in used)
        seed = next((each for each in fresh if self._first(each).numbers != now), after)
        _record.add("exercise", self._first._full_name, seed=seed, box=self._first.seed)
        self._pose(seed)

    def _listed_steps(self) -> Any:
        return getattr(self._exercise.problem, "steps", ())

    def _open_steps(self) -> None:
        if not self._steps:
            self._steps = [
                _Entry(f"{i}. {step.name}", step.unit, partial(self._answered, i))
                for i, step in enumerate(self._listed_steps(), 1)
            ]
            self._step_list.children = [
                part
                for each in self._steps
                for part in (_live.row(each.text, each.check), each.verdict)
            ]
            for step in range(1, len(self._steps) + 1):
                self._restore(step)
        self._step_list.layout.display = None

    def _toggle_steps(self) -> None:
        if self._step_list.layout.display:
            self._open_steps()
        else:
            self._step_list.layout.display = "none"

    def _drop_steps(self) -> None:
        old, self._step_list.children, self._steps = self._step_list.children, (), []
        self._step_list.layout.display = "none"
        for each in old:
            _live.close(each)
