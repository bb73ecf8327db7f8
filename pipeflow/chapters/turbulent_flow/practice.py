"""Mixed exercises for the end of chapter 2."""

import pipeflow as pf

from ...classroom import Choice, Numerical, Step, between, exercise, mistakes
from .._kit import WATER_20C, sig, within
from .figures import _steel


@exercise(
    "Estimate first",
    ["For water in ordinary pipes, $f$ is seldom far from 0.005."],
    diameter=between(50, 100, 10),
    velocity=between(1.5, 3, 0.25),
    length=between(100, 400, 50),
)
def back_of_envelope(diameter: float, velocity: float, length: float) -> Numerical:
    flow = within(
        "turbulent", pf.solve(WATER_20C, _steel(diameter, 0.045, length), velocity=velocity)
    )
    drop = flow.pressure_drop
    return Numerical(
        f"On site, with no chart and no time for trials, you are asked what water loses at "
        f"{velocity:g} m/s in {length:g} m of {diameter:g} mm steel pipe. Estimate the pressure "
        "drop to within a fifth.",
        drop,
        "kPa",
        rf"The flow is plainly turbulent, so take $f$ = 0.005: $\Delta p = 2f\rho V^2L/D$ = "
        f"{sig(drop * 0.005 / flow.fanning, 2)} Pa. Colebrook's equation gives $f$ = "
        f"{sig(flow.fanning)} and {sig(drop)} Pa. Make such an estimate before every calculation, "
        "and a slip of a factor of four cannot get past you.",
        {
            mistakes.DARCY_FOR_FANNING: 4 * drop,
            mistakes.FANNING_FOR_DARCY: drop / 4,
            mistakes.LAMINAR_IN_TURBULENT: drop * 16 / flow.reynolds / flow.fanning,
        },
        tolerance=0.2,
        slips={
            2: mistakes.RADIUS_FOR_DIAMETER,
            1 / 2: "Did the 2 of Δp = 2fρV²L/D go missing?",
        },
    )


@exercise(
    "Which law?",
    ["Find Re before you choose a law."],
    rate=between(1, 2, 0.1),
    viscosity=between(80, 150, 10),
    length=between(20, 60, 10),
)
def oil_in_the_main(rate: float, viscosity: float, length: float) -> Numerical:
    oil = pf.Newtonian(density=900, viscosity=viscosity / 1e3)
    flow = within("laminar", pf.solve(oil, _steel(40, 0.17, length), flow_rate=rate / 1e3))
    drop = flow.pressure_drop
    wrong = pf.fanning.colebrook.unchecked(flow.reynolds, 0.17 / 40) / flow.fanning
    return Numerical(
        f"A cast-iron line, {length:g} m long and 40 mm wide with a roughness of 0.17 mm, is "
        f"switched from water to {rate:g} L/s of an oil (900 kg/m³, {viscosity:g} mPa·s). What is "
        "the pressure drop?",
        drop,
        "kPa",
        f"$V$ = {sig(flow.velocity)} m/s and Re = {sig(flow.reynolds)}, so the flow is laminar and "
        rf"the roughness plays no part. $f$ = 16/Re = {sig(flow.fanning)}, and $\Delta p = 2f\rho "
        f"V^2L/D$ = {sig(drop)} Pa.",
        {mistakes.DARCY_FOR_FANNING: 4 * drop},
        near_misses={"Did you use Colebrook's equation? Look at Re first.": drop * wrong},
        slips={
            2: "Did the radius go in for the diameter, in Re or in L/D?",
            1 / 2: "Did the 2 of Δp = 2fρV²L/D go missing?",
            1 / 4: "Did you take the area as πD², or put Fanning's f into Darcy's equation?",
        },
        steps=[
            Step("Velocity V", flow.velocity, "m/s", "V = Q/(πD²/4), with Q in m³/s."),
            Step("Reynolds number", flow.reynolds, "", "Re = ρVD/μ, with μ in Pa·s."),
            Step("Fanning factor f", flow.fanning, "", "Which law holds at this Re?"),
        ],
    )


@exercise("Find the mistake", ["Which factor belongs in each form of the equation?"])
def two_conventions() -> Choice:
    return Choice(
        r"A report sizes a water pump in three lines. (1) Re = 100,000, and the pipe is smooth. "
        r"(2) A handbook's chart gives a friction factor of 0.018. (3) $\Delta p = 2f\rho V^2L/D$ "
        "then gives 288 kPa. The gauges show 72. What went wrong?",
        "The chart gives Darcy's factor, and line 3 needs Fanning's.",
        {
            "The pipe is rougher than line 1 supposes.": (
                "Roughness would make the gauges read more than the report, not less."
            ),
            "The flow is really laminar.": "At Re = 100,000 it cannot be.",
            "Line 3 should have the radius in place of the diameter.": (
                "That would double the prediction, which is already too high."
            ),
        },
        "Prandtl's law gives a Fanning factor of 0.0045 at this Re, and 0.018 is four times that. "
        "To tell which factor a chart shows, look at its laminar line: 16/Re is Fanning's, and "
        "64/Re is Darcy's.",
    )
