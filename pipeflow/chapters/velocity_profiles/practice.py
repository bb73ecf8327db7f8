"""Further exercises of chapter 8, which stay off a whole chapter's sheet."""

import math

import pipeflow as pf

from ...classroom import Choice, Numerical, Step, between, exercise, mistakes
from .. import _slips
from .._kit import sig
from .figures import three_layers


@exercise(
    "Read the chart",
    ["The horizontal axis is logarithmic. Go up to the blue curve, and then across."],
    y_plus=between(40, 400, 10),
)
def read_the_layers(y_plus: float) -> Numerical:
    u_plus = 2.5 * math.log(y_plus) + 5.5
    return Numerical(
        f"From the left-hand chart of section 8.1, what is $u^+$ at $y^+$ = {y_plus:g}? Read it "
        "to within a tenth.",
        u_plus,
        "",
        f"The point is in the core, on the dashed logarithmic law, which gives {sig(u_plus)}.",
        {mistakes.LOG10_FOR_LN: 2.5 * math.log10(y_plus) + 5.5},
        tolerance=0.1,
        picture=three_layers,
        near_misses={"Did you use u⁺ = y⁺? That holds only in the sublayer.": y_plus},
        slips=_slips.either_way(
            "Did you follow the sublayer's dashed curve? This point is in the core.",
            "Did you read the right-hand chart, or the wrong axis?",
        ),
    )


@exercise(
    "Where to put the probe",
    [r"Set $u/u_\text{max} = (y/R)^{1/7}$ equal to $\psi$ = 0.817."],
    diameter=between(100, 800, 20),
)
def mean_point(diameter: float) -> Numerical:
    share = pf.profiles.mean_over_maximum(1.0) ** 7
    return Numerical(
        f"Water is in turbulent flow in a main {diameter:g} mm wide. By the one-seventh power "
        "profile, how far from the wall should a probe sit to read the mean velocity directly?",
        share * diameter / 2e3,
        "mm",
        rf"$y/R = \psi^7$ = {sig(share)}, so $y$ = {sig(share * diameter / 2)} mm. About a "
        "quarter of the radius serves for almost any turbulent flow.",
        {
            "Is that the distance from the axis?": (1 - share) * diameter / 2e3,
            "Did you use the laminar parabola?": (1 - 0.5**0.5) * diameter / 2e3,
        },
        slips={
            2: mistakes.DIAMETER_FOR_RADIUS,
            1 / 2: "Did you halve the radius again?",
            4: "Did you take the seventh root of ψ? It needs the seventh power.",
            1 / 4: "Did you square y/R, as if it were a share of the area?",
        },
        steps=[Step("y/R", share, "", "Raise ψ = 0.817 to the seventh power.")],
    )


@exercise("Choose the law", [r"Find $u^*$, and then $y^+$."])
def which_layer() -> Choice:
    return Choice(
        "A grain of silt, 20 µm high, lies on the wall of a water main where the wall stress is "
        "10 Pa. Which law gives the velocity at its top?",
        "u⁺ = y⁺.",
        {
            "u⁺ = 2.5 ln y⁺ + 5.5.": "That is for y⁺ over 30. What is it here?",
            "The one-seventh power profile.": (
                "That describes the core, and is infinitely steep at the wall."
            ),
            "The laminar parabola, with the pipe's mean velocity.": (
                "The liquid there is viscous, but the eddies above have made the wall stress far "
                "higher."
            ),
        },
        "$u^*$ = 0.1 m/s, so $y^+$ = 2. The grain is deep in the sublayer, and its top feels 0.2 "
        "m/s.",
    )
