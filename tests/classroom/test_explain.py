import re

import pytest

import pipeflow as pf
from pipeflow.flow._methods import applicable

FLUIDS = [
    pf.Newtonian(density=1200, viscosity=0.01),
    pf.PowerLaw(density=1000, consistency=0.3, flow_index=0.5),
    pf.Bingham(density=1150, yield_stress=4, plastic_viscosity=0.019),
    pf.HerschelBulkley(density=1200, yield_stress=3, consistency=0.1, flow_index=0.6),
    pf.PolymerSolution(
        density=1000,
        solvent_viscosity=1e-3,
        zero_shear_viscosity=0.1113,
        time_constant=11.89,
        flow_index=0.468,
    ),
]
PIPE = pf.Pipe(diameter=0.0526, length=30.48, roughness=4.5e-5)


def test_example_4_10_shows_its_numbers():
    text = str(pf.explain(pf.solve(FLUIDS[0], PIPE, flow_rate="9.085 m3/h")))
    assert all(part in text for part in ("7{,}330", "0.008675", "16{,}270", "Colebrook"))


@pytest.mark.parametrize("fluid", FLUIDS, ids=lambda fluid: type(fluid).__name__)
def test_every_method_regime_and_direction_is_typeset_whole(fluid):
    for method in applicable(fluid):
        flows = [pf.solve(fluid, PIPE, velocity=each, method=method) for each in (0, 0.01, 8)]
        flows += [pf.solve(fluid, PIPE, pressure_drop=p, method=method) for p in (1, 1800, 3e5)]
        flows += [
            pf.size_pipe(
                fluid, length=9, roughness=1e-5, pressure_drop=1e5, velocity=8, method=method
            )
        ]
        for flow in flows:
            text = str(pf.explain(flow))
            assert not re.search(r"<\w+>|\b(nan|inf)\b", text)
            assert text.count("{") == text.count("}")
            assert ("Pressure drop" in text) == (flow.regime != "at rest")


def test_an_array_of_flows_is_refused():
    with pytest.raises(pf.InputError, match="one case"):
        pf.explain(pf.solve(FLUIDS[0], PIPE, velocity=[1, 2]))
