"""Chapter 12: pipe systems."""

from .challenges import wake_the_bypass
from .exercises import (
    available_head,
    dead_branch,
    drain_time,
    gravity_line,
    highest_paste,
    neutral_level,
    parallel_oil,
    parallel_water,
    siphon_crest,
    stronger_pump,
    twin_pumps,
    which_network,
)
from .figures import draining_tank, siphon, suction_lift, three_tanks, two_pumps
from .moving import two_branches
from .predictions import notice, predict

__all__ = [
    "available_head", "dead_branch", "drain_time", "draining_tank", "gravity_line", "highest_paste",
    "neutral_level", "notice", "parallel_oil", "parallel_water", "predict", "siphon",
    "siphon_crest", "stronger_pump", "suction_lift", "three_tanks", "twin_pumps", "two_branches",
    "two_pumps", "wake_the_bypass", "which_network",
]  # fmt: skip
