"""Many one-dimensional roots at once.

SciPy's elementwise finder costs milliseconds a call before it does any work, which a slider
cannot afford, and needs a bracket that our callers rarely have.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._inputs import Array

_MAX_STEPS = 200


def rising_root(
    residual: Callable[[Array, Any], Array],
    start: Array,
    slope: float = 1.0,
    low: Array | float = -np.inf,
    high: Array | float = np.inf,
    tolerance: float = 1e-12,
) -> Array:
    """Solve residual(x, which) = 0 for a function that rises with x, element by element.

    `which` indexes the elements still unsolved. x should be a logarithm, so that the function
    is nearly straight and the tolerance is relative; `slope` is a guess at its gradient.
    Secant steps are kept inside the bracket found so far. An element with no root gives NaN.
    """
    x = np.array(start, dtype=float)
    roots = np.full(x.shape, np.nan)
    which: Any = np.arange(x.size)
    below, above = np.broadcast_to(low, x.shape), np.broadcast_to(high, x.shape)
    with np.errstate(all="ignore"):
        y = residual(x, slice(None))
        step = -y / slope
        for count in range(_MAX_STEPS):
            below, above = np.where(y <= 0, x, below), np.where(y >= 0, x, above)
            done = (np.abs(y) < tolerance) | (above - below < tolerance)
            if done.any():
                roots[which[done]] = x[done]
                left = np.flatnonzero(~done)
                which, x, y, step, below, above = (
                    each[left] for each in (which, x, y, step, below, above)
                )
            if not which.size:
                break
            new = x + np.clip(step, -8.0, 8.0)
            stray = ~((new > below) & (new < above))
            if count > 10 and count % 2:  # a slow secant gives way to bisection
                stray[:] = True
            if stray.any():
                middle = (below + above) / 2
                new = np.where(stray, np.where(np.isfinite(middle), middle, x - np.sign(y)), new)
            new_y = residual(new, which)
            step = -new_y * (new - x) / (new_y - y)
            x, y = new, new_y
    return roots
