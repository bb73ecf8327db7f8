"""One flow shared between parallel lines."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from .._core._display import number
from .._core._inputs import Array, Measure, exactly_one, non_negative, single
from ..errors import InputError
from ..flow._solve import _UNITS, _check_fluid
from ..rheology import Fluid
from ._line import Duty, Line, _balanced, _listed


def _share(rates: list[Array], needs: list[Array], total: Array) -> tuple[Array, list[Array]]:
    """The common pressure and each branch's flow, if the curves were straight between points."""
    needs = [np.maximum.accumulate(each) for each in needs]
    levels = np.unique(np.concatenate(needs))
    carried = [np.interp(levels, *curve) for curve in zip(needs, rates, strict=True)]
    together = np.sum(carried, 0)
    return np.interp(total, together, levels), [
        np.interp(total, together, each) for each in carried
    ]


def split_flow(
    fluid: Fluid,
    branches: Sequence[Any],
    *,
    flow_rate: Measure = None,
    mass_flow: Measure = None,
    method: str | None = None,
) -> tuple[Duty, ...]:
    """A `Duty` for each branch, such that all that flow need the same pressure at the fork.

    A branch is a `Line`, or the pipes of one. One that cannot start carries nothing, and its
    `pressure` is what it would need. No branch runs backwards.

    >>> from pipeflow import Newtonian, Pipe
    >>> pipes = [Pipe(diameter=0.02, length=10), Pipe(diameter=0.04, length=10)]
    >>> thin, wide = split_flow(Newtonian(density=900, viscosity=1), pipes, flow_rate=0.0017)
    >>> round(wide.flow_rate / thin.flow_rate, 6)
    16.0
    """
    _check_fluid(fluid)
    lines = [each if isinstance(each, Line) else Line(sections=each) for each in _listed(branches)]
    if not lines:
        raise InputError("branches is empty. Give a list of pf.Line, one for each branch.")
    name, value = exactly_one(flow_rate=flow_rate, mass_flow=mass_flow)
    asked = non_negative(name, value, _UNITS[name]) / (fluid.density if name == "mass_flow" else 1)
    total = asked.ravel()

    def need(i: int, rate: Array) -> Any:
        return lines[i].duty(fluid, flow_rate=rate, method=method).pressure

    starts = [
        single(f"The pressure of branch {i + 1}", need(i, np.zeros(()))) for i in range(len(lines))
    ]
    # The tables run past the total, so that their ends never stand for a branch that takes it all.
    rates = [np.linspace(0, 1.05, 65) ** 2 * (total.max(initial=0.0) or 1e-12) for _ in lines]
    needs = [need(i, each) for i, each in enumerate(rates)]
    # Each curve jumps at transition and may start flat, so refine a table and assume no smoothness.
    for _ in range(12):
        pressure, shares = _share(rates, needs, total)
        settled = True
        for i, share in enumerate(shares):
            after = np.clip(np.searchsorted(rates[i], share[share > 0]), 1, rates[i].size - 1)
            low, high = rates[i][after - 1], rates[i][after]
            if np.any(wide := high - low > 2e-5 * high):
                new = np.setdiff1d(np.linspace(low[wide], high[wide], 65), rates[i])
                order = np.argsort(np.r_[rates[i], new])
                rates[i], needs[i] = (
                    np.r_[rates[i], new][order],
                    np.r_[needs[i], need(i, new)][order],
                )
                settled = False
        if settled:
            break
    duties = []
    for line, start, share in zip(lines, starts, shares, strict=True):
        duty = line.duty(fluid, flow_rate=share.reshape(asked.shape), method=method)
        duty = _balanced(duty, pressure.reshape(asked.shape), fluid)
        if np.any((share == 0) & (total > 0)):
            note = (
                f"This branch stands still: it needs {number(start)} Pa to start, and the others "
                "carry the flow with less."
            )
            duty = replace(duty, notes=(note, *duty.notes))
        duties.append(duty)
    return tuple(duties)
