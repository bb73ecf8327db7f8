"""Chapter 11: from a rheometer file to a sized line."""

from .challenges import restart_fit
from .exercises import (
    false_comfort,
    oilfield_units,
    patterned_residuals,
    restart,
    smallest_bore,
    where_to_measure,
)
from .figures import choose_the_pump, choose_the_range, choose_the_size
from .practice import quick_motor, stiffer_batch, two_fits
from .predictions import notice, predict

__all__ = [
    "choose_the_pump", "choose_the_range", "choose_the_size", "false_comfort", "notice",
    "oilfield_units", "patterned_residuals", "predict", "quick_motor", "restart", "restart_fit",
    "smallest_bore", "stiffer_batch", "two_fits", "where_to_measure",
]  # fmt: skip
