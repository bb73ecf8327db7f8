"""Further exercises of chapter 6, which stay off a whole chapter's sheet."""

import math

import numpy as np

import pipeflow as pf

from ...classroom import Choice, Numerical, between, exercise
from .. import _slips
from .._kit import sig
from .figures import _mud, generalized_diagram


@exercise(
    "Estimate first",
    [
        r"In slow flow the wall stress is only a little over $\tau_y$. Laminar flow ends near "
        r"$8\rho V^2/\tau_w$ = 2,100."
    ],
    yield_stress=between(10, 40, 2),
    diameter=between(150, 300, 50),
)
def mud_transition(yield_stress: float, diameter: float) -> Numerical:
    speeds = np.geomspace(1, 6, 600)
    flow = pf.solve(
        _mud(yield_stress, 20), pf.Pipe(diameter=diameter / 1e3, length=1), velocity=speeds
    )
    speed = np.interp(2100, flow.reynolds, speeds)
    quick = math.sqrt(2100 * yield_stress / (8 * 1200))
    return Numerical(
        f"A mud (1,200 kg/m³) has a yield stress of {yield_stress:g} Pa and a plastic viscosity "
        "of 20 mPa·s. Estimate, to within a fifth, the velocity at which its Metzner-Reed number "
        f"reaches 2,100 in a {diameter:g} mm pipe.",
        speed,
        "m/s",
        rf"Put $\tau_y$ for $\tau_w$, and $V = \sqrt{{2100\,\tau_y/8\rho}}$ = {sig(quick, 2)} "
        f"m/s. Buckingham's equation gives {sig(speed)}. The diameter has all but dropped out: "
        "in wide pipes a mud turns turbulent at one speed.",
        {
            "Did you set ρVD/μp to 2,100? That number leaves out the yield stress.": (
                2100 * 0.02 / (1.2 * diameter)
            )
        },
        tolerance=0.2,
        slips=_slips.either_way(
            "Is the 8 of Re = 8ρV²/τw under the root with the rest?",
            "Did the 8 of Re = 8ρV²/τw go missing, or the square root?",
        ),
    )


@exercise(
    "Read the diagram",
    [r"Go up from $\mathrm{Re}_p$ to the grey line for this Pl. The chart gives Darcy's factor."],
    plasticity=(30, 100, 300),
    reynolds=between(1000, 8000, 500),
)
def read_weltmann(plasticity: float, reynolds: float) -> Numerical:
    darcy = 4 * pf.fanning.buckingham_reiner(reynolds, reynolds * plasticity)
    return Numerical(
        f"On Weltmann's diagram in section 6.3, what Darcy factor goes with Pl = {plasticity:g} "
        rf"and $\mathrm{{Re}}_p$ = {reynolds:,.0f}, in a smooth pipe? Read it to within 30%.",
        darcy,
        "",
        "The line for this Pl is still above the turbulent curve, so the flow is laminar and the "
        f"factor is {sig(darcy, 2)}. That is {sig(darcy * reynolds / 64, 2)} times the Newtonian "
        "laminar value.",
        near_misses={"Did you read the Newtonian laminar line, for Pl = 0?": 64 / reynolds},
        tolerance=0.3,
        picture=generalized_diagram,
        slips=_slips.either_way(
            "Did you read the axes as if they were linear? Half way from 0.1 to 1 is 0.32.",
            "Did you convert the factor? The chart and the question both use Darcy's.",
        ),
    )


@exercise("Choose the method", ["What is the worst that each of the two methods can do to you?"])
def unknown_mud() -> Choice:
    return Choice(
        "A mud will be turbulent in a new line. You have its flow curve, but nobody can say "
        "whether it holds a polymer. The default method gives 400 kPa and Virk's limit 180. What "
        "do you order?",
        "A pump for 400 kPa, with a motor that survives the larger flow at 180.",
        {
            "A pump for 290 kPa, half way between.": (
                "The truth is likelier to lie near one end than in the middle."
            ),
            "A pump for 180 kPa, since the measured muds were near the limit.": (
                "Those were polymer muds. What if this is a plain clay?"
            ),
            "A better flow curve, which will settle it.": (
                "Steady shear cannot see the elasticity that reduces drag."
            ),
        },
        "Too little pressure fails to deliver. Too much lets a centrifugal pump run out along its "
        "curve, where it draws more power. So size for the top, and check at the bottom.",
    )


@exercise(
    "Chocolate at the wall",
    ["Add the square roots first, and square the sum."],
    yield_stress=between(6, 24, 2),
    viscosity=(1.5, 2, 2.5, 3),
    rate=between(10, 40, 5),
)
def chocolate_stress(yield_stress: float, viscosity: float, rate: float) -> Numerical:
    root = yield_stress**0.5 + (viscosity * rate) ** 0.5
    return Numerical(
        rf"Molten chocolate follows Casson's model, with $\tau_y$ = {yield_stress:g} Pa and"
        r" $\mu_p$ = "
        f"{viscosity:g} Pa·s. What is the stress at a wall where it shears at {rate:g} 1/s?",
        root**2,
        "Pa",
        rf"$\sqrt\tau = \sqrt{{{yield_stress:g}}} + \sqrt{{{viscosity * rate:g}}}$ = {sig(root)}. A"
        r" Bingham "
        f"plastic with the same constants would need only {yield_stress + viscosity * rate:g} Pa,"
        " so never "
        "carry constants from one model to another.",
        {"That is the square root of the stress.": root},
        near_misses={
            "Did you use Bingham's model? Casson's adds the square roots.": (
                yield_stress + viscosity * rate
            )
        },
        slips=_slips.either_way(
            "Did the cross term go missing when you squared the sum?",
            "Did you double the roots before you squared them?",
        ),
    )
