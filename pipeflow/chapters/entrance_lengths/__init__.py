"""Chapter 10: entrance lengths."""

from .challenges import honest_tube
from .exercises import early_tap, laminar_inlet, long_enough, longer_run, part_way, turbulent_inlet
from .figures import annulus_lengths, short_tube, turbulent_lengths
from .moving import growing_layer
from .practice import corrected_viscosity, prove_it_developed, read_the_length
from .predictions import notice, predict

__all__ = [
    "annulus_lengths", "corrected_viscosity", "early_tap", "growing_layer", "honest_tube",
    "laminar_inlet", "long_enough", "longer_run", "notice", "part_way", "predict",
    "prove_it_developed", "read_the_length", "short_tube", "turbulent_inlet", "turbulent_lengths",
]  # fmt: skip
