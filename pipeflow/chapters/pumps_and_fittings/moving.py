"""The moving picture of chapter 3."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pipeflow as pf

from ...classroom import Axis, Slider, explorer, motion, panels
from ...classroom.drawing import (
    BLUE,
    GREY,
    ORANGE,
    SKY,
    WATER,
    bar_rows,
    bars,
    box,
    curve,
    label,
    shape,
)
from .._kit import sig

_SLOWED, _METRES = 10, 0.1  # each unit of the sketch is that long
_TAPS, _AXIS, _FIRST_LEVEL = (1.8, 5.0, 8.2), 1.35, 6.5


def _throat_axes(figure: Figure) -> list[Axes]:
    left, right = panels(
        figure, None, (Axis("Velocity (m/s)", 0, 20), Axis("", 0, 1)), widths=[3, 2]
    )
    bar_rows(right, ("V₁", "V₂"))
    left.set(xlim=(0, 10), ylim=(0, 7))
    motion.caption(
        left, f"1 m of pipe, slowed {_SLOWED} times\nThe standpipes have a scale of their own"
    )
    curve(left, [_TAPS[0], _TAPS[2]], _FIRST_LEVEL, GREY, lw=1, ls="--", zorder=0)
    for x in _TAPS:
        shape(left, x + np.array([-1, 1, 1, -1]) * 0.17, [_AXIS, _AXIS, 6.9, 6.9], "white", GREY)
    for x, name in ((_TAPS[0], "p₁"), (_TAPS[2], "p₂")):
        label(left, x + 0.15, 2.95, name, at="e")
    return [left, right]


@explorer(
    "Water speeds up through a pipe that narrows gradually, while its level falls from each of "
    "three standpipes to the next. Bars give the velocity at the first and the last.",
    _throat_axes,
    inches=3.0,
    difference=Slider("Drop p₁ − p₂", 1, 40, 10, "kPa", 1),
    area_ratio=Slider("Area ratio A₂/A₁", 0.1, 0.8, 0.25, step=0.05),
)
def throat(left: Axes, right: Axes, difference: float, area_ratio: float) -> str:
    first = math.sqrt(2 * difference / (area_ratio**-2 - 1))
    x = np.linspace(0, 10, 51)
    width = np.interp(x, [3, 7], [1, area_ratio**0.5])
    speed = first / width**2
    for tap in _TAPS:
        fall = (np.interp(tap, x, speed) ** 2 - first**2) / (2 * pf.GRAVITY)
        box(left, tap - 0.14, tap + 0.14, _AXIS, _FIRST_LEVEL - 0.85 * fall, SKY)
    shape(left, np.r_[x, x[::-1]], _AXIS + 1.25 * np.r_[width, -width[::-1]], WATER, GREY)
    slowness = _METRES * _SLOWED / speed
    times = np.r_[0, (np.diff(x) * (slowness[1:] + slowness[:-1]) / 2).cumsum()]
    for height in np.linspace(-1, 1, 5):
        motion.tracers(left, x, _AXIS + height * width, times, every=0.55 * slowness[0])
    bars(right, [first, first / area_ratio], [BLUE, ORANGE])
    return (
        f"For water, V₁ = {sig(first)} m/s and V₂ = {sig(first / area_ratio)} m/s. The last "
        f"standpipe is {sig(difference / pf.GRAVITY)} m lower than the first."
    )
