"""Further exercises of chapter 9, which stay off a whole chapter's sheet."""

import math

import pipeflow as pf

from ...classroom import Choice, Numerical, Step, between, exercise
from .. import _slips
from .._kit import sig


@exercise(
    "The gap round a drill pipe",
    ["Both walls are wetted."],
    hole=between(200, 320, 20),
    rod=between(90, 140, 10),
    rate=between(20, 40, 5),
)
def annular_shear(hole: float, rod: float, rate: float) -> Numerical:
    area, size = math.pi * (hole**2 - rod**2) / 4e6, (hole - rod) / 1e3
    velocity = rate / 1e3 / area
    return Numerical(
        f"Mud returns at {rate:g} L/s between a drill pipe {rod:g} mm thick and a {hole:g} mm "
        "hole. What is $8V/D_h$?",
        8 * velocity / size,
        "1/s",
        f"The area is {sig(area)} m², so $V$ = {sig(velocity)} m/s. $D_h = 4A/P$ comes to the "
        f"difference of the diameters, {sig(1e3 * size)} mm.",
        {
            "Did you take the area from Dh? It is the hole's area less the pipe's.": (
                32e-3 * rate / (math.pi * size**3)
            )
        },
        slips=_slips.either_way(
            "Did you use the width of the gap? The hydraulic diameter is twice that.",
            "Did a 4 go missing, from the area or from Dh = 4A/P?",
        ),
        steps=[
            Step("Area", area, "m²", "It is π/4 times the difference of the squared diameters."),
            Step("Mean velocity V", velocity, "m/s", "V = Q/A."),
            Step("Hydraulic diameter", size, "mm", "Dh = 4A/P, with both walls in P."),
        ],
    )


@exercise(
    "Estimate first",
    [r"At one velocity, $\Delta p$ goes as $f/D_h$, and $f$ hardly changes."],
    ratio=between(2, 8),
    drop=between(10, 40, 5),
)
def flattened(ratio: float, drop: float) -> Numerical:
    circle, duct = math.sqrt(4 * ratio / math.pi), 2 * ratio / (1 + ratio)
    gain = (circle / duct) ** 1.25
    return Numerical(
        f"Water loses {drop:g} kPa in turbulent flow through a smooth, round pipe. Estimate, to "
        "within 15%, what the same flow loses in a rectangular duct of the same area and length, "
        f"{ratio:g} times as wide as it is deep.",
        1e3 * drop * gain,
        "kPa",
        f"Call the depth 1. The circle's diameter is then {sig(circle)} and the duct's $D_h$ is "
        f"{sig(duct)}, a ratio of {sig(circle / duct)}. Blasius's law raises that to the power "
        f"1.25, which gives {sig(gain)}.",
        tolerance=0.15,
        slips=_slips.either_way(
            "Did you count all four sides in the perimeter, and put the ratio the right way up?",
            "Did you use A/P for the duct, where it needs 4A/P?",
        ),
    )


@exercise("Choose the method", ["In which regime can the flow feel the corners?"])
def when_dh_serves() -> Choice:
    return Choice(
        "When may you treat a duct as a round pipe of its hydraulic diameter, at the same mean "
        "velocity?",
        "In turbulent flow only.",
        {
            "In laminar flow only.": "There the whole section shapes the profile, corners and all.",
            "In both regimes.": "The force balance holds in both, but does the friction law?",
            "For Newtonian liquids only.": (
                "In laminar flow even water needs a constant for each shape."
            ),
        },
        "Turbulent friction is decided in a thin layer at the wall, which cannot see the shape. "
        "Laminar flow needs Kozicki's two constants as well.",
    )


@exercise(
    "Breaking circulation",
    [r"At the moment of yielding, both walls carry $\tau_y$."],
    depth=between(1500, 4000, 250),
    rod=(114, 127, 140),
    yield_stress=between(8, 24, 2),
)
def break_circulation(depth: float, rod: float, yield_stress: float) -> Numerical:
    size = (216 - rod) / 1e3
    pressure = 4 * yield_stress * depth / size
    return Numerical(
        f"After a rest, the mud in a well {depth:,.0f} m deep has a yield stress of"
        f" {yield_stress:g} Pa. The hole is 216 mm wide and the drill pipe {rod:g} mm. What must be"
        " added to the pressure at the bottom to start the mud up the annulus?",
        pressure,
        "kPa",
        rf"$D_h$ = {216 - rod:g} mm, so $\Delta p = 4\tau_yL/D_h$ = {sig(pressure / 1e3)} kPa.",
        near_misses={
            "Did you use the hole's diameter? The drill pipe holds the mud back too.": (
                pressure * size / 0.216
            )
        },
        slips=_slips.DROP_FROM_STRESS
        | {2: "Did you use the width of the gap? The hydraulic diameter is twice that."},
    )


@exercise(
    "The mud that the rock feels",
    ["Add the friction to the weight of the column, and ask what still mud would press as hard."],
    density=between(1100, 1500, 50),
    gradient=between(600, 1200, 50),
)
def circulating_density(density: float, gradient: float) -> Numerical:
    extra = gradient / pf.GRAVITY
    return Numerical(
        f"Mud of {density:,.0f} kg/m³ loses {gradient:,.0f} Pa in each metre of a vertical annulus."
        " By how much does its equivalent circulating density exceed its true density?",
        extra,
        "kg/m³",
        rf"The depth cancels: the excess is $(\Delta p/L)/g$ = {sig(extra)} kg/m³, so the rock"
        r" feels "
        f"a mud of {density + extra:,.0f} kg/m³.",
        {
            "That is the equivalent density itself. How much more is it than the true one?": (
                density + extra
            ),
            "Did you divide by g?": gradient,
        },
        slips=_slips.either_way(
            "Did you count the way down as well? Only the annulus lies between the bottom and the"
            " air.",
            "Did a 4 come in? The gradient is given, so no force balance is needed.",
        ),
    )


@exercise(
    "Friction in a coil",
    ["Check Re against the coil's own transition first, and not against 2,100."],
    bore=(10, 15, 20, 25),
    turns=(10, 16, 20, 25),
    reynolds=between(20000, 60000, 5000),
)
def coiled_tube(bore: float, turns: float, reynolds: float) -> Numerical:
    straight, extra = 0.079 / reynolds**0.25, 0.0075 / math.sqrt(turns)
    return Numerical(
        f"Water flows at Re = {reynolds:,.0f} in a smooth tube {bore:g} mm wide, which is wound"
        f" into a coil {bore * turns:g} mm across. Taking Blasius's law for a straight tube, what"
        " is the Fanning factor?",
        straight + extra,
        "",
        f"The coil turns turbulent at Re = {sig(pf.coils.transition(1 / turns), 2)}, so this"
        " flow is "
        rf"turbulent. Blasius gives {sig(straight)}, and the bend adds $0.0075\sqrt{{R/R_c}}$ ="
        rf" {sig(extra)}.",
        {"That is the straight tube's factor. What does the bend add?": straight},
        tolerance=0.03,
        slips=_slips.FANNING,
        steps=[
            Step("Straight tube's f", straight, "", "f = 0.079 Re^(−1/4)."),
            Step(
                "The bend's share",
                extra,
                "",
                "It is 0.0075 times the root of the ratio of diameters.",
            ),
        ],
    )
