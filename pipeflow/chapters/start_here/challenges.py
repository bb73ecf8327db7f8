"""The challenge of chapter 0."""

import pipeflow as pf

from ...classroom import challenge
from .._kit import sig
from .figures import _TOUR, water_to_mud


@challenge(
    "Move the mud",
    "Carry at least 4 L/s of the mud with a pressure drop under 25 kPa.",
    water_to_mud,
)
def move_the_mud(velocity: float, diameter: float) -> tuple[bool, str]:
    flow = pf.solve(_TOUR["mud"][0], pf.Pipe(diameter=diameter / 1e3, length=10), velocity=velocity)
    rate, drop = 1e3 * flow.flow_rate, flow.pressure_drop / 1e3
    return rate >= 4 and drop < 25, f"The mud flows at {sig(rate)} L/s and loses {sig(drop)} kPa."
