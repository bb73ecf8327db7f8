"""The moving picture of chapter 6."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pipeflow as pf

from ...classroom import Axis, Slider, explorer, motion, panels
from ...classroom.drawing import SAND, box, curve, point
from .._kit import sig

_VIEW = motion.Window(0.15, 40)


def _plug_axes(figure: Figure) -> list[Axes]:
    chart = Axis("Pressure drop Δp (kPa)", 0, 510), Axis("Mean velocity V (m/s)", -0.1, 5)
    left, right = panels(figure, None, chart, widths=[5, 3])
    return [_VIEW.draw(left, "The plug is brown, and the sheared mud blue"), right]


@explorer(
    "Mud slides along a pipe as a solid plug, which carries a line of dye without bending it, and "
    "shears only near the wall. Beside it, the velocity is zero until the pressure drop passes a "
    "start-up value.",
    _plug_axes,
    inches=3.1,
    pressure_drop=Slider("Pressure drop", 0, 500, 420, "kPa", 5),
    yield_stress=Slider("Yield stress", 30, 60, 40, "Pa", 1),
)
def plug_flow(left: Axes, right: Axes, pressure_drop: float, yield_stress: float) -> str:
    mud = pf.Bingham(density=1150, yield_stress=yield_stress, plastic_viscosity=0.019)
    pipe, drops = pf.Pipe(diameter=0.05, length=100), np.linspace(0, 510, 150)
    flow = pf.solve(mud, pipe, pressure_drop=1e3 * pressure_drop)
    curve(right, drops, pf.solve(mud, pipe, pressure_drop=1e3 * drops).velocity)
    point(right, pressure_drop, flow.velocity)
    if flow.regime not in ("at rest", "laminar"):
        _VIEW.stir(left, flow.velocity)
        return (
            f"V = {sig(flow.velocity)} m/s, and the flow is {flow.regime}, so there is no plug. "
            "The tracers move at the mean velocity, and their wandering is an illustration."
        )
    plug = 2 * flow.plug_radius / pipe.diameter
    box(left, 0, 1, -plug, plug, SAND)
    _VIEW.fill(left, flow)
    start = f"The start-up pressure is {sig(flow.start_up_pressure / 1e3)} kPa."
    if flow.regime == "at rest":
        return f"Nothing moves. {start}"
    return f"V = {sig(flow.velocity)} m/s, and the plug spans {plug:.0%} of the diameter. {start}"
