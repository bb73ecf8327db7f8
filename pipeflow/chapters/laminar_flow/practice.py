"""Further exercises of chapter 1, which stay off a whole chapter's sheet."""

import math

from ...classroom import Choice, Numerical, Step, between, exercise
from .. import _slips
from .._kit import sig


@exercise(
    "How fast before it breaks up?",
    [r"Set $\rho VD/\mu$ to 2,100, and turn that velocity into a flow rate."],
    diameter=between(20, 60, 5),
    viscosity=between(10, 40, 5),
)
def last_laminar_flow(diameter: float, viscosity: float) -> Numerical:
    velocity = 2100 * viscosity / (900 * diameter)
    rate = velocity * math.pi * diameter**2 / 4e6
    return Numerical(
        f"A light oil (900 kg/m³, {viscosity:g} mPa·s) runs in a {diameter:g} mm pipe. What is "
        "the greatest flow rate at which you can count on laminar flow?",
        rate,
        "L/s",
        rf"Re = 2,100 when $V = 2100\,\mu/\rho D$ = {sig(velocity)} m/s. Multiply by the area, "
        f"and $Q$ = {sig(1e3 * rate)} L/s.",
        near_misses={
            "Did you use 4,000? By then the flow is fully turbulent.": rate * 4000 / 2100,
            "Did you take the limit as 2,000? This workbook uses 2,100.": rate * 2000 / 2100,
            "Did you take the limit as 2,300? This workbook uses 2,100.": rate * 2300 / 2100,
        },
        slips=_slips.either_way(
            "Did the radius go into Re in place of the diameter?",
            "Is the area πD²/4? A radius there, or a lost 4, is a factor of four.",
        ),
        steps=[Step("Velocity V", velocity, "m/s", "V = 2,100 μ/ρD, with μ in Pa·s.")],
    )


@exercise(
    "Estimate first",
    ["At a fixed pressure drop, the flow goes as a power of the diameter. Which?"],
    loss=between(10, 30),
    rate=between(4, 12, 2),
)
def furred_tube(loss: float, rate: float) -> Numerical:
    left = 1 - loss / 100
    flow = rate / 6e4 * left**4
    return Numerical(
        f"A tube carried {rate:g} L/min of oil in laminar flow when it was clean. Wax has since "
        f"taken {loss:g}% off its diameter. Without a calculator, estimate the flow at the same "
        "pressure drop, to within a tenth.",
        flow,
        "L/min",
        f"$Q$ goes as $D^4$. Square {left:g} to get {left**2:.2f}, and square again to get "
        f"{left**4:.2f}. Neither the viscosity nor the length is needed: ratios are often quicker "
        "than sums.",
        {"Did you scale by the area alone? The liquid also moves more slowly.": flow / left**2},
        tolerance=0.1,
        slips=_slips.either_way(
            "Did you use the fourth power of the diameter that is left?",
            "Did you scale by the part that is lost, or the wrong way up? The flow goes as D⁴.",
        ),
    )


@exercise(
    "Which equation survives?", ["Which of them did we derive before we said what the fluid was?"]
)
def still_true() -> Choice:
    return Choice(
        "A level pipe carries tomato paste, which is not Newtonian. You know its size and have "
        "measured the pressure drop. What can you work out, with nothing more?",
        "The shear stress on the wall.",
        {
            "The flow rate.": "That needs the fluid's reply to the stress.",
            "The shear rate at the wall, as 8V/D.": (
                "That came from the parabola, which came from Newton's law."
            ),
            "Nothing: the whole chapter assumes a viscosity.": (
                "One result used only the fact that the liquid does not speed up."
            ),
        },
        r"The force balance, $\tau_w = D\,\Delta p/4L$, never asks what the fluid is. Everything "
        "after it in this chapter does.",
    )
