"""The moving picture of chapter 4."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pipeflow as pf

from ...classroom import Axis, Slider, explorer, motion, panels
from ...classroom.drawing import (
    BLUE,
    FAINT,
    GREY,
    INK,
    ORANGE,
    SAND,
    SKY,
    curve,
    key,
    label,
    point,
    shape,
    sketch,
)
from .._kit import sig

_SLOWED = 4


def _ring(ax: Axes, radius: float, colour: str, edge: str = "none") -> None:
    turn = np.linspace(0, 2 * np.pi, 90)
    shape(ax, 3.5 + radius * np.cos(turn), 3.5 + radius * np.sin(turn), colour, edge)


def _turn(ax: Axes, radius: float, speed: float, colour: str) -> None:
    """A ring of tracers at `radius` m, which turns at `speed` rad/s."""
    angle = np.linspace(0, 2 * np.pi, 49)
    times = angle * _SLOWED / max(speed, 1e-9)
    x, y = 3.5 + 100 * radius * np.cos(angle), 3.5 + 100 * radius * np.sin(angle)
    motion.tracers(ax, x, y, times, colour, every=times[-1] / 12, phase=0.5, size=3.5)


def _couette_axes(figure: Figure) -> list[Axes]:
    left, right = panels(
        figure, None, (Axis("Speed ω (rad/s)", 0, 31), Axis("Torque T (mN·m)", 0, 12))
    )
    motion.caption(left, f"From above, slowed {_SLOWED} times")
    return [sketch(left, 9.5, 7), right]


@explorer(
    "A bob turns in a cup, seen from above, with a moving ring next to the bob and a still "
    "plug next to the cup. Beside it, torque against speed bends at first and then runs straight.",
    _couette_axes,
    speed=Slider("Speed ω", 0.2, 30, 2, "rad/s", 0.2),
    yield_stress=Slider("Yield stress", 0, 30, 20, "Pa", 1),
    cup=Slider("Cup radius", 24, 34, 32, "mm", 1),
)
def plug_in_the_gap(left: Axes, right: Axes, speed: float, yield_stress: float, cup: float) -> str:
    meter = pf.Couette(bob_radius=0.02, cup_radius=cup / 1e3, height=0.04)
    paste = pf.Bingham(density=1000, yield_stress=yield_stress, plastic_viscosity=0.4)
    speeds = np.r_[np.linspace(0.03, 5.55, 30) ** 2, speed]
    torque = meter.torque(paste, speeds)
    edge = min(1e3 * math.sqrt(torque[-1] / (2 * math.pi * 0.04 * max(yield_stress, 1e-9))), cup)
    _ring(left, cup / 10, SAND, GREY)
    _ring(left, edge / 10, SKY)
    _ring(left, 2, FAINT, GREY)
    radii = np.linspace(0.02, cup / 1e3, 29)
    share = meter.velocity_at(paste, speed, radii) / (0.02 * speed)
    curve(left, 3.5 + 100 * np.r_[radii, 0.02, 0.02], 3.5 + 1.1 * np.r_[share, 0, 1], INK, lw=1.3)
    _turn(left, 0.0175, speed, GREY)
    for radius, part in zip(radii[1::5], share[1::5], strict=True):
        _turn(left, radius, part * 0.02 * speed / radius, BLUE if part > 0 else ORANGE)
    label(left, 3.5, 3.5, "bob")
    key(left, {"sheared": BLUE, "plug": ORANGE, "velocity": INK})
    curve(right, speeds[:-1], 1e3 * torque[:-1])
    point(right, speed, 1e3 * torque[-1])
    free = meter.plug_free_speed(paste)
    if yield_stress and free < 28:
        end = 1e3 * meter.torque(paste, [free, 30])
        intercept = end[0] - free * (end[1] - end[0]) / (30 - free)
        curve(right, [0, free, free], [intercept, end[0], 0], GREY, lw=1, ls="--")
        label(right, free, 0, "ωp", GREY, "ne")
    if speed >= free:
        return f"The whole gap is sheared. The plug left at {sig(free)} rad/s."
    return (
        f"The plug fills {(cup - edge) / (cup - 20):.0%} of the gap. It leaves at {sig(free)} "
        "rad/s."
    )
