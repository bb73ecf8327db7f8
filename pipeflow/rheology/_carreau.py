"""The dilute polymer solution, with Carreau's viscosity curve."""

from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import numpy as np

from .._core._curves import Curve
from .._core._inputs import Floats, require
from ._fluid import Fluid, parameter


class _Constants(NamedTuple):
    solvent_viscosity: Any
    zero_shear_viscosity: Any
    time_constant: Any
    flow_index: Any


class Carreau(_Constants, Curve):
    yield_stress, elastic = 0.0, True

    def stress(self, rate: Any) -> Any:
        solvent, zero_shear, zeta, n = self
        return rate * (solvent + (zero_shear - solvent) * np.hypot(1, zeta * rate) ** (n - 1))

    def index_at(self, stress: Any) -> Any:
        return self.flow_index

    def numbers(self, density: Any, diameter: Any, stress: Any) -> dict[str, Any]:
        if stress is None:
            return {}
        return {"wall_viscosity_ratio": stress / self.shear_rate(stress) / self.solvent_viscosity}


@dataclass(frozen=True, kw_only=True)
class PolymerSolution(Fluid):
    """A dilute, drag-reducing polymer solution with a Carreau viscosity curve.

    η = μs + (η0 − μs) / (1 + ζ²γ̇²)^Ω, where ζ is the time constant and Ω = (1 − n)/2.
    """

    solvent_viscosity: Floats = parameter("Pa·s")
    zero_shear_viscosity: Floats = parameter("Pa·s")
    time_constant: Floats = parameter("s")
    flow_index: Floats = parameter()
    ranked: ClassVar[bool] = True

    def __post_init__(self) -> None:
        super().__post_init__()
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
    def _model(self) -> Carreau:
        return Carreau(
            self.solvent_viscosity, self.zero_shear_viscosity, self.time_constant, self.flow_index
        )

    def law(self, shear_rate: Any) -> Any:
        return self._model.stress(shear_rate)

    def _kinds(self) -> set[type]:
        return set(type(self).__mro__)

    def _defaults(self) -> list[tuple[str, Any]]:
        return [("jenkins", True)]

    @classmethod
    def _admitted(cls, constants: dict[str, Any]) -> dict[str, Any]:
        plateau = np.maximum(constants["zero_shear_viscosity"], constants["solvent_viscosity"])
        return constants | {"zero_shear_viscosity": plateau}
