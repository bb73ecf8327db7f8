"""The pictures and explorers of chapter 13. Their gel is made up, and is not the rig's liquid."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import pipeflow as pf

from ...classroom import Axis, Slider, explorer, frame, panels, picture
from ...classroom.drawing import (
    BLUE,
    GREEN,
    GREY,
    INK,
    RED,
    WATER,
    arrow,
    box,
    curve,
    label,
    point,
    sketch,
)
from .._kit import sig

_GEL = pf.HerschelBulkley(density=1000, yield_stress=10, consistency=1, flow_index=0.55)
_BORES = np.array([3.0, 5.0, 8.0])  # mm


def _nominal(stress: Any) -> Any:
    """The gel's 8V/D with no slip. In this tube Δp is the wall stress, and 8V/D is 2,000 V."""
    return (
        2000
        * pf.solve(
            _GEL, pf.Pipe(diameter=0.004, length=0.001), pressure_drop=stress, method="laminar"
        ).velocity
    )


def _stress(rate: float) -> float:
    return pf.solve(_GEL, pf.Pipe(diameter=0.004, length=1), velocity=rate / 2000).wall_stress


@picture(
    "Compressed air presses on liquid in a vessel with a gauge. The liquid leaves through a level "
    "tube, and falls into a beaker on a balance.",
    inches=2.3,
)
def the_rig(figure: Figure) -> None:
    ax = sketch(figure.subplots(), 13, 3.9)
    box(ax, 2, 4, 1.2, 2.6, WATER)
    curve(ax, [2, 2, 4, 4, 2], [1.2, 3.2, 3.2, 1.2, 1.2], GREY)
    arrow(ax, (0.8, 2.9), (2, 2.9), RED)
    label(ax, 0.8, 2.9, "air", RED, "w")
    curve(ax, [4, 4.5], 2.9, GREY)
    curve(ax, [4.7], 2.9, INK, ls="", marker="o", ms=16, mfc="white")
    label(ax, 4.95, 2.9, "gauge, to 400 kPa", at="e")
    curve(ax, [4, 9], 1.6, BLUE, lw=4)
    label(ax, 6.5, 1.5, "one of six tubes", BLUE, "s")
    curve(ax, [9, 9.3, 9.45], [1.6, 1.4, 0.7], BLUE, lw=1)
    box(ax, 9, 10, 0.35, 0.7, WATER)
    curve(ax, [9, 9, 10, 10], [1.1, 0.35, 0.35, 1.1], GREY)
    box(ax, 8.7, 10.3, 0.05, 0.3, GREY)
    label(ax, 10.3, 0.5, "balance\nand clock", at="e")


def _drop(stress: float, rate: float, slenderness: Any, ends: float) -> Any:
    """In kPa, for a 4 mm tube with two velocity heads at its ends as well."""
    return (4 * stress * (slenderness + ends) + 1000 * (rate / 2000) ** 2) / 1e3


@explorer(
    "Pressure drop against the tube's length in diameters, at one flow. The points lie on a"
    " straight line that misses the origin. A dashed line from the origin to the short tube is too"
    " steep.",
    frame((Axis("Length L/D", 0, 210), Axis("Pressure drop (kPa)", 0, 90))),
    inches=3.0,
    short=Slider("Short tube", 10, 150, 50, "D", 5),
    ends=Slider("Ends are worth", 0, 25, 15, "D", 1),
    rate=Slider("8V/D", 50, 2000, 1000, "1/s", log=True),
)
def bagley_plot(ax: Axes, short: float, ends: float, rate: float) -> str:
    stress, lengths = _stress(rate), np.array([0, short, 200])
    drops = _drop(stress, rate, lengths, ends)
    curve(ax, lengths, drops)
    curve(ax, [0, 200], [0, 200 * drops[1] / short], RED, lw=1, ls="--")
    point(ax, lengths[1:], drops[1:], BLUE)
    point(ax, 0, drops[0])
    seen = 1e3 * drops[1:] / (4 * lengths[1:])
    return (
        f"The slope gives the true wall stress, {sig(stress)} Pa. Taken alone, the short tube says "
        f"{sig(seen[0])} Pa, and the long one {sig(seen[1])}."
    )


@explorer(
    "8V/D against one over the bore, at one wall stress. Three tubes lie on a straight line, which "
    "meets the axis at the rate that the liquid would have with no slip.",
    frame((Axis("1/D (1/mm)", 0, 0.36), Axis("8V/D (1/s)", 0, 600))),
    inches=3.0,
    stress=Slider("Wall stress", 8, 36, 30, "Pa", 0.5),
    slip=Slider("Slip for each Pa", 0, 2.5, 2, "mm/s", 0.1),
)
def mooney_plot(ax: Axes, stress: float, slip: float) -> str:
    inverse = np.r_[0, 1 / _BORES[::-1]]
    rates = _nominal(stress) + 8 * slip * stress * inverse
    curve(ax, inverse, rates, GREEN)
    point(ax, inverse[1:], rates[1:], GREEN)
    point(ax, 0, rates[0])
    share = (
        f" In the 3 mm tube, slip is {1 - rates[0] / rates[-1]:.0%} of the flow."
        if rates[-1]
        else ""
    )
    return (
        f"The line meets the axis at {sig(rates[0])} 1/s, and its slope gives a slip of"
        f" {sig(slip * stress)} mm/s.{share}"
    )


_FASTEST = 2000  # 1/s: the plan must reach this 8V/D


def _stress_error(short: Any, long: float) -> Any:
    """The scatter of Bagley's slope, in per cent, if each pressure has 1%."""
    drops = (
        _drop(_stress(_FASTEST), _FASTEST, short, 15),
        _drop(_stress(_FASTEST), _FASTEST, long, 15),
    )
    return np.hypot(*drops) / (drops[1] - drops[0])


def _plan_axes(figure: Figure) -> list[Axes]:
    (ax,) = panels(
        figure, (Axis("Short tube / long tube", 0, 0.9), Axis("Scatter of the stress (%)", 0, 16))
    )
    ax.set_yticks(range(0, 17, 4))
    return [ax]


@explorer(
    "The scatter of the corrected wall stress against the ratio of the two tubes' lengths. It is "
    "small while one is much shorter, and soars as they become alike.",
    _plan_axes,
    inches=2.9,
    ratio=Slider("Short / long", 0.05, 0.85, 0.7, step=0.01),
    long=Slider("Long tube", 50, 600, 200, "D", 10),
)
def two_lengths(ax: Axes, ratio: float, long: float) -> str:
    ratios = np.r_[np.linspace(0, 0.9, 46), ratio]
    errors = _stress_error(ratios * long, long)
    curve(ax, ratios[:-1], errors[:-1])
    point(ax, ratio, errors[-1])
    return (
        f"With tubes of {math.floor(ratio * long + 0.5)} and {long:.0f} diameters, a scatter of 1%"
        f" in each pressure becomes {errors[-1]:.1f}% in the wall stress. The fastest reading needs"
        f" {sig(_drop(_stress(_FASTEST), _FASTEST, long, 15))} kPa."
    )
