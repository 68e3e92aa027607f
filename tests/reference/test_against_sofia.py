"""A real ship against her booklets. docs/validation.md has the figures and their causes."""

import math
import shutil

import numpy as np
import pytest
from pytest import approx

import keelwatch
from shipconfig.text.writing import write_toml
from stability.maths.curve import spline
from tests.support import sofia
from tests.support.gauged import wired
from tests.support.needs import shared
from tests.support.service import started
from tests.support.ships import assessed, box, criterion, gz_at

TABULATED_DEG = (0, 2, 5, 10, 12, 15, 20, 30, 40, 50, 60)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return sofia.commission(tmp_path_factory.mktemp("sofia"))


@pytest.fixture(scope="module")
def ship(folder):
    return keelwatch.load_ship(folder)


@pytest.fixture(scope="module")
def mesh_ship():
    return box(
        length=130.5,
        breadth=15.87,
        depth=11.15,
        hull={"mesh": str(shared("data/sofia/geometry/hull.stl"))},
    )


def table_1(expected, share, length):
    """Annex U1.2.2 Table 1: the greater of a share and a length."""
    return approx(expected, abs=max(share * abs(expected), length))


@pytest.mark.parametrize("number", [1, 2, 3])
def test_printed_totals_give_the_booklet_within_5_mm(ship, number):
    found, printed = assessed(ship, **sofia.totals(number)), sofia.printed(number)
    assert found.draught_fore_m == approx(printed[4], abs=0.005)
    assert found.draught_aft_m == approx(printed[5], abs=0.005)
    assert found.marks[0].draught_m == approx(printed[81], abs=0.005)
    assert found.marks[2].draught_m == approx(printed[93], abs=0.005)
    assert found.gm_m == approx(printed[18], abs=0.005)
    for heel_deg, gz_m in sofia.printed_gz(number).items():
        if abs(heel_deg) in TABULATED_DEG:
            assert gz_at(found, heel_deg) == approx(gz_m, abs=0.005)
    assert {each.status for each in found.criteria} == {"pass"}


@pytest.mark.parametrize("number", [1, 2, 3])
def test_between_tabulated_heels_the_difference_is_the_tables_own_spacing(ship, mesh_ship, number):
    """Her curves are printed at 25°, 35°, 45° and 55°, which her cross curves do not have.

    Her hull mesh shows what a spline through the tabulated angles misses there.
    """
    found, printed = assessed(ship, **sofia.totals(number)), sofia.printed(number)

    def exact_m(heels_deg):
        return keelwatch.gz_curve(mesh_ship, printed[2], (printed[32], 0, printed[12]), heels_deg)

    knots = np.array(TABULATED_DEG, float)
    through_knots = spline(knots, exact_m(knots), (exact_m([0.1])[0] - exact_m([-0.1])[0]) / 0.2)
    for heel_deg in (25, 35, 45, 55):
        missed_m = exact_m([heel_deg])[0] - through_knots.at(heel_deg)
        assert gz_at(found, heel_deg) + missed_m == approx(
            sofia.printed_gz(number)[heel_deg], abs=0.005
        )


@pytest.mark.parametrize("number", [1, 2, 3, 7])
def test_loaded_tank_by_tank_she_is_within_table_1(folder, ship, number):
    found, printed = assessed(ship, **sofia.itemised(folder, number)), sofia.printed(number)
    assert found.displacement_t == table_1(printed[2], 0.02, 0)
    assert found.lcg_m == table_1(printed[32], 0.01, 0.5)
    assert found.vcg_m == table_1(printed[12], 0.01, 0.05)
    assert found.tcg_m == approx(-printed[52], abs=0.005 * 15.87)
    assert found.draught_fore_m == table_1(printed[4], 0.01, 0.05)
    assert found.draught_aft_m == table_1(printed[5], 0.01, 0.05)
    assert found.gm_solid_m == table_1(printed[15], 0.01, 0.05)
    assert found.gm_m == table_1(printed[18], 0.01, 0.05)
    assert found.heel_deg == approx(printed[7], abs=1)
    for heel_deg, gz_m in sofia.printed_gz(number).items():
        assert gz_at(found, heel_deg) == table_1(gz_m, 0.05, 0.05)
    if number != 7:
        assert found.flooding_angle_deg == approx(printed[46], abs=2)
        assert found.deck_edge_angle_deg == approx(printed[45], abs=2)
        areas = sofia.printed(number, "StabilityCriteria")
        for id_, code in (("area-0-30", 3), ("area-0-40", 5), ("area-30-40", 6)):
            assert criterion(found, id_).value == table_1(areas[code], 0.05, 0.0012)


