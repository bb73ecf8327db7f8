import numpy as np
import pytest
from pytest import approx

import pipeflow as pf

RATES = np.geomspace(0.1, 1000, 25)
TRUTHS = [
    pf.Newtonian(density=1000, viscosity=0.3),
    pf.PowerLaw(density=1000, consistency=2, flow_index=0.4),
    pf.Bingham(density=1000, yield_stress=8, plastic_viscosity=0.03),
    pf.HerschelBulkley(density=1000, yield_stress=3, consistency=1.2, flow_index=0.52),
    pf.PolymerSolution(
        density=1000,
        solvent_viscosity=0.01,
        zero_shear_viscosity=2,
        time_constant=1.5,
        flow_index=0.35,
    ),
]
every_model = pytest.mark.parametrize("truth", TRUTHS, ids=lambda each: type(each).__name__)


def curve(stress, rate=RATES):
    return pf.FlowCurve(shear_rate=rate, shear_stress=stress)


def noisy(truth, chance):
    return curve(truth.stress(RATES) * (1 + 0.02 * chance.standard_normal(RATES.size)))


@every_model
def test_exact_readings_give_the_constants_back_and_rank_their_model_first(truth):
    best = pf.rank_models(curve(truth.stress(RATES)), density=1000)[0]
    assert type(best.fluid) is type(truth)
    assert vars(best.fluid) == approx(vars(truth), rel=1e-6)


@every_model
def test_the_intervals_and_the_band_cover_the_truth_95_times_in_100(truth):
    chance, hits, band = np.random.default_rng(5), [], []
    for _ in range(400):
        found = pf.fit(noisy(truth, chance), type(truth), density=1000)
        hits.append(
            [low <= getattr(truth, k) <= high for k, (low, high) in found.intervals.items()]
        )
        low, high = np.quantile(found.plausible_fluids().stress(300), [0.025, 0.975])
        band.append(low <= truth.stress(300) <= high)
    # Three standard deviations of a share of 0.95 in 400 trials are 0.033.
    assert [*np.mean(hits, axis=0), np.mean(band)] == approx([0.95] * (len(hits[0]) + 1), abs=0.033)


@pytest.mark.parametrize("scale", [1e-5, 1e6])
def test_no_guess_is_needed_at_any_scale(scale):
    found = pf.fit(curve(scale * TRUTHS[3].stress(RATES)), pf.HerschelBulkley, density=1000).fluid
    assert (found.yield_stress, found.flow_index) == approx((3 * scale, 0.52), rel=1e-5)


def test_a_yield_stress_stops_at_zero_and_says_so():
    found = pf.fit(curve(TRUTHS[4].stress(RATES)), pf.HerschelBulkley, density=1000)
    assert found.fluid.yield_stress == found.intervals["yield_stress"][0] == 0
    assert any("yield_stress sits on its bound" in note for note in found.notes)
    assert any("poor" in note for note in found.notes)


def test_left_out_readings_are_counted():
    stress = np.r_[-1, 0, TRUTHS[1].stress(RATES[2:])]
    found = pf.fit(curve(stress), pf.PowerLaw, density=1000, max_rate="101 1/s")
    assert [note[:7] for note in found.notes] == ["2 of 25", "6 of 25"]
    assert found.rate_range == approx((RATES[2], 100))


@pytest.mark.parametrize("stress", [np.full(25, 5.0), 1 / RATES, RATES**4, 2 + np.cos(RATES)])
def test_hopeless_curves_still_fit_and_draw(stress):
    ranking = pf.rank_models(curve(stress), density=1000)
    assert len(ranking) == 7
    assert all(each.notes for each in ranking)
    assert pf.plot_fit(ranking)._img()


def test_bad_requests():
    few = curve([1, 2, 3], [1, 2, 3])
    with pytest.raises(pf.InputError, match="needs 4"):
        pf.fit(few, pf.HerschelBulkley, density=1000)
    with pytest.raises(pf.InputError, match=r"curves\[0\]"):
        pf.fit([few], pf.Bingham, density=1000)
    with pytest.raises(pf.InputError, match=r"pf\.Bingham"):
        pf.fit(few, "bingham", density=1000)


@pytest.mark.evidence
def test_385_drilling_muds(shared, record_property):
    blocks = []
    for line in shared("measurements/drilling-mud-rheograms.txt").read_text("latin-1").splitlines():
        cells = line.replace(",", ".").split("\t")
        if len(cells) > 2 and cells[2].strip():
            blocks.append([])
        elif line.strip():
            blocks[-1].append([float(cell) for cell in cells[:2]])
    fits = [
        pf.fit(curve(*np.transpose(rows)[::-1]), pf.HerschelBulkley, density=1) for rows in blocks
    ]
    assert len(fits) == 385
    median, worst = np.quantile([each.error for each in fits], [0.5, 1])
    record_property("385 drilling muds", f"median {median:.2%} rms, worst {worst:.1%}")
    assert median < 0.01
    first = fits[0].fluid
    assert (first.yield_stress, first.consistency, first.flow_index) == approx(
        (2.95, 1.23, 0.519), rel=0.005
    )


def test_the_kaolin_export_is_called_a_poor_fit(shared):
    (kaolin,) = pf.read_flow_curves(shared("instrument-files/kaolin-decimal-commas.txt"))
    for found in pf.rank_models(kaolin, density=1400):
        assert any("poor" in note for note in found.notes)
