"""A prediction that the reader commits to, and the explanation that opens once they have."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from html import escape

import ipywidgets as widgets

from .._core._display import number
from .._core._inputs import choose
from ..errors import InputError
from . import _live, _record

_SKIPPED = "(skipped)"
# For each prediction: this kernel's guess, and how to tell each of its views of a new one.
_guesses: dict[str, str] = {}
_views: dict[str, list[Callable[[], None]]] = {}


@dataclass(frozen=True)
class _Asked:
    """Show it to ask the question, and show its `notice` after the explorer that tests it."""

    name: str
    question: str
    explanation: str = field(kw_only=True)

    def _options(self) -> list[str]:
        raise NotImplementedError

    def _is_right(self, guess: str) -> bool:
        raise NotImplementedError

    def _compared(self, guess: str) -> str:
        """How the guess compares, or just the answer if there was no guess."""
        raise NotImplementedError

    @property
    def notice(self) -> "_Notice":
        """What to notice. It stays shut until the reader has guessed or skipped."""
        return _Notice(self)

    def _guess(self) -> str:
        kept = _record.entries("prediction", self.name)
        guess = kept[-1].get("answer", "") if kept else _guesses.get(self.name, "")
        return guess if guess in (*self._options(), _SKIPPED) else ""

    def _commit(self, guess: str) -> None:
        _guesses[self.name] = guess
        verdict = {"correct": self._is_right(guess)} if guess in self._options() else {}
        _record.add("prediction", self.name, answer=guess, **verdict)
        for update in _views.get(self.name, ()):
            update()

    def _present(
        self, parts: list[widgets.Widget], update: Callable[[], None], gives: str, stored: str
    ) -> None:
        panel = widgets.VBox(parts, _dom_classes=["pipeflow-lesson"])

        def release() -> None:
            _views[self.name].remove(update)
            _live.close(panel)

        _live.on_rerun(release)
        _views.setdefault(self.name, []).append(update)
        update()
        _live.show(panel, gives, {"text/markdown": stored, "text/plain": self.name})

    def _ipython_display_(self) -> None:
        asked, question, status = f"**Predict.** {self.question}", _live.Prose(), _live.Status()
        question.set(asked)
        buttons = {
            option: _live.button(option, partial(self._commit, option), "pipeflow-option")
            for option in self._options()
        }
        other = _live.button(
            "Skip", lambda: self._commit("" if self._guess() else _SKIPPED), "pipeflow-quiet"
        )

        def update() -> None:
            guess = self._guess()
            for option, button in buttons.items():
                button.disabled = bool(guess)
                (button.add_class if option == guess else button.remove_class)("pipeflow-chosen")
            other.description = "Ask again" if guess else "Skip"
            said = "Skipped." if guess == _SKIPPED else "Now test it below." if guess else ""
            said = f"{said} {_record.warning()}".strip()
            status.value = said and f'<div class="pipeflow-aside">{escape(said)}</div>'

        listed = " ".join(f"◯\u00a0{option}\u2003" for option in buttons).strip()
        parts = [question, _live.row(*buttons.values(), other), status]
        self._present(parts, update, "buttons for your guess", f"{asked}\n\n{listed}")


@dataclass(frozen=True)
class _Notice:
    asked: _Asked

    def _ipython_display_(self) -> None:
        asked, status, text = self.asked, _live.Status(), _live.Prose()
        skip = _live.button("Skip, and show me", partial(asked._commit, _SKIPPED), "pipeflow-quiet")

        def update() -> None:
            guess = asked._guess()
            opening = escape(asked._compared(guess)) if guess else ""
            status.value = (
                f"<b>What to notice.</b> {opening}"
                if guess
                else '<span class="pipeflow-aside">What to notice opens when you have made your '
                "prediction.</span>"
            )
            skip.layout.display = "none" if guess else None
            text.set(asked.explanation if guess else "")

        stored = (
            "<details><summary>What to notice (make your prediction first)</summary>\n\n"
            f"{escape(asked._compared(''), quote=False)}\n\n{asked.explanation}\n\n</details>"
        )
        asked._present([_live.row(status, skip), text], update, "", stored)


@dataclass(frozen=True)
class Prediction(_Asked):
    """A choice among `options`, which are plain text, of which one is `right`.

    `replies` may give a sentence for each wrong one, on why it tempts and where it fails.
    """

    options: Sequence[str]
    right: str
    replies: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for option in (self.right, *self.replies):
            if option not in self.options:
                raise InputError(f"{option!r} is not among the options of {self.name}.")

    def _options(self) -> list[str]:
        return list(self.options)

    def _is_right(self, guess: str) -> bool:
        return guess == self.right

    def _compared(self, guess: str) -> str:
        if guess == self.right:
            return f"You said “{guess}”, and you were right."
        if guess not in self.options:
            return f"The answer is “{self.right}”."
        reply = self.replies.get(guess, "")
        return f"You said “{guess}”, but the answer is “{self.right}”. {reply}".strip()


@dataclass(frozen=True)
class Estimate(_Asked):
    """A guess on a `scale` of positive numbers in `unit`. The nearest mark counts as right.

    `answer` is a number, or a function that works it out when it is first needed.
    """

    scale: Sequence[float]
    answer: float | Callable[[], float]
    unit: str = ""

    def __post_init__(self) -> None:
        if len(self.scale) < 2 or min(self.scale) <= 0:
            raise InputError(f"The scale of {self.name} needs two or more numbers above zero.")

    def _worded(self, value: float) -> str:
        return f"{number(value, 3)}{'' if self.unit in ('%', '') else ' '}{self.unit}"

    def _truth(self) -> float:
        return float(self.answer() if callable(self.answer) else self.answer)

    def _options(self) -> list[str]:
        return list(map(self._worded, self.scale))

    def _is_right(self, guess: str) -> bool:
        truth = self._truth()
        return guess == self._worded(min(self.scale, key=lambda x: abs(math.log(x / truth))))

    def _compared(self, guess: str) -> str:
        truth = self._truth()
        answer = self._worded(truth)
        if guess not in self._options():
            return f"The answer is {answer}."
        if guess == answer:
            return f"You guessed {guess}, and you were right."
        if self._is_right(guess):
            return f"You guessed {guess}, the nearest on the scale: it is {answer}."
        side = "low" if self.scale[self._options().index(guess)] < truth else "high"
        return f"You guessed {guess}, which is too {side}: it is {answer}."


class _Predictions:
    """A chapter's predictions. A notebook calls `predict` and `notice` with a name."""

    def __init__(self, module: str, *asked: _Asked) -> None:
        self.named = {
            each.name: replace(each, name=_record.full_name(module, each.name)) for each in asked
        }

    def predict(self, name: str) -> _Asked:
        """The question that goes before the explorer of this name."""
        return choose("name", name, self.named)

    def notice(self, name: str) -> _Notice:
        """The explanation that goes after it."""
        return self.predict(name).notice
