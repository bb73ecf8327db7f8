"""The challenge of chapter 7."""

import pipeflow as pf

from ...classroom import challenge
from .._kit import WATER_20C
from .figures import _separan, scale_and_wear


@challenge(
    "Fool the laboratory",
    "Find a worn polymer that still saves a third of the power in the 4.6 mm tube, but under a "
    "tenth "
    "in this 500 mm main.",
    scale_and_wear(diameter=500).only("viscosity_loss", "time_loss"),
)
def fool_the_lab(
    diameter: float, velocity: float, viscosity_loss: float, time_loss: float
) -> tuple[bool, str]:
    pipes, worn = (
        pf.Pipe(diameter=[0.0046, diameter / 1e3], length=1),
        _separan(0.1113 / viscosity_loss, 11.89 / time_loss),
    )
    water, dosed = (pf.solve(each, pipes, velocity=velocity).power for each in (WATER_20C, worn))
    tube, main = 1 - dosed / water
    return (
        tube >= 1 / 3 and main < 0.1,
        f"It needs {1 - tube:,.0%} of water's power in the tube, and {1 - main:.0%} in the main.",
    )
