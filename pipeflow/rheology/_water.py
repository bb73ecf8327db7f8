"""Liquid water at atmospheric pressure, from 0 to 100 °C."""

import re
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from .._core._display import quantity
from .._core._inputs import Floats, Measure, _numbers, require, result
from ..errors import InputError
from ._viscoplastic import Newtonian

_TYPED = re.compile(
    r"([-+]?[\d.,]*\d\.?(?:e[-+]?\d+)?) ?(?:[°º˚o]|deg(?:rees?|\.)?[ _]?)? ?"
    r"(c|celsius|centigrade|℃|f|fahrenheit|℉|k|kelvins?|)",
    re.I,
)
_KELL = (-280.54253e-12, 105.56302e-9, -46.170461e-6, -7.9870401e-3, 16.945176, 999.83952)
_PATEK = {-1.9: 280.68, -7.7: 511.45, -19.6: 61.131, -40.0: 0.45903}
_WAGNER = {
    1: -7.85951783,
    1.5: 1.84408259,
    3: -11.7866497,
    3.5: 22.6807411,
    4: -15.9618719,
    7.5: 1.80122502,
}


@dataclass(frozen=True, kw_only=True)
class Water(Newtonian):
    """What `water` gives."""

    temperature: Floats = quantity("K")
    vapour_pressure: Floats = quantity("Pa")
    ranked: ClassVar[bool] = False


def _kelvin(value: Any, unit: str) -> Any:
    if not isinstance(value, str):
        try:
            return value.to("kelvin").magnitude
        except TypeError:
            raise InputError("it is not a temperature") from None
    found = _TYPED.fullmatch(" ".join(value.replace("−", "-").split()))
    if not found:
        raise InputError("it is not a number of °C, °F or K")
    size, scale = float(found[1].replace(",", ".")), found[2][:1].lower()
    return (
        size + 273.15
        if scale in ("c", "℃")
        else (size + 459.67) / 1.8
        if scale in ("f", "℉")
        else size
    )


def water(temperature: Measure) -> Water:
    """Water, as a Newtonian fluid that also has a `vapour_pressure`. A bare number is kelvin.

    The density is Kell's (1975), the viscosity that of Pátek and others (2009), and the vapour
    pressure Wagner and Pruss's (1993).

    >>> cold = water("20 °C")
    >>> round(cold.density, 1), round(1000 * cold.viscosity, 3), round(cold.vapour_pressure)
    (998.2, 1.002, 2339)
    """
    kelvin = _numbers("temperature", temperature, "K", _kelvin)
    liquid = (kelvin > 273.15 - 1e-9) & (kelvin < 373.15 + 1e-9)
    if not liquid.all():
        first = kelvin[~liquid].flat[0]
        guess = (
            f' A bare number is kelvin: did you mean "{first:g} °C"?' if 0 <= first <= 100 else ""
        )
        require(
            liquid, "temperature", kelvin, f"Give 0 to 100 °C, where water is liquid.{guess}", "K"
        )
    celsius, below = kelvin - 273.15, 1 - kelvin / 647.096
    exponent = sum(size * below**power for power, size in _WAGNER.items()) * 647.096 / kelvin
    return Water(
        density=np.polyval(_KELL, celsius) / (1 + 16.87985e-3 * celsius),
        viscosity=1e-6 * sum(size * (kelvin / 300) ** power for power, size in _PATEK.items()),
        temperature=result(kelvin),
        vapour_pressure=result(22.064e6 * np.exp(exponent)),
    )
