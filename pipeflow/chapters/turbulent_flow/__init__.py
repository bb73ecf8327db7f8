"""Chapter 2: turbulent flow of a Newtonian fluid."""

from .challenges import narrow_window
from .exercises import (
    colebrook_function,
    rough_tunnel,
    smooth_pipe,
    unknown_diameter,
    unknown_flow,
    warm_the_water,
    water_main,
)
from .figures import (
    acid_line,
    blunt_profile,
    find_diameter,
    find_flow,
    find_pressure_drop,
    friction_chart,
    smooth_laws,
    sublayer,
)
from .moving import dye_thread
from .practice import back_of_envelope, oil_in_the_main, two_conventions
from .predictions import notice, predict

__all__ = [
    "acid_line", "back_of_envelope", "blunt_profile", "colebrook_function", "dye_thread",
    "find_diameter", "find_flow", "find_pressure_drop", "friction_chart", "narrow_window", "notice",
    "oil_in_the_main", "predict", "rough_tunnel", "smooth_laws", "smooth_pipe", "sublayer",
    "two_conventions", "unknown_diameter", "unknown_flow", "warm_the_water", "water_main",
]  # fmt: skip
