"""The challenges of chapter 9."""

import pipeflow as pf

from ...classroom import challenge
from .figures import _slurry, price_of_shape
from .well import _FRACTURE, _LEAST_SPEED, _PORE, _bottom, _rising, mud_window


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


@challenge(
    "Stay in the window",
    "To lift the cuttings, the mud must rise at 0.9 m/s or more and have a yield stress of at least"
    " 11 Pa. Keep the gas out with the pumps off, and the rock whole with them on.",
    mud_window,
)
def stay_in_the_window(rate: float, yield_stress: float, density: float) -> tuple[bool, str]:
    flow = _rising(rate, yield_stress, density=density)
    if flow.velocity < _LEAST_SPEED or yield_stress < 11:
        return False, "The cuttings settle."
    if _bottom(flow) - flow.pressure_drop / 1e6 < _PORE:
        return False, "Gas enters when the pumps stop."
    if _bottom(flow) > _FRACTURE:
        return False, "The rock cracks while you circulate."
    return True, "Friction takes most of the window, which leaves little choice of density."
