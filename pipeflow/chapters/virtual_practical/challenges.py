"""The challenge of chapter 13."""

from ...classroom import challenge
from .figures import _FASTEST, _drop, _stress, _stress_error, two_lengths


@challenge(
    "Order the tubes",
    "The gauge reads to 100 kPa. The short tube must be at least 40 diameters long, or its flow "
    "never develops. Keep the scatter of the wall stress under 1.4%.",
    two_lengths,
)
def order_the_tubes(ratio: float, long: float) -> tuple[bool, str]:
    if _drop(_stress(_FASTEST), _FASTEST, long, 15) > 100:
        return False, "The long tube runs off the gauge."
    if ratio * long < 40:
        return False, "The short tube is all entrance."
    if _stress_error(ratio * long, long) >= 1.4:
        return False, "The scatter is too large."
    return (
        True,
        "Make the long tube as long as the gauge allows, and the short one as short as you dare.",
    )
