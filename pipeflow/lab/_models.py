"""A fluid's constants as a vector of free numbers: their bounds, first guesses and the fluid.

Constants that span decades are held as logarithms, in which a fit is nearly linear.
"""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from .._core._inputs import Array
from ..rheology import Fluid

_TRIALS, _STARTS = 1500, 3


def names(kind: type[Fluid]) -> tuple[str, ...]:
    """The constants that a fit must find."""
    return tuple(each.name for each in fields(kind) if each.metadata and each.name != "density")


def ranked(kind: type[Fluid] = Fluid) -> list[type[Fluid]]:
    """The kinds that `rank_models` tries, the simplest first."""
    found = [kind] if kind.ranked and names(kind) else []
    found += [each for child in kind.__subclasses__() for each in ranked(child)]
    return sorted(found, key=lambda each: len(names(each)))


@dataclass(frozen=True)
class Parameters:
    """The free constants of one model for one set of readings."""

    kind: type[Fluid]
    rate: Array
    stress: Array

    @cached_property
    def names(self) -> tuple[str, ...]:
        return names(self.kind)

    @cached_property
    def _about(self) -> dict[str, Any]:
        return {each.name: each.metadata for each in fields(self.kind)}

    @cached_property
    def _linear(self) -> set[str]:
        """Pure numbers, and stresses that may be zero."""
        about = self._about
        return {
            k
            for k in self.names
            if not about[k]["unit"] or (about[k]["unit"] == "Pa" and about[k].get("zero"))
        }

    def encode(self, values: dict[str, Any]) -> Array:
        return np.array([values[k] if k in self._linear else np.log(values[k]) for k in self.names])

    def decode(self, vector: Any) -> dict[str, Any]:
        pairs = zip(self.names, vector, strict=True)
        return {name: each if name in self._linear else np.exp(each) for name, each in pairs}

    def fluid(self, vector: Any, density: float) -> Fluid:
        return self.kind(density=density, **self.kind._admitted(self.decode(vector)))

    def _limits(self, name: str) -> tuple[float, float]:
        viscosity = self.stress / self.rate
        thinnest, thickest, unit = viscosity.min(), viscosity.max(), self._about[name]["unit"]
        thins = "zero_shear_viscosity" in self.names  # then a higher power would let the curve fall
        by_name = {
            "viscosity": (thinnest / 10, thickest * 10),
            "plastic_viscosity": (thinnest / 1e6, thickest * 10),
            "solvent_viscosity": (min(2e-4, thinnest / 10), thickest * 2),
            "infinite_shear_viscosity": (min(2e-4, thinnest / 10), thickest * 2),
            "zero_shear_viscosity": (thinnest / 2, thickest * 1e4),
        }
        by_unit = {
            "": (0.05, 1.0 if thins else 3.0),
            "Pa": (0.0, 2 * self.stress.max())
            if name in self._linear
            else (self.stress.min() / 1e3, self.stress.max() * 1e3),
            "Pa·s": (thinnest / 1e6, thickest * 1e4),
            "s": (0.01 / self.rate.max(), 1e3 / self.rate.min()),
            "1/s": (self.rate.min() / 1e3, 100 * self.rate.max()),
        }
        low, high = (
            by_name.get(name) if len(self.names) == 1 or name != "viscosity" else None
        ) or by_unit.get(unit, (1e-30, 1e30))
        most = self._about[name].get("most", np.inf)
        return low, high if most == np.inf else most

    def bounds(self) -> tuple[Array, Array]:
        """Wide enough for any real fluid, and finite so that a hopeless fit still ends."""
        low, high = (self.encode({k: self._limits(k)[i] for k in self.names}) for i in (0, 1))
        return low, high

    def residuals(self, vector: Array) -> Array:
        trial = object.__new__(self.kind)  # with no checks, which a stray step would fail
        vars(trial).update(self.kind._admitted(self.decode(vector)))
        return np.log(self.stress / trial.law(self.rate))

    def guesses(self) -> Array:
        """The best few of many trials, which close in on the readings in three rounds."""
        (low, high), chance = self.bounds(), np.random.default_rng(0)
        few = np.unique(np.linspace(0, self.rate.size - 1, 30).astype(int))
        order = np.argsort(self.rate)[few]
        sample = Parameters(self.kind, self.rate[order], self.stress[order])
        trials = chance.uniform(low, high, (_TRIALS, low.size))
        for _ in range(3):
            with np.errstate(all="ignore"):
                errors = np.sum(sample.residuals(trials.T[..., None]) ** 2, -1)
            best = trials[np.argsort(errors)[:30]]
            steps = chance.normal(0, 0.5, (_TRIALS, low.size)) * best.std(0)
            trials = np.r_[
                best, np.clip(best[chance.integers(30, size=_TRIALS)] + steps, low, high)
            ]
        return best[:_STARTS]

    def remarks(self, best: Array, reach: Array) -> list[str]:
        """Which constants sit on a bound, or are uncertain by more than a factor of ten."""
        notes = []
        for name, value, spread, low, high in zip(
            self.names, best, reach, *self.bounds(), strict=True
        ):
            margin = 1e-6 * (high - low) if name in self._linear else 0.01
            if not low + margin < value < high - margin:
                notes.append(f"{name} sits on its bound, so the readings do not determine it.")
            elif name not in self._linear and spread > np.log(10):
                notes.append(f"{name} is uncertain by more than a factor of ten.")
        return notes
