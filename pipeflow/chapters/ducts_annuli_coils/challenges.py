"""The challenge of chapter 9."""

import pipeflow as pf

from ...classroom import challenge
from .figures import _slurry, price_of_shape


@challenge(
    "Beat the circle",
    "Find a duct and a flow that lose at least 5% less pressure than the round pipe of the same "
    "area.",
    price_of_shape,
)
def beat_the_circle(section: str, flow_index: float, velocity: float) -> tuple[bool, str]:
    duct, circle = (
        pf.solve_duct(_slurry(flow_index), name, area=0.01, length=1, velocity=velocity)
        for name in (section, "circle")
    )
    if duct.pressure_drop <= 0.95 * circle.pressure_drop:
        return (
            True,
            "The duct is still laminar where the pipe has turned turbulent. Do not build on it.",
        )
    return False, "Could the two be in different regimes?"
