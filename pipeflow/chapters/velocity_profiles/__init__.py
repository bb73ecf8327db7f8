"""Chapter 8: turbulent velocity profiles."""

from .challenges import break_the_profile
from .exercises import (
    law_of_the_wall,
    mean_function,
    probe,
    roughness_number,
    sublayer_thickness,
    too_good,
)
from .figures import five_profiles, rough_walls, three_layers, two_tests
from .moving import two_races
from .practice import mean_point, read_the_layers, which_layer
from .predictions import notice, predict

__all__ = [
    "break_the_profile", "five_profiles", "law_of_the_wall", "mean_function", "mean_point",
    "notice", "predict", "probe", "read_the_layers", "rough_walls", "roughness_number",
    "sublayer_thickness", "three_layers", "too_good", "two_races", "two_tests", "which_layer",
]  # fmt: skip
