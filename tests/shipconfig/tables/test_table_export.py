"""A ship exported as tables keeps all that her geometry could fail by."""

import math

import numpy as np
import pytest

import keelwatch
from shipconfig.tables.export import export_tables
from stability.booklet.tabulation import bonjean_rows, hull_rows
from tests.support.ships import (
    assessed,
    box,
    box_keys,
    gz_at,
    integral,
    section_gz,
    wall_sided_gz,
    write_ship,
)

TANK = {"id": "T", "kind": "ballast", "box_m": [40, 60, -5, 5, 0, 8]}


@pytest.fixture
def exported(tmp_path):
    def export(draughts_m=(4.9, 5.0, 5.1), tables=None, **keys):
        ship = keelwatch.load_ship(write_ship(tmp_path, box_keys(**keys), tables))
        rows = [row for trim_m in (-0.5, 0, 0.5) for row in hull_rows(ship, draughts_m, trim_m)]
        export_tables(tmp_path, ship, rows, tmp_path / "tables")
        return keelwatch.load_ship(tmp_path / "tables")

    return export


def test_a_hull_that_lies_off_the_centreline_has_kn_to_both_sides(exported):
    found = assessed(exported(hull={"box_m": [0, 100, -9.5, 10.5, 0, 10]}))
    for heel_deg in (-90, -40, -20, 0, 20, 40, 90):
        expected_m = section_gz(20, 10, 5, 6, heel_deg, tcg=-0.5)
        assert gz_at(found, heel_deg) == pytest.approx(expected_m, abs=0.004)


def test_a_low_freeboard_gets_heels_close_enough_to_follow_its_curve(exported):
    found = assessed(exported((9.6, 9.7, 9.8), draught=9.7))
    for heel_deg in range(1, 16):
        assert gz_at(found, heel_deg) == pytest.approx(
            section_gz(20, 10, 9.7, 6, heel_deg), abs=0.004
        )


def test_a_superstructure_gives_nothing_once_its_door_dips_on_that_side(exported):
    # With the house she is a box 16 m deep, wall-sided to 26.6°. The door dips at 24.2°.
    house = {"id": "H", "box_m": [0, 100, -10, 10, 7, 16], "floods_at_m": [[50, -10, 9.5]]}
    found = assessed(exported(depth=7.0, superstructures=[house]))
    assert gz_at(found, 21) == pytest.approx(wall_sided_gz(20, 5, 6, 21), abs=0.004)
    assert gz_at(found, 27) == pytest.approx(section_gz(20, 7, 5, 6, 27), abs=0.004)
    assert gz_at(found, -27) == pytest.approx(section_gz(20, 16, 5, 6, -27), abs=0.004)
    door_deg = math.degrees(math.atan(4.5 / 10))
    area = integral(lambda heel: wall_sided_gz(20, 5, 6, heel), 0, door_deg)
    area += integral(lambda heel: section_gz(20, 7, 5, 6, heel), door_deg, 30, 40)
    (to_30,) = [each for each in found.criteria if each.id == "area-0-30"]
    assert to_30.value == pytest.approx(area, rel=0.01)


def test_an_opening_that_never_dips_still_has_its_table(exported):
    ship = exported((2.9, 3.0, 3.1), draught=3.0, openings=[{"id": "V", "point_m": [50, 0, 30]}])
    assert [each.id for each in ship.hull.openings] == ["V"]
    found = assessed(ship)
    assert (found.verdict, found.flooding_angle_deg) == ("pass", 90)


def test_the_deck_edge_is_that_of_the_mesh(exported):
    found = assessed(exported(hull={"box_m": [0, 100, -10, 10, 0, 8]}))
    assert found.freeboard_m == pytest.approx(8 - 5, abs=1e-3)


def test_what_her_file_declares_is_carried_over(exported):
    ship = exported(
        spaces=[TANK | {"max_percent": 90}],
        free_surface_method="mfs",
        not_applicable={"strength": "She has no loading manual"},
        damage_rule="ibc",
        damage_ship_type="2",
        damage_calculation="Report 7",
        damage_cases=[{"id": "One", "spaces": ["T"]}],
    )
    assert ship.not_applicable == {"strength": "She has no loading manual"}
    assert (ship.damage_rule, ship.damage_ship_type) == ("ibc", "2")
    assert (ship.damage_calculation, len(ship.damage_cases)) == ("Report 7", 1)
    assert (ship.free_surface_method, ship.spaces["T"].max_percent) == ("mfs", 90)
    assert assessed(ship).verdict == "unknown"


