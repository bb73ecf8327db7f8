"""Chapter 0: a first explorer and a first exercise."""

from .challenges import move_the_mud
from .exercises import mean_velocity
from .figures import water_to_mud
from .predictions import notice, predict

__all__ = [
    "mean_velocity", "move_the_mud", "notice", "predict", "water_to_mud",
]  # fmt: skip
