"""The moving picture of chapter 9."""

from functools import cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...classroom import Axis, Slider, charts, explorer, motion, panels
from ...classroom.drawing import GREY, SKY, WATER, curve, label, shape, sketch
from .._kit import sig

_RADIUS, _VISCOSITY = 0.01, 1e-4  # m and m²/s: an oil in a 20 mm tube
_EYE = 0.4292  # the height of a vortex's centre, in radii, where the stream function is greatest


def _stream(x: Any, y: Any) -> Any:
    """Dean's (1927) stream function, with x towards the outside of the bend, in radii."""
    square = x**2 + y**2
    return y * (1 - square) ** 2 * (4 - square)


def _swirl(x: Any, y: Any) -> tuple[Any, Any]:
    """The velocity across the section, over 2V Re (R/Rc)/288."""
    square = x**2 + y**2
    bend = -6 * (1 - square) * (3 - square)
    return (1 - square) ** 2 * (4 - square) + y**2 * bend, -x * y * bend


@cache
def _orbits() -> list[tuple[Any, Any, Any]]:
    """Closed paths in the upper vortex, with the time to each point at unit strength."""
    turn, found = np.linspace(-np.pi / 2, 3 * np.pi / 2, 61), []
    wall = np.sqrt(1 - (_EYE * np.cos(turn)) ** 2) - _EYE * np.sin(turn)
    for share in (0.06, 0.25, 0.5, 0.75, 0.93):
        near, far = 0 * wall, wall
        for _ in range(30):
            reach = (near + far) / 2
            x, y = reach * np.cos(turn), _EYE + reach * np.sin(turn)
            inside = _stream(x, y) > share * _stream(0, _EYE)
            near, far = np.where(inside, reach, near), np.where(inside, far, reach)
        speed = np.hypot(*_swirl(x, y))
        steps = 2 * np.hypot(np.diff(x), np.diff(y)) / (speed[1:] + speed[:-1])
        found.append((x, y, np.r_[0, steps.cumsum()]))
    return found


def _vortex_axes(figure: Figure) -> list[Axes]:
    left, right = panels(
        figure, None, (Axis("Velocity outwards (mm/s)", -25, 40), charts.ACROSS), widths=[5, 4]
    )
    sketch(left, 1, 1).set(xlim=(-1.75, 1.75), ylim=(-1.05, 1.05))
    motion.caption(left, "The section of a 20 mm tube, in real time")
    turn = np.linspace(0, 2 * np.pi, 90)
    shape(left, np.cos(turn), np.sin(turn), WATER, GREY, lw=2)
    for x, y, _ in _orbits():
        for side in (-1, 1):
            curve(left, x, side * y, SKY, lw=0.6)
    label(left, -1, 0, "inside\nof bend", at="w")
    label(left, 1, 0, "outside", at="e")
    charts.pipe_walls(right)
    curve(right, 0, [-1, 1], GREY, lw=1)
    return [left, right]


@explorer(
    "In the section of a coiled tube, oil circulates in two vortices, one above the other: "
    "outwards through the middle and back along the top and bottom walls. A chart gives that "
    "velocity from top to bottom.",
    _vortex_axes,
    inches=3.2,
    reynolds=Slider("Reynolds number", 10, 50, 35, step=1),
    tightness=Slider("Pipe / coil radius", 0.01, 0.1, 0.05, step=0.005),
)
def dean_vortices(left: Axes, right: Axes, reynolds: float, tightness: float) -> str:
    velocity = reynolds * _VISCOSITY / (2 * _RADIUS)
    strength = 2 * velocity * reynolds * tightness / 288
    for (x, y, times), count in zip(_orbits(), (16, 12, 9, 6, 3), strict=True):
        seconds = times * _RADIUS / strength
        for side in (-1, 1):
            motion.tracers(left, x, side * y, seconds, every=seconds[-1] / count, size=4.5)
    height = np.linspace(-1, 1, 61)
    curve(right, 1e3 * strength * _swirl(0, height)[0], height)
    return (
        f"The oil moves along the tube at {sig(velocity)} m/s. On the axis it also drifts "
        f"outwards, at {sig(4e3 * strength)} mm/s."
    )
