"""Further exercises of chapter 5, which stay off a whole chapter's sheet."""

import pipeflow as pf

from ...classroom import Choice, Numerical, between, exercise
from .. import _slips
from .._kit import sig
from .figures import _gel, dodge_metzner_chart


@exercise(
    "Read the chart",
    ["Both axes are logarithmic. Go up from Re to the curve for this $n$, and then across."],
    n=(0.3, 0.5, 0.7),
    reynolds=between(6000, 36000, 2000),
)
def read_dodge_metzner(n: float, reynolds: float) -> Numerical:
    f = pf.fanning.dodge_metzner.unchecked(reynolds, n)
    return Numerical(
        "Use only the grey curves on the chart of section 5.3. What is the Fanning factor for "
        f"$n$ = {n:g} at Re = {reynolds:,.0f}? Read it to within 15%.",
        f,
        "",
        f"The curve passes through {sig(f, 2)}. In the notebook, the sliders will check your"
        " reading.",
        {"Did you read the Newtonian curve, for n = 1?": pf.fanning.prandtl(reynolds)},
        tolerance=0.15,
        picture=dodge_metzner_chart,
        slips=_slips.FANNING,
    )


@exercise(
    "Estimate first",
    [r"In laminar flow $\Delta p$ goes as $Q^n/D^{3n+1}$."],
    drop=between(100, 400, 20),
    gain=(3, 4, 5, 6),
)
def wider_and_faster(drop: float, gain: float) -> Numerical:
    pipe = pf.Pipe(diameter=[0.05, 0.1], length=1)
    old, new = pf.solve(_gel(20, 1 / 3), pipe, flow_rate=[1e-3, gain * 1e-3]).pressure_drop
    answer = 1e3 * drop * new / old
    return Numerical(
        f"A line of purée ($n$ = 1/3) loses {drop:g} kPa in laminar flow. A new line of the same "
        f"length will have twice the diameter and carry {gain:g} times the flow. Estimate its "
        "pressure drop, to within a tenth.",
        answer,
        "kPa",
        f"The cube root of {gain:g} is {gain ** (1 / 3):.2f}, and $2^{{3n+1}}$ = 4. So the drop "
        f"is multiplied by {new / old:.2f}. No consistency is needed.",
        near_misses={"Did you scale it as a Newtonian liquid, with Q/D⁴?": 1e3 * drop * gain / 16},
        tolerance=0.1,
        slips=_slips.either_way(
            "Is the power of D right? It is 3n + 1, which is 2 here.",
            "Did the diameter go in once, to the power 3n + 1?",
        ),
    )


@exercise("Choose the method", ["Work out the Metzner-Reed number before you choose."])
def fast_but_laminar() -> Choice:
    return Choice(
        "A gel (1,000 kg/m³, $m'$ = 5 Pa·sⁿ, $n'$ = 0.5) runs at 2.5 m/s in a 50 mm pipe. Which "
        "gives its Fanning factor?",
        "16/Re, with the Metzner-Reed number.",
        {
            "Dodge and Metzner's equation.": (
                "At this speed water would be turbulent. What is Re for the gel?"
            ),
            "Colebrook's equation, with m′ as the viscosity.": (
                "m′ is not a viscosity: look at its unit."
            ),
            "16/Re, with ρVD/m′ as the Reynolds number.": (
                "That group is not dimensionless unless n′ = 1."
            ),
        },
        r"$8V/D$ is 400 1/s, so the laminar wall stress is 100 Pa and Re $= 8\rho V^2/\tau_w$ = "
        "500. The flow is laminar, and $f$ = 0.032.",
    )
