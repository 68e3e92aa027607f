"""A weight that cannot be where it is said to be gives no pass."""

import pytest

import keelwatch
from tests.support.ships import box


def verdict_with(lcg_m, tcg_m, vcg_m, mass_t=1.0):
    weight = keelwatch.Weight("Crate", mass_t, lcg_m, tcg_m, vcg_m, enclosed=True)
    return keelwatch.assess(box(), keelwatch.Condition("Laden", weights=(weight,)))


@pytest.mark.parametrize(
    ("centre", "key"),
    [
        ((50, 0, -7), "vcg_m"),
        ((500, 0, 7), "lcg_m"),
        ((-150, 0, 7), "lcg_m"),
        ((50, -200, 7), "tcg_m"),
    ],
)
def test_a_slip_of_sign_or_digit_is_named(centre, key):
    found = verdict_with(*centre)
    assert found.verdict == "unknown" and "Crate" in found.reasons[0] and key in found.reasons[0]


@pytest.mark.parametrize("centre", [(50, 0, -0.3), (-30, 0, 20), (50, 40, 20)])
def test_a_weight_on_her_keel_or_on_a_hook_is_judged(centre):
    assert verdict_with(*centre).verdict == "pass"
