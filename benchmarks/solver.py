"""The package on large arrays of made-up cases. Every answer is checked against its rival's."""

import tracemalloc
from collections.abc import Callable, Iterator
from typing import Any

import fluids.vectorized
import numpy as np

import pipeflow as pf

from . import loops
from .measure import Row, at_most, faster, side_by_side

CASES = 100_000


def _spread(size: int, *ranges: tuple[float, float]) -> list[Any]:
    chance = np.random.default_rng(1)
    return [np.exp(chance.uniform(np.log(low), np.log(high), size)) for low, high in ranges]


def _loop(function: Callable[..., float], *arrays: Any) -> Callable[[], list[float]]:
    cases = np.column_stack(np.broadcast_arrays(*arrays)).tolist()
    return lambda: [function(*case) for case in cases]


def _race(work: str, ours: Callable, theirs: Callable, agree: float, target: float) -> Row:
    np.testing.assert_allclose(ours(), theirs(), rtol=agree)
    quick, slow = side_by_side(ours, theirs)
    return faster(work, quick, slow, target)


def _colebrook() -> Row:
    reynolds, roughness = _spread(10 * CASES, (4e3, 1e8), (1e-6, 0.05))
    return _race(
        "Colebrook, 10⁶ points to 1e-11, against `fluids.vectorized.Clamond`",
        lambda: 4 * pf.fanning.colebrook(reynolds, roughness),
        lambda: fluids.vectorized.Clamond(reynolds, roughness),  # type: ignore[attr-defined]
        1e-11,
        30,
    )


def _laminar_pastes() -> Row:
    tau_y, k, n, bore, speed = _spread(CASES, (5, 100), (1, 10), (0.3, 1), (0.02, 0.2), (0.01, 1))

    def ours() -> Any:
        paste = pf.HerschelBulkley(density=1200, yield_stress=tau_y, consistency=k, flow_index=n)
        return pf.solve(paste, pf.Pipe(diameter=bore, length=10), velocity=speed).wall_stress

    theirs = _loop(loops.laminar_wall_stress, tau_y, k, n, 8 * speed / bore)
    work = "`solve`, 10⁵ laminar Herschel-Bulkley cases, against a loop of `brentq`"
    return _race(work, ours, theirs, 1e-8, 20)


def _mixed_regimes() -> Iterator[Row]:
    """About half of these Newtonian cases are laminar; some lie in the jump at transition."""
    mu, bore, rate, drop = _spread(CASES, (1e-3, 1), (0.02, 0.3), (1e-4, 0.1), (1e2, 1e5))

    def velocity() -> Any:
        pipe = pf.Pipe(diameter=bore, length=10, roughness=4.5e-5)
        return pf.solve(pf.Newtonian(density=1000, viscosity=mu), pipe, pressure_drop=drop).velocity

    def diameter() -> Any:
        liquid = pf.Newtonian(density=1000, viscosity=mu)
        duty = {"length": 10, "roughness": 4.5e-5, "pressure_drop": drop, "flow_rate": rate}
        return pf.size_pipe(liquid, **duty).pipe.diameter

    for name, ours, rival, known in (
        ("`solve` from pressure drop", velocity, loops.velocity, bore),
        ("`size_pipe`", diameter, loops.diameter, rate),
    ):
        theirs = _loop(rival, 1000, mu, 4.5e-5, known, drop / 10)
        work = f"{name}, 10⁵ Newtonian cases in mixed regimes, against a loop of `brentq`"
        yield _race(work, ours, theirs, 1e-8, 10)


