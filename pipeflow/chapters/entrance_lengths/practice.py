"""Further exercises of chapter 10, which stay off a whole chapter's sheet."""

import pipeflow as pf

from ...classroom import Choice, Numerical, Step, between, exercise
from .. import _slips
from .._kit import sig
from .figures import turbulent_lengths
from .laminar import _entry, close_enough


@exercise(
    "Read the chart",
    ["Read $L_e/D$ on the left, and multiply by the diameter."],
    n=(0.4, 0.6, 0.8),
    reynolds=(1e4, 2e4, 5e4, 1e5),
    diameter=between(40, 100, 10),
)
def read_the_length(n: float, reynolds: float, diameter: float) -> Numerical:
    diameters = pf.entrance.turbulent.unchecked(reynolds, n)
    return Numerical(
        f"From Shenoy's figure 9, in section 10.4, how long is the entrance for $n$ = {n:g} at Re "
        f"= {reynolds:,.0f} in a pipe {diameter:g} mm wide? Read it to within a tenth.",
        diameters * diameter / 1e3,
        "m",
        f"The chart gives {sig(diameters, 2)} diameters.",
        {"Is that the length in diameters?": diameters},
        picture=turbulent_lengths,
        tolerance=0.1,
        slips=_slips.either_way(
            "Did you multiply by the diameter, and not by the radius?",
            "Did you read the left-hand chart, in diameters?",
        ),
        steps=[Step("Le/D", diameters, "", "Go up from Re to the curve for this n.")],
    )


@exercise(
    "An honest viscosity",
    [r"Take 2.3 velocity heads off the reading, and then use $\Delta p = 32\mu LV/D^2$."],
    velocity=between(1.5, 2.5, 0.1),
    drop=between(28, 40, 2),
)
def corrected_viscosity(velocity: float, drop: float) -> Numerical:
    extra, per_pascal = 2.3 * 450 * velocity**2, 0.002**2 / (32 * 0.2 * velocity)
    viscosity = (1e3 * drop - extra) * per_pascal
    return Numerical(
        f"A reservoir at {drop:g} kPa drives an oil (900 kg/m³) at {velocity:g} m/s through a "
        "tube, 2 mm wide and 0.2 m long, into the open air. Allow for the inlet, and find the "
        "viscosity.",
        viscosity,
        "mPa·s",
        rf"The inlet and the kinetic energy take $2.3\rho V^2/2$ = {sig(extra)} Pa, which leaves "
        rf"{sig(1e3 * drop - extra)} Pa for friction. So $\mu$ = {sig(viscosity)} Pa·s, and Re = "
        f"{sig(1.8 * velocity / viscosity)} is laminar.",
        {"Did you put the whole reading down to friction?": 1e3 * drop * per_pascal},
        near_misses={
            "Did you take off only one velocity head?": (1e3 * drop - extra / 2.3) * per_pascal
        },
        slips=_slips.either_way(
            "Is the 32 of Δp = 32μLV/D² in its place?",
            "Did a radius and a diameter change places in D²?",
        ),
        steps=[
            Step("Inlet's share", extra, "kPa", "It is 2.3 ρV²/2."),
            Step(
                "Left for friction",
                1e3 * drop - extra,
                "kPa",
                "Take the inlet's share from the reading.",
            ),
        ],
    )


@exercise("Choose the check", ["What is true of developed flow, and of no other?"])
def prove_it_developed() -> Choice:
    return Choice(
        "No formula that you trust covers your slurry. How can you show that the flow between two "
        "taps is fully developed?",
        "Add a tap half way, and compare the two halves.",
        {
            "Repeat the reading until it is steady.": (
                "A developing flow is perfectly steady. It changes with distance, not time."
            ),
            "Check that the flow rate is the same at both taps.": "It always is.",
            "Check that the flow is turbulent.": "Turbulent flow has an entrance too.",
        },
        "Developed flow loses the same pressure in every metre. If the first half loses more than "
        "the second, the entrance is still at work.",
    )


@exercise(
    "A probe near the inlet",
    ["Find $X = x/(D\\,\\mathrm{Re})$, and read the left-hand chart."],
    reynolds=between(800, 2000, 100),
    place=(0.002, 0.003, 0.004, 0.005, 0.01),
    diameter=(20, 25, 40, 50),
)
def early_probe(reynolds: float, place: float, diameter: float) -> Numerical:
    share = _entry("Newtonian").velocity_at(1000 * place, 0) / 2
    return Numerical(
        f"Oil flows at Re = {reynolds:,.0f} in a pipe {diameter:g} mm wide. A probe sits on the"
        f" axis {place * reynolds * diameter:.0f} mm from the inlet, and its owner halves its"
        " reading to get the mean velocity. From the chart of section 10.2, what percentage of the"
        " true mean does that give? Read it to within 6%.",
        share,
        "%",
        f"$X$ = {place:g}, where the axis has {share:.0%} of its final speed. Halving is right only"
        " for the developed parabola, so the flow is understated by that much.",
        tolerance=0.06,
        picture=close_enough,
        slips=_slips.either_way(
            "Did you give the axis speed over the mean, or halve the chart's value? The chart has"
            " the answer itself.",
            "Did you read the left-hand chart, which is in per cent already?",
        ),
        steps=[Step("X", place, "", "X = x/(D Re), with x and D in one unit.")],
    )


@exercise("Choose the method", ["Which of the rules allows for momentum that diffuses upstream?"])
def creeping_inlet() -> Choice:
    return Choice(
        "Honey enters a 50 mm pipe at Re = 0.1. About how long is its entrance?",
        "30 mm, from Durst's rule",
        {
            "0.3 mm, from 0.06 Re": (
                "That rule drops the diffusion along the pipe, which rules slow flow."
            ),
            "0.15 mm, from 0.029 Re": (
                "No profile can rearrange itself in a three-hundredth of a diameter."
            ),
            "40 mm, from the turbulent rule": (
                "The size is about right, but only by luck: this flow is laminar."
            ),
        },
        "In creeping flow the pipe's width is the only length there is, so the entrance is about"
        " 0.6 diameters however slow the flow.",
    )
