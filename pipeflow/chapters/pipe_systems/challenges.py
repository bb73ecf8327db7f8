"""The challenge of chapter 12."""

import pipeflow as pf

from ...classroom import challenge
from .moving import _mud, _pipes, two_branches


@challenge(
    "Wake the bypass",
    "Mud that stands will set. Keep the yield stress at 20 Pa or more, and the pump's limit of 75 "
    "kPa. With a bypass no wider than 72 mm, send at least 3% of the flow through it.",
    two_branches,
)
def wake_the_bypass(total: float, yield_stress: float, bore: float) -> tuple[bool, str]:
    if yield_stress < 20 or bore > 72:
        return False, "That mud is too thin, or that bypass too wide."
    main, bypass = pf.split_flow(_mud(yield_stress), _pipes(bore), flow_rate=total / 1e3)
    if main.pressure > 75e3:
        return False, "The pump cannot give that much."
    if bypass.flow_rate < 0.03 * total / 1e3:
        return False, "Too little goes through the bypass."
    return (
        True,
        "The bypass is woken by pushing more through the main, which raises the pressure for both.",
    )
