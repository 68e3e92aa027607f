"""Slack liquid that is shown at rest still trims her further, and her limits allow for that."""

import pytest
from pytest import approx

from stability.afloat.equilibrium import floated
from stability.limits.trim_run import trim_run
from tests.support.ships import assessed, box, condition, criterion

TANK = {"id": "T", "kind": "ballast", "box_m": [20, 80, -3, 3, 0, 4]}
LOADED = {
    "weights": [{"name": "Aft", "mass_t": 400, "lcg_m": 10, "vcg_m": 5}],
    "fillings": [{"space": "T", "percent": 50}],
}
GAIN = 1 / (1 - 6 * 60**3 / (20 * 100**3))
"""The tank's lengthwise inertia comes off the waterplane's."""


def test_the_run_is_that_of_the_closed_form():
    state = floated(box(spaces=[TANK], free_surface_method="inertia"), condition(**LOADED))
    assert trim_run(state).plane.trim_slope == approx(GAIN * state.waterplane.trim_slope, rel=2e-3)


def test_liquid_that_has_run_already_is_not_run_again():
    assert trim_run(floated(box(spaces=[TANK]), condition(**LOADED))) is None


@pytest.mark.parametrize(("share", "status"), [(0.99, "fail"), (1.03, "unknown"), (1.08, "pass")])
def test_a_limit_of_trim_must_hold_with_the_liquid_run(share, status):
    keys = {"spaces": [TANK], "free_surface_method": "inertia"}
    limits = {"max_trim_by_stern_m": share * assessed(box(**keys), **LOADED).trim_m}
    found = assessed(box(limits=limits, **keys), **LOADED)
    assert criterion(found, "trim-by-stern").status == status
