"""The challenge of chapter 3."""

from ...classroom import challenge
from .figures import _roof_line, operating_point


@challenge(
    "Cut the bill",
    "You have inherited this throttled line to the roof. Deliver at least 7 L/s for under 2.1 kW, "
    "in a pipe no wider than 70 mm.",
    operating_point(throttle=30).only("throttle", "speed", "diameter"),
)
def cut_the_bill(throttle: float, speed: float, lift: float, diameter: float) -> tuple[bool, str]:
    *_, rate, _, power = _roof_line(throttle, speed, lift, diameter)
    if diameter > 70:
        return False, "That pipe is too wide."
    if rate < 0.007:
        return False, "There is too little flow."
    if power >= 2100:
        return False, "The pump draws too much."
    return True, "First take the losses out of the line, and then slow the pump to suit."
