"""Chapter 9: ducts, annuli and coils."""

from .challenges import beat_the_circle, stay_in_the_window
from .exercises import (
    drill_pipe,
    dry_wall,
    hydraulic_diameter,
    paste_in_a_slot,
    water_in_a_duct,
    worn_bend,
)
from .figures import annulus, coil, coil_layer, nine_shapes, price_of_shape
from .moving import dean_vortices
from .practice import (
    annular_shear,
    break_circulation,
    circulating_density,
    coiled_tube,
    flattened,
    when_dh_serves,
)
from .predictions import notice, predict
from .well import mud_window, rising_mud, the_well

__all__ = [
    "annular_shear", "annulus", "beat_the_circle", "break_circulation", "circulating_density",
    "coil", "coil_layer", "coiled_tube", "dean_vortices", "drill_pipe", "dry_wall", "flattened",
    "hydraulic_diameter", "mud_window", "nine_shapes", "notice", "paste_in_a_slot", "predict",
    "price_of_shape", "rising_mud", "stay_in_the_window", "the_well", "water_in_a_duct",
    "when_dh_serves", "worn_bend",
]  # fmt: skip
