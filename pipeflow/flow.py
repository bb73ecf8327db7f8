"""Steady, fully developed flow in a straight pipe: `solve`, `size_pipe` and their result."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from . import profiles
from ._core._display import Tabular, quantity
from ._core._inputs import (
    Floats,
    Measure,
    common_shape,
    exactly_one,
    non_negative,
    positive,
    require,
    result,
)
from ._laminar import flatten, take
from ._solver import methods, notes, regimes, sizing
from ._solver.methods import Case, Method
from .errors import InputError
from .pipe import Pipe
from .rheology import Bingham, Fluid, Newtonian, PowerLaw

_UNITS = {"velocity": "m/s", "flow_rate": "m³/s", "mass_flow": "kg/s", "pressure_drop": "Pa"}
_REGIMES = np.array(["at rest", "laminar", "transitional", "turbulent", "transitional"], object)
_BLOCK = 16_384  # cases solved at a time: few enough to stay in the processor's cache


@dataclass(frozen=True, kw_only=True)
class Flow(Tabular):
    """The result of `solve` or `size_pipe`, in SI.

    `reynolds` is 8ρV²/τw with the laminar τw: the usual number for a Newtonian fluid and
    Metzner and Reed's for the others. `method` names the law that gave the result, which is
    "laminar" wherever the flow is. `power` is what friction consumes, Q Δp. At rest the
    Reynolds number is zero and the Fanning and Darcy factors are infinite.
    """

    fluid: Fluid
    pipe: Pipe
    velocity: Floats = quantity("m/s")
    flow_rate: Floats = quantity("m³/s")
    mass_flow: Floats = quantity("kg/s")
    pressure_drop: Floats = quantity("Pa")
    wall_stress: Floats = quantity("Pa")
    power: Floats = quantity("W")
    reynolds: Floats = quantity()
    fanning: Floats = quantity()
    darcy: Floats = quantity()
    regime: Any = quantity()
    method: Any = quantity()
    notes: tuple[str, ...] = ()
    _given: str = field(default="velocity", repr=False, compare=False)
    _in_jump: Any = field(default=False, repr=False, compare=False)
    _asked: str | None = field(default=None, repr=False, compare=False)  # `method`, as given
    _outside: frozenset[str] = field(default=frozenset(), repr=False, compare=False)

    def _rows(self) -> list[tuple[str, str, str]]:
        return [("pipe.diameter", *self.pipe._rows()[0][1:]), *super()._rows()]

    def _spread(self, value: Any) -> Floats:
        return result(value + 0 * np.asarray(self.velocity))

    @property
    def wall_shear_rate(self) -> Floats:
        """The shear rate at the wall, in 1/s."""
        return self.fluid.shear_rate(self.wall_stress)

    @property
    def start_up_pressure(self) -> Floats:
        """The pressure drop that just moves the fluid, 4 τy L/D, in Pa."""
        return self._spread(4 * self._yield_stress * self.pipe.length / self.pipe.diameter)

    @property
    def plug_radius(self) -> Floats:
        """The radius within which the stress is under the yield stress, in m."""
        tau_y = self._yield_stress
        share = tau_y / np.maximum(np.maximum(self.wall_stress, tau_y), 1e-300)
        return self._spread(share * self.pipe.diameter / 2)

    @property
    def _yield_stress(self) -> Floats:
        return self.fluid._model.yield_stress

    def _plastic_viscosity(self, wanted: str) -> Floats:
        if not methods.kinds(self.fluid) & {Bingham, Newtonian}:
            kind = type(self.fluid).__name__
            raise InputError(f"{wanted} is defined for a Bingham fluid, and this is a {kind} one.")
        return self.fluid._model[1]

    @property
    def plastic_reynolds(self) -> Floats:
        """ρVD/μp of a Bingham plastic."""
        viscosity = self._plastic_viscosity("plastic_reynolds")
        return self.fluid.density * self.velocity * self.pipe.diameter / viscosity

    @property
    def hedstrom(self) -> Floats:
        """He = ρτyD²/μp² of a Bingham plastic."""
        scale = self.pipe.diameter / self._plastic_viscosity("hedstrom")
        return self._spread(self.fluid.density * self._yield_stress * scale**2)

    @property
    def plasticity(self) -> Floats:
        """Pl = τyD/(μpV) of a Bingham plastic, which other texts call the Bingham number."""
        top = self._yield_stress * self.pipe.diameter / self._plastic_viscosity("plasticity")
        with np.errstate(divide="ignore", invalid="ignore"):
            return result(np.where(top > 0, np.divide(top, self.velocity), 0 * self.velocity))

    def velocity_at(self, radius: Measure) -> Floats:
        """The velocity in m/s at a distance from the axis in m.

        Laminar profiles are exact. Beyond the laminar range, Newtonian and power-law fluids get
        `profiles.whole_pipe`; the sources give no profile for the other fluids.

        >>> oil = Newtonian(density=900, viscosity=0.1)
        >>> round(solve(oil, Pipe(diameter=0.05, length=1), velocity=1).velocity_at(0), 9)
        2.0
        """
        distance, wall = non_negative("radius", radius, "m"), self.pipe.diameter / 2
        common_shape(radius=distance, flow=self.velocity)
        remedy = "That is outside the pipe: give 0 to half the diameter."
        require(distance <= wall * (1 + 1e-9), "radius", distance, remedy, "m")
        position = np.minimum(distance / wall, 1.0)
        model = self.fluid._model
        laminar = wall * model.profile(self.wall_stress, position)
        turbulent = np.not_equal(np.asarray(self.method, object), "laminar")
        if not turbulent.any():
            return result(laminar)
        kinds = methods.kinds(self.fluid)
        if not kinds & {Newtonian, PowerLaw} and (
            not hasattr(model, "consistency") or np.any(turbulent & (model.yield_stress > 0))
        ):
            raise InputError(
                f"This {type(self.fluid).__name__} flow is not laminar, and none of the "
                "workbook's sources gives a turbulent velocity profile for such a fluid. "
                "Profiles exist for all laminar flows, and for turbulent Newtonian and "
                "power-law flow."
            )
        reynolds = np.where(turbulent, self.reynolds, 1e4)
        fanning = np.where(turbulent, self.fanning, 0.01)
        shape = profiles.whole_pipe.unchecked(1 - position, reynolds, fanning, model.flow_index)
        return result(np.where(turbulent, self.velocity * shape, laminar))


def _check_kind(name: str, value: object, kind: type, example: str) -> None:
    if not isinstance(value, kind):
        raise InputError(f"{name} is a {type(value).__name__}. Give one such as {example}.")


def _check_fluid(fluid: object) -> None:
    _check_kind("fluid", fluid, Fluid, "pf.Newtonian(density=1000, viscosity=1e-3)")


def _shares(
    fluid: Fluid, method: str | None, shape: tuple[int, ...]
) -> list[tuple[str, Method, Any]]:
    """Each method with its name and the flat positions of its cases."""
    assigned = methods.assign(fluid, method)
    if len(assigned) == 1:
        return [(*assigned[0][:2], slice(None))]
    return [(*each[:2], np.flatnonzero(np.broadcast_to(each[2], shape))) for each in assigned]


def _blocks(share: Any, size: int) -> Iterator[Any]:
    whole = isinstance(share, slice)
    for first in range(0, size if whole else share.size, _BLOCK):
        block = slice(first, first + _BLOCK)
        yield block if whole else share[block]


def _check_solved(name: str, value: Any, *answers: Any) -> None:
    remedy = "No solution was found there. Check the units of every input, or try another method."
    require(np.isfinite(sum(answers)), name, value, remedy, _UNITS[name])


def solve(
    fluid: Fluid,
    pipe: Pipe,
    *,
    velocity: Measure = None,
    flow_rate: Measure = None,
    mass_flow: Measure = None,
    pressure_drop: Measure = None,
    method: str | None = None,
) -> Flow:
    """Find the pressure drop from the flow, or the flow from the pressure drop.

    Give exactly one of the four. `pressure_drop` is the frictional one. `method` picks the
    turbulent law; the default is "colebrook" for a Newtonian fluid, "dodge_metzner" for a
    power law, "wilson_thomas" with a yield stress and "jenkins" for a polymer solution.

    >>> brine = Newtonian(density=1200, viscosity=0.01)
    >>> pipe = Pipe(diameter="52.6 mm", length=30.48, roughness="0.045 mm")
    >>> flow = solve(brine, pipe, flow_rate="9.085 m3/h")
    >>> flow.regime, round(flow.pressure_drop)
    ('turbulent', 16271)
    """
    _check_fluid(fluid)
    _check_kind("pipe", pipe, Pipe, "pf.Pipe(diameter=0.05, length=30)")
    given, value = exactly_one(
        velocity=velocity, flow_rate=flow_rate, mass_flow=mass_flow, pressure_drop=pressure_drop
    )
    value = non_negative(given, value, _UNITS[given])
    return _solve(fluid, pipe, given, value, method)


def _solve(fluid: Fluid, pipe: Pipe, given: str, value: Any, method: str | None) -> Flow:
    shape = common_shape(**vars(fluid), **vars(pipe), **{given: value})
    size, area = math.prod(shape), pipe.area
    per_stress = 4 * pipe.length / pipe.diameter
    scale = {"flow_rate": area, "mass_flow": area * fluid.density, "pressure_drop": per_stress}
    direction = regimes.from_stress if given == "pressure_drop" else regimes.from_velocity
    case = flatten(Case(fluid._model, fluid.density, pipe.diameter, pipe.roughness), shape)
    state = regimes.State(np.empty(size), np.empty(size), np.empty(size), np.empty(size, np.int8))
    names, remarks, outside = np.empty(size, object), [], set()
    with np.errstate(all="ignore"):
        known = np.broadcast_to(value / scale.get(given, 1.0), shape).ravel()
        for name, law, share in _shares(fluid, method, shape):
            for block in _blocks(share, size):
                solved = direction(law, take(case, block), known[block])
                for whole, part in zip(state, solved, strict=True):
                    whole[block] = part
            names[share] = np.array(["laminar"] * 2 + [name] * 3, object)[state.regime[share]]
            length = take(flatten(pipe.length, shape), share)
            found = notes.remarks(name, law, take(case, share), take(state, share), length)
            remarks += found.notes
            outside |= found.outside
        speed, stress, reynolds = (each.reshape(shape) for each in state[:3])
        codes = state.regime.reshape(shape)
        fanning = np.where(speed > 0, 2 * stress / (fluid.density * speed**2), np.inf)
        _check_solved(given, value, speed, stress, reynolds)
    return Flow(
        fluid=fluid,
        pipe=pipe,
        velocity=result(speed),
        flow_rate=result(speed * area),
        mass_flow=result(speed * (area * fluid.density)),
        pressure_drop=result(stress * per_stress),
        wall_stress=result(stress),
        power=result(speed * stress * (area * per_stress)),
        reynolds=result(reynolds),
        fanning=result(fanning),
        darcy=result(4 * fanning),
        regime=_REGIMES.take(codes),
        method=names.reshape(shape)[()],
        notes=tuple(dict.fromkeys(remarks)),
        _given=given,
        _in_jump=codes == regimes.IN_JUMP,
        _asked=method,
        _outside=frozenset(outside),
    )


def _last_laminar(flow: Flow) -> Flow:
    """The fastest laminar flow in the same pipe, or no flow where none is the fastest."""
    fluid, pipe = flow.fluid, flow.pipe
    shape = common_shape(**vars(fluid), **vars(pipe))
    case = flatten(Case(fluid._model, fluid.density, pipe.diameter, pipe.roughness), shape)
    speed = np.zeros(math.prod(shape))
    with np.errstate(all="ignore"):
        for _, law, share in _shares(fluid, flow._asked, shape):
            part = take(case, share)
            near = regimes.laminar_stress_at(part, speed[share] + 1.0)
            speed[share] = regimes.end_of_laminar(law, part, near)
    speed = np.where(speed < 1e4, speed, 0.0)
    return _solve(fluid, pipe, "velocity", speed.reshape(shape), "laminar")


def size_pipe(
    fluid: Fluid,
    *,
    length: Measure,
    pressure_drop: Measure,
    roughness: Measure = 0.0,
    flow_rate: Measure = None,
    mass_flow: Measure = None,
    velocity: Measure = None,
    method: str | None = None,
) -> Flow:
    """The flow in the smallest pipe from which on every larger one stays within `pressure_drop`.

    Give exactly one of `flow_rate`, `mass_flow` and `velocity`. The diameter is
    `flow.pipe.diameter`.

    >>> brine = Newtonian(density=1200, viscosity=0.01)
    >>> flow = size_pipe(brine, length=30.48, roughness=4.5e-5, pressure_drop=15720, velocity=1.15)
    >>> round(flow.pipe.diameter, 4)
    0.0533
    """
    _check_fluid(fluid)
    given, value = exactly_one(flow_rate=flow_rate, mass_flow=mass_flow, velocity=velocity)
    value = positive(given, value, _UNITS[given])
    length, allowed = (
        positive("length", length, "m"),
        positive("pressure_drop", pressure_drop, "Pa"),
    )
    roughness = non_negative("roughness", roughness, "m")
    shape = common_shape(
        **vars(fluid), length=length, pressure_drop=allowed, roughness=roughness, **{given: value}
    )
    scale = {"velocity": 1.0, "flow_rate": math.pi / 4, "mass_flow": math.pi / 4 * fluid.density}
    case = Case(fluid._model, fluid.density, 1.0, roughness)
    duty = flatten(sizing.Duty(case, allowed / length, 0.0, 2.0 * (given != "velocity")), shape)
    duty = duty._replace(speed=np.broadcast_to(value / scale[given], shape).ravel())
    diameter = np.empty(math.prod(shape))
    with np.errstate(all="ignore"):
        for _, law, share in _shares(fluid, method, shape):
            for block in _blocks(share, diameter.size):
                diameter[block] = sizing.diameter(law, take(duty, block))
    _check_solved("pressure_drop", allowed, diameter.reshape(shape))
    pipe = Pipe(diameter=diameter.reshape(shape), length=length, roughness=roughness)
    flow = _solve(fluid, pipe, given, value, method)
    remarks = flow.notes
    if np.any(flow.pressure_drop < allowed * (1 - 1e-6)):
        remarks += (
            "The allowed pressure drop lies inside the jump at transition. This is the smallest "
            "pipe that keeps the flow laminar, and it needs less than is allowed.",
        )
    return replace(flow, notes=remarks, _given="diameter")
