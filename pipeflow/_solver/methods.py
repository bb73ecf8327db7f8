"""The turbulent methods, and which fluids each one serves."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from .. import drag_reduction, fanning, transition
from .._core._correlation import Correlation
from .._core._inputs import choose
from .._laminar import Viscoplastic, take
from ..errors import InputError
from ..rheology import Bingham, Fluid, HerschelBulkley, Newtonian, PolymerSolution, PowerLaw

_LOG_SLOPE = 4 * np.sqrt(2) / np.log(10)  # of V/u* in Colebrook's equation
_SLIGHT_YIELD = 0.05  # τy/τw
_NEARLY_NEWTONIAN = 0.01  # |n − 1|


class Case(NamedTuple):
    """A fluid in a pipe. Each number is a scalar or has one element for each case."""

    model: Any
    density: Any
    diameter: Any
    roughness: Any

    @property
    def relative_roughness(self) -> Any:
        return self.roughness / self.diameter

    def reynolds_with(self, velocity: Any, viscosity: Any) -> Any:
        return self.density * velocity * self.diameter / viscosity


def _metzner_reed(case: Case, velocity: Any, reynolds: Any) -> Any:
    return reynolds


@dataclass(frozen=True)
class Method:
    """A turbulent law, given in whichever directions it is explicit.

    `fanning` takes the case, the velocity and the method's own Reynolds number; `velocity`
    takes the case and the wall stress. `reynolds` makes the method's own number from the
    velocity and the Metzner-Reed number; it decides the regime too if `own_regime` is set.
    `ranges` holds the limits of the quantities that `arguments` names. A `bound` is no estimate,
    but the "lower" or "upper" end of what a real liquid may do. A `bridged` method is a default
    that gives way smoothly to its neighbours; see `bridge_share`.
    """

    title: str
    fluids: tuple[type[Fluid], ...]
    fanning: Callable[[Case, Any, Any], Any] | None = None
    velocity: Callable[[Case, Any], Any] | None = None
    reynolds: Callable[[Case, Any, Any], Any] = _metzner_reed
    ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    rough: bool = False
    onset: float = transition.LAMINAR_LIMIT
    own_regime: bool = False
    bound: str = ""
    bridged: bool = False

    def regime_number(self, case: Case, velocity: Any, reynolds: Any) -> Any:
        return self.reynolds(case, velocity, reynolds) if self.own_regime else reynolds


def arguments(case: Case, reynolds: Any, stress: Any = None) -> dict[str, Any]:
    """Everything a correlation may ask for, or with the stress have a range for, by name."""
    found = {
        "reynolds": reynolds,
        "relative_roughness": case.relative_roughness,
        "flow_index": case.model.flow_index,
    }
    if hasattr(case.model, "consistency"):
        tau_y, viscosity, _ = case.model
        found["hedstrom"] = case.density * tau_y * (case.diameter / viscosity) ** 2
    elif stress is not None:
        found["wall_viscosity_ratio"] = wall_viscosity(case, stress) / case.model.solvent_viscosity
    return found


def _from_correlation(law: Correlation, fluid: type[Fluid], *needs: str, **more: Any) -> Method:
    def factor(case: Case, velocity: Any, reynolds: Any) -> Any:
        known = arguments(case, reynolds)
        return law.unchecked(*(known[name] for name in needs)) + 0 * reynolds

    rough = "relative_roughness" in needs
    return Method(law.title, (fluid,), factor, ranges=law.ranges, rough=rough, **more)


def _newtonian_velocity_ratio(case: Case, friction_velocity: Any, viscosity: Any) -> Any:
    """V/u* from Colebrook's equation, which is explicit once the wall stress is known."""
    karman = np.sqrt(2) * case.reynolds_with(friction_velocity, viscosity)
    return -_LOG_SLOPE * np.log(case.relative_roughness / 3.7 + 1.255 / karman)


def wall_viscosity(case: Case, stress: Any) -> Any:
    return stress / case.model.shear_rate(stress)


def _colebrook_velocity(case: Case, stress: Any) -> Any:
    u_star = np.sqrt(stress / case.density)
    return u_star * _newtonian_velocity_ratio(case, u_star, case.model.consistency)


