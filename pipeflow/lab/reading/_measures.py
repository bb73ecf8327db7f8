"""The kind and size of the unit over a column."""

import re
from contextlib import suppress
from functools import lru_cache

from ... import _units
from ...errors import InputError

RATE, PRESSURE, VISCOSITY, LENGTH = "1/s", "Pa", "Pa·s", "m"
MASS_FLOW, VOLUME_FLOW = "kg/s", "m³/s"
VOLUME, MASS, TIME = "m³", "kg", "s"
_KINDS = (RATE, PRESSURE, VISCOSITY, LENGTH, MASS_FLOW, VOLUME_FLOW)

_TURNING = re.compile(r"rad|rp[ms]|hz|hertz|rev|turn|deg|°|%|bq", re.I)
_RESPELLINGS = [
    (re.compile(pattern, re.I), spelling)
    for pattern, spelling in {
        r"_|\$|[{}]": " ",
        r"\^ ": "^",
        r"\bper\b|^1 (?=s)": "/",
        r"(?<=/)\s*\(\s*(?=100)": "",
        r"\bmpa\W?s(ec)?\b": "mPa s",
        r"\bpas\b": "Pa s",
        r"^d(?=/cm)": "dyn",
        r"\blbs?f?(?=\s*/\s*100)": "lbf",
        r"\bsq\.? ?ft\b": "ft2",
        r"^n(?=[ /.·]|s/)": "N",
        "с": "s",
        "мПа": "mPa",
        "Па": "Pa",
    }.items()
]


@lru_cache(maxsize=4096)
def measure(unit: str) -> tuple[str, float]:
    """The SI unit and size of a unit that a viscometer's column may have, or ("", 0).

    Turns and cycles per second are not shear rates.

    >>> measure("KPA"), measure("rad/s")
    (('Pa', 1000.0), ('', 0.0))
    """
    if _TURNING.search(unit):
        return "", 0.0
    for spelled in (unit,) if "MPa" in unit else (unit.lower(), unit):
        for pattern, spelling in _RESPELLINGS:
            spelled = spelled if "MPa" in spelled else pattern.sub(spelling, spelled)
        with suppress(InputError, ArithmeticError):
            _units.in_si(spelled.strip())  # most text is no unit at all, and stops here
            for target in _KINDS:
                with suppress(InputError):
                    return target, _units.factor(spelled.strip(), target)
    return "", 0.0
