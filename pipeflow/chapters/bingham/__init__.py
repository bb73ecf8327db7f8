"""Chapter 6: Bingham plastics and Herschel-Bulkley fluids."""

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
    plug_flow,
    polymer_bracket,
    rival_methods,
    which_matters,
)
from .practice import mud_transition, read_weltmann, unknown_mud
from .predictions import notice, predict

__all__ = [
    "buckingham_drop", "buckingham_flow", "buckingham_function", "false_root",
    "generalized_diagram", "herschel_bulkley", "mud_transition", "notice", "plasticity_number",
    "plug_flow", "plug_size", "polymer_bracket", "predict", "read_weltmann", "rival_methods",
    "start_up", "unknown_mud", "which_matters", "wrong_reynolds",
]  # fmt: skip
