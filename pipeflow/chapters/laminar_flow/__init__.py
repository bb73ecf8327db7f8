"""Chapter 1: laminar flow of a Newtonian fluid."""

from .challenges import gentle_line
from .exercises import (
    capillary,
    fanning_factor,
    flow_rate_function,
    mixed_conventions,
    syrup_line,
    two_pipes,
    wall_stress,
)
from .figures import (
    force_balance,
    oil_line,
    parabola,
    regime_map,
    sliding_plates,
    three_conventions,
)
from .moving import dye_line
from .practice import furred_tube, last_laminar_flow, still_true
from .predictions import notice, predict

__all__ = [
    "capillary", "dye_line", "fanning_factor", "flow_rate_function", "force_balance", "furred_tube",
    "gentle_line", "last_laminar_flow", "mixed_conventions", "notice", "oil_line", "parabola",
    "predict", "regime_map", "sliding_plates", "still_true", "syrup_line", "three_conventions",
    "two_pipes", "wall_stress",
]  # fmt: skip
