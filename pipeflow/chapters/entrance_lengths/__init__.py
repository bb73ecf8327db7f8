"""Chapter 10: entrance lengths."""

from .challenges import honest_tube
from .exercises import early_tap, laminar_inlet, long_enough, longer_run, part_way, turbulent_inlet
from .figures import annulus_lengths, short_tube, turbulent_lengths
from .laminar import bending_front, close_enough
from .moving import growing_layer
from .practice import (
    corrected_viscosity,
    creeping_inlet,
    early_probe,
    prove_it_developed,
    read_the_length,
)
from .predictions import notice, predict

__all__ = [
    "annulus_lengths", "bending_front", "close_enough", "corrected_viscosity", "creeping_inlet",
    "early_probe", "early_tap", "growing_layer", "honest_tube", "laminar_inlet", "long_enough",
    "longer_run", "notice", "part_way", "predict", "prove_it_developed", "read_the_length",
    "short_tube", "turbulent_inlet", "turbulent_lengths",
]  # fmt: skip
