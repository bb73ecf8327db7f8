"""Bagley's and Mooney's corrections, for tubes that were not run at the same flows or stresses.

Each compares tubes at one value of something, so each tube's readings are joined by a smooth
curve and read off there. A reading that the other tubes do not reach is left out.
"""

from typing import Any, NamedTuple

import numpy as np

from .._core._display import number
from .._core._inputs import Array
from ..errors import InputError
from ..rheology._custom import _evened, _Table

_SAME = 0.02  # sizes that are this close are one size
_REACH = 0.25  # how far a tube's curve is followed past its readings on each axis, as a logarithm
_LEAST_LENGTHS, _LEAST_BORES = 1.3, 1.2  # the longest over the shortest, and widest over narrowest
_NOISE = 0.05  # a correction of the wrong sign is remarked on beyond this share


class Corrected(NamedTuple):
    """Each reading's corrected value, which is NaN if it has none, and what to say of them."""

    values: Array
    notes: list[str]


def _groups(sizes: Array) -> list[Any]:
    """A mask for each different size, the smallest first."""
    order = np.argsort(sizes)
    label = np.empty(sizes.size, int)
    label[order] = np.cumsum(np.r_[0, np.diff(np.log(sizes[order])) > _SAME])
    return [label == each for each in np.unique(label)]


def _read_off(x: Array, y: Array, at: Array) -> Array:
    """One tube's y at other values of x, or NaN beyond its reach."""
    order = np.argsort(x)
    log_x, log_y = _evened(np.log(x[order]), np.log(y[order]))
    if log_x.size < 2:
        return np.where(np.abs(np.log(at) - log_x) < _SAME, np.exp(log_y), np.nan)
    table = _Table(log_x, log_y, (0.0, 0.0))
    found, reach = table.follow(at, table.x, table.y), np.exp(_REACH)
    near = [
        (new > old.min() / reach) & (new < old.max() * reach) for new, old in ((at, x), (found, y))
    ]
    return np.where(np.all(near, 0), found, np.nan)


def _lines(tubes: list[Any], size: Array, x: Array, y: Array, least: float) -> tuple[Array, Array]:
    """For each reading, the slope and intercept of y against `size` at that reading's x."""
    sizes = np.array([size[each].mean() for each in tubes])[:, None]
    rows = np.array([np.where(each, y, _read_off(x[each], y[each], x)) for each in tubes])
    there = np.isfinite(rows)
    spread = np.where(there, sizes, 0).max(0) / np.where(there, sizes, np.inf).min(0)
    centre, level = ((there * np.nan_to_num(each)).sum(0) / there.sum(0) for each in (sizes, rows))
    offsets = there * (sizes - centre)
    squares = np.where(spread >= least, (offsets**2).sum(0), np.nan)
    slope = (offsets * np.nan_to_num(rows)).sum(0) / squares
    return slope, level - slope * centre


def _span(shares: Array) -> str:
    return " to ".join(
        dict.fromkeys(f"{round(100 * each)}%" for each in (shares.min(), shares.max()))
    )


def _left_out(values: Array, why: str) -> list[str]:
    lost = int(np.isnan(values).sum())
    return [f"{lost} of {values.size} readings were left out, because {why}."] if lost else []


def bagley(diameter: Array, length: Array, rate: Array, drop: Array) -> Corrected:
    """The pressure drop of the tube's length alone: the slope of Δp against L, times L."""
    corrected, paired = np.full(drop.shape, np.nan), False
    for bore in _groups(diameter):
        if length[bore].max() >= _LEAST_LENGTHS * length[bore].min():
            paired = True
            slope, _ = _lines(
                _groups(length[bore]), length[bore], rate[bore], drop[bore], _LEAST_LENGTHS
            )
            corrected[bore] = slope * length[bore]
    if not paired:
        raise InputError(
            "Bagley's correction needs two lengths of one bore, and no bore here has them. Measure"
            f" a {number(1e3 * diameter[0], 3)} mm tube that is half as long, or twice, at the same"
            " flows."
        )
    if np.isnan(corrected).all():
        raise InputError(
            "The short and long tubes of each bore were run at different flows, so they cannot be "
            "compared. Measure both over one range of flow: the longer needs more pressure."
        )
    if np.sum(corrected <= 0) >= np.isfinite(corrected).sum() / 2:
        raise InputError(
            "At one flow, the longer tube here needs no more pressure than the shorter. Check the "
            "lengths and units, or measure tubes that differ more in length."
        )
    corrected[corrected <= 0] = np.nan
    shares = (1 - corrected / drop)[np.isfinite(corrected)]
    notes = [f"Bagley's correction took {_span(shares)} off the pressure drops."]
    if np.median(shares) < -_NOISE:
        notes.append(
            "Warning: the end loss comes out negative. Suspect the gauge's zero, or turbulence."
        )
    why = "no tube of that bore and another length was run at such a flow"
    return Corrected(corrected, notes + _left_out(corrected, why))


def mooney(diameter: Array, stress: Array, rate: Array) -> Corrected:
    """8V/D with no slip: where its line against 1/D, at one wall stress, meets 1/D = 0."""
    if diameter.max() < _LEAST_BORES * diameter.min():
        raise InputError(
            "Mooney's correction needs two or more bores, and these readings have one. Measure a "
            "tube about twice as wide, or half, at the same wall stresses."
        )
    _, corrected = _lines(_groups(diameter), 1 / diameter, stress, rate, _LEAST_BORES)
    if np.isnan(corrected).all():
        raise InputError(
            "The bores were run at different wall stresses, so they cannot be compared. Measure "
            "each over one range of DΔp/4L."
        )
    corrected[corrected <= 0.02 * rate] = np.nan
    if np.isnan(corrected).all():
        raise InputError(
            "Slip accounts for all of the flow, so these readings say nothing of the liquid's own "
            "shear. Measure at higher stresses, or in wider tubes; and remove end losses first."
        )
    shares = (1 - corrected / rate)[np.isfinite(corrected)]
    notes = [f"Mooney's correction took {_span(shares)} off the flows."]
    if np.median(shares) < -_NOISE:
        notes.append(
            "Warning: the narrow tubes flow less, which slip cannot cause. Suspect end losses."
        )
    why = "no other bore was run at such a stress, or all their flow was slip"
    return Corrected(corrected, notes + _left_out(corrected, why))
