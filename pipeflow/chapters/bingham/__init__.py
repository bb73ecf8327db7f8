"""Chapter 6: Bingham plastics and Herschel-Bulkley fluids."""

from .challenges import least_steel
from .exercises import (
    buckingham_drop,
    buckingham_flow,
    buckingham_function,
    plasticity_number,
    plug_size,
    start_up,
    wrong_reynolds,
)
from .figures import (
    false_root,
    generalized_diagram,
    herschel_bulkley,
    polymer_bracket,
    rival_methods,
    which_matters,
)
from .moving import plug_flow
from .practice import chocolate_stress, mud_transition, read_weltmann, unknown_mud
from .predictions import notice, predict

__all__ = [
    "buckingham_drop", "buckingham_flow", "buckingham_function", "chocolate_stress", "false_root",
    "generalized_diagram", "herschel_bulkley", "least_steel", "mud_transition", "notice",
    "plasticity_number", "plug_flow", "plug_size", "polymer_bracket", "predict", "read_weltmann",
    "rival_methods", "start_up", "unknown_mud", "which_matters", "wrong_reynolds",
]  # fmt: skip
