"""DTMB 5415 and the Duisburg Test Case against published figures."""

import numpy as np
import pytest
from pytest import approx

import keelwatch
from tests.support.needs import shared
from tests.support.ships import box

LOADING = 8635, (70.24, 0, 7.555)


@pytest.fixture(scope="module")
def dtmb():
    return box(
        length=142,
        breadth=19.06,
        depth=12,
        hull={"mesh": str(shared("data/dtmb5415/dtmb5415.stl"))},
    )


def test_dtmb_5415_is_within_table_1_of_the_published_curve(dtmb):
    """Ariffin (2017), figure 3.15."""
    heels_deg, published_m = np.loadtxt(shared("data/dtmb5415/gz.csv"), delimiter=",", skiprows=1).T
    assert keelwatch.gz_curve(dtmb, *LOADING, heels_deg) == approx(published_m, abs=0.05, rel=0.05)


def test_dtmb_5415_is_within_1_mm_of_exact_integration(dtmb):
    assert keelwatch.gz_curve(dtmb, *LOADING, [10, 30, 60]) == approx(
        [0.3321, 0.9784, 0.5941], abs=0.001
    )


def test_the_order_of_the_heels_does_not_matter(dtmb):
    heels_deg = [60, -20, 0, 85, -70, 10, 10]
    one_by_one = [keelwatch.gz_curve(dtmb, *LOADING, [heel])[0] for heel in heels_deg]
    assert keelwatch.gz_curve(dtmb, *LOADING, heels_deg) == approx(one_by_one, abs=1e-8)


def test_dtc_hydrostatics_match_the_figures_given_with_the_mesh():
    hull = {"mesh": str(shared("data/dtc/DTC-scaled.stl.gz")), "scale": 59.407}
    at = box(length=355, breadth=51, depth=30, hull=hull).hull.at_draught(14.5)
    assert at.volume_m3 == approx(173_398, abs=1)
    assert at.lcb_m == approx(174.06, abs=0.005)
    assert at.kmt_m == approx(24.929, abs=0.0005)
