"""Further exercises of chapter 9, which stay off a whole chapter's sheet."""

import math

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
            (
                "Did you take the area from the hydraulic diameter? It is the hole's area less "
                "the pipe's."
            ): 32e-3 * rate / (math.pi * size**3)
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
