"""The moving picture of chapter 5."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pipeflow as pf

from ...classroom import Axis, Slider, charts, explorer, motion, panels
from ...classroom.drawing import GREEN, GREY, RED
from .._kit import sig

_COLOURS = {"thinning": GREEN, "Newtonian": GREY, "thickening": RED}
_VIEW = motion.Window(0.4, 12, list(_COLOURS))


def _race_axes(figure: Figure) -> list[Axes]:
    left, right = panels(
        figure, None, (Axis("Velocity u / mean V", 0, 2.7), charts.ACROSS), widths=[5, 3]
    )
    charts.pipe_walls(right)
    return [_VIEW.draw(left), right]


@explorer(
    "Three liquids at one flow rate each draw out a line of dye: a thinning one into a blunt "
    "front, a Newtonian one into a parabola, and a thickening one into a point that runs ahead of "
    "both.",
    _race_axes,
    thinning=Slider("n, thinning", 0.1, 1, 0.3, step=0.05),
    thickening=Slider("n, thickening", 1, 3, 2, step=0.05),
    velocity=Slider("Mean velocity", 0.1, 1, 0.6, "m/s", 0.05),
)
def three_liquids(
    left: Axes, right: Axes, thinning: float, thickening: float, velocity: float
) -> str:
    pipe, tips = pf.Pipe(diameter=0.05, length=1), []
    for row, (n, colour) in enumerate(
        zip((thinning, 1, thickening), _COLOURS.values(), strict=True)
    ):
        flow = pf.solve(
            pf.PowerLaw(density=1000, consistency=20, flow_index=n), pipe, velocity=velocity
        )
        _VIEW.fill(left, flow, row, colour)
        charts.velocity_profile(right, flow, colour, velocity)
        tips.append(f"{(3 * n + 1) / (n + 1):.2f}")
    return (
        f"All three carry {sig(1e3 * flow.flow_rate)} L/s, but their axes move at {tips[0]}, "
        f"{tips[1]} and {tips[2]} times the mean."
    )
