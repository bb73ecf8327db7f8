"""Power-law flow in ducts that are not round, and in annuli, after Shenoy (1986).

Equation numbers are his. `a` and `b` are Kozicki's shape constants, 1/4 and 3/4 for a circle.
The hydraulic diameter is 4A/P; his r_H is half of it. For an annulus, `radius_ratio` is the
inner radius over the outer one.
"""

import math
from dataclasses import dataclass

import numpy as np

from . import fanning as _fanning
from . import profiles
from ._core import _data
from ._core._correlation import correlation
from ._core._inputs import Array, Floats, Measure, positive, require, result


@dataclass(frozen=True, kw_only=True)
class Shape:
    """A cross-section. `proportion` is short side over long, or a triangle's apex in degrees."""

    kind: str
    proportion: float
    a: float
    b: float

    def outline(self) -> tuple[Array, Array]:
        """The x and y of its corners, scaled to unit area."""
        if self.kind == "ellipse":
            turn = np.linspace(0, 2 * np.pi, 720, endpoint=False)
            x, y = np.cos(turn), self.proportion * np.sin(turn)
        elif self.kind == "rectangle":
            x, y = np.array([-1.0, 1, 1, -1]), self.proportion * np.array([-1.0, -1, 1, 1])
        else:
            half = 2 * math.tan(math.radians(self.proportion) / 2)
            x, y = np.array([-1.0, 1, -1]), np.array([-half, 0, half])
        size = math.sqrt(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2)
        return x / size, y / size

    def hydraulic_diameter(self, area: Measure) -> Floats:
        """4A/P in m, for a duct of this shape and the given area in m².

        >>> round(SHAPES["rectangle 0.5"].hydraulic_diameter(2), 4)
        1.3333
        """
        x, y = self.outline()
        perimeter = np.hypot(x - np.roll(x, 1), y - np.roll(y, 1)).sum()
        return result(4 * np.sqrt(positive("area", area, "m²")) / perimeter)


SHAPES = {
    "circle": Shape(kind="ellipse", proportion=1.0, a=0.25, b=0.75),
    **{
        row["name"]: Shape(kind=row["kind"], **{k: float(row[k]) for k in ("proportion", "a", "b")})
        for row in _data.rows("kozicki_shapes")
    },
}
"""The circle and the nine shapes of tables 2 and 4, by name."""


@correlation()
def shape_factor(flow_index: Floats, a: Floats, b: Floats) -> Floats:
    """G = 4(a + bn)/(1 + 3n): the laminar wall shear rate over a round pipe's of the same 4A/P.

    >>> shape_factor(0.5, 0.25, 0.75)
    1.0
    """
    return 4 * (a + b * flow_index) / (1 + 3 * flow_index)


@correlation("Salem and Embaby's equation", **_fanning.dodge_metzner.ranges)
def fanning(reynolds: Floats, flow_index: Floats, a: Floats, b: Floats) -> Floats:
    """Turbulent Fanning factor in a smooth duct, with the Re* of equation 32. Equation 31.

    Its shape term amounts to multiplying Re* by Gⁿ. The range is Dodge and Metzner's.
    """
    stretch = shape_factor.unchecked(flow_index, a, b) ** flow_index
    return _fanning.dodge_metzner.unchecked(reynolds * stretch, flow_index)


@correlation()
def profile_shift(flow_index: Floats, a: Floats, b: Floats) -> Floats:
    """T = 2.46 n^0.25 ln G, which equation 33 adds to `profiles.shenoy_saini`. Equation 34."""
    return 2.46 * flow_index**0.25 * np.log(shape_factor.unchecked(flow_index, a, b))


@correlation()
def annulus_peak(radius_ratio: Floats) -> Floats:
    """λ, the radius of maximum velocity over the outer radius. Equation 78.

    >>> round(annulus_peak(0.5), 3)
    0.72
    """
    require(radius_ratio < 1, "radius_ratio", radius_ratio, "That leaves no gap: give under 1.")
    lean = radius_ratio**0.343
    return (radius_ratio + lean) / (1 + lean)


@correlation()
def annulus_inner_stress(radius_ratio: Floats) -> Floats:
    """The stress on the inner wall, divided by (outer radius × Δp/L). Equation 37."""
    return (annulus_peak.unchecked(radius_ratio) ** 2 - radius_ratio**2) / (2 * radius_ratio)


@correlation()
def annulus_outer_stress(radius_ratio: Floats) -> Floats:
    """The stress on the outer wall, divided by (outer radius × Δp/L). Equation 38."""
    return (1 - annulus_peak.unchecked(radius_ratio) ** 2) / 2


@correlation()
def annulus_inner_profile(y_plus: Floats, flow_index: Floats, radius_ratio: Floats) -> Floats:
    """u⁺ from the inner wall, in that wall's own units. Equations 41 to 43.

    From the outer wall the profile is `profiles.power` (35), which this one meets at the peak.
    """
    n, peak = flow_index, annulus_peak.unchecked(radius_ratio)
    exponent = profiles.power_exponent.unchecked(n)
    stresses = annulus_outer_stress.unchecked(radius_ratio) / annulus_inner_stress.unchecked(
        radius_ratio
    )
    match = (
        stresses ** (((2 - n) * exponent / n + 1) / 2)
        * ((1 - peak) / (peak - radius_ratio)) ** exponent
    )
    return match * profiles.power.unchecked(y_plus, n)