@pytest.mark.parametrize("number", [1, 3])
def test_weather_figures_agree_with_the_booklet(folder, ship, number):
    found, printed = assessed(ship, **sofia.itemised(folder, number)), sofia.printed(number)
    assert criterion(found, "wind-heel").value == approx(printed[38], abs=1)
    assert found.weather.roll_deg == approx(printed[41], abs=1)
    assert found.weather.roll_period_s == approx(printed[42], rel=0.01)
    assert criterion(found, "wind-area").limit == table_1(printed[43], 0.05, 0.0012)
    assert criterion(found, "wind-area").value == table_1(printed[44], 0.05, 0.0012)


@pytest.mark.parametrize("number", [1, 2, 3])
def test_shear_and_bending_are_within_5_percent_of_the_permissible_values(folder, ship, number):
    found = assessed(ship, **sofia.itemised(folder, number))
    for at, (x_m, _, shear_kn, bending_knm, *_) in zip(
        found.strength, sofia.booklet(number)["SF&BM"][1:], strict=True
    ):
        assert at.x_m == approx(x_m, abs=1e-6)
        assert at.shear_kn == approx(shear_kn, abs=0.05 * at.shear_limit_kn)
        limit_knm = at.hogging_limit_knm if bending_knm > 0 else at.sagging_limit_knm
        assert at.bending_knm == approx(bending_knm, abs=0.05 * limit_knm)


def test_her_grain_condition_agrees_with_the_booklet(folder, ship):
    found = assessed(ship, **sofia.itemised(folder, 2))
    assert found.grain_moment_tm == approx(565.3, abs=0.05)
    assert criterion(found, "grain-heel").value == approx(4.09, abs=0.05)
    assert criterion(found, "grain-area").value == approx(0.182, abs=0.0012)


def test_her_booklet_adds_a_twentieth_of_her_lightest_windage_for_rails(folder, ship):
    lightest_m2 = next(row[4] for row in sofia.tables("Windage")["Windage"] if row[0] == 2)
    found = assessed(ship, **sofia.itemised(folder, 3))
    assert found.weather.area_m2 + 0.05 * lightest_m2 == approx(sofia.printed(3)[34], abs=0.5)


def test_she_runs_live_from_modbus_soundings_to_the_status_api(folder, tmp_path):
    """Her tanks are entered empty, so only the gauges can give the booklet's condition."""
    shutil.copytree(folder, tmp_path, symlinks=True, dirs_exist_ok=True)
    loading = sofia.itemised(folder, 3)
    curves = {title[-4:-1]: rows[1:] for title, rows in sofia.tables("Tank_curve").items()}
    sensors, soundings = [], {}
    for i, filling in enumerate(loading["fillings"]):
        heights, volumes = np.array([row[:2] for row in curves[filling["space"]]]).T
        volumes = np.minimum.accumulate(volumes[::-1])[::-1]
        soundings[filling["space"]] = np.interp(
            filling["mass_t"] / filling["density_t_m3"], volumes, heights
        )
        sensors.append(
            {
                "id": filling["space"],
                "bus": "tanks",
                "register": i,
                "scale": 0.001,
                "measures": "sounding",
                "space": filling["space"],
            }
        )
        filling["mass_t"] = 0
    write_toml(tmp_path / "entered.toml", loading)
    buses = [{"id": "tanks", "kind": "modbus-tcp", "address": "127.0.0.1:1"}]
    with (
        wired(tmp_path, buses, sensors, soundings),
        started(
            "run", tmp_path, "--data", tmp_path / "data", "--condition", tmp_path / "entered.toml"
        ) as service,
    ):
        live = service.until_verdict("pass")["assessment"]
    printed = sofia.printed(3)
    assert live["displacement_t"] == approx(printed[2], abs=2)
    assert live["draught_aft_m"] == approx(printed[5], abs=0.005)
    assert live["draught_fore_m"] == approx(printed[4], abs=0.005)
    assert live["gm_m"] == approx(printed[18], abs=0.005)
    assert math.isclose(live["heel_deg"], printed[7], abs_tol=0.1)