def _inelastic_velocity(case: Case, stress: Any) -> Any:
    u_star = np.sqrt(stress / case.density)
    return u_star * _newtonian_velocity_ratio(case, u_star, wall_viscosity(case, stress))


def _virk_wall_velocity(case: Case, stress: Any) -> Any:
    scale = np.sqrt(2 * stress / case.density)  # V √f
    return scale * (19 * np.log10(case.reynolds_with(scale, wall_viscosity(case, stress))) - 32.4)


def _dodge_metzner_velocity(case: Case, stress: Any) -> Any:
    n = case.model.flow_index
    scale = np.sqrt(2 * stress / case.density)  # V √f
    karman = 8 * case.density * scale**2 / case.model.wall_stress(8 * scale / case.diameter)
    smooth = 10 ** (0.1 / n**1.2) * karman ** -(n**-0.75)
    return -4 * scale * np.log10(case.relative_roughness / 3.7 + smooth)


def local_power_law(case: Case, stress: Any) -> Viscoplastic:
    """The power law that touches the laminar curve of τw against 8V/D at this wall stress.

    Its n′ is held at 0.36 or more, the lowest for which Dodge and Metzner had data.
    """
    rate = case.model.nominal_rate(stress)
    n = np.fmax(rate / (4 * case.model.shear_rate(stress) - 3 * rate), 0.36)
    return Viscoplastic(0.0, stress / ((3 * n + 1) / (4 * n) * rate) ** n, n)


def _local_velocity(case: Case, stress: Any) -> Any:
    return _dodge_metzner_velocity(case._replace(model=local_power_law(case, stress)), stress)


def _wilson_thomas_ratio(case: Case, stress: Any) -> tuple[Any, Any]:
    """V/u* without the plug's part, and that part.

    A thicker sublayer acts as a lower viscosity does in Colebrook's equation. So its gain is
    whole in a smooth pipe, and fades as the roughness stands out of the sublayer.
    """
    n, plug = case.model.flow_index, case.model.yield_stress / stress
    alpha = 2 * (1 + n * plug) / (1 + n)
    gain = 11.6 * (alpha - 1) - 2.5 * np.log(alpha)
    viscosity = wall_viscosity(case, stress) * np.exp(gain / -_LOG_SLOPE)
    return (
        _newtonian_velocity_ratio(case, np.sqrt(stress / case.density), viscosity),
        2.5 * (np.log1p(-plug) + plug * (1 + plug / 2)),
    )


def wilson_thomas_terms(case: Case, stress: Any) -> tuple[Any, Any, Any]:
    """V/u* in three parts: a Newtonian fluid's, the thicker sublayer's and the plug's."""
    newtonian = _inelastic_velocity(case, stress) / np.sqrt(stress / case.density)
    thickened, plug = _wilson_thomas_ratio(case, stress)
    return newtonian, thickened - newtonian, plug


def _wilson_thomas_velocity(case: Case, stress: Any) -> Any:
    return np.sqrt(stress / case.density) * np.add(*_wilson_thomas_ratio(case, stress))


def bridge_share(case: Case, stress: Any) -> Any:
    """How far the default has gone over from Wilson-Thomas to Dodge-Metzner, from 0 to 1.

    It is 1 for a plain power law. It falls to 0 as the yield stress grows to a twentieth of the
    wall stress, and as n comes to 1, where Wilson-Thomas is Colebrook's equation.
    """
    slight = np.maximum(1 - case.model.yield_stress / (_SLIGHT_YIELD * stress), 0.0)
    return slight * np.minimum(np.abs(case.model.flow_index - 1) / _NEARLY_NEWTONIAN, 1.0)


def _bridged_velocity(case: Case, stress: Any) -> Any:
    velocity, share = _wilson_thomas_velocity(case, stress), bridge_share(case, stress)
    which = np.flatnonzero(share)
    if which.size:
        part, tau = take(case, which), stress[which]
        part = part._replace(model=part.model._replace(yield_stress=0.0))
        gap = _dodge_metzner_velocity(part, tau) - _wilson_thomas_velocity(part, tau)
        velocity[which] += share[which] * gap
    return velocity


