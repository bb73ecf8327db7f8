"""The challenge of chapter 4."""

import pipeflow as pf

from ...classroom import challenge
from .._kit import sig
from .moving import plug_in_the_gap


@challenge(
    "A fair measurement",
    "This paste has a yield stress of 30 Pa, and grains that need a cup of radius 28 mm or more. "
    "Shear the whole gap, without passing the instrument's limit of 7 mN·m.",
    plug_in_the_gap(yield_stress=30).only("speed", "cup"),
)
def clear_the_gap(speed: float, yield_stress: float, cup: float) -> tuple[bool, str]:
    meter = pf.Couette(bob_radius=0.02, cup_radius=cup / 1e3, height=0.04)
    paste = pf.Bingham(density=1000, yield_stress=yield_stress, plastic_viscosity=0.4)
    torque = 1e3 * meter.torque(paste, speed)
    if cup < 28:
        return False, "The grains jam in so narrow a gap."
    if torque > 7:
        return False, f"The torque, {sig(torque)} mN·m, is over the limit."
    if speed < meter.plug_free_speed(paste):
        return False, "There is still a plug."
    return True, "The cup's wall must reach the yield stress, so a wide cup needs a strong motor."
