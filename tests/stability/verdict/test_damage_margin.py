"""The KG margin and the limit curve with damage, and the intact margin that is followed live."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import keelwatch
from shipconfig import EXAMPLES
from stability.afloat.equilibrium import floated
from stability.planning.trial import by_volume, volumes_of, with_volumes
from stability.ship.booklet_figures import load_for
from stability.verdict import followed_margin
from stability.verdict.followed_margin import FollowedMargin
from stability.verdict.kg_margin import kg_margin
from stability.verdict.limit_curves import limit_points
from tests.support.ships import box

CONDITIONS = EXAMPLES / "tanker/conditions"
MIDSHIPS = {"id": "M", "kind": "void", "box_m": [49, 51, -10, 10, 0, 40], "permeability": 1.0}


def deep_box(kg):
    cases = [{"id": "D", "spaces": ["M"]}]
    return box(
        depth=40, draught=24, kg=kg, spaces=[MIDSHIPS], damage_rule="marpol/28", damage_cases=cases
    )


def raised(ship, found, rise_m):
    light = ship.lightship
    vcg_m = light.vcg_m + rise_m * found.displacement_t / light.mass_t
    return replace(ship, lightship=replace(light, vcg_m=vcg_m))


def greatest_kg_m():
    """Of a wall-sided box with a fiftieth of her length open, by the area to 20° at the stage of least GM.

    With a share s of the water in, she floats at T·(1 + s/49), and that water's own free surface
    takes away its length of waterplane. GZ is over her own weight.
    """
    cos, limits_m = math.cos(math.radians(20)), []
    for step in range(1, 7):
        water_m, own_m3 = step / 6 * 24 / 0.98, 100 * 20 * 24
        water_m3 = 2 * 20 * water_m
        draught_m = (own_m3 + water_m3) / 2000
        km_less_water_m = ((own_m3 + water_m3) * draught_m / 2 - water_m3 * water_m / 2) / own_m3
        bm_m = 98 * 20**3 / 12 / own_m3
        least_gm_m = (0.0175 - bm_m / 2 * (1 / cos + cos - 2)) / (1 - cos)
        limits_m.append(km_less_water_m + bm_m - least_gm_m)
    return min(limits_m)


@pytest.mark.parametrize("kg", [8.0, 11.0, 12.0, 12.9, 13.2])
def test_the_margin_of_a_wall_sided_box_is_the_closed_form_from_above_or_below(kg):
    found = keelwatch.assess(deep_box(kg), keelwatch.Condition("Bare"), damage_margin=True)
    assert kg + found.damage_kg_margin_m == approx(greatest_kg_m(), abs=0.002)
    assert found.damage_kg_margin_case == "D"


@pytest.mark.parametrize("rise_m", [0.0, 2.3])
def test_the_tanker_passes_every_case_at_her_margin_and_not_just_above(tanker, rise_m):
    condition = keelwatch.load_condition(CONDITIONS / "part-load.toml")
    tanker = raised(tanker, keelwatch.assess(tanker, condition), rise_m)
    found = keelwatch.assess(tanker, condition, damage_margin=True)
    at, above = (
        keelwatch.assess(raised(tanker, found, found.damage_kg_margin_m + more_m), condition)
        for more_m in (-1e-6, 0.002)
    )
    assert (at.damage_verdict, above.damage_verdict) == ("pass", "fail")
    assert found.damage_kg_margin_case in {e.id for e in above.damage if e.verdict == "fail"}
    assert (found.damage_kg_margin_m > 0) == (found.damage_verdict == "pass") == (rise_m == 0)


def test_a_ship_that_sinks_has_no_margin_and_says_why():
    hold = {"id": "H", "kind": "void", "box_m": [5, 95, -10, 10, 0, 10]}
    ship = box(spaces=[hold], damage_rule="marpol/28", damage_cases=[{"id": "D", "spaces": ["H"]}])
    found = keelwatch.assess(ship, keelwatch.Condition("Bare"), damage_margin=True)
    assert (found.verdict, found.damage_kg_margin_m) == ("fail", None)
    assert "no lower G passes damage case" in found.notices[-1]


def test_the_limit_curve_gives_the_damage_limit_beside_the_intact_one():
    (point,) = limit_points(deep_box(12.0), [24.0], [0.0], with_damage=True)
    (intact,) = limit_points(deep_box(12.0), [24.0], [0.0])
    assert point.damage_max_kg_m == approx(greatest_kg_m(), abs=0.002)
    assert point.damage_min_gm_m == approx(12 + 400 / 288 - point.damage_max_kg_m, abs=1e-6)
    assert (point.max_kg_m, intact.damage_max_kg_m) == (intact.max_kg_m, None)


def test_the_followed_margin_keeps_to_the_whole_search_while_she_is_pumped(tanker, monkeypatch):
    searches = []
    monkeypatch.setattr(followed_margin, "kg_margin", lambda s: searches.append(s) or kg_margin(s))
    start = by_volume(tanker, keelwatch.load_condition(CONDITIONS / "part-load.toml"))
    held_m3, follow = volumes_of(start, ["WB3P"])["WB3P"], FollowedMargin()
    for added_m3 in range(0, 120, 4):
        state = floated(tanker, with_volumes(start, {"WB3P": held_m3 + added_m3}))
        assert follow(state).rise_m == approx(kg_margin(state).rise_m, abs=0.001)
    assert 1 < len(searches) < 10


@pytest.mark.parametrize("kg", [6.0, 6.5, 6.8, 7.3, 7.7])
def test_the_margin_never_jumps_a_failing_band_to_where_she_lolls_and_passes(kg):
    space, cases = MIDSHIPS | {"box_m": [49, 51, -10, 10, 0, 20]}, [{"id": "D", "spaces": ["M"]}]

    def assessed(kg, **more):
        keys = {"spaces": [space], "damage_rule": "marpol/28", "damage_cases": cases}
        ship = box(depth=20, draught=8, kg=kg, **keys)
        return keelwatch.assess(ship, keelwatch.Condition("Bare"), **more)

    assert [assessed(each).damage_verdict for each in (7.9, 8.05, 8.4)] == ["pass", "fail", "pass"]
    assert 7.9 < kg + assessed(kg, damage_margin=True).damage_kg_margin_m < 8.05


@pytest.mark.parametrize("trim_m", [-2.5, 2.5])
def test_the_damage_limit_is_for_the_trim_of_its_own_row(trim_m):
    fore = {"id": "F", "kind": "void", "box_m": [80, 100, -10, 0, 0, 10]}
    ship = box(spaces=[fore], damage_rule="marpol/28", damage_cases=[{"id": "D", "spaces": ["F"]}])
    (point,) = limit_points(ship, [5.0], [trim_m], with_damage=True)
    load = load_for(ship, 5.0, trim_m, point.damage_max_kg_m)
    light = keelwatch.Weight("Ship", load.displacement_t, *load.centre)
    there = keelwatch.assess(
        replace(ship, lightship=light), keelwatch.Condition("Bare"), damage_margin=True
    )
    assert (there.trim_m, there.damage_kg_margin_m) == approx((trim_m, 0.0), abs=0.002)


def test_the_margin_finds_a_failure_that_ends_when_she_heels_past_one_degree():
    """With her fore peak open she fails to the high side, until that side is no longer judged."""
    spaces = [
        {"id": id_, "kind": "ballast", "box_m": box_m}
        for id_, box_m in {
            "WS": [40, 60, -8, -5, 0, 9],
            "WP": [40, 60, 5, 8, 0, 9],
            "C": [40, 60, -5, 5, 0, 9],
            "F": [88, 100, -8, 8, 0, 9],
        }.items()
    ]
    cases = [{"id": "D", "spaces": ["F"]}]
    ship = box(breadth=16, depth=9, spaces=spaces, damage_rule="marpol/28", damage_cases=cases)
    ship = replace(ship, lightship=keelwatch.Weight("Ship", 7500.0, 50.0, 0.0, 6.16))
    percents = {"WS": 20.45, "WP": 20.0, "C": 30.0}
    fillings = tuple(keelwatch.Filling(id_, "percent", each) for id_, each in percents.items())
    condition = keelwatch.Condition("Laden", fillings=fillings)
    found = keelwatch.assess(ship, condition, damage_margin=True)

    def first_case(rise_m):
        return keelwatch.assess(raised(ship, found, rise_m), condition).damage[0].verdict

    assert [first_case(each) for each in (0.37, 0.384, 0.42)] == ["pass", "fail", "pass"]
    assert 0.37 < found.damage_kg_margin_m < 0.384
