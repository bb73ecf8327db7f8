"""The exercises of chapter 10."""

import pipeflow as pf

from ...classroom import Choice, Numerical, Step, between, exercise, mistakes
from .. import _slips
from .._kit import WATER_20C, sig, within
from .figures import _EXTRA_HEADS


@exercise(
    "A laminar inlet",
    ["Find Re first."],
    diameter=between(20, 50, 5),
    velocity=between(0.5, 1, 0.1),
    viscosity=between(25, 60, 5),
)
def laminar_inlet(diameter: float, velocity: float, viscosity: float) -> Numerical:
    oil = pf.Newtonian(density=900, viscosity=viscosity / 1e3)
    flow = within(
        "laminar", pf.solve(oil, pf.Pipe(diameter=diameter / 1e3, length=1), velocity=velocity)
    )
    length = pf.entrance.laminar(flow.reynolds) * diameter / 1e3
    return Numerical(
        f"An oil (900 kg/m³, {viscosity:g} mPa·s) enters a {diameter:g} mm pipe at {velocity:g} "
        "m/s. What entrance length does Weltmann's formula give?",
        length,
        "m",
        rf"Re = {sig(flow.reynolds)}, so $L_e = 0.029\,\mathrm{{Re}}\,D$ = {sig(length)} m.",
        {
            "That is the length in diameters.": 0.029 * flow.reynolds,
            mistakes.RADIUS_FOR_DIAMETER: length / 4,
        },
        near_misses={"Did you use 0.06 Re? Weltmann's constant is 0.029.": length * 0.06 / 0.029},
        slips={
            2: "Did you double it, for the stricter rule? The question asks for Weltmann's.",
            1 / 2: "Did the radius go in for the diameter, in Re or in Le/D?",
            4: "Did you take the diameter for a radius, and double it both times?",
        },
        steps=[
            Step("Reynolds number", flow.reynolds, "", _slips.REYNOLDS),
            Step("Le/D", 0.029 * flow.reynolds, "", "Le/D = 0.029 Re."),
        ],
    )


@exercise(
    "A long enough capillary",
    [
        "The extra loss is 2.3 velocity heads, and the true friction is $64L/(D\\,\\mathrm{Re})$ "
        "of them."
    ],
    reynolds=between(50, 400, 25),
    error=(1, 2, 5),
    diameter=between(1, 3, 0.5),
)
def long_enough(reynolds: float, error: float, diameter: float) -> Numerical:
    diameters = _EXTRA_HEADS * reynolds / (0.64 * error)
    return Numerical(
        f"A capillary {diameter:g} mm wide is fed from a reservoir and runs at Re = {reynolds:g}. "
        f"How long must it be for the inlet to add only {error:g}% to the pressure drop?",
        diameters * diameter / 1e3,
        "m",
        f"$L/D$ = 2.3 × {reynolds:g} / (64 × {error / 100:g}) = {sig(diameters)}.",
        {mistakes.FANNING_FOR_DARCY: 4 * diameters * diameter / 1e3},
        near_misses={
            "Did you use the 2.16 heads of the table? The extra loss is 2.3.": diameters
            * diameter
            / 1e3
            * 2.16
            / _EXTRA_HEADS
        },
        slips={
            2: "Did you write 32/Re? In velocity heads, the friction is 64/Re for each diameter.",
            1 / 2: mistakes.RADIUS_FOR_DIAMETER,
            1 / 4: "Did you multiply 64/Re by 4? It is Darcy's factor already.",
        },
        steps=[
            Step(
                "Heads of friction needed",
                100 * _EXTRA_HEADS / error,
                "",
                "The extra 2.3 heads must be the given share of these.",
            ),
            Step("L/D", diameters, "", "Each diameter of length costs 64/Re heads."),
        ],
    )


