"""Where laminar flow ends. Each function gives a critical Reynolds number, and says which."""

from typing import Any

import numpy as np

from . import fanning
from ._core._correlation import correlation
from ._core._inputs import Array, Floats
from ._core._roots import rising_root

LAMINAR_LIMIT = 2100.0
"""The Metzner-Reed number under which `solve` takes flow to be laminar."""

TURBULENT_LIMIT = 4000.0
"""The number from which `solve` calls flow turbulent and no longer transitional."""

_WELTMANN_LIMIT = 2000.0


@correlation()
def ryan_johnson(flow_index: Floats) -> Floats:
    """Critical Metzner-Reed number of a power-law fluid, from a stability argument.

    Re = 6464 n (2 + n)^((2 + n)/(1 + n)) / (1 + 3n)².

    >>> round(ryan_johnson(1))
    2099
    """
    n = flow_index
    return 6464 * n * (2 + n) ** ((2 + n) / (1 + n)) / (1 + 3 * n) ** 2


@correlation()
def hanks(hedstrom: Floats) -> Floats:
    """Critical ρVD/μp of a Bingham plastic.

    The plug's share of the radius follows from ξ/(1 − ξ)³ = He/16800, and then
    Re = He (1 − 4ξ/3 + ξ⁴/3)/(8ξ).

    >>> round(hanks(0))
    2100
    """
    # With s = 1 − ξ the first equation is a cubic, h s³ + s − 1 = 0, with one real root.
    root = np.sqrt(3 * np.maximum(hedstrom / 16_800, 1e-30))
    sheared = 2 / root * np.sinh(np.arcsinh(1.5 * root) / 3)
    plug = 1 - sheared
    return 2100 * (3 + 2 * plug + plug**2) / (3 * sheared)


@correlation()
def weltmann(
    plasticity: Floats = 0.0, relative_roughness: Floats = 0.0, structure_number: Floats = 1.0
) -> Floats:
    """The Reynolds number at which a laminar line meets the Newtonian turbulent curve.

    Give the plasticity number of a Bingham plastic, and Re is ρVD/μp; or the structure number
    of a power-law fluid, and Re is ρVD/η. It is never under 2,000, where that curve starts.
    Weltmann (1955), figure 3.

    >>> round(weltmann(plasticity=100), -2)
    46700.0
    """
    product = fanning.buckingham_reiner.unchecked(1.0, plasticity) * (structure_number + 3) / 4
    product, roughness = np.broadcast_arrays(product, relative_roughness)
    f_times_re, rough = product.ravel(), roughness.ravel()

    def residual(log_re: Array, which: Any) -> Any:
        turbulent = fanning.colebrook.unchecked(np.exp(log_re), rough[which])
        return np.log(turbulent / f_times_re[which]) + log_re

    crossing = np.exp(rising_root(residual, np.log(f_times_re / 0.008)))
    return np.maximum(crossing, _WELTMANN_LIMIT).reshape(product.shape)
