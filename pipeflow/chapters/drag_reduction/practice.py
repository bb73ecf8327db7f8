"""Further exercises of chapter 7, which stay off a whole chapter's sheet."""

import math

from ...classroom import Choice, Numerical, Step, between, exercise
from .. import _slips
from .._kit import sig
from .figures import _DRAG


@exercise(
    "What the gauges say",
    [r"Turn the pressure drop into $f$, and set it beside $f_s = 0.41/\ln^2(\mathrm{Re}_s/7)$."],
    velocity=between(1.5, 2.5, 0.1),
    share=between(50, 70, 5),
)
def measured_saving(velocity: float, share: float) -> Numerical:
    water = _DRAG.solvent_fanning(1e5 * velocity)
    drop = round(
        share / 100 * 2 * water * 1000 * velocity**2 * 2, 1
    )  # in kPa, over 2,000 diameters
    f = drop / (4000 * velocity**2)
    return Numerical(
        f"In a made-up trial, dosed water (1,000 kg/m³, solvent 1 mPa·s) runs at {velocity:g} m/s "
        f"through 200 m of smooth 100 mm pipe and loses {drop:g} kPa. By how much has the drag "
        "been reduced?",
        1 - f / water,
        "%",
        rf"$f = D\,\Delta p/2\rho V^2L$ = {sig(f)}. At $\mathrm{{Re}}_s$ = {sig(1e5 * velocity)} "
        f"the solvent has {sig(water)}, so {f / water:.1%} of the friction is left.",
        near_misses={"Is that the friction that is left? The reduction is the rest.": f / water},
        slips=_slips.either_way(
            "Is the 2 of Δp = 2fρV²L/D in its place?", "Are both factors Fanning's?"
        ),
        steps=[
            Step("Measured f", f, "", "f = DΔp/2ρV²L, all in SI."),
            Step("Solvent's Re", 1e5 * velocity, "", _slips.REYNOLDS),
            Step("Solvent's f", water, "", "fs = 0.41/ln²(Re/7)."),
        ],
    )


@exercise("Find the mistake", ["What is the least friction that any polymer has given at this Re?"])
def miracle_additive() -> Choice:
    return Choice(
        "A brochure says that a new polymer cuts the friction of water by 85% at a Reynolds "
        "number of 10,000. What do you make of it?",
        "It breaks Virk's limit, so distrust it.",
        {
            "It is possible at a high enough dose.": "More polymer stops helping at one curve.",
            "It is possible in a narrow enough pipe.": (
                "That raises De, but the floor depends on Re alone."
            ),
            "No polymer works at so low a Reynolds number.": (
                "The flow is turbulent, so one can. But how well?"
            ),
        },
        "At Re = 10,000 water has $f$ = 0.0078 and Virk's asymptote 0.0027, a reduction of 65% at "
        "most. The brochure's 0.0012 is even under the laminar 16/Re.",
    )


@exercise(
    "Estimate first",
    [
        r"The relaxation time is $N_\lambda$ divided by $8V/D$. When $N_\zeta$ is large, both 1s "
        "can be dropped."
    ],
    velocity=between(1, 3, 0.25),
    diameter=between(20, 100, 20),
)
def shortened_memory(velocity: float, diameter: float) -> Numerical:
    rate = 8e3 * velocity / diameter
    number = math.sqrt((1 + (12 * rate) ** 2) ** 0.25 - 1)
    return Numerical(
        r"A solution has $\zeta$ = 12 s and $\Omega$ = 0.25. Estimate its relaxation time "
        rf"$\lambda$, to within a tenth, at {velocity:g} m/s in a pipe {diameter:g} mm wide.",
        number / rate,
        "ms",
        rf"$N_\zeta$ = {sig(12 * rate)}, and $N_\lambda$ is about its fourth root, "
        f"{sig(number, 2)}. Divided by $8V/D$ = {sig(rate)} 1/s, that is "
        f"{sig(1e3 * number / rate, 2)} ms. Stretching has cut a memory of seconds to about the "
        "life of an eddy.",
        {"Did the outer square root go missing?": number**2 / rate},
        tolerance=0.1,
        slips=_slips.either_way(
            "Did the radius go into 8V/D in place of the diameter?",
            "Did the 8 of 8V/D go in both times, into Nζ and out of Nλ?",
        ),
        steps=[
            Step("8V/D", rate, "1/s", _slips.NOMINAL_RATE),
            Step("Nλ", number, "", "It is about Nζ to the power Ω, with Nζ = 8Vζ/D."),
        ],
    )
