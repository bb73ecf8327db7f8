"""The moving picture of chapter 12."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pipeflow as pf

from ...classroom import Axis, Slider, explorer, motion, panels
from ...classroom.drawing import BLUE, RED, SAND, box, curve, point
from .._kit import sig

_WINDOW = motion.Window(1.0, 5, ("The main, 100 mm", "The bypass (not to scale)"))


def _pipes(bore: float) -> list[pf.Pipe]:
    return [pf.Pipe(diameter=each, length=50) for each in (0.1, bore / 1e3)]


def _mud(yield_stress: float) -> pf.Bingham:
    return pf.Bingham(density=1300, yield_stress=yield_stress, plastic_viscosity=0.08)


def _branch_axes(figure: Figure) -> list[Axes]:
    left, right = panels(
        figure,
        None,
        (Axis("Pressure drop (kPa)", 0, 160), Axis("Flow rate (L/s)", 0, 10.5)),
        widths=[5, 4],
    )
    _WINDOW.draw(left)
    right.set_title("Main in blue, bypass in red")
    return [left, right]


@explorer(
    "Mud moves along a wide main, and stands still in the narrower bypass beside it. A chart gives "
    "each one's flow against the pressure drop that they share.",
    _branch_axes,
    inches=3.2,
    total=Slider("Total flow", 0.5, 10, 3, "L/s", 0.1),
    yield_stress=Slider("Yield stress", 0, 30, 20, "Pa", 1),
    bore=Slider("Bypass", 50, 100, 60, "mm", 1),
)
def two_branches(left: Axes, right: Axes, total: float, yield_stress: float, bore: float) -> str:
    mud, pipes = _mud(yield_stress), _pipes(bore)
    duties = pf.split_flow(mud, pipes, flow_rate=total / 1e3)
    shared, drops = duties[0].pressure / 1e3, np.linspace(0, 160, 161)
    for row, (duty, pipe, colour) in enumerate(zip(duties, pipes, (BLUE, RED), strict=True)):
        flow, middle = duty.flows[0], _WINDOW.axis(row)
        plug = 2 * flow.plug_radius / pipe.diameter
        box(left, 0, 1, middle - plug, middle + plug, SAND)
        _WINDOW.fill(left, flow, row)
        rates = 1e3 * pf.solve(mud, pipe, pressure_drop=1e3 * drops).flow_rate
        curve(right, drops, np.where(np.r_[0, rates[:-1]] < 10.5, rates, np.nan), colour)
        point(right, shared, 1e3 * duty.flow_rate, colour)
    bypass = duties[1]
    if not bypass.flow_rate:
        return (
            f"Both feel {sig(shared)} kPa. The bypass needs {sig(bypass.pressure / 1e3)} kPa to"
            " start, so it stands still."
        )
    share = 1e3 * bypass.flow_rate / total
    does = f"carries {share:.1%} of the flow" if share >= 0.001 else "has only just started"
    return f"Both feel {sig(shared)} kPa. The bypass {does}."
