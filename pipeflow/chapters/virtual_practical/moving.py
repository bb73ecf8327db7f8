"""The moving picture of chapter 13."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pipeflow as pf

from ...classroom import Axis, Slider, explorer, motion, panels
from ...classroom.drawing import BLUE, GREEN, GREY, curve, key, point
from .._kit import sig
from .figures import _GEL, _nominal

_WINDOW = motion.Window(0.1, 10, ("3 mm", "8 mm (not to scale)"))
_STRESSES = np.geomspace(6, 40, 60)


def _slip_axes(figure: Figure) -> list[Axes]:
    left, right = panels(
        figure,
        None,
        (Axis("8V/D (1/s)", 3, 1000, True), Axis("Wall stress (Pa)", 0, 42)),
        widths=[5, 4],
    )
    _WINDOW.draw(left)
    moving = _STRESSES[_STRESSES > 10.5]
    curve(right, _nominal(moving), moving, GREY, lw=1, ls="--")
    key(right, {"3 mm": BLUE, "8 mm": GREEN, "no slip": GREY}, "nw")
    return [left, right]


@explorer(
    "A gel slides along the walls of a narrow and a wide tube, as well as shearing. On a chart of"
    " stress against 8V/D the two tubes give different curves, and the narrow one is further from"
    " the truth.",
    _slip_axes,
    inches=3.2,
    stress=Slider("Wall stress", 7, 30, 20, "Pa", 0.5),
    slip=Slider("Slip for each Pa", 0.5, 2.5, 1.5, "mm/s", 0.1),
)
def sliding_wall(left: Axes, right: Axes, stress: float, slip: float) -> str:
    rows, line = np.linspace(-1, 1, 15)[1::2], np.sin(np.linspace(-1, 1, 41) * np.pi / 2)
    stresses, shares = np.r_[_STRESSES, stress], []
    sheared = _nominal(stresses)
    for row, (bore, colour) in enumerate(((3e-3, BLUE), (8e-3, GREEN))):
        flow = pf.solve(_GEL, pf.Pipe(diameter=bore, length=bore / 4), pressure_drop=stress)
        speed = _WINDOW.speed(
            flow.velocity_at(np.abs(np.r_[rows, line]) * bore / 2) + slip * stress / 1e3
        )
        motion.lanes(left, 0, 1, _WINDOW.axis(row) + rows, speed[: rows.size], colour)
        motion.dye(left, 0.03, _WINDOW.axis(row) + line, speed[rows.size :], 3)
        rates = sheared + 8e-3 * slip * stresses / bore
        curve(right, rates[:-1], _STRESSES, colour)
        point(right, rates[-1], stress, colour)
        shares.append(1 - sheared[-1] / rates[-1])
    return (
        f"The gel slides along both walls at {sig(slip * stress)} mm/s. That is {shares[0]:.0%} of"
        f" the flow in the narrow tube, and {shares[1]:.0%} in the wide one."
    )
