"""Chapter 4: flow curves and how they are measured."""

from .challenges import clear_the_gap
from .exercises import (
    apparent_viscosity,
    couette_viscosity,
    name_the_fluid,
    plug_free,
    stale_parameters,
    true_wall_rate,
    two_points,
)
from .figures import (
    corrections,
    extrapolation,
    families,
    hysteresis,
    look_alikes,
    measured,
    two_tubes,
    warming,
)
from .moving import plug_in_the_gap
from .practice import read_the_gel, tube_viscosity, which_test
from .predictions import notice, predict

__all__ = [
    "apparent_viscosity", "clear_the_gap", "corrections", "couette_viscosity", "extrapolation",
    "families", "hysteresis", "look_alikes", "measured", "name_the_fluid", "notice", "plug_free",
    "plug_in_the_gap", "predict", "read_the_gel", "stale_parameters", "true_wall_rate",
    "tube_viscosity", "two_points", "two_tubes", "warming", "which_test",
]  # fmt: skip
