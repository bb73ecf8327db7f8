"""τ = τy + K γ̇ⁿ and its special cases: Newtonian, power-law and Bingham fluids."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from .._core import _units
from .._core._curves import Viscoplastic
from .._core._display import quantity
from .._core._inputs import Floats, Measure, positive_beside, result, store
from ._fluid import Fluid, parameter

NEARLY_NEWTONIAN = 0.01  # |n − 1|


@dataclass(frozen=True, kw_only=True)
class _Viscoplastic(Fluid):
    """Methods go by the parameters, so one that reduces to a simpler fluid flows as that does."""

    ranked: ClassVar[bool] = True

    def __post_init__(self) -> None:
        super().__post_init__()
        if "consistency" in vars(self):  # its unit depends on n
            given = vars(self)
            k = positive_beside(
                "consistency",
                given["consistency"],
                "Pa·sⁿ",
                _units.magnitude,
                flow_index=given["flow_index"],
            )
            store(self, **self._arrays() | {"consistency": k})

    def law(self, shear_rate: Any) -> Any:
        return self._model.stress(shear_rate)

    def _kinds(self) -> set[type]:
        no_yield = not np.any(self._model.yield_stress)
        straight = bool(np.all(self._model.flow_index == 1))
        reductions = {PowerLaw: no_yield, Bingham: straight, Newtonian: no_yield and straight}
        return {*type(self).__mro__, *(kind for kind, holds in reductions.items() if holds)}

    def _defaults(self) -> list[tuple[str, Any]]:
        yields, bend = np.greater(self._model.yield_stress, 0), np.abs(self._model.flow_index - 1)
        return [
            ("wilson_thomas, bridged", yields),
            ("dodge_metzner", ~yields & (bend >= NEARLY_NEWTONIAN)),
            ("dodge_metzner, bridged", ~yields & (bend > 0) & (bend < NEARLY_NEWTONIAN)),
            ("colebrook", ~yields & (bend == 0)),
        ]


@dataclass(frozen=True, kw_only=True)
class Newtonian(_Viscoplastic):
    """τ = μ γ̇: water, oils, syrups.

    >>> Newtonian(density=1840, viscosity="25 mPa·s")
    Newtonian(density=1840, viscosity=0.025)
    """

    viscosity: Floats = parameter("Pa·s")

    @property
    def _model(self) -> Viscoplastic:
        return Viscoplastic(0.0, self.viscosity, 1.0)

    def _kinds(self) -> set[type]:
        return set(type(self).__mro__)


@dataclass(frozen=True, kw_only=True)
class PowerLaw(_Viscoplastic):
    """τ = K γ̇ⁿ: shear-thinning for n < 1, shear-thickening for n > 1."""

    consistency: Floats = quantity("Pa·sⁿ")
    flow_index: Floats = parameter()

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
    def _model(self) -> Viscoplastic:
        return Viscoplastic(0.0, self.consistency, self.flow_index)


@dataclass(frozen=True, kw_only=True)
class Bingham(_Viscoplastic):
    """τ = τy + μp γ̇ once the stress exceeds τy: muds, slurries, pastes."""

    yield_stress: Floats = parameter("Pa", zero=True)
    plastic_viscosity: Floats = parameter("Pa·s")

    @property
    def _model(self) -> Viscoplastic:
        return Viscoplastic(self.yield_stress, self.plastic_viscosity, 1.0)


@dataclass(frozen=True, kw_only=True)
class HerschelBulkley(_Viscoplastic):
    """τ = τy + K γ̇ⁿ once the stress exceeds τy."""

    yield_stress: Floats = parameter("Pa", zero=True)
    consistency: Floats = quantity("Pa·sⁿ")
    flow_index: Floats = parameter()

    @property
    def _model(self) -> Viscoplastic:
        return Viscoplastic(self.yield_stress, self.consistency, self.flow_index)
