"""The exercises of chapter 9."""

import math

import pipeflow as pf

from ...classroom import Choice, Numerical, Step, between, exercise, mistakes
from .. import _slips
from .._kit import WATER_20C, sig, within


@exercise(
    "A hydraulic diameter",
    ["It is four times the area over the wetted perimeter."],
    short=between(40, 90, 5),
    ratio=between(2, 5),
)
def hydraulic_diameter(short: float, ratio: float) -> Numerical:
    long = short * ratio
    size = 2 * short * long / (short + long) / 1e3
    return Numerical(
        f"What is the hydraulic diameter of a full duct that measures {short:g} mm by {long:g} mm?",
        size,
        "mm",
        f"$4A/P$ = 4 × {short:g} × {long:g} / {2 * (short + long):g} = {sig(1e3 * size)} mm.",
        {
            "That is A/P, the hydraulic radius. The diameter is four times it.": size / 4,
            "That is the circle of the same area.": math.sqrt(4 * short * long / math.pi) / 1e3,
        },
        slips={
            2: "Did you count only two of the four sides?",
            1 / 2: "Did you write 2A/P? That is a radius.",
            4: "Did you multiply by 4 twice?",
        },
    )


@exercise(
    "A paste in a slot",
    [r"Find $D_h$, then the wall shear rate $(8V/D_h)(a + bn)/n$."],
    short=between(20, 50, 5),
    consistency=between(5, 15),
    velocity=between(0.2, 0.6, 0.1),
)
def paste_in_a_slot(short: float, consistency: float, velocity: float) -> Numerical:
    paste = pf.PowerLaw(density=1000, consistency=consistency, flow_index=0.5)
    flow = pf.solve_duct(paste, "rectangle 0.25", area=4e-6 * short**2, length=5, velocity=velocity)
    within("laminar", flow)
    return Numerical(
        f"A paste (1,000 kg/m³) with $K$ = {consistency:g} Pa·sⁿ and $n$ = 0.5 moves at "
        f"{velocity:g} m/s along 5 m of duct, {short:g} mm by {4 * short:g} mm, for which $a$ = "
        "0.3212 and $b$ = 0.8182. What is the pressure drop?",
        flow.pressure_drop,
        "kPa",
        rf"$D_h$ = {sig(1e3 * flow.hydraulic_diameter)} mm and $(a + bn)/n$ = 1.461, so $\tau_w$ "
        rf"= {sig(flow.wall_stress)} Pa. Re = {sig(flow.reynolds)} is laminar, and $\Delta p = "
        rf"4\tau_wL/D_h$ = {sig(flow.pressure_drop)} Pa.",
        {
            "That treats the duct as a round pipe, which fails in laminar flow.": flow.pressure_drop
            / pf.ducts.shape_factor(0.5, 0.3212, 0.8182) ** 0.5
        },
        slips=_slips.DROP_FROM_STRESS,
        steps=[
            Step("Hydraulic diameter", flow.hydraulic_diameter, "mm", "Dh = 4A/P."),
            Step(
                "Wall shear rate",
                (flow.wall_stress / consistency) ** 2,
                "1/s",
                "It is (8V/Dh)(a + bn)/n.",
            ),
            Step(
                "Wall stress τw",
                flow.wall_stress,
                "Pa",
                "Multiply K by the shear rate to the power n.",
            ),
        ],
    )


