"""Cross's fluid."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from .._core._inputs import Floats, require
from ._fluid import Fluid, parameter


@dataclass(frozen=True, kw_only=True)
class Cross(Fluid):
    """η = η∞ + (η0 − η∞)/(1 + (λγ̇)^m): thinning between two plateaus, with no drag reduction."""

    zero_shear_viscosity: Floats = parameter("Pa·s")
    infinite_shear_viscosity: Floats = parameter("Pa·s", zero=True)
    time_constant: Floats = parameter("s")
    exponent: Floats = parameter()
    ranked: ClassVar[bool] = True

    def __post_init__(self) -> None:
        super().__post_init__()
        m, floor = self.exponent, self.infinite_shear_viscosity
        drop = self.zero_shear_viscosity - floor
        remedy = "It cannot be less than infinite_shear_viscosity. Were the two swapped?"
        require(drop >= 0, "zero_shear_viscosity", self.zero_shear_viscosity, remedy, "Pa·s")
        require(
            np.less(m, 1) | (floor > drop * (m - 1) ** 2 / (4 * m)),  # the least slope of the curve
            "exponent",
            m,
            "With these viscosities the stress would stop rising with the shear rate, so a flow "
            "would have no one answer. Give less than 1.",
        )

    def law(self, shear_rate: Any) -> Any:
        drop = self.zero_shear_viscosity - self.infinite_shear_viscosity
        thinned = drop / (1 + (self.time_constant * shear_rate) ** self.exponent)
        return shear_rate * (self.infinite_shear_viscosity + thinned)

    @classmethod
    def _admitted(cls, constants: dict[str, Any]) -> dict[str, Any]:
        floor = constants["infinite_shear_viscosity"]
        return constants | {
            "zero_shear_viscosity": np.maximum(constants["zero_shear_viscosity"], floor)
        }
