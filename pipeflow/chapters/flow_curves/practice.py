"""Further exercises of chapter 4, which stay off a whole chapter's sheet."""

import math

import numpy as np

import pipeflow as pf

from ...classroom import Choice, Numerical, Step, between, exercise
from .. import _slips
from .._kit import sig
from .figures import measured


@exercise(
    "Read the chart",
    [
        "Find the rate on the left-hand chart and read the stress. Each grid line is a factor of "
        "ten."
    ],
    rate=between(2, 80, 2),
)
def read_the_gel(rate: float) -> Numerical:
    gel = pf.measured_curve("carbopol")
    stress = math.exp(np.interp(math.log(rate), np.log(gel.shear_rate), np.log(gel.shear_stress)))
    return Numerical(
        "From the measured curves of section 4.1, what is the Carbopol gel's apparent viscosity "
        f"at {rate:g} 1/s? Read it to within a third.",
        stress / rate,
        "Pa·s",
        f"The left-hand chart gives about {sig(stress, 2)} Pa, and dividing by {rate:g} 1/s gives "
        f"{sig(stress / rate, 2)} Pa·s. The right-hand chart gives it directly. On a logarithmic "
        "axis, half way from 10 to 100 is 32.",
        tolerance=1 / 3,
        picture=measured,
        slips=_slips.either_way(
            "Did you read the axes as if they were linear? Half way from 10 to 100 is 32.",
            "Did you count the decades on both axes, and read viscosity and not stress?",
        ),
    )


@exercise(
    "One reading from a tube",
    [
        r"Find $\tau_w$ and $8V/D$. Their ratio is what Hagen and Poiseuille would call the "
        "viscosity."
    ],
    drop=between(30, 90, 5),
    rate=between(2, 8),
    n=between(0.3, 0.6, 0.1),
)
def tube_viscosity(drop: float, rate: float, n: float) -> Numerical:
    stress, nominal = drop, 32e-6 * rate / (math.pi * 0.004**3)
    true = nominal / pf.tube_correction(1 / n)
    return Numerical(
        f"A sauce passes through a tube, 4 mm wide and 1 m long, at {rate:g} mL/s under {drop:g} "
        f"kPa. Nearby readings have a slope of $n'$ = {n:g}. What is its apparent viscosity at "
        "the wall?",
        stress / true,
        "mPa·s",
        rf"$\tau_w$ = {sig(stress)} Pa and $8V/D$ = {sig(nominal)} 1/s. The true shear rate is "
        rf"{sig(true)} 1/s, so $\eta$ = {sig(stress / true)} Pa·s.",
        {"Did you divide by 8V/D? The true shear rate is higher.": stress / nominal},
        slips=_slips.either_way(
            "Did the radius go in for the diameter, in τw or in 8V/D?",
            "Did the 4 of τw = DΔp/4L or of the area, πD²/4, go missing?",
        ),
        steps=[
            Step("Wall stress τw", stress, "Pa", _slips.WALL_STRESS),
            Step("8V/D", nominal, "1/s", "It is 32Q/πD³, all in SI."),
            Step("True shear rate", true, "1/s", "Multiply 8V/D by (3n′ + 1)/4n′."),
        ],
    )


@exercise("Choose the measurement", ["At what shear rate does a line start from rest?"])
def which_test() -> Choice:
    return Choice(
        "You must know whether a paste, which does not change with time, has a yield stress that "
        "could stall a line. There is time for one set of readings. Which do you take?",
        "Very slow ones, in a narrow-gap rotational viscometer.",
        {
            "Fast ones in a tube, at the line's own shear rate.": (
                "Those give the running pressure, but there a plastic and a thinning fluid look "
                "alike."
            ),
            "Fast ones in a rotational viscometer, extended back to zero.": (
                "Any thinning fluid gives an intercept that way, whether it stops or not."
            ),
            "One reading, repeated until it is precise.": (
                "One point cannot show the shape of a curve."
            ),
        },
        "Only slow readings show whether the stress levels off. In a narrow gap the whole sample "
        "feels nearly one stress, so they need hardly any correction.",
    )