def test_a_windage_table_keeps_its_underwater_centre(exported):
    rows = [(4, 600, 8, 1), (6, 600, 8, 1)]
    tables = {"wind.csv": ("draught_m,area_m2,centre_m,underwater_centre_m", rows)}
    found = assessed(exported(tables=tables, windage={"table": "wind.csv"}))
    assert found.weather.lever_m == pytest.approx(8 - 1)


def test_a_dry_space_given_by_a_table_does_not_gain_a_free_surface_of_nothing(exported):
    rows = [(0, 0, 50, 0, 0), (2, 100, 50, 0, 1)]
    tables = {"hold.csv": ("sounding_m,volume_m3,lcg_m,tcg_m,vcg_m", rows)}
    ship = exported(tables=tables, spaces=[{"id": "H", "kind": "hold", "table": "hold.csv"}])
    found = assessed(ship, fillings=[{"space": "H", "percent": 50, "density_t_m3": 1.0}])
    assert found.verdict == "unknown" and "inertia_m4" in found.reasons[0]


@pytest.mark.parametrize("included", [False, True])
def test_a_slack_grain_hold_has_its_factor_exactly_once(exported, included):
    ship = exported(spaces=[TANK | {"kind": "hold"}], grain={"factors_included": included})
    grain = {"space": "T", "volume_m3": 800, "stowage_factor_m3_t": 8, "grain": "partly-filled"}
    moment_m4 = 20 * 10**3 / 12 * math.tan(math.radians(25))
    found = assessed(ship, fillings=[grain])
    assert found.grain_moment_tm == pytest.approx(1.12 * moment_m4 / 8, rel=1e-3)


def test_bonjean_stations_reach_her_ends_and_follow_a_sponson():
    sponson = {"id": "S", "box_m": [4.1, 7.3, 1.5, 2.5, 0, 2]}
    hull = {"box_m": [0, 12, -2, 2, 0, 2], "appendages": [sponson]}
    rows = bonjean_rows(box(length=12.0, breadth=4.0, depth=2.0, draught=1.0, kg=1.0, hull=hull))
    xs, areas = np.array([(x_m, area) for x_m, draught_m, area in rows if draught_m == 2]).T
    assert np.trapezoid(areas, xs) == pytest.approx(12 * 4 * 2 + 3.2 * 0.5 * 2, rel=0.0015)
    assert np.interp([4.05, 4.15], xs, areas) == pytest.approx([8, 9], abs=1e-6)


def test_the_liquid_in_a_deep_tank_shifts_as_it_does_in_her_geometry(exported):
    tank = {"id": "T", "kind": "ballast", "box_m": [0, 100, -5, 5, 0, 10]}
    ship = exported(draught=2.5, spaces=[tank])
    found = assessed(ship, fillings=[{"space": "T", "percent": 50}])
    for heel_deg in (-40, 12, 33, 40):
        heel = math.radians(heel_deg)
        shift_m = 100 * 10**3 / 12 / 10_000 * math.sin(heel) * (1 + math.tan(heel) ** 2 / 2)
        expected_m = section_gz(20, 10, 5, (6 + 2.5) / 2, heel_deg) - shift_m
        assert gz_at(found, heel_deg) == pytest.approx(expected_m, abs=0.005)


def test_a_tank_around_a_shorter_one_loads_her_at_its_ends_as_it_does_in_her_geometry(exported):
    spaces = [
        {"id": "C", "kind": "cargo", "box_m": [30, 70, -10, 10, 0, 10]},
        {"id": "B", "kind": "ballast", "box_m": [10, 90, -10, 10, 0, 10], "less": ["C"]},
    ]
    light = {"mass_t": 6150, "lcg_m": 50, "vcg_m": 5, "aft_m": 0, "fore_m": 100}
    readouts = [{"x_m": 50, "hogging_knm": 1e6, "sagging_knm": 1e6}]
    ship = exported(spaces=spaces, lightship=light, strength={"readouts": readouts})
    found = assessed(ship, fillings=[{"space": "B", "percent": 50}])
    # Each half has 2050 t at 30 m from amidships, and as much more buoyancy at 25 m.
    assert found.strength[0].bending_knm == pytest.approx(2050 * 5 * 9.81, rel=0.005)


def test_a_deckhouse_that_her_profile_leaves_out_stays_in_the_wind(exported):
    ship = exported(
        windage={"profile_m": [[0, 0], [100, 0], [100, 10], [0, 10]]},
        superstructures=[{"id": "House", "box_m": [10, 90, -10, 10, 10, 20]}],
    )
    assert assessed(ship).weather.area_m2 == pytest.approx(500 + 800, abs=0.1)
