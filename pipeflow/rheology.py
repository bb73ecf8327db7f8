"""The fluids. Each is a density and a flow curve: shear stress against shear rate."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from ._core import _units
from ._core._display import Tabular, quantity
from ._core._inputs import (
    Floats,
    Measure,
    common_shape,
    non_negative,
    positive,
    positive_beside,
    require,
    result,
    store,
)
from ._laminar import Carreau, Model, Viscoplastic


def _dynamic(viscosity: Measure, unit: str, density: Floats) -> Floats:
    """A viscosity that was typed with a unit, which may be a kinematic one such as cSt."""
    if _units.fits(viscosity, "m²/s") and not _units.fits(viscosity, unit):
        return _units.magnitude(viscosity, "m²/s") * density
    return _units.magnitude(viscosity, unit)


@dataclass(frozen=True, kw_only=True)
class Fluid(Tabular, ABC):
    """What the five kinds of fluid share."""

    density: Floats = quantity("kg/m³")

    @property
    @abstractmethod
    def _model(self) -> Model: ...

    def _store(self, **fields: Floats) -> None:
        store(self, density=positive("density", self.density, "kg/m³"), **fields)

    def _viscosity(self, name: str) -> Floats:
        density = positive("density", self.density, "kg/m³")
        return positive_beside(name, getattr(self, name), "Pa·s", _dynamic, density=density)

    def stress(self, shear_rate: Measure) -> Floats:
        """Shear stress in Pa at a shear rate in 1/s.

        >>> mud = Bingham(density=1150, yield_stress=40, plastic_viscosity=0.019)
        >>> round(mud.stress(1000), 6)
        59.0
        """
        rate = non_negative("shear_rate", shear_rate, "1/s")
        common_shape(shear_rate=rate, **self._model._asdict())
        return result(self._model.stress(rate))

    def shear_rate(self, stress: Measure) -> Floats:
        """Shear rate in 1/s at a shear stress in Pa; zero under a yield stress."""
        tau = non_negative("stress", stress, "Pa")
        common_shape(stress=tau, **self._model._asdict())
        return result(self._model.shear_rate(tau))

    def apparent_viscosity(self, shear_rate: Measure) -> Floats:
        """Stress divided by shear rate, in Pa·s."""
        rate = positive("shear_rate", shear_rate, "1/s")
        return result(self.stress(rate) / rate)


def _power_law_constants(consistency: Measure, flow_index: Measure) -> dict[str, Floats]:
    n = positive("flow_index", flow_index)
    k = positive_beside("consistency", consistency, "Pa·sⁿ", _units.magnitude, flow_index=n)
    return {"consistency": k, "flow_index": n}


@dataclass(frozen=True, kw_only=True)
class Newtonian(Fluid):
    """τ = μ γ̇: water, oils, syrups.

    >>> Newtonian(density=1840, viscosity="25 mPa·s")
    Newtonian(density=1840, viscosity=0.025)
    """

    viscosity: Floats = quantity("Pa·s")

    def __post_init__(self) -> None:
        self._store(viscosity=self._viscosity("viscosity"))

    @property
    def _model(self) -> Model:
        return Viscoplastic(0.0, self.viscosity, 1.0)


@dataclass(frozen=True, kw_only=True)
class PowerLaw(Fluid):
    """τ = K γ̇ⁿ: shear-thinning for n < 1, shear-thickening for n > 1."""

    consistency: Floats = quantity("Pa·sⁿ")
    flow_index: Floats = quantity()

    def __post_init__(self) -> None:
        self._store(**_power_law_constants(self.consistency, self.flow_index))

    @classmethod
    def from_pipe_constants(
        cls, *, density: Measure, consistency: Measure, flow_index: Measure
    ) -> "PowerLaw":
        """The fluid whose laminar pipe flow follows τw = m′ (8V/D)^n′; `consistency` is m′.

        >>> gel = PowerLaw.from_pipe_constants(density=1000, consistency=2.74, flow_index=0.3)
        >>> round(gel.consistency, 3), round(gel.pipe_consistency, 3)
        (2.387, 2.74)
        """
        given = cls(density=density, consistency=consistency, flow_index=flow_index)
        k = given.consistency**2 / given.pipe_consistency
        return cls(density=given.density, consistency=k, flow_index=given.flow_index)

    @property
    def pipe_consistency(self) -> Floats:
        """m′ = K ((3n + 1)/4n)ⁿ, in Pa·sⁿ."""
        return result(self._model.wall_stress(1.0))

    @property
    def structure_number(self) -> Floats:
        """Weltmann's N = 1/n."""
        return 1 / self.flow_index

    @property
    def _model(self) -> Model:
        return Viscoplastic(0.0, self.consistency, self.flow_index)


@dataclass(frozen=True, kw_only=True)
class Bingham(Fluid):
    """τ = τy + μp γ̇ once the stress exceeds τy: muds, slurries, pastes."""

    yield_stress: Floats = quantity("Pa")
    plastic_viscosity: Floats = quantity("Pa·s")

    def __post_init__(self) -> None:
        self._store(
            yield_stress=non_negative("yield_stress", self.yield_stress, "Pa"),
            plastic_viscosity=self._viscosity("plastic_viscosity"),
        )

    @property
    def _model(self) -> Model:
        return Viscoplastic(self.yield_stress, self.plastic_viscosity, 1.0)


@dataclass(frozen=True, kw_only=True)
class HerschelBulkley(Fluid):
    """τ = τy + K γ̇ⁿ once the stress exceeds τy."""

    yield_stress: Floats = quantity("Pa")
    consistency: Floats = quantity("Pa·sⁿ")
    flow_index: Floats = quantity()

    def __post_init__(self) -> None:
        self._store(
            yield_stress=non_negative("yield_stress", self.yield_stress, "Pa"),
            **_power_law_constants(self.consistency, self.flow_index),
        )

    @property
    def _model(self) -> Model:
        return Viscoplastic(self.yield_stress, self.consistency, self.flow_index)


@dataclass(frozen=True, kw_only=True)
class PolymerSolution(Fluid):
    """A dilute, drag-reducing polymer solution with a Carreau viscosity curve.

    η = μs + (η0 − μs) / (1 + ζ²γ̇²)^Ω, where ζ is the time constant and Ω = (1 − n)/2.
    """

    solvent_viscosity: Floats = quantity("Pa·s")
    zero_shear_viscosity: Floats = quantity("Pa·s")
    time_constant: Floats = quantity("s")
    flow_index: Floats = quantity()

    def __post_init__(self) -> None:
        self._store(
            solvent_viscosity=self._viscosity("solvent_viscosity"),
            zero_shear_viscosity=self._viscosity("zero_shear_viscosity"),
            time_constant=positive("time_constant", self.time_constant, "s"),
            flow_index=positive("flow_index", self.flow_index),
        )
        require(
            np.less_equal(self.flow_index, 1),
            "flow_index",
            self.flow_index,
            "A polymer solution thins under shear: give 1 or less.",
        )
        require(
            np.greater_equal(self.zero_shear_viscosity, self.solvent_viscosity),
            "zero_shear_viscosity",
            self.zero_shear_viscosity,
            "It cannot be less than solvent_viscosity. Were the two swapped?",
            "Pa·s",
        )

    @property
    def _model(self) -> Model:
        return Carreau(
            self.solvent_viscosity, self.zero_shear_viscosity, self.time_constant, self.flow_index
        )
