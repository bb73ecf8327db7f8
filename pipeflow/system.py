"""Pipes in series with their fittings, the pump that drives them, and where the two meet."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ._core._display import Rounded, Tabular, number, quantity
from ._core._inputs import (
    Floats,
    Measure,
    choose,
    common_shape,
    exactly_one,
    finite,
    fraction,
    non_negative,
    positive,
    require,
    result,
    single,
    store,
)
from ._losses import Stream
from .energy import GRAVITY
from .errors import InputError
from .fittings import Fitting
from .flow import Flow, solve
from .pipe import Pipe
from .rheology import Fluid

_ENDS = {"tank": "tank", "pipe": "pipe"}


def _listed(parts: Any) -> list[Any]:
    """One part, or each of a list, array, column or other collection of them."""
    if isinstance(parts, Mapping):
        raise InputError(f"A {type(parts).__name__} was given for a line's parts. Give a list.")
    alone = isinstance(parts, str | bytes) or getattr(parts, "ndim", 1) == 0
    return list(parts) if isinstance(parts, Iterable) and not alone else [parts]


@dataclass(frozen=True, kw_only=True)
class Section:
    """A pipe and the fittings that act on its velocity. A bare number is a loss coefficient."""

    pipe: Pipe
    fittings: Sequence[Any] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.pipe, Pipe):
            raise InputError(f"pipe is a {type(self.pipe).__name__}. Give a pf.Pipe.")
        listed = _listed(self.fittings)
        made = (each if isinstance(each, Fitting) else Fitting(coefficient=each) for each in listed)
        object.__setattr__(self, "fittings", tuple(made))
        sizes = {f"fitting {i}": each.coefficient for i, each in enumerate(self.fittings, 1)}
        common_shape(**vars(self.pipe), **sizes)


@dataclass(frozen=True, kw_only=True)
class Duty(Tabular):
    """What a line asks of its pump. `pressure` is the sum of the four terms before it.

    `static` covers the lift and the line's pressure rise, `head` is `pressure`/(ρg), and `power`
    is what the liquid receives. `flows` holds the flow in each section.
    """

    flow_rate: Floats = quantity("m³/s")
    static: Floats = quantity("Pa")
    kinetic: Floats = quantity("Pa")
    friction: Floats = quantity("Pa")
    fittings: Floats = quantity("Pa")
    pressure: Floats = quantity("Pa")
    head: Floats = quantity("m")
    power: Floats = quantity("W")
    shaft_power: Floats = quantity("W")
    flows: tuple[Flow, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Line(Rounded):
    """Sections in series. `lift` (m) and `pressure_rise` (Pa) are the end minus the start.

    `start` and `end` say where the balance is drawn: at the still surface of a "tank", or in
    the moving liquid of the first or last "pipe". A free jet ends in the "pipe". No fitting is
    implied, so a line that ends in a tank should list `fittings.OUTLET`.

    >>> from pipeflow import Newtonian
    >>> line = Line(sections=[Pipe(diameter=0.025, length=30, roughness=5e-5)], lift=12)
    >>> round(line.duty(Newtonian(density=1840, viscosity=0.025), mass_flow=1.25).pressure, -3)
    317000.0
    """

    sections: Sequence[Any]
    lift: Floats = 0.0
    pressure_rise: Floats = 0.0
    start: str = "tank"
    end: str = "tank"

    def __post_init__(self) -> None:
        listed = _listed(self.sections)
        if not listed:
            raise InputError("sections is empty. Give at least one pf.Pipe or pf.Section.")
        made = (each if isinstance(each, Section) else Section(pipe=each) for each in listed)
        object.__setattr__(self, "sections", tuple(made))
        object.__setattr__(self, "start", choose("start", self.start, _ENDS))
        object.__setattr__(self, "end", choose("end", self.end, _ENDS))
        store(
            self,
            lift=finite("lift", self.lift, "m"),
            pressure_rise=finite("pressure_rise", self.pressure_rise, "Pa"),
        )

    def duty(
        self,
        fluid: Fluid,
        *,
        flow_rate: Measure = None,
        mass_flow: Measure = None,
        efficiency: Measure = 1.0,
        method: str | None = None,
    ) -> Duty:
        """What a pump must supply at this flow. An array of flows gives the system curve."""
        name, value = exactly_one(flow_rate=flow_rate, mass_flow=mass_flow)
        efficiency = fraction("efficiency", positive("efficiency", efficiency))
        flows = [solve(fluid, each.pipe, method=method, **{name: value}) for each in self.sections]
        common_shape(
            lift=self.lift,
            pressure_rise=self.pressure_rise,
            efficiency=efficiency,
            **{
                f"{part.name} in section {i}": part.coefficient
                for i, section in enumerate(self.sections, 1)
                for part in section.fittings
                if np.ndim(part.coefficient)
            },
            **{f"flow in section {i}": flow.velocity for i, flow in enumerate(flows, 1)},
        )
        streams = [Stream(flow) for flow in flows]
        losses = map(Stream.losses, streams, (each.fittings for each in self.sections))
        friction, fittings, remarks = zip(*losses, strict=True)
        static = fluid.density * GRAVITY * self.lift + self.pressure_rise
        kinetic = streams[-1].kinetic if self.end == "pipe" else 0.0
        kinetic = kinetic - (streams[0].kinetic if self.start == "pipe" else 0.0)
        pressure = static + kinetic + sum(friction) + sum(fittings)
        power = pressure * flows[0].flow_rate
        notes = [note for group in (*(flow.notes for flow in flows), *remarks) for note in group]
        if self.end == "tank" and np.any(kinetic + sum(fittings) < -1e-9 * np.abs(kinetic)):
            notes.append(
                "The line ends in a tank with no outlet loss, so its kinetic energy is counted as "
                "recovered. Unless a perfect diffuser does that, list fittings.OUTLET."
            )
        if np.any(pressure < 0):
            notes.append("The pressure needed is negative: the line would run faster unpumped.")
        return Duty(
            flow_rate=flows[0].flow_rate,
            static=result(static + 0 * pressure),
            kinetic=result(kinetic + 0 * pressure),
            friction=result(sum(friction)),
            fittings=result(sum(fittings)),
            pressure=result(pressure),
            head=result(pressure / (fluid.density * GRAVITY)),
            power=result(power),
            shaft_power=result(power / efficiency),
            flows=tuple(flows),
            notes=tuple(dict.fromkeys(notes)),
        )

    def operating_point(self, fluid: Fluid, pump: "Pump", *, method: str | None = None) -> Duty:
        """The duty at the lowest flow at which the pump's head equals the line's."""
        if not isinstance(pump, Pump):
            raise InputError(f"pump is a {type(pump).__name__}. Give a pf.Pump.")

        def needed(flow_rate: Any) -> Duty:
            return self.duty(fluid, flow_rate=flow_rate, efficiency=pump.efficiency, method=method)

        low, high = pump.flow_rate[0], pump.flow_rate[-1]
        first = single("The line's head", needed(low).head)
        if first > pump.head[0]:
            raise InputError(
                f"The line needs {number(first)} m of head at the start of the pump's curve, and "
                f"the pump gives {number(pump.head[0])} m. Choose a stronger pump or ease the line."
            )
        # The system curve jumps at transition, so narrow a grid and assume no smoothness.
        for _ in range(3):
            grid = np.linspace(low, high, 257)
            shortfall = needed(grid).head - pump.head_at(grid)
            if not np.any(shortfall >= 0):
                raise InputError(
                    f"The pump still has {number(-shortfall[-1])} m of head to spare at the end of "
                    f"its curve, {number(high)} m³/s. Extend the curve or throttle the line."
                )
            crossing = max(int(np.argmax(shortfall >= 0)), 1)
            low, high = grid[crossing - 1 : crossing + 1]
        gap = shortfall[crossing - 1 : crossing + 1]
        if gap[1] - gap[0] < 1e-4 * pump.head[0]:
            return needed(np.interp(0.0, gap, [low, high]))
        duty = needed(high)
        note = (
            "The pump's curve passes through the jump at transition, so the flow hovers at the "
            "critical rate. The head shown is the turbulent one."
        )
        return replace(duty, notes=(*duty.notes, note))


@dataclass(frozen=True, kw_only=True)
class Pump(Tabular):
    """Points on a pump's curve, head (m of the pumped liquid) against flow rate (m³/s).

    The curve is used as given: it is not corrected for viscosity.
    """

    flow_rate: Floats = quantity("m³/s")
    head: Floats = quantity("m")
    efficiency: Floats = quantity(default=1.0)

    def __post_init__(self) -> None:
        rates = non_negative("flow_rate", self.flow_rate, "m³/s")
        heads = non_negative("head", self.head, "m")
        if rates.ndim != 1 or rates.size < 2 or rates.shape != heads.shape:
            raise InputError(
                f"flow_rate has {rates.size} values and head has {heads.size}. Give two lists "
                "of one length, with at least two points."
            )
        if np.any(np.diff(rates) <= 0):
            raise InputError(f"flow_rate is {rates}. List the points by rising flow rate.")
        efficiency = fraction("efficiency", positive("efficiency", self.efficiency))
        store(self, flow_rate=rates, head=heads, efficiency=single("efficiency", efficiency))

    def head_at(self, flow_rate: Measure) -> Floats:
        """The head in m, interpolated in Q², which is exact for a parabola H0 − cQ².

        >>> round(Pump(flow_rate=[0, 0.02], head=[40, 0]).head_at(0.01), 6)
        30.0
        """
        rate = non_negative("flow_rate", flow_rate, "m³/s")
        low, high = self.flow_rate[0], self.flow_rate[-1]
        remedy = f"The pump's curve covers only {number(low)} to {number(high)} m³/s."
        require((rate >= low) & (rate <= high * (1 + 1e-12)), "flow_rate", rate, remedy, "m³/s")
        return result(np.interp(rate**2, self.flow_rate**2, self.head))
