"""Bagley's and Mooney's corrections recover a power law that was spoiled by hand."""

import itertools

import numpy as np
import pytest
from pytest import approx

import pipeflow as pf


def true_rate(stress):
    """8V/D for K = 4 and n = 0.5."""
    return 0.8 * (stress / 4) ** 2


def spoiled(bores=(3, 5, 8), lengths=(50, 200), ends=12, slip=0.0, stresses=None):
    rows = []
    for i, (bore, slender) in enumerate(itertools.product(bores, lengths)):
        # No two tubes are run at the same stresses.
        for stress in stresses[i] if stresses else np.geomspace(20, 90, 6) * (1 + 0.02 * i):
            diameter = bore / 1e3
            speed = true_rate(stress) * diameter / 8 + slip * stress
            drop = 4 * stress * (slender + ends)
            rows.append((diameter, slender * diameter, drop, speed * np.pi / 4 * diameter**2))
    names = ("diameter", "length", "pressure_drop", "flow_rate")
    return pf.TubeReadings(density=1000, **dict(zip(names, np.transpose(rows), strict=True)))


def test_bagley():
    raw = spoiled()
    clean = raw.without_end_losses()
    assert clean.nominal_rate == approx(true_rate(clean.wall_stress))
    assert clean.reynolds.size == 36
    assert any("End losses" in note for note in raw.notes)
    assert clean.notes == ("Bagley's correction took 6% to 19% off the pressure drops.",)


@pytest.mark.parametrize("ends", [0, 12])
def test_mooney(ends):
    raw = spoiled(ends=ends, slip=5e-4)
    clean = (raw.without_end_losses() if ends else raw).without_slip()
    # With slip a tube's curve bends, and six readings fix it only this well.
    assert clean.nominal_rate == approx(true_rate(clean.wall_stress), rel=0.02)
    assert (raw.nominal_rate / true_rate(raw.wall_stress)).max() > 1.4
    fluid = pf.fit(clean.flow_curve(), pf.PowerLaw, density=1000).fluid
    assert (fluid.consistency, fluid.flow_index) == approx((4, 0.5), rel=0.01)


def test_clean_readings_are_left_as_they_are():
    raw = spoiled(ends=0)
    clean = raw.without_end_losses().without_slip()
    assert clean.pressure_drop == approx(raw.pressure_drop)
    assert clean.flow_rate == approx(raw.flow_rate)


APART = [[10, 12, 14], [100, 120, 140]]


@pytest.mark.parametrize(
    ("given", "correction", "advice"),
    [
        ({"lengths": [100]}, "without_end_losses", "half as long"),
        ({"bores": [3], "stresses": APART}, "without_end_losses", "one range of flow"),
        ({"bores": [3]}, "without_slip", "twice as wide"),
        ({"bores": [3, 5], "lengths": [99], "stresses": APART}, "without_slip", "one range of"),
        ({"ends": 0, "slip": 0.01, "stresses": [[0.05, 0.1]] * 6}, "without_slip", "all of the"),
    ],
)
def test_readings_that_cannot_support_a_correction(given, correction, advice):
    with pytest.raises(pf.InputError, match=advice):
        getattr(spoiled(**given), correction)()