def _mixed_muds() -> Iterator[Row]:
    """The same for Herschel-Bulkley muds, whose turbulent flow is Wilson and Thomas's."""
    ranges = (1, 10), (0.03, 1), (0.5, 1), (0.05, 0.3), (1e-3, 0.1), (2e3, 5e4)
    tau_y, k, n, bore, rate, drop = _spread(CASES, *ranges)

    def mud() -> pf.Fluid:
        return pf.HerschelBulkley(density=1200, yield_stress=tau_y, consistency=k, flow_index=n)

    def velocity() -> Any:
        return pf.solve(mud(), pf.Pipe(diameter=bore, length=10), pressure_drop=drop).velocity

    def diameter() -> Any:
        return pf.size_pipe(mud(), length=10, pressure_drop=drop, flow_rate=rate).pipe.diameter

    for name, ours, rival, known in (
        ("`solve` from pressure drop", velocity, loops.mud_velocity, bore),
        ("`size_pipe`", diameter, loops.mud_diameter, rate),
    ):
        theirs = _loop(rival, 1200, tau_y, k, n, known, drop / 10)
        yield _race(f"{name}, the same with Herschel-Bulkley cases", ours, theirs, 1e-7, 10)


def _chocolates(size: int) -> tuple[Callable[[], Any], list[Any]]:
    tau_y, mu, bore, speed = _spread(size, (2, 50), (0.5, 10), (0.02, 0.2), (0.01, 1))

    def ours() -> Any:
        fluid = pf.Casson(density=1250, yield_stress=tau_y, plastic_viscosity=mu)
        return pf.solve(fluid, pf.Pipe(diameter=bore, length=10), velocity=speed).wall_stress

    return ours, [tau_y, mu, 8 * speed / bore]


def _wells(size: int) -> tuple[Callable[[], Any], list[Any]]:
    ranges = (5, 30), (0.3, 3), (0.4, 1), (0.03, 0.13), (0.15, 0.3), (1e-3, 5e-3)
    tau_y, k, n, inner, outer, rate = _spread(size, *ranges)

    def ours() -> Any:
        mud = pf.HerschelBulkley(density=1200, yield_stress=tau_y, consistency=k, flow_index=n)
        gap = pf.Annulus(inner_diameter=inner, outer_diameter=outer, length=1)
        return pf.solve(mud, gap, flow_rate=rate).pressure_drop

    return ours, [tau_y, k, n, inner / 2, outer / 2, rate]


def _any_fluid_and_section() -> Iterator[Row]:
    """Each loop is timed on every twentieth case, and its time multiplied up."""
    for work, made, size, rival, target in (
        ("10⁵ laminar Casson cases", _chocolates, CASES, loops.casson_wall_stress, 50),
        ("10⁴ laminar muds in annuli", _wells, CASES // 10, loops.annulus_gradient, 100),
    ):
        ours, cases = made(size)
        theirs = _loop(rival, *(each[::20] for each in cases))
        np.testing.assert_allclose(ours()[::20], theirs(), rtol=1e-6)
        quick, slow, many = side_by_side(ours, theirs, made(10 * size)[0])
        title = f"`solve`, {work}, against a loop of `brentq` over `quad`"
        yield faster(title, quick, 20 * slow, target)
        yield at_most("Ten times as many of those", many, quick, 15)


def _muds(size: int) -> Callable[[], pf.Flow]:
    tau_y, k, n, bore, speed = _spread(size, (1, 30), (0.01, 1), (0.4, 1), (0.02, 0.3), (0.3, 8))
    mud = pf.HerschelBulkley(density=1200, yield_stress=tau_y, consistency=k, flow_index=n)
    return lambda: pf.solve(mud, pf.Pipe(diameter=bore, length=10), velocity=speed)


def _scaling() -> Iterator[Row]:
    many, few = side_by_side(_muds(10 * CASES), _muds(CASES))
    work = "`solve`, 10⁶ Herschel-Bulkley cases in mixed regimes"
    yield at_most(f"{work}, against 10⁵", many, few, 15)
    tracemalloc.start()
    _muds(10 * CASES)()
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    yield Row(work, "peak allocation, inputs included", f"{peak:.0f} MB", "under 500", peak < 500)


def run() -> Iterator[Row]:
    yield _colebrook()
    yield _laminar_pastes()
    yield from _mixed_regimes()
    yield from _mixed_muds()
    yield from _scaling()
    yield from _any_fluid_and_section()
