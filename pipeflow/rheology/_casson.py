"""Casson's fluid."""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from .._core._inputs import Floats
from ._fluid import Fluid, Law, parameter


class _ClosedForms(Law):
    def shear_rate(self, stress: Any) -> Any:
        excess = np.maximum(np.sqrt(stress) - np.sqrt(self.yield_stress), 0.0)
        return excess**2 / self.fluid.plastic_viscosity

    def nominal_at(self, wall_rate: Any) -> Any:
        """(τw/μ)(1 − 16x/7 + 4x²/3 − x⁸/21), with x² = τy/τw, and (1 − x)³ factored out."""
        viscous, plastic = (
            np.sqrt(self.fluid.plastic_viscosity * wall_rate),
            np.sqrt(self.yield_stress),
        )
        root = np.maximum(viscous + plastic, 1e-150)
        return wall_rate * viscous / root * np.polyval([1, 3, 6, 10, 15, 21], plastic / root) / 21

    def area_ratio(self, stress: Any, rate: Any) -> Any:
        x = np.sqrt(self.yield_stress / stress)
        return 1 + 2 * x / 3 + x**2 / 3


@dataclass(frozen=True, kw_only=True)
class Casson(Fluid):
    """√τ = √τy + √(μp γ̇) once the stress exceeds τy: molten chocolate, blood, printing ink.

    >>> round(Casson(density=1260, yield_stress=9, plastic_viscosity=2).stress(8), 9)
    49.0
    """

    yield_stress: Floats = parameter("Pa", zero=True)
    plastic_viscosity: Floats = parameter("Pa·s")
    ranked: ClassVar[bool] = True

    def law(self, shear_rate: Any) -> Any:
        viscous = self.plastic_viscosity * shear_rate
        return self.yield_stress + 2 * np.sqrt(self.yield_stress * viscous) + viscous

    @property
    def _model(self) -> Law:
        return _ClosedForms(self, self.yield_stress)
