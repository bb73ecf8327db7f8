"""The solver's rivals: one `brentq` for each case, on plain floats, with no input checks."""

from math import log, log10, pi, sqrt

from scipy.integrate import quad
from scipy.optimize import brentq

TOLERANCE = {"xtol": 1e-300, "rtol": 1e-10}


def _nominal_rate(tau_y: float, k: float, n: float, tau: float) -> float:
    plug = tau_y / tau
    s = 1 - plug
    shape = s * s / (1 + 3 * n) + 2 * plug * s / (1 + 2 * n) + plug * plug / (1 + n)
    return 4 * n * (tau * s / k) ** (1 / n) * s * shape


def laminar_wall_stress(tau_y: float, k: float, n: float, nominal_rate: float) -> float:
    """Herschel-Bulkley flow, bracketed from the yield stress to a bound on the root."""
    high = 2 * (tau_y + k * ((3 * n + 1) / (2 * n) * nominal_rate) ** n)
    return brentq(lambda t: _nominal_rate(tau_y, k, n, t) - nominal_rate, tau_y, high, **TOLERANCE)


def _gradient(rho: float, mu: float, roughness: float, diameter: float, velocity: float) -> float:
    reynolds = rho * velocity * diameter / mu
    if reynolds < 2100:
        return 32 * mu * velocity / diameter**2
    x = 14.0  # 1/√f, by repeated substitution in Colebrook's equation
    for _ in range(50):
        x, before = -4 * log10(roughness / (3.7 * diameter) + 1.255 * x / reynolds), x
        if abs(x - before) < 1e-10:
            break
    return 2 * rho * velocity**2 / (diameter * x * x)


def velocity(rho: float, mu: float, roughness: float, diameter: float, gradient: float) -> float:
    """Newtonian flow in any regime, bracketed by f = 1 and by the laminar law."""
    laminar = gradient * diameter**2 / (32 * mu)
    low = min(laminar, sqrt(gradient * diameter / (2 * rho))) / 2
    return brentq(
        lambda v: _gradient(rho, mu, roughness, diameter, v) - gradient,
        low,
        1.01 * laminar,
        **TOLERANCE,
    )


def diameter(rho: float, mu: float, roughness: float, flow_rate: float, gradient: float) -> float:
    """The same, bracketed by the laminar law and by f = 1."""
    laminar = (128 * mu * flow_rate / (pi * gradient)) ** 0.25
    high = 2 * max(laminar, (32 * rho * flow_rate**2 / (pi**2 * gradient)) ** 0.2)
    return brentq(
        lambda d: _gradient(rho, mu, roughness, d, 4 * flow_rate / (pi * d * d)) - gradient,
        0.99 * laminar,
        high,
        **TOLERANCE,
    )


def _wilson_thomas(
    rho: float, tau_y: float, k: float, n: float, diameter: float, tau: float
) -> float:
    plug, u_star = tau_y / tau, sqrt(tau / rho)
    alpha = 2 * (1 + n * plug) / (1 + n)
    karman = sqrt(2) * rho * u_star * diameter * ((tau - tau_y) / k) ** (1 / n) / tau
    return u_star * (
        4 * sqrt(2) * log10(karman / 1.255)
        + 11.6 * (alpha - 1)
        + 2.5 * (log((1 - plug) / alpha) + plug * (1 + plug / 2))
    )


def mud_velocity(
    rho: float, tau_y: float, k: float, n: float, diameter: float, gradient: float
) -> float:
    """Both laws are explicit in the wall stress, so only the jump at transition needs a search."""

    def laminar(tau: float) -> float:
        return _nominal_rate(tau_y, k, n, tau) * diameter / 8

    tau = gradient * diameter / 4
    if tau <= tau_y:
        return 0.0
    fastest = laminar(tau)
    if 8 * rho * fastest**2 / tau < 2100:
        return fastest
    turbulent = _wilson_thomas(rho, tau_y, k, n, diameter, tau)
    if tau_y < tau / 20:  # the bridge to Dodge and Metzner's equation
        scale = sqrt(2 * tau / rho)
        karman = 8 * rho * scale**2 / (k * ((6 * n + 2) / n * scale / diameter) ** n)
        gap = scale * (4 / n**0.75 * log10(karman) - 0.4 / n**1.2)
        gap -= _wilson_thomas(rho, 0.0, k, n, diameter, tau)
        turbulent += (1 - 20 * tau_y / tau) * min(abs(n - 1) / 0.01, 1) * gap
    if turbulent >= fastest:
        return fastest
    if turbulent > 0 and 8 * rho * turbulent**2 / tau >= 2100:
        return turbulent
    onset = brentq(lambda t: 8 * rho * laminar(t) ** 2 / t - 2100, tau_y, tau, **TOLERANCE)
    return max(turbulent, laminar(onset))


def mud_diameter(
    rho: float, tau_y: float, k: float, n: float, flow_rate: float, gradient: float
) -> float:
    """Bracketed by the bore in which the mud stalls, and by 2 m."""
    return brentq(
        lambda d: mud_velocity(rho, tau_y, k, n, d, gradient) * pi * d * d / 4 - flow_rate,
        4 * tau_y / gradient,
        2.0,
        **TOLERANCE,
    )


def casson_wall_stress(tau_y: float, mu: float, nominal_rate: float) -> float:
    """By the integral that serves any fluid."""

    def nominal(wall: float) -> float:
        return 4 * quad(lambda t: (t * (sqrt(t) - sqrt(tau_y))) ** 2 / mu, tau_y, wall)[0] / wall**3

    high = (2 * sqrt(tau_y) + 2 * sqrt(mu * nominal_rate)) ** 2
    return brentq(lambda wall: nominal(wall) - nominal_rate, tau_y, high, **TOLERANCE)


def annulus_gradient(
    tau_y: float, k: float, n: float, inner: float, outer: float, flow_rate: float
) -> float:
    """A search for the gradient, round one for the radius of no stress. Sizes are radii."""

    def across(gradient: float, peak: float, power: int) -> float:
        """The integral of r^power du/dr from wall to wall, leaving out the plug."""
        half = tau_y / gradient
        middle = sqrt(half * half + peak * peak)

        def sheared(r: float) -> float:
            excess = abs(gradient / 2 * (peak * peak / r - r)) - tau_y
            return r**power * (max(excess, 0.0) / k) ** (1 / n)

        rising = quad(sheared, inner, max(middle - half, inner))[0]
        return rising - quad(sheared, min(middle + half, outer), outer)[0]

    def surplus(gradient: float) -> float:
        peak = brentq(lambda peak: across(gradient, peak, 0), inner, outer, **TOLERANCE)
        return -pi * across(gradient, peak, 2) - flow_rate

    gap = outer - inner
    rate = flow_rate / (pi * (outer**2 - inner**2) * gap)
    high = 4 * (tau_y + k * (20 * rate) ** n) / gap
    return brentq(surplus, 2.002 * tau_y / gap, high, **TOLERANCE)
