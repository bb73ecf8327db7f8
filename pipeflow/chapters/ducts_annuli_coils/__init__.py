"""Chapter 9: ducts, annuli and coils."""

from .challenges import beat_the_circle
from .exercises import (
    drill_pipe,
    dry_wall,
    hydraulic_diameter,
    paste_in_a_slot,
    water_in_a_duct,
    worn_bend,
)
from .figures import annulus, coil, nine_shapes, price_of_shape
from .moving import dean_vortices
from .practice import annular_shear, flattened, when_dh_serves
from .predictions import notice, predict

__all__ = [
    "annular_shear", "annulus", "beat_the_circle", "coil", "dean_vortices", "drill_pipe",
    "dry_wall", "flattened", "hydraulic_diameter", "nine_shapes", "notice", "paste_in_a_slot",
    "predict", "price_of_shape", "water_in_a_duct", "when_dh_serves", "worn_bend",
]  # fmt: skip
