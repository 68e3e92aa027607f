import math

import pytest
from pytest import approx

import keelwatch
from tests.support.ships import GENERAL, WEATHER, assessed, box, criterion, gz_at, table_box

PROFILE = {"profile_m": [[0, 0], [100, 0], [100, 14], [0, 14]]}


@pytest.mark.parametrize("density", [1.025, 1.0])
def test_a_box_from_tables_agrees_with_the_box_from_geometry(density):
    keys = {"lcg": 49.0, "tcg": 0.1, "rules": [GENERAL, WEATHER], "windage": PROFILE}
    tables, geometry = (
        assessed(make(**keys), sea_density_t_m3=density) for make in (table_box, box)
    )
    for name in ("draught_aft_m", "draught_fore_m", "gm_m"):
        assert getattr(tables, name) == approx(getattr(geometry, name), abs=0.015)
    assert tables.heel_deg == approx(geometry.heel_deg, abs=0.02)
    assert [c.value for c in tables.criteria] == approx(
        [c.value for c in geometry.criteria], rel=0.02
    )


@pytest.mark.parametrize(
    ("keys", "quantity"),
    [
        ({"lcg": 45.0}, "trim"),
        ({"lcg": 55.0}, "trim"),
        ({"draught": 9.5}, "draught"),
        ({"draught": 9.5, "lcg": 45.0}, "draught"),
        ({"draught": 0.5}, "draught"),
        ({"heels": range(0, 21, 5)}, "heel"),
        ({"heels": range(0, 21, 5), "tcg": 2.0}, "heel"),
    ],
)
def test_a_figure_outside_the_tables_gives_unknown_and_is_named(keys, quantity):
    found = assessed(table_box(**keys))
    assert found.verdict == "unknown"
    assert quantity in found.reasons[0] and "outside" in found.reasons[0]
    assert (found.gm_m is None) == (quantity != "heel")


def test_the_curve_stops_where_the_cross_curves_do():
    ship = table_box(heels=range(10, 51, 10))
    found = assessed(ship)
    assert (found.gz[0].heel_deg, found.gz[-1].heel_deg, found.verdict) == (-50, 50, "pass")
    inside, outside = keelwatch.gz_curve(ship, 10250, (50, 0, 6), [30, 55])
    assert inside == approx(gz_at(found, 30)) and math.isnan(outside)


def test_tables_of_one_trim_hold_for_half_a_percent_of_her_length():
    assert assessed(table_box(trims=[0], lcg=49.5)).trim_m == approx(
        0.5 * 10250 / (20 * 100**2 * 1.025 / 12)
    )
    assert "trim" in assessed(table_box(trims=[0], lcg=49.0)).reasons[0]


def flooding_ship(rows, **entry):
    return table_box(
        hull={"flooding_angles": [{"table": "f.csv", "opening": "Vent", **entry}]},
        tables={"f.csv": ("draught_m,angle_deg", rows)},
    )


def test_the_flooding_angle_comes_from_its_table():
    found = assessed(flooding_ship([(4, 32), (6, 24)]))
    assert (found.flooding_angle_deg, found.flooding_opening) == (approx(28), "Vent")
    assert criterion(found, "area-30-40").status == "fail"


def test_a_flooding_table_that_does_not_cover_her_gives_unknown():
    assert "flooding angles" in assessed(flooding_ship([(6, 50), (7, 45)])).reasons[0]
    assert assessed(flooding_ship([(4, 50), (7, 45)], side="port")).verdict == "unknown"
