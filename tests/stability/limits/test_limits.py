from dataclasses import replace

import pytest
from pytest import approx

import keelwatch
from stability.condition import MeasuredDraught
from tests.support.ships import assessed, box, condition, criterion

TANK = {"id": "T", "kind": "cargo", "box_m": [45, 55, -2, 2, 0, 5]}


@pytest.mark.parametrize(
    ("id_", "limits", "within", "beyond"),
    [
        # A lever of 1 m trims the box by 100 / 163.17 = 0.613 m; 0.1 m of TCG lists her 1.81°.
        ("trim-by-stern", {"max_trim_by_stern_m": 0.62}, {"lcg": 49.0}, {"lcg": 48.97}),
        ("trim-by-head", {"max_trim_by_head_m": 0.62}, {"lcg": 51.0}, {"lcg": 51.03}),
        ("draught-fore", {"min_draught_fore_m": 4.69}, {"lcg": 49.0}, {"lcg": 48.97}),
        ("draught-aft", {"min_draught_aft_m": 4.69}, {"lcg": 51.0}, {"lcg": 51.03}),
        ("heel", {"max_heel_deg": 1.85}, {"tcg": 0.1}, {"tcg": -0.105}),
        ("load-line", {}, {"draught": 7.0}, {"draught": 7.001}),
    ],
)
def test_each_limit_of_the_ship_on_either_side(id_, limits, within, beyond):
    good, bad = (
        assessed(box(summer_draught_m=7, limits=limits, **keys)) for keys in (within, beyond)
    )
    assert (good.verdict, bad.verdict, criterion(bad, id_).status) == ("pass", "fail", "fail")


def test_dock_water_earns_its_share_of_the_fresh_water_allowance():
    found = assessed(box(summer_draught_m=7), sea_density_t_m3=1.010)
    assert criterion(found, "load-line").limit == approx(7 + 7 / 40 * 15 / 25)


@pytest.mark.parametrize(
    ("limit", "filling", "verdict"),
    [
        ({"max_percent": 98}, {"percent": 98}, "pass"),
        ({"max_percent": 98}, {"percent": 98.1}, "fail"),
        ({"max_density_t_m3": 1.025}, {"percent": 50, "density_t_m3": 1.025}, "pass"),
        ({"max_density_t_m3": 1.025}, {"percent": 50, "density_t_m3": 1.03}, "fail"),
        ({"barred_percent": [20, 70]}, {"percent": 19}, "pass"),
        ({"barred_percent": [20, 70]}, {"percent": 69}, "fail"),
    ],
)
def test_each_limit_of_a_tank_on_either_side(limit, filling, verdict):
    ship = box(spaces=[{**TANK, **limit}])
    assert (
        assessed(ship, fillings=[{"space": "T", "density_t_m3": 0.8, **filling}]).verdict == verdict
    )


def test_in_harbour_the_sea_criteria_are_shown_but_gm_decides():
    tender = {"kg": 9.1}
    found = assessed(box(**tender), state="harbour")
    assert found.verdict == "pass"
    assert (criterion(found, "gm").status, criterion(found, "gm").decides) == ("fail", False)
    assert assessed(box(kg=9.2), state="harbour").verdict == "fail"
    assert (
        assessed(box(**tender, limits={"min_harbour_gm_m": 0.15}), state="harbour").verdict
        == "fail"
    )
    assert assessed(box(**tender, sea_criteria_in_harbour=True), state="harbour").verdict == "fail"


def test_in_harbour_a_positive_gm_does_not_excuse_water_on_deck_or_in_an_opening():
    assert (
        criterion(assessed(box(draught=8, kg=4, tcg=0.95), state="harbour"), "deck-dry").status
        == "fail"
    )
    door = [{"id": "Door", "point_m": [50, 10, 5.3]}]
    assert assessed(box(tcg=0.2, openings=door), state="harbour").verdict == "fail"


def measured(*gauges, **keys):
    draughts = tuple(MeasuredDraught(f"g{i}", *gauge) for i, gauge in enumerate(gauges))
    return keelwatch.assess(
        box(summer_draught_m=7, **keys), replace(condition(), measured_draughts=draughts)
    )


def test_measured_draughts_are_carried_to_the_perpendiculars_and_see_a_sag():
    found = measured((10, 0, 6.9), (50, 10, 6.7), (50, -10, 7.5), (90, 0, 6.1))
    assert (
        found.measured_draught_aft_m,
        found.measured_draught_mid_m,
        found.measured_draught_fore_m,
    ) == approx((7, 7.1, 6))
    assert (
        criterion(found, "load-line").status,
        criterion(found, "measured-load-line").status,
    ) == ("pass", "fail")
    assert found.verdict == "fail"


def test_one_gauge_forward_is_held_to_the_least_draught_there():
    found = measured((100, 0, 3.0), limits={"min_draught_fore_m": 4})
    assert criterion(found, "measured-draught-fore").status == "fail"
    assert found.measured_draught_mid_m is None