@exercise(
    "A turbulent inlet",
    [r"For $n$ = 1, equation 69 comes to $L_e/D = 1.48\,\mathrm{Re}^{0.25}$."],
    diameter=between(25, 60, 5),
    velocity=between(0.5, 1.5, 0.1),
)
def turbulent_inlet(diameter: float, velocity: float) -> Numerical:
    flow = within(
        "turbulent",
        pf.solve(WATER_20C, pf.Pipe(diameter=diameter / 1e3, length=1), velocity=velocity),
    )
    diameters = pf.entrance.turbulent(flow.reynolds)
    return Numerical(
        f"Water (1,000 kg/m³, 1 mPa·s) enters a smooth {diameter:g} mm pipe at {velocity:g} m/s. "
        "What entrance length does Shenoy's estimate give?",
        diameters * diameter / 1e3,
        "m",
        f"Re = {sig(flow.reynolds)}, so $L_e/D$ = {sig(diameters)}.",
        {
            mistakes.LAMINAR_IN_TURBULENT: 0.029 * flow.reynolds * diameter / 1e3,
            "That is the length in diameters.": diameters,
        },
        slips={
            2: "Did you double it, for safety? The question asks for the estimate itself.",
            1 / 2: "Did you multiply Le/D by the radius?",
            4: "Did you multiply Le/D by 4D, as if for a hydraulic diameter?",
            1 / 4: "Did you put Darcy's 0.316 for α? The formula takes Fanning's 0.079.",
        },
        steps=[
            Step("Reynolds number", flow.reynolds, "", _slips.REYNOLDS),
            Step("Le/D", diameters, "", "For water, Le/D = 1.48 Re^0.25."),
        ],
    )


@exercise(
    "Part of the way",
    [r"The layer grows as $x^{1/(1 + \beta n)}$, and $\beta$ = 0.25 for water."],
    length=between(16, 26),
    distance=between(3, 8),
)
def part_way(length: float, distance: float) -> Numerical:
    share = (distance / length) ** 0.8
    return Numerical(
        f"In a turbulent flow of water, the boundary layers meet {length:g} diameters from the "
        f"inlet. What share of the radius does the layer fill after {distance:g} diameters?",
        share,
        "%",
        rf"$\delta/R = ({distance:g}/{length:g})^{{0.8}}$ = {sig(share)}.",
        {
            "Did you take the layer to grow in a straight line?": distance / length,
            "Did you take a square root? That belongs to a laminar layer.": (distance / length)
            ** 0.5,
        },
        slips=_slips.either_way(
            "Is that a share of the radius? Each layer has only a radius to cross.",
            "Is the power 1/(1 + βn), which is 0.8 for water?",
        ),
    )


@exercise("Which needs the longer run?", ["Work out $L_e/D$ for all four."])
def longer_run() -> Choice:
    return Choice(
        "In one pipe, which flow takes the longest distance to develop?",
        "Laminar, at Re = 2,000.",
        {
            "Turbulent, at Re = 100,000.": (
                "That takes about 26 diameters. Try the laminar formula."
            ),
            "Turbulent, at Re = 5,000.": "That takes only about 12 diameters.",
            "Laminar, at Re = 20.": "That takes less than one diameter.",
        },
        "Laminar flow at Re = 2,000 needs 58 diameters, or about 120 by the stricter rule. The "
        "turbulent flows need only 12 and 26, because eddies spread the news of the wall much "
        "faster than viscosity can. The slow laminar one needs less than 1.",
    )


@exercise("Find the mistake", ["Is the wall stress near an inlet above or below its final value?"])
def early_tap() -> Choice:
    return Choice(
        "A student measures $f$ between two taps, the first of them two diameters from the inlet, "
        "and uses it to predict a long pipeline. How will the prediction err?",
        "It will be too high.",
        {
            "It will be too low.": (
                "Near the inlet the boundary layer is thin, so the shear rate at the wall is high."
            ),
            "Not at all, if the flow is turbulent.": (
                "Turbulence shortens the entrance, but does not abolish it."
            ),
            "Not at all, if the pipe is smooth.": "The entrance has nothing to do with roughness.",
        },
        "The thin young layer has a high wall stress, and the core is still being accelerated. "
        "Both use up pressure that a developed flow would not.",
    )
