"""The moving picture of chapter 10."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pipeflow as pf

from ...classroom import Axis, Slider, charts, explorer, motion, panels
from ...classroom.drawing import ORANGE, RED, SAND, WATER, box, curve, point, shape
from .._kit import sig
from .figures import _INDEX, _REYNOLDS

_PACE = 5  # diameters a second on the screen, at the mean velocity
_START = np.linspace(0.04, 1, 9)  # each tracer's distance from the wall at the inlet, in radii
_ACROSS = np.linspace(0, 1, 60) ** 3


def _inlet_axes(figure: Figure) -> list[Axes]:
    left, right = panels(
        figure,
        (Axis("Distance from the inlet x/D", 0, 42), charts.ACROSS),
        (Axis("Velocity u / mean V", 0, 1.4), charts.ACROSS),
        widths=[3, 1],
    )
    box(left, 0, 42, -1, 1, SAND)
    left.grid(False)
    for ax in (left, right):
        charts.pipe_walls(ax)
    motion.caption(
        left, f"The boundary layer is brown\nThe mean flow is shown at {_PACE} D a second"
    )
    return [left, right]


def _profiles(layer: Any, exponent: float) -> tuple[Any, Any]:
    """For each thickness, u/V at `_ACROSS`, and the share of the flow that is nearer the wall."""
    layer = np.maximum(np.reshape(layer, (-1, 1)), 1e-9)
    inside = np.minimum(_ACROSS, layer)
    relative = (inside / layer) ** exponent
    carried = 2 * relative * (inside / (1 + exponent) - inside**2 / (2 + exponent))
    carried += (1 - inside) ** 2 - (1 - _ACROSS) ** 2
    return relative / carried[:, -1:], carried / carried[:, -1:]


@explorer(
    "Flat fronts of tracers enter a pipe, and bend as the boundary layers grow from both walls "
    "and meet on the axis. Beside it is the velocity profile at a chosen distance, flat in the "
    "untouched core.",
    _inlet_axes,
    inches=3.0,
    distance=Slider("Distance x/D", 0.5, 35, 8, step=0.5),
    reynolds=_REYNOLDS,
    flow_index=_INDEX,
)
def growing_layer(
    left: Axes, right: Axes, distance: float, reynolds: float, flow_index: float
) -> str:
    length, x = pf.entrance.turbulent(reynolds, flow_index), 42 * np.linspace(0, 1, 30) ** 2
    edge = length * np.linspace(0, 1, 30) ** 2
    layers = pf.entrance.boundary_layer(np.r_[edge, x, distance], reynolds, flow_index)
    core = 1 - layers[:30]
    shape(left, np.r_[edge, edge[::-1]], np.r_[core, -core[::-1]], WATER, ORANGE)
    speed, carried = _profiles(layers[30:], pf.profiles.power_exponent(flow_index))
    # A streamline keeps the same share of the flow between itself and the wall.
    y = np.array([np.interp(1 - (1 - _START) ** 2, row, _ACROSS) for row in carried[:-1]])
    u = np.array([np.interp(at, _ACROSS, row) for at, row in zip(y, speed, strict=False)])
    times = np.r_[0 * u[:1], (2 * np.diff(x)[:, None] / (_PACE * (u[1:] + u[:-1]))).cumsum(0)]
    for path, seconds in zip(1 - y.T, times.T, strict=True):
        for side in (1, -1)[: 1 + (path[0] > 1e-6)]:
            motion.tracers(left, x, side * path, seconds, every=1.8, phase=0.1)
    curve(left, distance, [-1, 1], RED, lw=1.2, ls="--")
    curve(right, np.r_[speed[-1], speed[-1, ::-1]], np.r_[_ACROSS - 1, 1 - _ACROSS[::-1]], RED)
    point(left, length, 0, ORANGE)
    return (
        f"At the red line the layer fills {layers[-1]:.0%} of the radius. The layers meet after "
        f"{sig(length)} diameters."
    )
