"""How far from its inlet a flow is fully developed, in (hydraulic) diameters.

The turbulent estimates are Shenoy's (1986), with his equation numbers, and have not been
verified by experiment. `alpha` and `beta` are those of f = α/Re^β, and default to the fits in
`fanning.blasius_type`.
"""

import numpy as np

from . import ducts, fanning, profiles
from ._core._correlation import correlation
from ._core._inputs import Floats

_TITLE, _RANGES = "The turbulent entrance length", fanning.blasius_type.ranges


@correlation("The laminar entrance length", reynolds=(0, 2100))
def laminar(reynolds: Floats) -> Floats:
    """Le/D = 0.029 Re. Weltmann (1955), equation 6; other texts give about twice this.

    >>> round(laminar(1000), 1)
    29.0
    """
    return 0.029 * reynolds


@correlation()
def momentum_share(flow_index: Floats = 1.0, beta: Floats = None) -> Floats:
    """ψ1, the power profile's momentum thickness over its whole thickness. Equation 67.

    >>> round(momentum_share() * 72, 6)
    7.0
    """
    exponent = profiles.power_exponent.unchecked(flow_index, beta)
    return 1 / (1 + exponent) - 1 / (1 + 2 * exponent)


@correlation(_TITLE, **_RANGES)
def turbulent(
    reynolds: Floats, flow_index: Floats = 1.0, alpha: Floats = None, beta: Floats = None
) -> Floats:
    """Le/D = ψ1 Re^β / ((1 + βn) α ψ²), in a smooth round pipe. Equation 69.

    >>> round(turbulent(1e5, alpha=0.079), 1)
    26.3
    """
    n = flow_index
    alpha, beta = fanning._blasius_constants(n, alpha, beta)
    psi = profiles.mean_over_maximum.unchecked(n, beta)
    return momentum_share.unchecked(n, beta) * reynolds**beta / ((1 + beta * n) * alpha * psi**2)


@correlation(_TITLE, **_RANGES)
def boundary_layer(x_over_diameter: Floats, reynolds: Floats, flow_index: Floats = 1.0) -> Floats:
    """δ/R, which grows as x^(1/(1 + βn)) until it fills the pipe. Equation 68."""
    beta = fanning._blasius_constants(flow_index)[1]
    share = x_over_diameter / turbulent.unchecked(reynolds, flow_index)
    return np.minimum(share, 1.0) ** (1 / (1 + beta * flow_index))


@correlation()
def duct_factor(flow_index: Floats, a: Floats, b: Floats, beta: Floats = None) -> Floats:
    """λ1, a duct's entrance length over a round pipe's at the same Re. Equations 70 to 72."""
    beta = fanning._blasius_constants(flow_index, beta=beta)[1]
    return ducts.shape_factor.unchecked(flow_index, a, b) ** (beta * flow_index)


@correlation(_TITLE, **_RANGES)
def annulus_outer(reynolds: Floats, flow_index: Floats, radius_ratio: Floats) -> Floats:
    """For the layer on an annulus's outer wall. Equations 73 and 75 to 77.

    Both Re and the result are on the hydraulic diameter, which is outer minus inner.
    """
    # The layer grows as in a round pipe whose radius is the distance from wall to peak.
    width = (1 - ducts.annulus_peak.unchecked(radius_ratio)) / (1 - radius_ratio)
    return width * turbulent.unchecked(reynolds * width**flow_index, flow_index)


@correlation(_TITLE, **_RANGES)
def annulus_inner(reynolds: Floats, flow_index: Floats, radius_ratio: Floats) -> Floats:
    """For the layer on the inner wall, on the same terms. Equations 74 to 77."""
    k, peak = radius_ratio, ducts.annulus_peak.unchecked(radius_ratio)
    return annulus_outer.unchecked(reynolds, flow_index, k) * k * (1 + peak) / (peak + k)
