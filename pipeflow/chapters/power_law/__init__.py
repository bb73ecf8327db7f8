"""Chapter 5: power-law fluids."""

from .challenges import stay_in_range
from .exercises import (
    critical_velocity,
    metzner_reed_function,
    more_pressure,
    pulp_line,
    slurry_power,
    turbulent_factor,
    wrong_region,
)
from .figures import dodge_metzner_chart, error_cost, laminar_profile, scale_up
from .moving import three_liquids
from .practice import fast_but_laminar, read_dodge_metzner, wider_and_faster
from .predictions import notice, predict

__all__ = [
    "critical_velocity", "dodge_metzner_chart", "error_cost", "fast_but_laminar", "laminar_profile",
    "metzner_reed_function", "more_pressure", "notice", "predict", "pulp_line",
    "read_dodge_metzner", "scale_up", "slurry_power", "stay_in_range", "three_liquids",
    "turbulent_factor", "wider_and_faster", "wrong_region",
]  # fmt: skip