def _weltmann_reynolds(case: Case, velocity: Any, reynolds: Any) -> Any:
    """With the plastic viscosity of a Bingham plastic, or a power law's viscosity at the wall."""
    _, k, n = case.model
    wall_rate = (3 * n + 1) / (4 * n) * 8 * velocity / case.diameter
    return (
        case.density * case.diameter * velocity ** (2 - n) * (velocity / wall_rate) ** (n - 1) / k
    )


def _solvent_reynolds(case: Case, velocity: Any, reynolds: Any) -> Any:
    return case.reynolds_with(velocity, case.model.solvent_viscosity)


def jenkins_terms(case: Case, velocity: Any, deborah: Correlation) -> dict[str, Any]:
    """Each step of the drag-reduction correlation."""
    solvent, zero_shear, zeta, n = case.model
    reynolds = case.reynolds_with(velocity, solvent)
    time_number = 8 * velocity * zeta / case.diameter
    relaxation = drag_reduction.relaxation_number.unchecked(time_number, (1 - n) / 2)
    water = drag_reduction.solvent_fanning.unchecked(reynolds)
    if np.any(case.roughness):
        colebrook = fanning.colebrook.unchecked
        water = water * colebrook(reynolds, case.relative_roughness) / colebrook(reynolds, 0.0)
    number = deborah.unchecked(relaxation, reynolds, solvent / zero_shear)
    return {
        "reynolds": reynolds,
        "time_number": time_number,
        "relaxation_number": relaxation,
        "deborah": number,
        "solvent": water,
        "solution": water * drag_reduction.maxwell_ratio.unchecked(number),
        "virk": fanning.virk.unchecked(reynolds),
    }


DEBORAH = {
    "jenkins": drag_reduction.deborah_improved,
    "darby_chang": drag_reduction.deborah_original,
}


def _drag_method(title: str, deborah: Correlation) -> Method:
    def factor(case: Case, velocity: Any, reynolds: Any) -> Any:
        terms = jenkins_terms(case, velocity, deborah)
        return np.maximum(terms["solution"], terms["virk"])

    # Beyond this ratio, the solvent's friction is no longer what the polymer reduces.
    ranges = {"wall_viscosity_ratio": (0, 3), "relative_roughness": (0, 0.05)}
    return Method(
        title, (PolymerSolution,), factor, reynolds=_solvent_reynolds, ranges=ranges, rough=True
    )


_ROUGH = ("reynolds", "relative_roughness")
_POWER = ("reynolds", "flow_index")
_CHARTED = {"reynolds": (0, 1e8), "relative_roughness": (0, 0.05)}  # as Colebrook's equation is

