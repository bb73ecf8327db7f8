"""The challenge of chapter 8."""

import math

import pipeflow as pf

from ...classroom import challenge
from .figures import two_tests


@challenge(
    "Break the best profile",
    "A good test looks for failure. Find a flow in which Shenoy and Saini's profile carries over "
    "6% too much.",
    two_tests,
)
def break_the_profile(flow_index: float, reynolds: float) -> tuple[bool, str]:
    f = pf.fanning.dodge_metzner.unchecked(reynolds, flow_index)
    mean = pf.profiles.section_mean(
        lambda y: pf.profiles.shenoy_saini(
            pf.profiles.wall_distance(y, reynolds, f, flow_index), y, flow_index
        )
    )
    error = mean * math.sqrt(f / 2) - 1
    return error > 0.06, f"Its flow is out by {abs(error):.1%}."
