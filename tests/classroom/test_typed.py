"""Numbers as students type them."""

import pytest
from pytest import approx

from pipeflow.classroom import Numerical


def asked(answer, unit=""):
    return Numerical("", answer, unit, "")


@pytest.mark.parametrize(
    ("text", "answer", "unit"),
    [
        ("5.35*10^-3", 0.00535, ""),
        ("5.35 × 10⁻³", 0.00535, ""),
        ("5.35x10^(-3)", 0.00535, ""),
        ("5.35E-3", 0.00535, ""),
        ("1.2 X 10^5", 1.2e5, ""),
        ("10^5", 1e5, ""),
        ("120 000", 1.2e5, ""),
        ("120\u202f000", 1.2e5, ""),
        ("120,000", 1.2e5, ""),
        ("120'000", 1.2e5, ""),
        ("1.200,5", 1200.5, ""),
        ("1/200", 0.005, ""),
        ("0.005.", 0.005, ""),
        (".005", 0.005, ""),
        ("0,005", 0.005, ""),
        ("2,5", 2.5, ""),
        ("f = 0.005", 0.005, ""),
        ("Re=1.2e5", 1.2e5, ""),
        ("≈ 2", 2, ""),
        ("about 2", 2, ""),
        ("−2", -2, ""),
        ("2 ms-1", 2, "m/s"),
        ("2 m s⁻¹", 2, "m/s"),
        ("Δp ≈ 1,5 bar.", 1.5e5, "kPa"),
    ],
)
def test_each_form_is_right_for_its_value_and_for_no_other(text, answer, unit):
    assert asked(answer, unit).mark(text)
    for factor in (-1, 0.1, 0.5, 2, 10):
        assert not asked(answer * factor, unit).mark(text)


@pytest.mark.parametrize(
    "text",
    ["1+1", "4/2/1", "2*1", "2 or 3", "2, 3", "2 3", "2-3", "< 2", "4f = 2", "f^2 = 2", "not 2",
     "2 ms", "2/0", "abs(2)", "__import__('os')", "2" + "0" * 500, "2e999", "2.0.0", "2 x 3"],
)  # fmt: skip
def test_hedges_and_expressions_are_never_right(text):
    assert not asked(2, "m/s").mark(text)


def test_a_comma_with_two_meanings_is_not_given_the_benefit_of_the_doubt():
    verdict = asked(1.25).mark("1,250")
    assert not verdict
    assert "1250 or 1.25" in verdict.message
    assert asked(1250).mark("1,250")


def test_a_bare_number_is_in_the_unit_asked_for():
    assert asked(5e4, "kPa").value == approx(50)
    assert asked(5e4, "kPa").mark("5 x 10^1")