@exercise(
    "Water in a duct",
    ["In turbulent flow, treat it as a round pipe of the hydraulic diameter."],
    short=between(50, 100, 10),
    velocity=between(1, 3, 0.2),
)
def water_in_a_duct(short: float, velocity: float) -> Numerical:
    flow = pf.solve_duct(
        WATER_20C, "rectangle 0.5", area=2e-6 * short**2, length=20, velocity=velocity
    )
    within("turbulent", flow)
    reynolds = 1e6 * velocity * flow.hydraulic_diameter
    return Numerical(
        f"Water (1,000 kg/m³, 1 mPa·s) flows at {velocity:g} m/s along 20 m of smooth duct, "
        f"{short:g} mm by {2 * short:g} mm. Use Prandtl's law to find the pressure drop.",
        flow.pressure_drop,
        "kPa",
        rf"$D_h$ = {sig(1e3 * flow.hydraulic_diameter)} mm and $\rho VD_h/\mu$ = "
        f"{sig(1e6 * velocity * flow.hydraulic_diameter)}, so $f$ = {sig(flow.fanning)} and "
        rf"$\Delta p = 2f\rho V^2L/D_h$ = {sig(flow.pressure_drop)} Pa.",
        {
            mistakes.DARCY_FOR_FANNING: 4 * flow.pressure_drop,
            mistakes.LAMINAR_IN_TURBULENT: flow.pressure_drop * 16 / flow.reynolds / flow.fanning,
        },
        near_misses={
            "Did you use Blasius's law? It is too hopeful at a high Re.": flow.pressure_drop
            * pf.fanning.blasius.unchecked(reynolds)
            / flow.fanning
        },
        slips=_slips.DROP_FROM_FANNING,
        steps=[
            Step("Hydraulic diameter", flow.hydraulic_diameter, "mm", "Dh = 4A/P."),
            Step("ρVDh/μ", reynolds, "", "Put Dh in metres and μ in Pa·s."),
            Step(
                "Fanning factor f",
                flow.fanning,
                "",
                "Repeat 1/√f = 4 log10(Re √f) − 0.4 until it settles.",
            ),
        ],
    )


@exercise(
    "Drag on a drill pipe",
    [r"Find $\lambda$, then balance the forces on the liquid between the inner wall and the peak."],
    inner=between(40, 100, 10),
    gradient=between(300, 900, 50),
)
def drill_pipe(inner: float, gradient: float) -> Numerical:
    k = inner / 200
    stress = 0.1 * gradient * pf.ducts.annulus_inner_stress(k)
    return Numerical(
        f"A liquid is in turbulent flow between a rod {inner:g} mm thick and a 200 mm bore, and "
        f"loses {gradient:g} Pa to friction in each metre. What is the shear stress on the rod?",
        stress,
        "Pa",
        rf"$k$ = {k:g}, so $\lambda$ = {sig(pf.ducts.annulus_peak(k))} and $\tau_i = (R\,\Delta "
        rf"p/2L)(\lambda^2 - k^2)/k$ = {sig(stress)} Pa.",
        {
            "That is the stress on the outer wall.": 0.1
            * gradient
            * pf.ducts.annulus_outer_stress(k),
            mistakes.DIAMETER_FOR_RADIUS: 2 * stress,
        },
        near_misses={
            "Is that the mean over both walls? The rod's stress is higher.": gradient
            * (0.2 - inner / 1e3)
            / 4
        },
        slips={
            1 / 2: "Did you write RΔp/4L? With the radius it is RΔp/2L.",
            4: "Did the diameter go in for R, and the 2 go missing too?",
            1 / 4: "Did you halve the radius again, and write 4L for 2L?",
        },
        steps=[
            Step("Radius ratio k", k, "", "Divide the rod's diameter by the bore."),
            Step("Peak λ", pf.ducts.annulus_peak(k), "", "With c = k^0.343, λ = (k + c)/(1 + c)."),
        ],
    )


@exercise("Find the mistake", ["Which walls does the liquid touch?"])
def dry_wall() -> Choice:
    return Choice(
        "For the annulus between a 60 mm rod and a 100 mm bore, a student divides four times the "
        "flow area by the bore's circumference and gets a hydraulic diameter of 64 mm. What "
        "should it be?",
        "40 mm",
        {
            "64 mm": "The rod drags on the liquid too.",
            "20 mm": "That is the width of the gap.",
            "80 mm": "That is the circle of the same area.",
        },
        "The wetted perimeter includes the rod, and $4A/P$ then comes to the outer diameter minus "
        "the inner one.",
    )


@exercise("Where a bend wears", ["Where is the core fastest?"])
def worn_bend() -> Choice:
    return Choice(
        "A liquid is in turbulent flow round a long coil. Where is the wall stress highest?",
        "On the outside of the bend.",
        {
            "On the inside, where the path is shortest.": (
                "That is where the slow liquid from the wall collects."
            ),
            "Equally all round.": "That needs a straight pipe.",
            "At the top and bottom.": (
                "The swirl is strongest near there, but the flow along the pipe is far faster."
            ),
        },
        "The fast core is flung outwards, so the velocity at the edge of the boundary layer is "
        "greatest there: 1.38 times the mean for water.",
    )
