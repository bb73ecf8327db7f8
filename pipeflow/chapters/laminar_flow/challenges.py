"""The challenge of chapter 1."""

import pipeflow as pf

from ...classroom import challenge
from .figures import parabola


@challenge(
    "Gently does it",
    "A made-up emulsion splits if the stress anywhere passes 40 Pa. Warming can thin it to 0.2 "
    "Pa·s. Move it at a mean velocity of 0.45 m/s or more, without splitting it.",
    parabola,
)
def gentle_line(pressure_drop: float, viscosity: float, diameter: float) -> tuple[bool, str]:
    liquid, tube = (
        pf.Newtonian(density=900, viscosity=viscosity),
        pf.Pipe(diameter=diameter / 1e3, length=10),
    )
    flow = pf.solve(liquid, tube, pressure_drop=1e3 * pressure_drop)
    if flow.wall_stress > 40.001:
        return False, "It splits at the wall. Which sliders set the stress?"
    if flow.velocity < 0.4499:
        return False, "It is safe, but too slow."
    return True, "At a given wall stress, V = τwD/8μ: only a wide tube and a thin liquid help."
