"""Fanning factors, f = 2τw/(ρV²). Darcy's factor is 4f and Ibrahim's Φ is f/2.

Every function takes numbers or arrays, and warns with a `RangeWarning` outside its range.
For a power-law fluid, `reynolds` is Metzner and Reed's number.
"""

from math import inf, log

import numpy as np

from ._core._correlation import correlation
from ._core._curves import Viscoplastic
from ._core._inputs import Floats, require
from ._core._loglaw import colebrook_type, power_type

_FOUR_LOG10 = 4 / log(10)


@correlation("The laminar law", reynolds=(0, 2100))
def laminar(reynolds: Floats) -> Floats:
    """f = 16/Re: exact for laminar flow. Weltmann (1955), equation 7.

    >>> laminar(1600)
    0.01
    """
    return 16 / reynolds


@correlation("Blasius's law", reynolds=(2500, 1e5))
def blasius(reynolds: Floats) -> Floats:
    """f = 0.079 Re^−0.25, in a smooth pipe for 2,500 <= Re <= 100,000.

    >>> round(blasius(10_000), 5)
    0.0079
    """
    return 0.079 * reynolds**-0.25


@correlation("Prandtl's law", reynolds=(2500, 1e7))
def prandtl(reynolds: Floats) -> Floats:
    """1/√f = 4 log10(Re √f) − 0.4, in a smooth pipe for 2,500 <= Re <= 1e7.

    Weltmann (1955), equation 9.

    >>> round(prandtl(10_000), 5)
    0.00773
    """
    return colebrook_type(reynolds, 0.0, _FOUR_LOG10, 0.0, 10**0.1)


@correlation("The fully rough law", relative_roughness=(0, 0.05))
def fully_rough(relative_roughness: Floats) -> Floats:
    """1/√f = 4 log10(3.7 D/ε), the limit of Colebrook's equation at high Re.

    This is Weltmann's equation 10, which rounds its constant from 1.74 to 1.7.

    >>> round(fully_rough(0.01), 5)
    0.00948
    """
    remedy = "A smooth pipe is never fully rough: use prandtl or colebrook."
    require(relative_roughness > 0, "relative_roughness", relative_roughness, remedy)
    return (4 * np.log10(3.7 / relative_roughness)) ** -2


@correlation("Colebrook's equation", reynolds=(2100, 1e8), relative_roughness=(0, 0.05))
def colebrook(reynolds: Floats, relative_roughness: Floats = 0.0) -> Floats:
    """1/√f = −4 log10(ε/3.7D + 1.255/(Re √f)), for turbulent flow in commercial pipe.

    Colebrook (1939). Charted up to Re = 1e8 and ε/D = 0.05.

    >>> round(colebrook(7330, 0.045 / 52.6), 6)
    0.008675
    """
    return colebrook_type(reynolds, relative_roughness, _FOUR_LOG10, 1 / 3.7, 1.255)


@correlation("Ibrahim's rough-pipe law", reynolds=(2500, 1e8), relative_roughness=(0, 0.05))
def ibrahim(reynolds: Floats, relative_roughness: Floats = 0.0) -> Floats:
    """1/√Φ = −2.5 ln(0.27 ε/D + 0.885/(Re √Φ)) with Φ = f/2, from Ibrahim's lecture notes.

    It has the form of Colebrook's equation and lies about 3% under it.

    >>> round(ibrahim(7330, 0.045 / 52.6), 6)
    0.008408
    """
    return colebrook_type(reynolds, relative_roughness, 2.5 / 2**0.5, 0.27, 0.885 * 2**0.5)


@correlation(
    "Reed and Pilehvari's equation",
    reynolds=(2900, 36_000),
    flow_index=(0.36, 1),
    relative_roughness=(0, 0.05),
)
def reed_pilehvari(reynolds: Floats, flow_index: Floats, relative_roughness: Floats) -> Floats:
    """A power-law fluid in a rough pipe: Dodge-Metzner with Colebrook's roughness term.

    1/√f = −4 log10(ε/3.7D + 1.26^(n^−1.2) / (Re f^(1 − n/2))^(n^−0.75)). We take the 1.26 as
    10^0.1, which makes the smooth limit exact. The range is that of the smooth-pipe data.

    >>> reed_pilehvari(1e4, 0.5, 0) == dodge_metzner(1e4, 0.5)
    True
    """
    n = flow_index
    smooth = 10 ** (0.1 / n**1.2) * reynolds ** -(n**-0.75)
    return power_type(relative_roughness / 3.7, smooth, (2 - n) / n**0.75)


@correlation("Dodge and Metzner's equation", reynolds=(2900, 36_000), flow_index=(0.36, 1))
def dodge_metzner(reynolds: Floats, flow_index: Floats) -> Floats:
    """1/√f = (4/n^0.75) log10(Re f^(1 − n/2)) − 0.4/n^1.2, in a smooth pipe.

    Fitted for 0.36 <= n <= 1 and 2,900 <= Re <= 36,000. Dodge and Metzner (1959), as
    equation 3.37 in Chhabra and Richardson.

    >>> round(dodge_metzner(10_000, 1), 5)
    0.00773
    """
    return reed_pilehvari.unchecked(reynolds, flow_index, 0.0)


