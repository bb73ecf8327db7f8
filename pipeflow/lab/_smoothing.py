"""A smooth, rising curve through scattered readings on logarithmic axes.

The logarithm of the slope is a Gaussian process, so the slope stays positive and may follow a
yield stress towards zero. Neither the scatter nor the curvature is known beforehand: a curve is
fitted for each of several values of both, and weighted by how well it explains the readings.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core._inputs import Array

Labels = NDArray[np.intp]

# What is tried. A shape is the standard deviation of ln slope, and the distance in ln x over which
# the slope changes; the first is a power law. The scatter is that of ln y about the curve.
_SHAPES = [(0, 1), (1, 12), (4, 12), (12, 18)]
_SCATTERS = np.geomspace(2e-4, 0.4, 14)
_USUAL_SCATTER = 0.05  # more than this needs evidence
_REPEAT = 0.25  # readings this close in ln x are repeats, and say nothing of the slope


class Smooth(NamedTuple):
    """The slope at each reading, and the logarithm of the readings' probability.

    `offsets[s, i]` is how far the curve of series s lies above the common one, at reading i.
    """

    slopes: Array
    offsets: Array
    evidence: float


def gather(values: Array, width: float) -> Labels:
    """A label for each value, rising from 0 and shared by those within `width` of the lowest."""
    ordered = np.sort(values)
    starts = [ordered[0]]
    while (at := np.searchsorted(ordered, starts[-1] + width, side="right")) < ordered.size:
        starts.append(ordered[at])
    return np.searchsorted(starts, values, side="right") - 1


def repeats(x: Array) -> Labels:
    """A label for each ln x, shared by repeats of one reading."""
    span = float(np.ptp(x))
    return gather(x, max(min(_REPEAT, span / 4), span / 40))


def _likeness(x: Array, reach: float) -> Array:
    """Matérn's correlation, of order 5/2."""
    distance = np.sqrt(5) * np.abs(np.subtract.outer(x, x)) / reach
    return (1 + distance + distance**2 / 3) * np.exp(-distance)


def smooth(x: Array, y: Array, series: Labels | None = None, spread: float = 0.0) -> Smooth:
    """The curve of ln y against ln x, from which each `series` may stray by about `spread`."""
    series = np.zeros(x.size, np.intp) if series is None else series
    _, first, group, count = np.unique(
        repeats(x) * (series.max() + 1) + series, True, True, return_counts=True
    )
    centres, levels = np.bincount(group, x) / count, np.bincount(group, y - y.mean()) / count
    knots, step = np.linspace(x.min(), x.max() + 1e-6, 49, retstep=True)
    past = np.subtract.outer(centres, knots) / step
    inside = past.clip(-1, 1)
    integral = step * inside * (1 - np.abs(inside) / 2)  # of a slope that is linear between knots
    integral -= count @ integral / x.size

    shapes = [1 + size**2 * _likeness(knots, reach) for size, reach in _SHAPES]
    prior, scatter = np.repeat(shapes, _SCATTERS.size, axis=0), np.tile(_SCATTERS, len(shapes))
    member = np.equal.outer(np.arange(series.max() + 1), series[first])
    stray = spread**2 * (1 + _likeness(centres, 4)) / 2
    errors = 1 + stray * (member.T @ member) + scatter[:, None, None] ** 2 * np.diag(1 / count)
    start = max(np.cov(x, y)[0, 1] / x.var(ddof=1), 0.01) if np.ptp(x) > 1e-6 else 1.0
    pull = bend = np.zeros((scatter.size, knots.size))
    for _ in range(20):  # Gauss-Newton, on every trial at once
        jacobian = integral * start * np.exp(bend[:, None])
        covariance = jacobian @ prior @ jacobian.mT + errors
        target = levels + np.sum(jacobian * (bend[:, None] - 1), axis=2)
        change = (jacobian.mT @ np.linalg.solve(covariance, target[..., None]))[..., 0] - pull
        move = (prior @ change[..., None])[..., 0]
        damping = 1 / np.maximum(1, 2 * np.abs(move).max(axis=1, keepdims=True))
        pull, bend = pull + damping * change, bend + damping * move

    slopes = start * np.exp(bend)
    misfit = levels - slopes @ integral.T
    weighted = np.linalg.solve(errors, misfit[..., None])[..., 0]
    local = slopes @ np.maximum(1 - np.abs(past), 0).T
    dx, dy = x - centres[group], y - y.mean() - levels[group]
    xx, xy = np.bincount(group, dx * dx), np.bincount(group, dx * dy)
    within = dy @ dy - 2 * local @ xy + local**2 @ xx
    surprise = (
        np.sum(misfit * weighted, axis=1)
        + np.sum(pull * bend, axis=1)
        + np.linalg.slogdet(covariance)[1]
        + within / scatter**2
        + 2 * (x.size - count.size) * np.log(scatter)
    ) / 2 + np.log1p((scatter / _USUAL_SCATTER) ** 2)
    evidence = np.logaddexp.reduce(-surprise)
    weights = np.exp(-surprise - evidence)
    offsets = (member * (weights @ weighted)) @ stray
    return Smooth(np.interp(x, knots, weights @ slopes), offsets[:, group], float(evidence))
