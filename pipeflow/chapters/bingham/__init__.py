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

__all__ = [
    "buckingham_drop", "buckingham_flow", "buckingham_function", "false_root",
    "generalized_diagram", "herschel_bulkley", "plasticity_number", "plug_flow", "plug_size",
    "polymer_bracket", "rival_methods", "start_up", "which_matters", "wrong_reynolds",
]  # fmt: skip
