"""The challenge of chapter 5."""

from typing import Any

import numpy as np

import pipeflow as pf

from ...classroom import challenge
from .._kit import example_tubes
from .figures import scale_up


def _duty(mass_flow: float, diameter: Any) -> pf.Flow:
    main = pf.Pipe(diameter=diameter / 1e3, length=50)
    return example_tubes().scale_up(main, breaks=30, mass_flow=mass_flow)


@challenge(
    "A bigger order",
    "The plant now wants 450 kg/s. Find the narrowest main whose wall stress the tube readings "
    "still cover.",
    scale_up,
)
def stay_in_range(mass_flow: float, diameter: float) -> tuple[bool, str]:
    if mass_flow < 450:
        return False, "There is too little flow."
    highest = example_tubes().wall_stress.max()
    here, narrower = _duty(450, diameter - np.array([0, 10])).wall_stress
    if here > highest or _duty(mass_flow, diameter).wall_stress > highest:
        return False, "The wall stress is beyond the last reading."
    if narrower <= highest:
        return False, "A narrower main would do."
    return (
        True,
        "The wall stress depends mostly on the velocity, so the area must grow with the flow.",
    )
