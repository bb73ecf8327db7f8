"""Further exercises of chapter 3, which stay off a whole chapter's sheet."""

import math

import pipeflow as pf

from ...classroom import Choice, Numerical, Step, between, exercise
from .. import _slips
from .._kit import WATER_20C, sig


@exercise(
    "A leak",
    ["Put station 1 on the surface and station 2 in the jet."],
    depth=between(1.5, 6, 0.5),
    hole=between(20, 50, 5),
)
def tank_jet(depth: float, hole: float) -> Numerical:
    speed, area = math.sqrt(2 * pf.GRAVITY * depth), math.pi * hole**2 / 4e6
    return Numerical(
        f"A rounded {hole:g} mm nozzle is left open, {depth:g} m under the surface of a wide, "
        "open tank. With no loss, how fast does the tank lose liquid?",
        speed * area,
        "L/s",
        rf"$V = \sqrt{{2gH}}$ = {sig(speed)} m/s, and the area is {sig(area)} m². The density has "
        "cancelled: syrup and petrol would leave alike, if neither had any friction.",
        {"Did the 2 of √(2gH) go missing?": speed * area / 2**0.5},
        slips=_slips.either_way(
            "Is the 2 under the root, and on top? V = √(2gH).",
            "Is the area πD²/4? A radius there, or a lost 4, is a factor of four.",
        ),
        steps=[
            Step("Jet velocity", speed, "m/s", "V = √(2gH)."),
            Step("Area", area, "m²", "It is πD²/4, with D in metres."),
        ],
    )


@exercise(
    "Estimate first",
    ["The pump supplies $g$ times the lift, and $4fL/D$ velocity heads. Take $f$ = 0.005."],
    velocity=between(1.5, 2.5, 0.25),
    length=between(100, 300, 50),
    lift=between(10, 30, 5),
)
def quick_head(velocity: float, length: float, lift: float) -> Numerical:
    pipe = pf.Pipe(diameter=0.08, length=length, roughness=4.5e-5)
    head = pf.Line(sections=[pipe], lift=lift).duty(WATER_20C, flow_rate=velocity * pipe.area).head
    heads, one = 0.02 * length / 0.08, velocity**2 / (2 * pf.GRAVITY)
    return Numerical(
        f"A supplier on the telephone asks what head you need. Water must run at {velocity:g} m/s "
        f"through {length:g} m of 80 mm steel pipe, with few fittings, and rise by {lift:g} m. "
        "Estimate it to within a tenth.",
        head,
        "m",
        f"With $f$ = 0.005, every 50 diameters cost one velocity head. That makes {sig(heads)} "
        f"heads of {sig(one, 2)} m each, and {sig(lift + heads * one)} m with the lift. "
        f"Colebrook's equation gives {sig(head)} m.",
        {"Is that the friction alone? The pump must lift the water too.": head - lift},
        tolerance=0.1,
        slips=_slips.either_way(
            "Is a velocity head V²/2g? And did you add both the lift and the friction?",
            "Did Darcy's factor and Fanning's change places? The pipe costs 4fL/D heads.",
        ),
        steps=[
            Step("Heads in the pipe", heads, "", "The pipe costs 4fL/D heads."),
            Step("One velocity head", one, "m", "It is V²/2g."),
        ],
    )


@exercise("Read the curves", ["Which of the two curves does each fault move, and which way?"])
def falling_flow() -> Choice:
    return Choice(
        "Over a year, the flow in a pumped line has fallen, while the head across the pump has "
        "*risen*. Sketch the two curves. What has happened?",
        "The pipe has furred up.",
        {
            "The pump has worn.": (
                "That lowers the pump curve, so the point slides down the system curve: less flow "
                "and less head."
            ),
            "The line has sprung a leak.": (
                "A leak is an easier way out, so the pump would deliver more at a lower head."
            ),
            "The supply tank is fuller.": "That lessens the lift, and the flow would rise.",
        },
        "Less flow at more head is a move up the pump's own curve. So the pump is as it was, and "
        "the system curve has steepened.",
    )
