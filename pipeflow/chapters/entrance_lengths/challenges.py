"""The challenge of chapter 10."""

from ...classroom import challenge
from .figures import _EXTRA_HEADS, short_tube


@challenge(
    "A viscometer that fits the bench",
    "The tube may be 500 diameters long at most. Under Re = 200, a reading takes too long. Keep "
    "the error in the viscosity under 2%.",
    short_tube,
)
def honest_tube(length: float, reynolds: float) -> tuple[bool, str]:
    if length > 500:
        return False, "The tube is too long for the bench."
    if reynolds < 200:
        return False, "The flow is too slow."
    if _EXTRA_HEADS * reynolds / (64 * length) >= 0.02:
        return False, "The error is too large."
    return True, "The error depends only on Re D/L, which must stay under about a half."
