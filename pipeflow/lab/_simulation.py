"""A simulated tube viscometer with honest faults, and the made-up liquid that a seed puts in it.

Students keep readings and lecturers keep keys, so what a seed gives must never change.
"""

import hashlib
import math
from functools import cache
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np

from .._core._inputs import Array
from .._core._roots import rising_root
from ..flow import solve
from ..pipe import Pipe
from ..rheology import HerschelBulkley

# Each tube's bore and length, in m. Each bore comes 50 and 200 diameters long.
TUBES = {
    f"{bore} mm, {name}": (bore / 1e3, bore * slender / 1e3)
    for bore in (3, 5, 8)
    for name, slender in (("short", 50), ("long", 200))
}
SUPPLY, GAUGE = (2e3, 600e3), 400e3  # what the regulator can give, and the end of the gauge's scale
SCATTER = 0.008  # of each pressure and each flow
PLANT, PLANT_FLOW = Pipe(diameter=0.08, length=200), 0.008


def _chance(seed: str, what: str) -> float:
    """A number between 0 and 1 that is the same on every machine."""
    return (
        int.from_bytes(hashlib.sha256(f"rig/{seed}/{what}".encode()).digest()[:6]) + 0.5
    ) / 2**48


class Liquid(NamedTuple):
    """It slides along a wall at `slip` × τw, and a tube's ends add `ends` diameters to it."""

    fluid: HerschelBulkley
    slip: float
    ends: float

    @property
    def plant_drop(self) -> float:
        """In the plant's pipe, whose rough wall gives no slip."""
        return solve(self.fluid, PLANT, flow_rate=PLANT_FLOW).pressure_drop


@cache
def liquid(seed: str) -> Liquid:
    def between(what: str, low: float, high: float) -> float:
        return float(f"{low + (high - low) * _chance(seed, what):.2g}")

    yield_stress = between("yield stress", 5, 16) if _chance(seed, "kind") < 0.7 else 0.0
    index, viscous = between("index", 0.45, 0.7), between("stress", 17, 28)  # the stress at 200 1/s
    fluid = HerschelBulkley(
        density=between("density", 1000, 1300),
        yield_stress=yield_stress,
        consistency=float(f"{viscous / 200**index:.3g}"),
        flow_index=index,
    )
    return Liquid(fluid, between("slip", 4e-4, 9e-4), between("ends", 8, 20))


def flow_rate(sample: Liquid, diameter: Array, length: Array, pressure: Array) -> Array:
    """The true flow. The pressure pays for the tube, its ends, and two velocity heads."""

    def speed(stress: Array, which: Any) -> Any:
        tube = Pipe(diameter=diameter[which], length=diameter[which] / 4)  # so that Δp is τw
        return solve(sample.fluid, tube, pressure_drop=stress).velocity + sample.slip * stress

    per_stress = 4 * (length / diameter + sample.ends)

    def residual(log_stress: Array, which: Any) -> Any:
        stress = np.exp(log_stress)
        needed = per_stress[which] * stress + sample.fluid.density * speed(stress, which) ** 2
        return np.log(needed / pressure[which])

    top = np.log(pressure / per_stress)
    stress = np.exp(rising_root(residual, top, high=top, tolerance=1e-9))
    return speed(stress, slice(None)) * math.pi / 4 * diameter**2


def reading(seed: str, count: int, tube: str, pressure: float) -> tuple[float, float]:
    """What the gauge and the balance show at this, the `count`th, reading: Δp and Q."""
    drift, spill = (
        NormalDist(0, SCATTER).inv_cdf(_chance(seed, f"{what} {count}")) for what in "pq"
    )
    (rate,) = flow_rate(liquid(seed), *np.array([[*TUBES[tube], pressure]]).T)
    return min(float(f"{pressure * (1 + drift):.3g}"), GAUGE), float(f"{rate * (1 + spill):.3g}")
