"""The moving picture of chapter 7."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pipeflow as pf

from ...classroom import Axis, Slider, explorer, motion, panels
from ...classroom.drawing import (
    BLUE,
    GREEN,
    curve,
    key,
    point,
)
from .._kit import WATER_20C, sig
from .figures import _separan

_VIEW = motion.Window(1, 12, ["water", "with 100 ppm of polymer"])
_SPEEDS = np.geomspace(0.4, 12, 60)


def _race_axes(figure: Figure) -> list[Axes]:
    chart = Axis("Pressure drop in 100 m (kPa)", 0, 155), Axis("Mean velocity V (m/s)", 0, 8)
    left, right = panels(figure, None, chart, widths=[5, 3])
    key(right, {"with polymer": GREEN, "water": BLUE}, "nw")
    return [_VIEW.draw(left, "All at the mean velocity; the eddies are an illustration"), right]


@explorer(
    "Two pipes at one pressure drop. Water wanders along the first, and a dilute polymer solution "
    "runs more smoothly and much faster along the second. A chart gives both velocities against "
    "the pressure drop.",
    _race_axes,
    inches=3.2,
    pressure_drop=Slider("Pressure drop", 30, 150, 75, "kPa", 5),
    diameter=Slider("Diameter", 30, 60, 50, "mm", 5),
)
def polymer_race(left: Axes, right: Axes, pressure_drop: float, diameter: float) -> str:
    pipe, found = pf.Pipe(diameter=diameter / 1e3, length=100), []
    for row, (fluid, colour, unrest) in enumerate(((WATER_20C, BLUE, 1), (_separan(), GREEN, 0.3))):
        drops = pf.solve(fluid, pipe, velocity=_SPEEDS).pressure_drop / 1e3
        found.append(math.exp(np.interp(math.log(pressure_drop), np.log(drops), np.log(_SPEEDS))))
        _VIEW.stir(left, found[-1], row, unrest)
        motion.dye(
            left, 0.03, _VIEW.axis(row) + np.array([-1, 1]), _VIEW.speed(found[-1]), 3.4, colour
        )
        curve(right, drops, _SPEEDS, colour)
        point(right, pressure_drop, found[-1], colour)
    return (
        f"Water moves at {sig(found[0])} m/s and the solution at {sig(found[1])} m/s: "
        f"{found[1] / found[0] - 1:.0%} more flow from the same pressure."
    )
