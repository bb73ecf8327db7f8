"""The moving picture of chapter 8."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pipeflow as pf

from ...classroom import Axis, Slider, charts, explorer, motion, panels
from ...classroom.drawing import GREEN, RED

_VIEW = motion.Window(0.6, 10, ["laminar", "turbulent"])


def _race_axes(figure: Figure) -> list[Axes]:
    left, right = panels(
        figure, None, (Axis("Velocity u / mean V", 0, 2.1), charts.ACROSS), widths=[5, 3]
    )
    charts.pipe_walls(right)
    return [_VIEW.draw(left, "Velocities are averages over the eddies"), right]


@explorer(
    "Laminar and turbulent flow at the same mean velocity. The laminar dye is drawn into a long "
    "nose, while the turbulent dye advances as a blunt front and is ahead only near the wall.",
    _race_axes,
    inches=3.2,
    reynolds=Slider("Turbulent Re", 5e3, 1e5, 3e4, log=True),
    flow_index=Slider("Flow index n", 0.4, 1, 1, step=0.05),
)
def two_races(left: Axes, right: Axes, reynolds: float, flow_index: float) -> str:
    pipe, n, speeds = pf.Pipe(diameter=0.1, length=1), flow_index, []
    for row, (number, colour) in enumerate(((1000, GREEN), (reynolds, RED))):
        constant = 8000 / (number * 80**n)  # which gives that Re at 1 m/s
        fluid = pf.PowerLaw.from_pipe_constants(density=1000, consistency=constant, flow_index=n)
        flow = pf.solve(fluid, pipe, velocity=1)
        _VIEW.fill(left, flow, row, colour, seconds=2.8)
        charts.velocity_profile(right, flow, colour)
        speeds.append(flow.velocity_at([0, 0.047]))
    return (
        f"Both average 1 m/s. On the axis they move at {speeds[0][0]:.2f} and {speeds[1][0]:.2f} "
        f"m/s, and 3 mm from the wall at {speeds[0][1]:.2f} and {speeds[1][1]:.2f}."
    )