METHODS: dict[str, Method] = {
    "colebrook": _from_correlation(
        fanning.colebrook, Newtonian, *_ROUGH, velocity=_colebrook_velocity
    ),
    "ibrahim": _from_correlation(fanning.ibrahim, Newtonian, *_ROUGH),
    "prandtl": _from_correlation(fanning.prandtl, Newtonian, "reynolds"),
    "blasius": _from_correlation(fanning.blasius, Newtonian, "reynolds"),
    "fully_rough": _from_correlation(fanning.fully_rough, Newtonian, "relative_roughness"),
    "dodge_metzner": replace(
        _from_correlation(fanning.reed_pilehvari, PowerLaw, *_POWER, "relative_roughness"),
        title=fanning.dodge_metzner.title,
        velocity=_dodge_metzner_velocity,
    ),
    "irvine": _from_correlation(fanning.irvine, PowerLaw, *_POWER),
    "shenoy": _from_correlation(fanning.shenoy, PowerLaw, *_POWER),
    "blasius_type": _from_correlation(fanning.blasius_type, PowerLaw, *_POWER),
    "wilson_thomas": Method(
        "Wilson and Thomas's model",
        (PowerLaw, Bingham, HerschelBulkley),
        velocity=_wilson_thomas_velocity,
        ranges={"flow_index": (0, 1), **_CHARTED},
        rough=True,
    ),
    "local_dodge_metzner": Method(
        "Dodge-Metzner with the local n′",
        (Bingham, HerschelBulkley),
        velocity=_local_velocity,
        ranges={**fanning.reed_pilehvari.ranges, "flow_index": (0, 1)},
        rough=True,
    ),
    "darby_melson": _from_correlation(
        fanning.darby_melson, Bingham, "reynolds", "hedstrom", reynolds=_weltmann_reynolds
    ),
    "weltmann": replace(
        _from_correlation(fanning.colebrook, Newtonian, *_ROUGH, reynolds=_weltmann_reynolds),
        title="Weltmann's rule",
        fluids=(Newtonian, PowerLaw, Bingham),
        ranges=_CHARTED,
        onset=transition._WELTMANN_LIMIT,
        own_regime=True,
    ),
    "jenkins": _drag_method("Jenkins's correlation", DEBORAH["jenkins"]),
    "darby_chang": _drag_method("Darby and Chang's correlation", DEBORAH["darby_chang"]),
    "virk": _from_correlation(
        fanning.virk, PolymerSolution, "reynolds", reynolds=_solvent_reynolds
    ),
    "virk_wall": Method(
        "Virk's asymptote on the wall viscosity",
        (PowerLaw, Bingham, HerschelBulkley),
        velocity=_virk_wall_velocity,
        bound="lower",
    ),
    "inelastic": Method(
        "Colebrook's equation on the wall viscosity",
        (PolymerSolution,),
        velocity=_inelastic_velocity,
        ranges=_CHARTED,
        rough=True,
        bound="upper",
    ),
    "laminar": Method("The laminar law", (Fluid,), rough=True, onset=np.inf),
}


def kinds(fluid: Fluid) -> set[type[Fluid]]:
    """The fluid's class, and each simpler class that its parameters reduce it to."""
    found: set[type[Fluid]] = {kind for kind in type(fluid).__mro__ if issubclass(kind, Fluid)}
    if not isinstance(fluid, Newtonian | PolymerSolution):
        no_yield = not np.any(fluid._model.yield_stress)
        straight = bool(np.all(fluid._model.flow_index == 1))
        reductions: dict[type[Fluid], bool] = {
            PowerLaw: no_yield,
            Bingham: straight,
            Newtonian: no_yield and straight,
        }
        found.update(kind for kind, holds in reductions.items() if holds)
    return found


def applicable(fluid: Fluid) -> list[str]:
    """The names of the methods that serve this fluid."""
    own = kinds(fluid)
    return [name for name, method in METHODS.items() if own.intersection(method.fluids)]


def _bridged(name: str) -> Method:
    return replace(METHODS[name], fanning=None, velocity=_bridged_velocity, bridged=True)


_WITH_YIELD, _NEAR_ONE = _bridged("wilson_thomas"), _bridged("dodge_metzner")


def assign(fluid: Fluid, name: str | None) -> list[tuple[str, Method, Any]]:
    """Each method to use, with its name and a mask of the cases that it takes."""
    if name is not None:
        name, offered = choose("method", name, {each: each for each in METHODS}), applicable(fluid)
        name = "virk_wall" if name == "virk" and "virk_wall" in offered else name
        if name not in offered:
            raise InputError(
                f"method is {name!r}, which does not apply to a {type(fluid).__name__} fluid. "
                f"Choose one of {', '.join(offered)}."
            )
        return [(name, METHODS[name], True)]
    if isinstance(fluid, PolymerSolution):
        return [("jenkins", METHODS["jenkins"], True)]
    # The default goes by the parameters, so that a fluid which reduces to a simpler one flows
    # exactly as that one does.
    yields = np.greater(fluid._model.yield_stress, 0)
    bend = np.abs(fluid._model.flow_index - 1)
    defaults = [
        ("wilson_thomas", _WITH_YIELD, yields),
        ("dodge_metzner", METHODS["dodge_metzner"], ~yields & (bend >= _NEARLY_NEWTONIAN)),
        ("dodge_metzner", _NEAR_ONE, ~yields & (bend > 0) & (bend < _NEARLY_NEWTONIAN)),
        ("colebrook", METHODS["colebrook"], ~yields & (bend == 0)),
    ]
    return [each for each in defaults if each[2].any()]
