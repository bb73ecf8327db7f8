"""The moving picture of chapter 1."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pipeflow as pf

from ...classroom import Axis, Slider, charts, explorer, motion, panels
from ...classroom.drawing import RED
from .._kit import sig

_VIEW = motion.Window(0.2, 10)


def _dye_axes(figure: Figure) -> list[Axes]:
    left, right = panels(
        figure, None, (Axis("Velocity u (m/s)", 0, 1.3), charts.ACROSS), widths=[5, 2]
    )
    charts.pipe_walls(right)
    return [_VIEW.draw(left), right]


@explorer(
    "Oil moves along a pipe, fastest on the axis and not at all at the wall. It draws a straight "
    "line of dye out into a parabola, which has the shape of the velocity profile beside it.",
    _dye_axes,
    inches=2.7,
    pressure_drop=Slider("Pressure drop", 0, 150, 100, "kPa", 5),
    viscosity=Slider("Viscosity", 0.3, 1.5, 0.4, "Pa·s", 0.05),
)
def dye_line(left: Axes, right: Axes, pressure_drop: float, viscosity: float) -> str:
    oil = pf.Newtonian(density=900, viscosity=viscosity)
    flow = pf.solve(oil, pf.Pipe(diameter=0.02, length=10), pressure_drop=1e3 * pressure_drop)
    _VIEW.fill(left, flow)
    charts.velocity_profile(right, flow, RED)
    axis, half_way = flow.velocity_at([0, 0.005])
    return (
        f"In 10 m of 20 mm tube, the oil moves at {sig(axis)} m/s on the axis, {sig(half_way)} "
        "m/s half way out, and not at all at the wall."
    )
