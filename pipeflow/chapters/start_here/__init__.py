"""Chapter 0: a first explorer and a first exercise."""

from .exercises import mean_velocity
from .figures import water_to_mud
from .predictions import notice, predict

__all__ = [
    "mean_velocity", "notice", "predict", "water_to_mud",
]  # fmt: skip