@correlation("Irvine's equation", reynolds=(2000, 50_000), flow_index=(0.35, 0.89))
def irvine(reynolds: Floats, flow_index: Floats) -> Floats:
    """f = (D(n)/Re)^(1/(3n + 1)) in a smooth pipe, which is Blasius's law at n = 1.

    Fitted for 0.35 <= n <= 0.89 and 2,000 <= Re <= 50,000, to about 8%. Irvine (1988), as
    equation 3.38 in Chhabra and Richardson.

    >>> round(irvine(19_305, 0.35), 5)
    0.00322
    """
    n = flow_index
    constant = 2 ** (n + 4) / 7 ** (7 * n) * (4 * n / (3 * n + 1)) ** (3 * n**2)
    return (constant / reynolds) ** (1 / (3 * n + 1))


@correlation("Shenoy's explicit equation", reynolds=(4000, 1e6), flow_index=(0.3, 1))
def shenoy(reynolds: Floats, flow_index: Floats) -> Floats:
    """1/√f = 3.57 log10(Re^(1/n^0.615) / 6.5^(1/n^(1 + 0.75n))), in a smooth pipe.

    An explicit stand-in for Dodge-Metzner, for 0.3 <= n <= 1 and 4,000 <= Re <= 1e6.
    Shenoy (1986), equation 20.

    >>> round(shenoy(10_000, 1), 5)
    0.00772
    """
    n = flow_index
    return (3.57 * (np.log10(reynolds) / n**0.615 - np.log10(6.5) / n ** (1 + 0.75 * n))) ** -2


def _blasius_constants(
    n: Floats, alpha: Floats = None, beta: Floats = None
) -> tuple[Floats, Floats]:
    """α and β, from the usual fits unless they are given."""
    return (
        (np.log10(n) + 3.93) / 50 if alpha is None else alpha,
        (1.75 - np.log10(n)) / 7 if beta is None else beta,
    )


@correlation("The Blasius-type law", reynolds=(5000, 1e5), flow_index=(0.36, 1))
def blasius_type(reynolds: Floats, flow_index: Floats) -> Floats:
    """f = α/Re^β in a smooth pipe, for 5,000 <= Re <= 100,000. Shenoy (1986), equation 23.

    α = (log10 n + 3.93)/50 and β = (1.75 − log10 n)/7 are the usual fits to Dodge and
    Metzner's values.

    >>> round(blasius_type(10_000, 1), 5)
    0.00786
    """
    alpha, beta = _blasius_constants(flow_index)
    return alpha / reynolds**beta


@correlation()
def weltmann(reynolds: Floats, structure_number: Floats) -> Floats:
    """f = (16/Re)(N + 3)/4 for laminar flow with structure number N = 1/n.

    Here Re = ρVD/η, with the apparent viscosity at the wall. Weltmann (1955), equation 26.

    >>> round(weltmann(160, 3), 6)
    0.15
    """
    return 4 * (structure_number + 3) / reynolds


@correlation()
def buckingham_reiner(reynolds: Floats, hedstrom: Floats) -> Floats:
    """Exact laminar flow of a Bingham plastic; Re = ρVD/μp and He = ρτyD²/μp² = Re·Pl.

    f = 16 / (Re (1 − 4ξ/3 + ξ⁴/3)) with ξ = τy/τw. Weltmann (1955), equation 16.

    >>> round(4 * buckingham_reiner(605.26, 605.26 * 84.21), 4)
    1.4056
    """
    # In units of μp V/D the yield stress is Pl and the nominal shear rate is 8.
    return 2 * Viscoplastic(hedstrom / reynolds, 1.0, 1.0).wall_stress(8.0) / reynolds


@correlation("Darby and Melson's equation", hedstrom=(1e5, inf))
def darby_melson(reynolds: Floats, hedstrom: Floats) -> Floats:
    """A Bingham plastic in a smooth pipe, in any regime; Re = ρVD/μp.

    f = (fL^m + fT^m)^(1/m), with m = 1.7 + 40000/Re, fT = 10^a Re^−0.193 and
    a = −1.47 (1 + 0.146 exp(−2.9e-5 He)). Under He = 100,000 it gives too little friction,
    down to half the Newtonian value, so it is of no use for a nearly Newtonian fluid.

    >>> round(4 * darby_melson(37_973, 1_258_062), 5)
    0.01905
    """
    log_laminar = np.log(buckingham_reiner.unchecked(reynolds, hedstrom))
    a = -1.47 * (1 + 0.146 * np.exp(-2.9e-5 * hedstrom))
    log_turbulent = a * log(10) - 0.193 * np.log(reynolds)
    m = 1.7 + 40_000 / reynolds
    return np.exp(np.logaddexp(m * log_laminar, m * log_turbulent) / m)


@correlation("Virk's asymptote", reynolds=(2100, inf))
def virk(reynolds: Floats) -> Floats:
    """1/√f = 19 log10(Re √f) − 32.4: the least friction that any polymer additive gives.

    Re is the solvent's. Virk (1975), as equation 27 in Jenkins.

    >>> round(virk(10_000), 6)
    0.002709
    """
    return colebrook_type(reynolds, 0.0, 19 / log(10), 0.0, 10 ** (32.4 / 19))
