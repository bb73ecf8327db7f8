"""Chapter 13: a virtual practical."""

from .challenges import order_the_tubes
from .demonstrator import demonstration, demonstrators_truth
from .exercises import (
    aim_the_reading,
    bagley_stress,
    beaker_rate,
    end_loss,
    mooney_rate,
    narrow_band,
    next_reading,
    read_mooney,
    reading_reynolds,
    same_rate,
    slip_velocity,
    wrong_order,
)
from .figures import bagley_plot, mooney_plot, the_rig, two_lengths
from .moving import sliding_wall
from .predictions import notice, predict

__all__ = [
    "aim_the_reading", "bagley_plot", "bagley_stress", "beaker_rate", "demonstration",
    "demonstrators_truth", "end_loss", "mooney_plot", "mooney_rate", "narrow_band", "next_reading",
    "notice", "order_the_tubes", "predict", "read_mooney", "reading_reynolds", "same_rate",
    "sliding_wall", "slip_velocity", "the_rig", "two_lengths", "wrong_order",
]  # fmt: skip
