"""Real exports, which are not distributed with the project."""

import pytest

from pipeflow import InputError
from pipeflow.lab.reading import read_flow_curves, read_tube_readings

# Curves, points in each, and some (curve, point, rate, stress).
EXPORTS = {
    "rheocompass-single.csv": (1, 25, [(0, -1, 100, 1.0329)]),
    "rheocompass-twelve-runs.csv": (12, 25, []),
    "trios-two-sweeps.xls": (2, 41, [(0, 0, 0.009983, 0.00588), (1, 0, 100, 0.785576)]),
    "rheoplus-xanthan-gellan.xlsx": (8, 25, [(0, 0, 0.00986, 1.05)]),
    "ethylcellulose-semicolons.csv": (1, 43, [(0, 0, 0.1, 0.419), (0, -1, 1000, 869)]),
    "kaolin-decimal-commas.txt": (1, 17, [(0, 0, 0.1, 114.64), (0, -1, 902, 178.29)]),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_exports(shared, name):
    count, size, points = EXPORTS[name]
    curves = read_flow_curves(shared(f"instrument-files/{name}"))
    assert [curve.shear_rate.size for curve in curves] == [size] * count
    assert len({curve.name for curve in curves}) == count
    assert not any("left out" in note for curve in curves for note in curve.notes)
    for i, j, *point in points:
        found = [curves[i].shear_rate[j], curves[i].shear_stress[j]]
        assert found == pytest.approx(point, rel=1e-4)


def test_stresses_under_the_torque_floor_are_kept(shared):
    (curve,) = read_flow_curves(shared("instrument-files/rheocompass-single.csv"))
    assert (curve.shear_stress < 0).tolist() == [True] * 3 + [False] * 22


def test_intervals_take_their_sample_s_name(shared):
    curves = read_flow_curves(shared("instrument-files/rheoplus-xanthan-gellan.xlsx"))
    assert [curve.name for curve in curves[:2]] == [f"Xantan 1% 20 C 1 ({i})" for i in (1, 2)]


@pytest.mark.parametrize(
    ("name", "curves"),
    [
        ("steps-in-one-table.csv", ["Ramp up", "Ramp down"]),
        ("hold-then-sweep.txt", ["Sweep 2"]),
        ("title-on-header.csv", ["gel"]),
    ],
)
def test_exports_of_several_steps(shared, name, curves):
    found = read_flow_curves(shared(f"failing-files/{name}"))
    assert [(each.name, each.shear_rate.size) for each in found] == [(each, 8) for each in curves]
    assert found[-1].shear_stress == pytest.approx(12 + 4 * found[-1].shear_rate ** 0.4, rel=1e-3)


@pytest.mark.parametrize("name", ["manometer-and-stopwatch.csv", "head-loss.csv"])
def test_bench_readings_of_water(shared, name):
    path = shared(f"failing-files/{name}")
    tube = read_tube_readings(path, density=1000, diameter="2 mm", length=1)
    assert tube.wall_stress / tube.nominal_rate == pytest.approx(1e-3, rel=0.005)


def test_drilling_muds(shared):
    path = shared("measurements/drilling-mud-rheograms.txt")
    with pytest.raises(InputError, match="rate_column"):
        read_flow_curves(path)
    muds = read_flow_curves(path, rate_column=1, stress_column=2, rate_unit="1/s", stress_unit="Pa")
    assert len({mud.name for mud in muds}) == len(muds) == 385
    assert (muds[0].shear_rate[0], muds[0].shear_stress[0]) == (100, 16.6)
    readings = [line for line in path.read_bytes().splitlines() if len(line.split()) == 2]
    assert sum(mud.shear_rate.size for mud in muds) == len(readings)
