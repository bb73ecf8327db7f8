"""Solvers for the implicit logarithmic friction laws."""

from typing import Any

import numpy as np

from ._inputs import Array

_BLOCK = 8192  # the working arrays of this many points stay in the processor's cache


def _log_omega(z: Array) -> Any:
    """ln w, where w + ln w = z: an asymptotic guess, then one third-order step."""
    if (small := z < 6.5).any():  # under Re 2,000 or so, where the guess is too coarse
        log_w, low = _log_omega(np.maximum(z, 6.5)), np.maximum(z[small], -1e300)
        root = np.minimum(low, np.log(np.maximum(low, 1.75)))  # above it, so Newton's steps fall
        for _ in range(6):
            root -= (np.exp(root) + root - low) / (np.exp(root) + 1)
        log_w[small] = root
        return log_w
    log_z = np.log(z)
    w = log_z / (0.95 * z + 0.48)  # the series has ln z / z; this holds better at small z
    w += z
    w -= log_z
    log_w = np.log(w)
    step = z - w
    step -= log_w
    step /= w + 1
    w /= -2 - 2 * w
    w *= step
    w += 1
    w *= step
    return log_w + w


def colebrook_type(reynolds: Any, roughness: Any, slope: float, rough: float, smooth: float) -> Any:
    """The f in 1/√f = −slope ln(rough ε/D + smooth/(Re √f)), without iterating."""
    reynolds, roughness = np.broadcast_arrays(reynolds, roughness)
    fanning = np.empty(reynolds.shape)
    flat_re, flat_rough, flat_out = reynolds.reshape(-1), roughness.reshape(-1), fanning.reshape(-1)
    for first in range(0, fanning.size, _BLOCK):
        block = slice(first, first + _BLOCK)
        scaled = flat_re[block] * (1 / (slope * smooth))
        log_scaled = np.log(scaled)
        scaled *= flat_rough[block]
        scaled *= rough
        scaled += log_scaled
        log_scaled -= _log_omega(scaled)
        log_scaled *= log_scaled
        np.divide(1 / slope**2, log_scaled, out=flat_out[block])
    return fanning


def power_type(rough: Any, smooth: Any, power: Any) -> Any:
    """The f in 1/√f = −4 log10(rough + smooth (1/√f)^power), by Newton's method on ln(1/√f).

    The residual is convex and rising in that variable, so the method cannot diverge.
    """
    slope = 4 / np.log(10)
    log_x = np.full(np.broadcast(rough, smooth, power).shape, 3.0)
    with np.errstate(all="ignore"):
        for _ in range(100):
            x, viscous = np.exp(log_x), smooth * np.exp(power * log_x)
            total = rough + viscous
            step = (x + slope * np.log(total)) / (x + slope * power * viscous / total)
            log_x = log_x - np.clip(step, -3, 3)
            if np.abs(step).max(initial=0.0) < 1e-8:  # the error left is this step squared
                break
    return np.where(np.abs(step) < 1e-6, np.exp(-2 * log_x), np.nan)
