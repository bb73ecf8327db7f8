"""Exact laminar pipe flow for the two families of flow curve, on unchecked SI arrays.

"Nominal rate" is 8V/D, the wall shear rate that a Newtonian fluid would have.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ._core._inputs import Array
from ._core._roots import rising_root


@cache
def gauss(points: int) -> tuple[Array, Array]:
    """Gauss-Legendre nodes and weights on (0, 1)."""
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return (nodes + 1) / 2, weights / 2


def take(values: Any, which: Any) -> Any:
    """Index every array in `values`, which may be a named tuple. Scalars serve all cases."""
    if isinstance(values, tuple):
        return type(values)(*(take(each, which) for each in values))
    return values[which] if getattr(values, "ndim", 0) else values


def flatten(values: Any, shape: tuple[int, ...]) -> Any:
    """Broadcast every array in `values` to `shape` and lay it out in one dimension."""
    if isinstance(values, tuple):
        return type(values)(*(flatten(each, shape) for each in values))
    return np.broadcast_to(values, shape).ravel() if np.ndim(values) else np.float64(values)


class Viscoplastic(NamedTuple):
    """τ = τy + K γ̇ⁿ, which includes Newtonian, power-law and Bingham fluids."""

    yield_stress: Any
    consistency: Any
    flow_index: Any

    def stress(self, rate: Any) -> Any:
        return self.yield_stress + self.consistency * rate**self.flow_index

    def shear_rate(self, stress: Any) -> Any:
        excess = np.maximum(stress - self.yield_stress, 0.0)
        return (excess / self.consistency) ** (1 / self.flow_index)

    def _shape_factor(self) -> Callable[[Any], Any]:
        """The bracket of the flow equation, given the share of the radius outside the plug."""
        n = self.flow_index
        outer, cross, inner = 1 / (1 + 3 * n), 2 / (1 + 2 * n), 1 / (1 + n)
        linear, square = cross - 2 * inner, outer - cross + inner
        return lambda sheared: inner + sheared * (linear + sheared * square)

    def nominal_rate(self, wall_stress: Any) -> Any:
        sheared = np.maximum(1 - self.yield_stress / np.maximum(wall_stress, 1e-300), 0.0)
        wall_rate = self.shear_rate(wall_stress)
        return 4 * self.flow_index * wall_rate * sheared * self._shape_factor()(sheared)

    def wall_stress(self, nominal_rate: Any) -> Any:
        """Newton's method on ln(τw − τy), so the false root under τy cannot be reached."""
        tau_y, k, n = self
        if not np.any(tau_y):
            return k * ((3 * n + 1) / (4 * n) * nominal_rate) ** n + tau_y
        moving = nominal_rate > 0
        with np.errstate(divide="ignore"):
            target = np.log(np.where(moving, nominal_rate, 1.0) / (4 * n)) + np.log(k) / n
            all_plug = (target + np.log((1 + n) * tau_y)) * (n / (1 + n))
        log_excess = np.maximum(n * (target + np.log(1 + 3 * n)), all_plug)
        shape_factor = self._shape_factor()
        for _ in range(50):
            excess = np.exp(log_excess)
            sheared = excess / (excess + tau_y)
            shape = shape_factor(sheared)
            error = log_excess / n + np.log(sheared * shape) - target
            step = error / (1 / (n * shape) - 3 * sheared)
            log_excess = log_excess - step
            if np.abs(step).max(initial=0.0) < 1e-7:  # the error left is this step squared
                break
        return tau_y + np.where(moving, np.exp(log_excess), 0.0)

    def profile(self, wall_stress: Any, position: Any) -> Any:
        """u / R at r / R = `position`."""

        def area(stress: Any) -> Any:
            return np.maximum(stress - self.yield_stress, 0.0) * self.shear_rate(stress)

        n = self.flow_index
        swept = area(wall_stress) - area(wall_stress * position)
        return n / (n + 1) * swept / np.maximum(wall_stress, 1e-300)


class Carreau(NamedTuple):
    """η = η∞ + (η0 − η∞) (1 + ζ²γ̇²)^((n − 1)/2)."""

    solvent_viscosity: Any
    zero_shear_viscosity: Any
    time_constant: Any
    flow_index: Any

    @property
    def yield_stress(self) -> float:
        return 0.0

    def stress(self, rate: Any) -> Any:
        solvent, zero_shear, zeta, n = self
        return rate * (solvent + (zero_shear - solvent) * np.hypot(1, zeta * rate) ** (n - 1))

    def _invert(self, function: Any, value: Any, guess: Any) -> Any:
        """The shear rate at which function(model, rate) equals `value`."""
        shape = np.broadcast(value, *self).shape
        model = flatten(self, shape)
        value, guess = (np.broadcast_to(each, shape).ravel() for each in (value, guess))
        moving = value > 0
        value, guess = np.where(moving, value, 1.0), np.where(moving, guess, 1.0)

        def residual(log_rate: Array, which: Any) -> Any:
            return np.log(function(take(model, which), np.exp(log_rate)) / value[which])

        return (moving * np.exp(rising_root(residual, np.log(guess)))).reshape(shape)

    def shear_rate(self, stress: Any) -> Any:
        return self._invert(Carreau.stress, stress, stress / self.zero_shear_viscosity)

    def _nominal_from_wall_rate(self, wall_rate: Any) -> Any:
        """8V/D = (4/3)(γ̇w − ∫(τ/τw)³ dγ̇), summed over asinh(ζγ̇), in which the curve is gentle."""
        nodes, weights = gauss(48)
        top = np.arcsinh(self.time_constant * wall_rate)
        angle = np.multiply.outer(nodes, top)
        ratio = self.stress(np.sinh(angle) / self.time_constant)
        ratio /= np.maximum(self.stress(wall_rate), 1e-300)
        integral = np.tensordot(weights, ratio**3 * np.cosh(angle), 1) * top / self.time_constant
        return 4 / 3 * (wall_rate - integral)

    def nominal_rate(self, wall_stress: Any) -> Any:
        return self._nominal_from_wall_rate(self.shear_rate(wall_stress))

    def wall_stress(self, nominal_rate: Any) -> Any:
        rate = self._invert(Carreau._nominal_from_wall_rate, nominal_rate, nominal_rate)
        return self.stress(rate)

    def profile(self, wall_stress: Any, position: Any) -> Any:
        """u / R at r / R = `position`: ∫γ̇ dτ / τw, by parts."""
        solvent, zero_shear, zeta, n = self

        def area(stress: Any) -> Any:
            rate = self.shear_rate(stress)
            bend = np.expm1((n + 1) / 2 * np.log1p((zeta * rate) ** 2)) / (zeta**2 * (n + 1))
            return stress * rate - solvent * rate**2 / 2 - (zero_shear - solvent) * bend

        return (area(wall_stress) - area(wall_stress * position)) / np.maximum(wall_stress, 1e-300)


Model: TypeAlias = Viscoplastic | Carreau
