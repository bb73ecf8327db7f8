"""Turbulent velocity profiles of power-law fluids in round pipes, after Shenoy (1986).

Equation numbers are his. The wall units are u* = √(τw/ρ), u⁺ = u/u* and y⁺ = yⁿ u*^(2−n) ρ/K,
where y is the distance from the wall; `y_over_radius` is y/R. `reynolds` is Metzner and Reed's.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from . import fanning as _fanning
from ._core._arrays import gauss
from ._core._correlation import correlation
from ._core._inputs import Array, Floats, instance, require, result
from ._core._roots import rising_root

_N = (0.4, 1.0)


def _wall_to_axis(points: int = 64) -> tuple[Array, Array]:
    """Values of y/R, crowded towards the wall, and weights that average over the section."""
    nodes, weights = gauss(points)
    y = nodes**4
    return y, 8 * nodes**3 * (1 - y) * weights


def section_mean(profile: Callable[[Array], Any]) -> Floats:
    """The mean over a round section of a profile, given as a function of y/R.

    >>> round(section_mean(lambda y: 1 - (1 - y) ** 2), 9)
    0.5
    """
    instance("profile", profile, Callable, "a function of y/R")
    y, weights = _wall_to_axis()
    return result(np.asarray(profile(y)) @ weights)


@correlation()
def wall_distance(
    y_over_radius: Floats, reynolds: Floats, fanning: Floats, flow_index: Floats = 1.0
) -> Floats:
    """y⁺ = (y/R)ⁿ Re f^((2−n)/2) 2^(−(2+n)/2) γ/K, with γ/K = ((3n + 1)/4n)ⁿ 8^(n−1).

    Equation 19. At y = ε it is the roughness Reynolds number of equations 53 and 54.

    >>> round(wall_distance(1, 1e5, 0.0045))
    2372
    """
    n = flow_index
    stretch = ((3 * n + 1) / (4 * n)) ** n * 8 ** (n - 1)
    return y_over_radius**n * reynolds * fanning ** (1 - n / 2) * 2 ** (-1 - n / 2) * stretch


@correlation()
def sublayer(y_plus: Floats, flow_index: Floats = 1.0) -> Floats:
    """u⁺ = y⁺^(1/n), in the viscous sublayer: y⁺ up to about 5ⁿ. Equation 6."""
    return y_plus ** (1 / flow_index)


def _ln(y_plus: Any) -> Any:
    """A logarithmic core has no value on the wall itself."""
    require(np.greater(y_plus, 0), "y_plus", y_plus, "A core profile holds only off the wall.")
    return np.log(y_plus)


@correlation("Dodge and Metzner's profile", flow_index=_N)
def dodge_metzner(y_plus: Floats, flow_index: Floats = 1.0) -> Floats:
    """u⁺ in the core. Equation 7, with the constants that satisfy the mass balance.

    >>> round(dodge_metzner(1000), 1)
    22.7
    """
    n = flow_index
    bracket = 1.960 + 0.815 * n - 1.628 * n * np.log10(3 + 1 / n)
    return (5.66 * _ln(y_plus) / np.log(10) + 3.475 * bracket) / n**0.75 - 0.566 / n**1.2


def _bogue_shape(y: Any, reynolds: Any, n: Any) -> tuple[Any, Any]:
    """Equation 8 without its constant, and the mean u⁺ that equation 10 asks for."""
    f = _fanning.dodge_metzner.unchecked(reynolds, n)
    bump = 0.05 * np.sqrt(2 / f) * np.exp(-((y - 0.8) ** 2) / 0.15)
    log_y = _ln(wall_distance.unchecked(y, reynolds, f, n)) / np.log(10)
    return 5.57 / n * log_y + bump, np.sqrt(2 / f)


@correlation("Bogue and Metzner's profile", flow_index=_N, reynolds=(5000, 1e5))
def bogue_metzner_constant(reynolds: Floats, flow_index: Floats = 1.0) -> Floats:
    """The I(n, Re) of table 1, from the mass balance with Dodge and Metzner's friction.

    >>> round(bogue_metzner_constant(1e4, 0.6), 2)
    6.51
    """
    y, weights = _wall_to_axis()
    shape, mean = _bogue_shape(y, np.expand_dims(reynolds, -1), np.expand_dims(flow_index, -1))
    return mean[..., 0] - shape @ weights


@correlation("Bogue and Metzner's profile", flow_index=_N, reynolds=(5000, 1e5))
def bogue_metzner(y_over_radius: Floats, reynolds: Floats, flow_index: Floats = 1.0) -> Floats:
    """u⁺ in the core of a smooth pipe. Equations 8 and 9."""
    constant = bogue_metzner_constant.unchecked(reynolds, flow_index)
    return _bogue_shape(y_over_radius, reynolds, flow_index)[0] + constant


@correlation()
def clapp(y_plus: Floats, flow_index: Floats = 1.0) -> Floats:
    """u⁺ in all three layers; the buffer ends where it meets the core. Equations 11 to 13.

    >>> clapp(3), round(clapp(1000), 1)
    (3.0, 23.0)
    """
    inner = sublayer.unchecked(y_plus, flow_index)
    log = np.log(np.maximum(inner, 5))
    return np.where(inner <= 5, inner, np.minimum(5 * log - 3.05, 2.78 * log + 3.8 / flow_index))


def _shenoy(log_distance: Any, y: Any, n: Any) -> Any:
    height = 0.1944 - 0.1313 / n + 0.3876 / n**2 - 0.0109 / n**3
    bump = height * np.exp(-(n**2) * (y - 0.8) ** 2 / 0.129)
    constant = 1.3676 / n + (2 + n) / (2 * n) * np.log(2)
    return 2.46 * n**0.25 * (log_distance + bump + constant) - 0.4 * 2**0.5 / n**1.2


@correlation("Shenoy and Saini's profile", flow_index=_N)
def shenoy_saini(y_plus: Floats, y_over_radius: Floats, flow_index: Floats = 1.0) -> Floats:
    """u⁺ in the core of a smooth pipe, flat on the axis. Equations 14 to 18."""
    return _shenoy(_ln(y_plus) / flow_index, y_over_radius, flow_index)


@correlation()
def power_exponent(flow_index: Floats = 1.0, beta: Floats = None) -> Floats:
    """The power of y in the power profile, βn/(2 − β(2 − n)): 1/7 for a Newtonian fluid.

    `beta` is that of f = α/Re^β; by default the fit in `fanning.blasius_type`.
    """
    beta = _fanning._blasius_constants(flow_index, beta=beta)[1]
    return beta * flow_index / (2 - beta * (2 - flow_index))


@correlation()
def mean_over_maximum(flow_index: Floats = 1.0, beta: Floats = None) -> Floats:
    """ψ, the mean velocity of the power profile over its maximum. Equations 25 and 26.

    >>> round(mean_over_maximum(), 4)
    0.8167
    """
    exponent = power_exponent.unchecked(flow_index, beta)
    return 2 / ((1 + exponent) * (2 + exponent))


@correlation("The power profile", flow_index=_N)
def power(y_plus: Floats, flow_index: Floats = 1.0) -> Floats:
    """u⁺ = A1 y⁺^B1, for 5,000 <= Re <= 100,000. Equations 28 to 30.

    >>> round(power(1), 1)
    8.6
    """
    n = flow_index
    alpha, beta = _fanning._blasius_constants(n)
    root = 2 - beta * (2 - n)
    scaled = y_plus * (4 * n / (3 * n + 1)) ** n * 8 ** (1 - n)
    return (2 ** (1 + beta * n) / alpha * scaled**beta) ** (1 / root) / mean_over_maximum.unchecked(
        n
    )


@correlation()
def torrance(y_over_roughness: Floats, flow_index: Floats = 1.0) -> Floats:
    """u⁺ = (2.5/n) ln(y/ε) + 8.5, at a fully rough wall. Equation 55."""
    return 2.5 / flow_index * np.log(y_over_roughness) + 8.5


@correlation("Shenoy's rough-pipe profile", flow_index=_N)
def shenoy_rough(
    y_over_roughness: Floats, y_over_radius: Floats, flow_index: Floats = 1.0
) -> Floats:
    """u⁺ at a fully rough wall, flat on the axis. Equation 63."""
    return _shenoy(np.log(y_over_roughness) + 1.2195, y_over_radius, flow_index)


def _blend(y: Any, log_origin: Any, n: Any, laminar_axis: Any) -> Any:
    """u⁺: a logarithmic core that is zero at the wall, held under the laminar profile."""
    fitted = np.clip(n, 0.3, 1.0)
    width = 0.254 / fitted
    wake = np.exp(-0.5 * ((y - 0.8) / width) ** 2) - np.exp(-0.32 / width**2)
    wake = wake * width**2 / 0.2 * np.exp(0.02 / width**2)  # this height makes the axis flat
    with np.errstate(divide="ignore", over="ignore"):
        core = np.logaddexp(0.0, np.log(y) - log_origin) + wake / (1 + np.exp(log_origin))
        laminar = -laminar_axis * np.expm1((1 + 1 / n) * np.log1p(-y))
        return ((2.46 * n**0.25 * core) ** -4 + laminar**-4) ** -0.25


@correlation()
def whole_pipe(
    y_over_radius: Floats, reynolds: Floats, fanning: Floats, flow_index: Floats = 1.0
) -> Floats:
    """u/V from the wall to the axis of a smooth or rough pipe; what `Flow.velocity_at` uses.

    The core has the slope and the bell-shaped correction of equation 18. Its additive constant
    is set, as in that equation, by the mass balance, but with the Fanning factor given, which
    is how roughness enters. Towards the wall it blends into the laminar profile of the same
    wall stress. The blend is this workbook's own: of the sources' profiles only Clapp's covers
    the whole radius, and it does not carry the right flow.

    >>> whole_pipe(0, 1e5, 0.0045), round(whole_pipe(1, 1e5, 0.0045), 1)
    (0.0, 1.2)
    """
    reynolds, fanning, n = np.broadcast_arrays(reynolds, fanning, flow_index)
    mean = np.sqrt(2 / fanning)
    # Laminar flow under the same wall stress would be (f Re/16)^(1/n) times as fast.
    gain = np.maximum(fanning * reynolds / 16, 1.001) ** (1 / n)
    laminar_axis = mean * gain * (3 * n + 1) / (n + 1)
    y, weights = _wall_to_axis()
    flat_n, flat_axis, flat_mean = n.ravel(), laminar_axis.ravel(), mean.ravel()

    def residual(log_origin: Array, which: Any) -> Any:
        carried = weights @ _blend(y[:, None], log_origin, flat_n[which], flat_axis[which])
        return np.log(flat_mean[which] / carried)

    def stretched(x: Array, which: Any) -> Any:  # near laminar flow the origin runs far off
        return residual(np.sinh(x), which)

    origin = np.sinh(rising_root(stretched, np.arcsinh(-1 - flat_mean / 2.46)))
    return _blend(y_over_radius, origin.reshape(n.shape), n, laminar_axis) / mean
