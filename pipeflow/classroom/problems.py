"""The three kinds of problem that an exercise can pose, and how each is marked."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from html import escape
from typing import Any

from .. import _units
from .._display import Rounded, number
from .._inputs import finite, single
from ..errors import InputError


def between(low: float, high: float, step: float = 1) -> tuple[float, ...]:
    """The values from `low` to `high` in round steps, for a seed to pick from.

    >>> between(0.1, 0.4, 0.1)
    (0.1, 0.2, 0.3, 0.4)
    """
    first, last, size = (Decimal(str(each)) for each in (low, high, step))
    return tuple(float(first + i * size) for i in range(int((last - first) / size) + 1))


@dataclass(frozen=True, repr=False)
class Feedback:
    """The verdict on an answer. It is true if the answer is right."""

    correct: bool
    message: str

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        return (
            '<div role="status" class="tex2jax_ignore mathjax_ignore" style="max-width:740px;'
            "padding:4px 10px;line-height:1.45;font-size:15px;"
            f'border-left:4px solid {"#009E73" if self.correct else "#E69F00"}">'
            f"{escape(self.message)}</div>"
        )


_UNANSWERED = Feedback(False, "Not answered yet.")
# Solutions print 79,600, so a student may type it. A comma in any other place is refused.
_THOUSANDS = re.compile(r"\s*[-−]?[1-9]\d{0,2}(,\d{3})+(?![\d,])")


@dataclass(frozen=True)
class Numerical(Rounded):
    """A number to find. `answer` and the values in `mistakes` are in SI.

    `unit` is the one that the question asks for. `mistakes` maps a diagnosis to the value
    that the mistake gives. `tolerance` is relative.
    """

    statement: str
    answer: float
    unit: str
    solution: str
    mistakes: Mapping[str, float] = field(default_factory=dict)
    tolerance: float = 0.02

    @property
    def question(self) -> str:
        return self.statement + (f" Answer in {self.unit}." if self.unit else "")

    @property
    def value(self) -> float:
        """The answer in `unit`."""
        return self.answer / _units.in_si(self.unit)

    @property
    def result(self) -> str:
        return f"{number(self.value, 3)} {self.unit}".strip()

    def _near(self, value: float, target: float) -> bool:
        return abs(value - target) <= self.tolerance * abs(target)

    def mark(self, given: Any) -> Feedback:
        if isinstance(given, str) and (grouped := _THOUSANDS.match(given)):
            verdict = self.mark(grouped[0].replace(",", "") + given[grouped.end() :])
            return Feedback(
                verdict.correct, f"{verdict.message} (The comma was read as thousands.)"
            )
        try:
            if isinstance(given, str) and not _units.split(given)[1]:
                given = _units.split(given)[0]
            bare = not (isinstance(given, str) or hasattr(given, "to_base_units"))
            value = single("Your answer", finite("Your answer", given, self.unit))
        except InputError as cause:
            text = str(cause)
            return Feedback(False, text if text[0] == "Y" else f"That cannot be read: {text}.")
        return self._judge(value * _units.in_si(self.unit), value if bare else math.nan)

    def _judge(self, value: float, bare: float) -> Feedback:
        if self._near(value, self.answer):
            return Feedback(True, f"Correct: {self.result}.")
        if self._near(bare, self.answer):
            read_as = "a fraction" if self.unit == "%" else "SI"
            return Feedback(True, f"Correct, reading your number as {read_as}: {self.result}.")
        for candidate in (value, bare):
            matches = [
                (abs(candidate / wrong - 1), diagnosis)
                for diagnosis, wrong in self.mistakes.items()
                if wrong and self._near(candidate, wrong)
            ]
            if matches:
                return Feedback(False, f"Not yet. {min(matches)[1]}")
        return Feedback(False, f"Not yet. {self._nudge(value / self.answer)}")

    def _nudge(self, ratio: float) -> str:
        if self._near(-ratio, 1):
            return "The size is right, but check the sign."
        if 0 < ratio < math.inf:
            power = round(math.log10(ratio))
            if abs(power) < 20 and self._near(ratio, 10.0**power):
                size = number(10.0 ** abs(power))
                return f"The digits are right, but a power of ten ({size}) is not. Check the units."
        side = "high" if (ratio > 1) == (self.answer > 0) else "low"
        if abs(ratio - 1) < 0.1:
            return f"You are close, a little too {side}. Keep more digits, or iterate once more."
        return f"That is too {side}. Try a hint."


@dataclass(frozen=True)
class Choice:
    """A question with one right option. `wrong` maps each other option to why it fails."""

    statement: str
    right: str
    wrong: Mapping[str, str]
    solution: str
    order: Sequence[str] = ()

    @property
    def options(self) -> dict[str, str]:
        return dict(zip("ABCDEFGH", self.order or [self.right, *self.wrong], strict=False))

    @property
    def question(self) -> str:
        listed = "  \n".join(f"**{letter}.** {text}" for letter, text in self.options.items())
        return f"{self.statement}\n\n{listed}"

    @property
    def result(self) -> str:
        return next(letter for letter, text in self.options.items() if text == self.right)

    def mark(self, given: Any) -> Feedback:
        chosen = self.options.get(str(given).strip(" .()").upper())
        if chosen is None:
            return Feedback(False, f"Answer with one letter: {', '.join(self.options)}.")
        if chosen == self.right:
            return Feedback(True, "Correct. Open the solution to compare your reasons with ours.")
        return Feedback(False, f"Not yet. {self.wrong[chosen]}")


@dataclass(frozen=True)
class Function:
    """A function to write. It is tried on `cases`, each a tuple of arguments, against `reference`.

    `mistakes` maps a diagnosis to a function that makes that mistake.
    """

    statement: str
    reference: Callable[..., float]
    cases: Sequence[tuple[float, ...]]
    solution: str
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    tolerance: float = 0.005

    @property
    def question(self) -> str:
        return self.statement

    @property
    def result(self) -> str:
        first = self.cases[0]
        return f"({', '.join(f'{each:g}' for each in first)}) gives {self.reference(*first):.4g}"

    def _first_miss(self, values: Sequence[float], function: Callable[..., float]) -> int | None:
        for i, (value, case) in enumerate(zip(values, self.cases, strict=True)):
            if not math.isclose(value, function(*case), rel_tol=self.tolerance, abs_tol=1e-12):
                return i
        return None

    def mark(self, given: Any) -> Feedback:
        if not callable(given):
            return Feedback(False, "Pass the function itself, with no brackets after its name.")
        calls = [f"({', '.join(f'{each:g}' for each in case)})" for case in self.cases]
        values = []
        for case, call in zip(self.cases, calls, strict=True):
            try:
                value = given(*case)
                if value is None or value is Ellipsis:
                    return Feedback(False, "Not answered yet: the function returns nothing.")
                values.append(float(value))
            except Exception as error:  # a student's code may fail in any way
                return Feedback(False, f"For {call} it raised {type(error).__name__}: {error}")
        miss = self._first_miss(values, self.reference)
        if miss is None:
            return Feedback(True, f"Correct in all {len(values)} cases.")
        for diagnosis, mistaken in self.mistakes.items():
            if self._first_miss(values, mistaken) is None:
                return Feedback(False, f"Not yet. {diagnosis}")
        expected = number(self.reference(*self.cases[miss]))
        return Feedback(
            False, f"Not yet. For {calls[miss]} it gives {number(values[miss])}, not {expected}."
        )


Problem = Numerical | Choice | Function
