"""A number as a student types it. It is matched against patterns, and never evaluated."""

import re
from typing import NamedTuple

from .._core import _units
from .._core._units.text import _tidy
from ..errors import InputError

_LONGEST = 120
# One symbol or a few words, and then =. A factor or a power, as in 4f or f², would change it.
_LABEL = re.compile(r"(?:[^\W\d]|∆)(?:[^\W\d]|[ '∆\u0307]|(?<=[^\W\d])\d(?!\d))*(?:=|≈|≃|:)\s*")
_ROUGHLY = re.compile(r"(?:[=≈≃~]|(?:about|around|roughly|approx(?:imately)?|ca)\b\.?)\s*", re.I)
_DIGITS = r"(?:[1-9]\d{0,2}(?:[ ']\d{3}(?!\d))+(?:[.,]\d+)?|[.,]?\d+(?:[.,]\d+)*(?:\.(?!\d))?)"
_POWER = r"(?:\^[({]? ?(?P<raised>[-+]? ?\d{1,3}) ?[)}]?|(?P<lowered>-\d{1,2}))"
_NUMBER = re.compile(
    rf"(?P<sign>[-+]?) ?(?:10\^[({{]?(?P<alone>[-+]?\d{{1,3}})[)}}]?|(?P<digits>{_DIGITS})"
    rf"(?: ?[eE](?P<exponent>[-+]?\d{{1,3}})| ?[×xX*·] ?10{_POWER}| ?/ ?(?P<under>{_DIGITS}))?)"
)


class Typed(NamedTuple):
    """`other` is the number if its comma is a decimal one, where it was read as thousands."""

    number: float
    unit: str
    other: float | None = None
    thousands: bool = False


def _digits(text: str) -> tuple[float, float | None, bool]:
    text = re.sub("[ ']", "", text) if (spaced := " " in text or "'" in text) else text
    if not spaced and re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", text):
        either = text.count(",") == 1 and "." not in text
        return float(text.replace(",", "")), float(text.replace(",", ".")) if either else None, True
    if re.fullmatch(r"\d*,\d+|[1-9]\d{0,2}(\.\d{3})+,\d+", text):
        text = text.replace(".", "").replace(",", ".")
    if not re.fullmatch(r"\d*\.?\d*", text):
        raise InputError("its commas and points could be read in more than one way")
    return float(text), None, False


def read(text: str) -> Typed:
    """One number, with its unit if it has one.

    >>> read("f ≈ 5,35*10^-3."), read("120 000 Pa").number, read("1/200").number
    (Typed(number=0.00535, unit='', other=None, thousands=False), 120000.0, 0.005)
    """
    if len(text) > _LONGEST:
        raise InputError("it is too long to be a number and a unit")
    text = re.sub(r"(?<=[^.])[.;]$", "", _tidy(text)).strip()
    for lead in (_LABEL, _ROUGHLY):
        text = text[found.end() :] if (found := lead.match(text)) else text
    found = _NUMBER.match(text)
    rest = text[found.end() :].strip() if found else ""
    if not found or re.match(r"-?\d+ ?/ ?\d", rest) or (found["under"] and re.match('"|in', rest)):
        return Typed(*_units.split(text))  # a size such as 1 1/2 in, or else the reason
    if re.match(r",\s*\d", rest):
        raise InputError("the comma makes it two numbers, so give one")
    if re.match(r"[xX]\s*\d|[eE]\s*[-+]?\s*\d", rest):
        raise InputError("it must be one number and a unit, with no arithmetic")
    unit = _units.split(f"1.0 {rest}")[1]
    number, other, thousands = _digits(found["digits"] or "1")
    power = next(filter(None, found.group("alone", "exponent", "raised", "lowered")), "0")
    under = _digits(found["under"])[0] if found["under"] else 1.0
    if not under:
        raise InputError("it divides by zero")

    def scaled(value: float) -> float:
        return float(f"{found['sign']}{value:.20f}e{power.replace(' ', '')}") / under

    return Typed(scaled(number), unit, other and scaled(other), thousands)
