"""Chapter 3: the energy balance, fittings and pumps."""

from .challenges import cut_the_bill
from .examples import acid_lift, ageing_main, booster, cone, nozzle, reducer, transfer
from .exercises import (
    counted_twice,
    crossing,
    motor,
    narrowing,
    parallel_pumps,
    sudden_expansion,
    velocity_heads,
)
from .figures import minor_losses, operating_point, separation
from .moving import throat
from .practice import falling_flow, quick_head, tank_jet
from .predictions import notice, predict

__all__ = [
    "acid_lift", "ageing_main", "booster", "cone", "counted_twice", "crossing", "cut_the_bill",
    "falling_flow", "minor_losses", "motor", "narrowing", "notice", "nozzle", "operating_point",
    "parallel_pumps", "predict", "quick_head", "reducer", "separation", "sudden_expansion",
    "tank_jet", "throat", "transfer", "velocity_heads",
]  # fmt: skip
