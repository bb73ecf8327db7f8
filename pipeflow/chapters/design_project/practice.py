"""Further exercises of chapter 11, which stay off a whole chapter's sheet."""

import pipeflow as pf

from ...classroom import Choice, Numerical, Step, between, exercise
from .. import _slips
from .._kit import sig


@exercise(
    "Estimate first",
    [r"The liquid receives $Q\,\Delta p$. One L/s at one kPa is one watt."],
    rate=between(2, 9),
    pressure=between(300, 900, 100),
    efficiency=(50, 60, 70),
)
def quick_motor(rate: float, pressure: float, efficiency: float) -> Numerical:
    power = rate * pressure / (efficiency / 100)
    return Numerical(
        f"A pump must deliver {rate:g} L/s of gel at {pressure:g} kPa, and is {efficiency:g}% "
        "efficient. In your head, and to within a tenth: what is its shaft power?",
        power,
        "kW",
        f"{rate:g} × {pressure:g} = {sig(rate * pressure)} W reach the gel, and the shaft "
        f"supplies {sig(power)} W. Order the next motor size up, for the stiffer batch.",
        {"Is that the power that reaches the gel? The shaft must supply more.": rate * pressure},
        tolerance=0.1,
        slips=_slips.either_way(
            "Did the efficiency go in just once?",
            "Did you multiply by the efficiency? The shaft power is the larger, so divide.",
        ),
    )


@exercise(
    "Choose the fit",
    ["What shear rates does the wall feel when the line is running, and when it starts?"],
)
def two_fits() -> Choice:
    return Choice(
        "You have readings from 0.01 to 1,000 1/s, and no model fits them all. The line will run "
        "at a wall shear rate of 80 1/s, and must restart after stops. Which fit do you use?",
        "One around 80 1/s for running, and one of the slowest readings for restarting.",
        {
            "One fit to all the readings, since more data is better.": (
                "It would be, if the model were right throughout."
            ),
            "One around 80 1/s for both.": (
                "Its yield stress is only an intercept, far from any reading."
            ),
            "Whichever range gives the smallest error.": (
                "A short range always fits well, wherever it is."
            ),
        },
        "A fitted model is a summary of one stretch of the curve. Each question needs the stretch "
        "at which the wall works.",
    )


@exercise(
    "Tomorrow's batch",
    ["Only the friction scales with the gel's stiffness."],
    total=between(400, 700, 20),
    lift=between(10, 20, 2),
    stiffer=between(20, 50, 10),
)
def stiffer_batch(total: float, lift: float, stiffer: float) -> Numerical:
    static = 1040 * pf.GRAVITY * lift
    friction = 1e3 * total - static
    needed = static + friction * (1 + stiffer / 100)
    return Numerical(
        f"A displacement pump needs {total:g} kPa to move a gel (1,040 kg/m³) in laminar flow "
        f"through a line that rises by {lift:g} m. The next batch needs {stiffer:g}% more stress "
        "at every shear rate. Ignoring fittings, what pressure will the pump reach?",
        needed,
        "kPa",
        f"The lift takes {sig(static)} Pa, which leaves {sig(friction)} Pa of friction. The flow "
        f"is unchanged, so the shear rates are too, and the friction grows by just {stiffer:g}%.",
        near_misses={
            "Did you scale the lift too? It depends only on the density.": 1e3
            * total
            * (1 + stiffer / 100),
            "Is that the friction alone?": needed - static,
        },
        slips=_slips.either_way(
            "Did you scale the friction once, and add the lift back once?",
            "Is that the rise in pressure, or was the friction scaled by the wrong factor?",
        ),
        steps=[
            Step("The lift's share", static, "kPa", "It is ρg × lift."),
            Step("Today's friction", friction, "kPa", "Take the lift's share from the total."),
        ],
    )
