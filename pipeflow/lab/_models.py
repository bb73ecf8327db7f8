"""Each flow-curve model as a vector of free numbers: its bounds, a first guess and its fluid.

Constants that span decades are held as logarithms, in which a fit is nearly linear.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._core._inputs import Array
from .._laminar import Carreau, Model, Viscoplastic
from ..rheology import Bingham, Fluid, HerschelBulkley, Newtonian, PolymerSolution, PowerLaw

NAMES: dict[type[Fluid], tuple[str, ...]] = {
    Newtonian: ("viscosity",),
    PowerLaw: ("consistency", "flow_index"),
    Bingham: ("yield_stress", "plastic_viscosity"),
    HerschelBulkley: ("yield_stress", "consistency", "flow_index"),
    PolymerSolution: ("solvent_viscosity", "zero_shear_viscosity", "time_constant", "flow_index"),
}
_LINEAR = ("yield_stress", "flow_index")
_LEAST_INDEX = 0.05


@dataclass(frozen=True)
class Parameters:
    """The free constants of one model for one set of readings."""

    kind: type[Fluid]
    rate: Array
    stress: Array

    @property
    def names(self) -> tuple[str, ...]:
        return NAMES[self.kind]

    def encode(self, values: dict[str, Any]) -> Array:
        return np.array([values[k] if k in _LINEAR else np.log(values[k]) for k in self.names])

    def decode(self, vector: Any) -> dict[str, Any]:
        pairs = zip(self.names, vector, strict=True)
        return {name: each if name in _LINEAR else np.exp(each) for name, each in pairs}

    def fluid(self, vector: Any, density: float) -> Fluid:
        values = self.decode(vector)
        if self.kind is PolymerSolution:
            return PolymerSolution(density=density, **self.model(vector)._asdict())
        return self.kind(density=density, **values)

    def model(self, vector: Any) -> Model:
        values = self.decode(vector)
        if self.kind is PolymerSolution:
            solvent, plateau, time, n = values.values()
            return Carreau(solvent, np.maximum(plateau, solvent), time, n)
        scale = next(value for name, value in values.items() if name not in _LINEAR)
        return Viscoplastic(values.get("yield_stress", 0.0), scale, values.get("flow_index", 1.0))

    def bounds(self) -> tuple[Array, Array]:
        """Wide enough for any real fluid, and finite so that a hopeless fit still ends."""
        viscosity = self.stress / self.rate
        thinnest, thickest = viscosity.min(), viscosity.max()
        limits = {
            "yield_stress": (0.0, 2 * self.stress.max()),
            "flow_index": (_LEAST_INDEX, 1.0 if self.kind is PolymerSolution else 3.0),
            "consistency": (1e-30, 1e30),
            "viscosity": (thinnest / 10, thickest * 10),
            "plastic_viscosity": (thinnest / 1e6, thickest * 10),
            "solvent_viscosity": (min(2e-4, thinnest / 10), thickest * 2),
            "zero_shear_viscosity": (thinnest / 2, thickest * 1e4),
            "time_constant": (0.01 / self.rate.max(), 1e3 / self.rate.min()),
        }
        low, high = (self.encode({k: ends[i] for k, ends in limits.items()}) for i in (0, 1))
        return low, high

    def _candidates(self) -> Iterator[dict[str, Any]]:
        """With n and ζ fixed every model is linear, so scan those and solve for the rest."""
        rate, ones = self.rate, np.ones_like(self.rate)

        def linear(*columns: Array) -> Array:
            matrix = np.column_stack(columns) / self.stress[:, None]
            sizes = matrix.max(axis=0)
            from scipy.optimize import nnls

            return np.maximum(nnls(matrix / sizes, ones)[0] / sizes, 1e-300)

        if self.kind is PolymerSolution:
            times = np.geomspace(1 / rate.max(), 30 / rate.min(), 12)
            for time, n in itertools.product(times, (0.1, 0.3, 0.5, 0.7, 0.9)):
                solvent, extra = linear(rate, rate * np.hypot(1, time * rate) ** (n - 1))
                yield dict(zip(self.names, (solvent, solvent + extra, time, n), strict=True))
            return
        for n in np.geomspace(0.1, 2.5, 15) if "flow_index" in self.names else (1.0,):
            if "yield_stress" in self.names:
                tau_y, scale = linear(ones, rate**n)
            else:
                tau_y, scale = 0.0, np.exp(np.mean(np.log(self.stress / rate**n)))
            yield dict.fromkeys(self.names, scale) | {"yield_stress": tau_y, "flow_index": n}

    def residuals(self, vector: Array) -> Array:
        return np.log(self.stress / self.model(vector).stress(self.rate))

    def guess(self) -> Array:
        low, high = self.bounds()
        vectors = (np.clip(self.encode(each), low, high) for each in self._candidates())
        return min(vectors, key=lambda vector: float(np.sum(self.residuals(vector) ** 2)))

    def remarks(self, best: Array, reach: Array) -> list[str]:
        """Which constants sit on a bound, or are uncertain by more than a factor of ten."""
        notes = []
        for name, value, spread, low, high in zip(
            self.names, best, reach, *self.bounds(), strict=True
        ):
            margin = 1e-6 * (high - low) if name in _LINEAR else 0.01
            if not low + margin < value < high - margin:
                notes.append(f"{name} sits on its bound, so the readings do not determine it.")
            elif name not in _LINEAR and spread > np.log(10):
                notes.append(f"{name} is uncertain by more than a factor of ten.")
        return notes
