"""Chapter 7: drag reduction by polymers."""

from .challenges import fool_the_lab
from .exercises import (
    best_possible,
    dosed_main,
    from_deborah,
    judge_the_model,
    laminar_dose,
    more_flow,
    slope_constant,
)
from .figures import (
    between_the_limits,
    forbidden,
    jeffreys,
    read_the_curve,
    scale_and_wear,
    stored_energy,
)
from .moving import polymer_race
from .practice import measured_saving, miracle_additive, shortened_memory
from .predictions import notice, predict

__all__ = [
    "best_possible", "between_the_limits", "dosed_main", "fool_the_lab", "forbidden",
    "from_deborah", "jeffreys", "judge_the_model", "laminar_dose", "measured_saving",
    "miracle_additive", "more_flow", "notice", "polymer_race", "predict", "read_the_curve",
    "scale_and_wear", "shortened_memory", "slope_constant", "stored_energy",
]  # fmt: skip
