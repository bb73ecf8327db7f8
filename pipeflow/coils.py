"""Flow in a curved pipe: its friction, and Mashelkar and Devarajan's turbulent power-law model.

Equation numbers are Shenoy's (1986). `angle` is in radians round the section, from the outside of
the bend; `radius_ratio` is the pipe's radius over the coil's.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from . import fanning, profiles
from ._core import _data
from ._core._correlation import correlation
from ._core._inputs import Array, Floats, choose, positive, range_remarks, require, single, warn


@correlation("White's correlation", dean=(0, 2000))
def laminar_ratio(dean: Floats) -> Floats:
    """Laminar friction over a straight pipe's, from the Dean number Re √(radius ratio).

    >>> round(laminar_ratio(447), 2)
    2.63
    """
    return 1 / (1 - (1 - (11.6 / np.maximum(dean, 11.6)) ** 0.45) ** (1 / 0.45))


@correlation("Mishra and Gupta's correlation", radius_ratio=(0, 0.15))
def turbulent_extra(radius_ratio: Floats) -> Floats:
    """What the bend adds to a straight pipe's turbulent Fanning factor: 0.0075 √(radius ratio)."""
    return 0.0075 * np.sqrt(radius_ratio)


@correlation()
def transition(radius_ratio: Floats) -> Floats:
    """Srinivasan's critical Reynolds number, 2100 (1 + 12 √(radius ratio))."""
    return 2100 * (1 + 12 * np.sqrt(radius_ratio))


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


class Layer(NamedTuple):
    """δc and Dc at each `angle`, the core's `tilt`, and the mean wall stress that they give.

    The Fanning factor is `friction` × `layer_scale` × √(radius ratio).
    """

    angle: Array
    thickness: Array
    swirl: Array
    tilt: float
    friction: float


def _march(n: float, tilt: float) -> tuple[Array, Array, Array, Array, Array]:
    """The angle, δc, Dc, the layer's flux and the wall stress, by Runge and Kutta's method."""
    alpha, beta = map(float, fanning._blasius_constants(n))
    p, m = float(profiles.power_exponent.unchecked(n)), 2 - beta * (2 - n)
    drag = alpha / 2 * float(profiles.mean_over_maximum.unchecked(n)) ** m
    # Integrals across the layer of v², w₁² − w², v and v (w₁ − w), for profiles 44 and 45.
    square, deficit = 2 / ((1 + 2 * p) * (2 + 2 * p) * (3 + 2 * p)), 2 * p / (1 + 2 * p)
    flux = 1 / ((1 + p) * (2 + p))
    lag = flux - 1 / ((1 + 2 * p) * (2 + 2 * p))

    def slopes(angle: float, state: Array) -> Array:
        """The state is δc Dc and δc Dc²."""
        edge, thickness = 1 + tilt * math.cos(angle), state[0] ** 2 / state[1]
        stress, sine = drag * edge**m * thickness ** (-beta * n), math.sin(angle)
        along = (stress - (flux - lag) * state[0] * tilt * sine) / (lag * edge)
        around = sine * deficit * thickness * edge**2 - stress * state[1] / state[0] / edge
        return np.array([along, around / square])

    # Near the outside of the bend δc is constant, and Dc grows in proportion to the angle.
    growth = (1 + tilt) * math.sqrt(deficit / (2 * square + lag))
    start = (drag * (1 + tilt) ** (m - 1) / (lag * growth)) ** (1 / (1 + beta * n))
    angles = np.r_[np.geomspace(0.002, 0.2, 40)[:-1], np.linspace(0.2, math.pi, 90)]
    states = [start * (growth * angles[0]) ** np.array([1, 2])]
    for angle, step in zip(angles, np.diff(angles), strict=False):
        first = slopes(angle, states[-1])
        second = slopes(angle + step / 2, states[-1] + step / 2 * first)
        third = slopes(angle + step / 2, states[-1] + step / 2 * second)
        fourth = slopes(angle + step, states[-1] + step * third)
        states.append(states[-1] + step / 6 * (first + 2 * second + 2 * third + fourth))
    carried, momentum = np.transpose(states)
    thickness = carried**2 / momentum
    stress = drag * (1 + tilt * np.cos(angles)) ** m * thickness ** (-beta * n)
    return angles, thickness, momentum / carried, flux * carried, stress


@cache
def _layer(n: float, from_mean: bool) -> Layer:
    tilts, errors = [0.3], []
    while True:  # the secant method on the core's balance, U b = 2 τ
        angle, thickness, swirl, flux, stress = _march(n, tilts[-1])
        mean = float(np.trapezoid(stress, angle) / np.ptp(angle))
        across = np.trapezoid(flux, angle) / 2 if from_mean else flux[0] / angle[0]
        errors.append(float(2 * mean / across) - tilts[-1])
        if abs(errors[-1]) < 1e-7:
            for each in (angle, thickness, swirl):
                each.flags.writeable = False
            return Layer(angle, thickness, swirl, tilts[-1], 2 * mean)
        slope = (errors[-1] - errors[-2]) / (tilts[-1] - tilts[-2]) if errors[1:] else -1
        tilts.append(tilts[-1] - errors[-1] / slope)


def boundary_layer(flow_index: Floats = 1.0, cross_flow: str = "mean") -> Layer:
    """The layer round the wall, which Shenoy gives only as figures 5 and 7.

    He does not say how fast the core drifts outwards. With "mean" it carries back the layer's flux
    on average over the section; with "outside", the flux at the outside of the bend.
    """
    n = single("flow_index", positive("flow_index", flow_index))
    require(0.2 <= n <= 2, "flow_index", n, "The layer is solved from 0.2 to 2.")
    warn(range_remarks("The curved-pipe layer", core.ranges, {"flow_index": n}))
    return _layer(n, choose("cross_flow", cross_flow, {"mean": True, "outside": False}))
