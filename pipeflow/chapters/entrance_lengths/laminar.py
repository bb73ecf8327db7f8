"""The solved laminar entrance of chapter 10."""

from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pipeflow as pf

from ...classroom import Axis, Options, Slider, charts, explorer, frame, motion, panels
from ...classroom.drawing import BLUE, GREY, RED, WATER, box, curve, point
from .._kit import sig

_INDEXES = {"Newtonian": 1.0, "thinning, n = 0.5": 0.5}
_LIQUID = Options("Liquid", list(_INDEXES))
_PACE, _VIEW = 8, 60  # diameters a second on the screen at the mean velocity, and diameters shown


@cache
def _entry(liquid: str) -> pf.DevelopingFlow:
    """A flow of 1 m/s at Re 1,000 in a pipe 1 m wide, so that X is the distance over 1,000."""
    n = _INDEXES[liquid]
    fluid = pf.PowerLaw.from_pipe_constants(density=1000, consistency=8 ** (1 - n), flow_index=n)
    return pf.developing_flow(fluid, pf.Pipe(diameter=1, length=100), velocity=1)


def _front_axes(figure: Figure) -> list[Axes]:
    left, right = panels(
        figure,
        (Axis("Distance from the inlet x/D", 0, _VIEW), charts.ACROSS),
        (Axis("Velocity u / mean V", 0, 2.1), charts.ACROSS),
        widths=[5, 2],
    )
    box(left, 0, _VIEW, -1, 1, WATER)
    left.grid(False)
    for ax in (left, right):
        charts.pipe_walls(ax)
    motion.caption(left, f"The mean flow is shown at {_PACE} D a second")
    return [left, right]


@explorer(
    "Flat fronts of tracers enter a pipe in laminar flow. Those near the wall fall behind and are "
    "pushed towards the axis, where the rest speed up. Beside it, the profile at a chosen distance "
    "is on its way to the developed one.",
    _front_axes,
    inches=3.0,
    distance=Slider("Distance x/D", 0.5, 60, 4, step=0.5),
    reynolds=Slider("Reynolds number", 200, 2000, 800, step=50),
    liquid=_LIQUID,
)
def bending_front(left: Axes, right: Axes, distance: float, reynolds: float, liquid: str) -> str:
    entry, x, r = _entry(liquid), _VIEW * np.linspace(0, 1, 25) ** 2.5, np.linspace(0, 1, 121)
    speed = entry.velocity_at(np.r_[x, distance][:, None] * 1000 / reynolds, r / 2)
    # A streamline keeps the same share of the flow between itself and the axis.
    carried = np.cumsum(np.c_[0 * speed[:, 0], (speed * r)[:, 1:] + (speed * r)[:, :-1]], 1)
    paths = np.array(
        [np.interp(np.linspace(0, 0.96, 8) ** 2, row / row[-1], r) for row in carried[:-1]]
    )
    u = np.array([np.interp(at, r, row) for at, row in zip(paths, speed, strict=False)])
    times = np.r_[0 * u[:1], (2 * np.diff(x)[:, None] / (_PACE * (u[1:] + u[:-1]))).cumsum(0)]
    for path, seconds in zip(paths.T, times.T, strict=True):
        for side in (1, -1)[: 1 + (path[0] > 0)]:
            motion.tracers(left, x, side * path, seconds, every=1.4, phase=0.1)
    curve(left, distance, [-1, 1], RED, lw=1.2, ls="--")
    charts.velocity_profile(right, entry.developed, GREY, lw=1, ls="--")
    curve(right, np.r_[speed[-1, ::-2], speed[-1, ::2]], np.r_[-r[::-2], r[::2]], RED)
    return (
        f"At the red line, X = {sig(distance / reynolds, 2)} and the axis moves at"
        f" {speed[-1, 0]:.2f} V. It is on its way to {entry.developed.velocity_at(0):.2f} V"
        " (dashed)."
    )


_X = Axis("X = x/(D Re)", 0, 0.1)


@explorer(
    "The speed on the axis creeps up to its final value along the pipe, and a dot marks where it "
    "comes within a chosen share of it. Beside it, the extra loss of pressure levels off.",
    frame(
        (_X, Axis("Axis speed / final (%)", 50, 102)),
        (_X, Axis("Extra loss (velocity heads)", 0, 1.4)),
    ),
    inches=3.0,
    share=Slider("Close enough is", 80, 99.8, 90, "%", 0.1),
    liquid=_LIQUID,
)
def close_enough(left: Axes, right: Axes, share: float, liquid: str) -> str:
    entry = _entry(liquid)
    places = np.r_[0.1 * np.linspace(0, 1, 50) ** 2, entry.length_to(share / 100) / 1000]
    axis = 100 * entry.velocity_at(1000 * places, 0) / entry.developed.velocity_at(0)
    extra = (
        entry.pressure_drop_at(1000 * places) - 4000 * entry.developed.wall_stress * places
    ) / 500
    for ax, values in ((left, axis), (right, extra)):
        curve(ax, places[:-1], values[:-1], BLUE)
        point(ax, places[-1], values[-1])
    return (
        f"The axis reaches {share:g}% of its final speed after {sig(places[-1], 2)} Re diameters."
        f" By then {extra[-1]:.2f} of the {entry.excess_loss:.2f} extra heads have been paid."
    )
