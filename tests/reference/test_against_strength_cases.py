"""Small ships whose strength has been worked out by hand."""

import shutil
import tomllib

import pytest
from pytest import approx

import keelwatch
from stability.planning.sequence import check_sequence
from tests.support.commands import keelwatch as run
from tests.support.needs import shared
from tests.support.ships import criterion


def calculated(case, name="c.toml"):
    folder = shared(f"cases/strength/{case}")
    return keelwatch.assess(keelwatch.load_ship(folder), keelwatch.load_condition(folder / name))


def test_peaks_beyond_her_only_read_out_fail():
    found = calculated("strength-outside-readouts")
    assert found.verdict == "fail"
    # By hand: the shear is zero at 23.4 m, and 880 t at 22 m.
    x = 22 * (2000 / 6) / (2000 / 6 - 40)
    peak_tm = 20 * x**2 - 2000 / 6 * (x - 22) ** 2 / 2
    assert criterion(found, "bending:greatest").value == approx(100 * 9.81 * peak_tm / 60000)
    assert criterion(found, "shear:greatest").value == approx(100 * 9.81 * 880 / 5000)


def test_a_weight_that_fails_when_spread_does_not_pass_at_a_point():
    spread, point = (calculated("strength-point-weight", n) for n in ("spread.toml", "c.toml"))
    assert (spread.verdict, spread.strength[1].bending_knm) == ("fail", approx(196200))
    assert point.verdict == "unknown"
    assert "aft_m and fore_m for W50" in point.reasons[0]


def test_the_peak_under_a_point_load_is_found():
    found = calculated("strength-point-weight/peak-missed")
    # The buoyancy that it adds is 29.1 + 0.018·x t/m.
    peak_tm = 29.1 * 50.5**2 / 2 + 0.003 * 50.5**3
    assert found.verdict == "fail"
    assert criterion(found, "bending:greatest").value == approx(100 * 9.81 * peak_tm / 365000)


def test_slack_liquid_runs_aft():
    found = calculated("strength-slack-tank-trim")
    assert found.verdict == "fail"
    # By hand, with the liquid and the sea at the one slope that puts B under G.
    draught_m = 9468 / 2050
    slope = (50 - 401220 / 9468) / (100**2 / (12 * draught_m) - 1968 * 75 / 9468)
    shear_t = 975 - 205 * (draught_m + 45 * slope)
    bending_tm = 450 * (60 - 20.5 * draught_m) + 18000 * 20.5 * slope
    assert found.strength[0].shear_kn == approx(9.81 * shear_t)
    assert found.strength[4].bending_knm == approx(9.81 * bending_tm)


def test_a_sequence_through_a_barred_band_fails():
    folder = shared("cases/strength/sequence-barred-band")
    steps = [keelwatch.load_condition(folder / name) for name in ("a.toml", "b.toml")]
    result = check_sequence(keelwatch.load_ship(folder), steps)
    assert result.verdict == "fail" and 0.52 < result.worst.step < 0.6


@pytest.fixture
def signed(tmp_path):
    folder = shared("cases/strength/signed-shear-limits")
    shutil.copytree(folder / "imported", tmp_path / "ship", copy_function=shutil.copyfile)
    result = run("import", tmp_path / "ship")
    assert result.exit_code == 0, result.output
    return tmp_path / "ship", folder / "larger/conditions"


def test_shear_is_imported_and_judged_with_a_limit_for_each_sign(signed):
    folder, conditions = signed
    quarter, _ = tomllib.loads((folder / "ship.toml").read_text("utf-8"))["strength"]["readouts"]
    assert (quarter["shear_positive_kn"], quarter["shear_negative_kn"]) == (9000, 4000)
    middle, ends = (
        keelwatch.assess(keelwatch.load_ship(folder), keelwatch.load_condition(conditions / name))
        for name in ("middle.toml", "ends.toml")
    )
    assert (middle.verdict, middle.strength[0].shear_kn) == ("fail", approx(-4905))
    assert (ends.verdict, ends.strength[0].shear_kn) == ("pass", approx(4905))
