"""The challenge of chapter 2."""

import pipeflow as pf

from ...classroom import challenge
from .figures import _steel, find_pressure_drop


@challenge(
    "Neither too wide nor too narrow",
    "The line of example 4.10 must now carry at least 20 m³/h and lose under 10 kPa. To keep grit "
    "from settling, the liquid must also move at 1.1 m/s or more.",
    find_pressure_drop.only("flow_rate", "diameter"),
)
def narrow_window(
    flow_rate: float, diameter: float, viscosity: float, roughness: float, convention: str
) -> tuple[bool, str]:
    liquid = pf.Newtonian(density=1200, viscosity=viscosity / 1e3)
    flow = pf.solve(liquid, _steel(diameter, roughness), flow_rate=flow_rate / 3600)
    if flow_rate < 20:
        return False, "There is too little flow."
    if flow.pressure_drop >= 1e4:
        return False, "It loses too much pressure."
    if flow.velocity < 1.1:
        return False, "The grit settles."
    return True, "Pressure sets the least diameter, and settling the greatest."
