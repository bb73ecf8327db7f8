"""Tube-viscometer readings from files."""

import pytest
from numpy.testing import assert_allclose

from pipeflow import InputError
from pipeflow.lab.reading import read_tube_readings

TUBE = {"diameter": "5 mm", "length": 2}
CLEAN = "Flow rate (mL/s),Pressure drop (kPa)\n1,20\n2,30\n"


def read(text, **settings):
    return read_tube_readings(text.encode(), density=1200, **settings)


def test_example_3_6(root):
    readings = read_tube_readings(root / "data" / "example_3_6_tubes.csv", density=1000)
    assert_allclose(readings.diameter, [0.004] * 5 + [0.00635] * 5)
    assert_allclose(readings.mass_flow[[0, -1]] * 3600, [33.9, 272])
    assert_allclose(readings.wall_stress[0], 0.004 * 49e3 / 8)


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        (CLEAN, TUBE),
        ("Δp;ṁ;D;L\nbar;g/s;mm;cm\n0,2;1,2;5;200\n0,3;2,4;5;200\n", {}),
        ("Débit (L/h),Perte de charge (mbar)\n3.6,200\n7.2,300\n", TUBE),
        ("Q (mL/s),Delta P\n1,20\n2,30\n", {**TUBE, "pressure_drop_unit": "kPa"}),
        ("Q (mL/s),h (mm),Perte (kPa)\n1,9,20\n2,9,30\n", TUBE),
        ("Q (mL/s),Wall stress (Pa),dP (kPa)\n1,9,20\n2,9,30\n", TUBE),
        (
            "1 20\n2 30\n",
            {"flow_column": 1, "flow_unit": "mL/s", "pressure_drop_column": 2}
            | {"pressure_drop_unit": "kPa", **TUBE},
        ),
    ],
)
def test_forms(text, settings):
    readings = read(text, **settings)
    assert_allclose(readings.flow_rate, [1e-6, 2e-6])
    assert_allclose(readings.wall_stress, [12.5, 18.75])


def test_notes():
    readings = read(CLEAN + "0,0\n3,---\n\n" + CLEAN, **TUBE)
    assert readings.flow_rate.size == 4
    assert "2 rows were left out" in readings.notes[0]
    assert "2 tables were joined" in readings.notes[1]


@pytest.mark.parametrize(
    ("text", "settings", "message"),
    [
        (CLEAN, {"length": 2}, "Give diameter, or diameter_column"),
        ("Radius (mm),Q (mL/s),dp (kPa)\n2,1,20\n2,2,30\n", {"length": 2}, "Give diameter"),
        ("Q (mL/s),Mass flow (g/s),dp (kPa)\n1,1,20\n2,2,30\n", TUBE, "flow_column"),
        ("Flow,dp (kPa)\n1,20\n2,30\n", TUBE, "flow_unit"),
        ("Shear rate (1/s),Stress (Pa)\n1,20\n2,30\n", TUBE, "no tube readings"),
    ],
)
def test_refusals(text, settings, message):
    with pytest.raises(InputError, match=message):
        read(text, **settings)


@pytest.mark.parametrize(
    ("heading", "pascals"),
    [
        ("Head loss (m)", 1200 * 9.81),
        ("Δh (mm)", 1.2 * 9.81),
        ("hf [cm]", 12 * 9.81),
        ("Pressure drop (ft)", 0.3048 * 1200 * 9.81),
        ("Manometer (mm)", 1.2 * 9.81),
        ("Manometer (mm H2O)", 9.807),
        ("Head (m of water)", 9807),
        ("Water manometer (cm)", 98.07),
        ("Mercury manometer (mm)", 133.32),
        ("Head (mmHg)", 133.32),
    ],
)
def test_heads(heading, pascals):
    readings = read(CLEAN.replace("Pressure drop (kPa)", heading), **TUBE)
    assert_allclose(readings.pressure_drop, [20 * pascals, 30 * pascals], rtol=1e-4)
    bare = not any(word in heading.lower() for word in ("h2o", "water", "mercury", "hg"))
    assert bare == any("in the flowing liquid" in note for note in readings.notes)


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        ("Volume (mL),Time (s),dp (kPa)\n50,50,20\n50,25,30", {}),
        ("V (L),t (min),dp (kPa)\n0.06,1,20\n0.06,0.5,30", {}),
        ("Mass collected,Flow time,dp\ng,s,kPa\n12,10,20\n24,10,30", {}),
        ("Discharge (cm3),Duration (s),dp (kPa)\n10,10,20\n20,10,30", {}),
        ("Volume,Time,dp (kPa)\n10,10,20\n20,10,30", {"flow_unit": "mL", "time_unit": "s"}),
        ("Volume (mL),Time (s),Q (mL/s),dp (kPa)\n9,1,1,20\n9,1,2,30", {}),
        ("Mass rate (g/s),Time (s),dp (kPa)\n1.2,5,20\n2.4,9,30", {}),
    ],
)
def test_an_amount_and_its_time(text, settings):
    assert_allclose(read(text, **TUBE, **settings).flow_rate, [1e-6, 2e-6])


@pytest.mark.parametrize(
    ("headings", "named", "unnamed"),
    [
        ("Flow,dp,x", ["flow_unit", "pressure_drop_unit"], "="),
        ("Volume,Time,Head", ["flow_unit", "time_unit", "pressure_drop_unit"], "="),
        ("Volume (mL),x,dp (kPa)", ["time_column"], "_unit"),
        ("a (mL/s),x,b (cm)", ["pressure_drop_column"], "_unit"),
        ("Cumulative mass (g),Time (s),dp (kPa)", ["running total"], "_unit"),
        ("Q (mL/s),x,Oil manometer (mm)", ["gauge"], "_unit"),
    ],
)
def test_every_doubt_is_named_at_once(headings, named, unnamed):
    with pytest.raises(InputError) as refusal:
        read(headings + "\n1,5,20\n2,6,30\n")
    message = str(refusal.value)
    assert all(each in message for each in [*named, "Give diameter", "Give length"])
    assert unnamed not in message
