"""Turbulent power-law flow in a curved pipe: Mashelkar and Devarajan's model, from Shenoy (1986).

Equation numbers are Shenoy's. `angle` is in radians round the section, from the outside of the
bend; `radius_ratio` is the pipe's radius over the coil's. He gives the boundary layer's
thickness δc(θ) and swirl Dc(θ) only as figures, so only their scales are here.
"""

import numpy as np

from . import fanning, profiles
from ._core import _data
from ._core._correlation import correlation
from ._core._inputs import Floats


@correlation("The curved-pipe core", flow_index=(0.5, 1))
def core(r_over_radius: Floats, angle: Floats, flow_index: Floats = 1.0) -> Floats:
    """Axial velocity over the mean, interpolated in table 3. Equation 52; at the wall, 51.

    >>> round(core(1, 0), 5)
    1.37803
    """
    tilt = np.interp(flow_index, *_data.columns("shenoy_curved_pipes").values())
    return 1 + tilt * r_over_radius * np.cos(angle)


@correlation()
def layer_axial(y_over_thickness: Floats, flow_index: Floats = 1.0) -> Floats:
    """Axial velocity in the boundary layer over that at its edge. Equation 45."""
    return y_over_thickness ** profiles.power_exponent.unchecked(flow_index)


@correlation()
def layer_swirl(y_over_thickness: Floats, flow_index: Floats = 1.0) -> Floats:
    """Velocity round the wall, over Dc V √(radius ratio). Equations 44 and 47."""
    return layer_axial.unchecked(y_over_thickness, flow_index) * (1 - y_over_thickness)


@correlation()
def layer_scale(reynolds: Floats, radius_ratio: Floats, flow_index: Floats = 1.0) -> Floats:
    """The boundary layer's thickness over δc R. Equation 46."""
    beta = fanning._blasius_constants(flow_index)[1]
    return (reynolds * radius_ratio ** (1 / (2 * beta))) ** (-beta / (beta * flow_index + 1))
