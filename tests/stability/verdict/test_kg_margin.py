from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import keelwatch
from shipconfig import EXAMPLES
from stability.assess import assess_without_damage_cases as assess
from stability.condition import Condition, Weight
from stability.verdict.limit_curves import limit_point
from tests.support.ships import assessed, box, table_box


def meets_criteria(ship, condition):
    found = assess(ship, condition)
    of_heel = ("heel", "deck-dry", "openings-dry", "loll", "crane-heel")
    checks = [*found.criteria, *(each for each in found.limits if each.id.startswith(of_heel))]
    return all(each.status == "pass" for each in checks if each.decides)


def with_g_raised(ship, displacement_t, rise_m):
    """By moving the lightship, so that everything is floated afresh."""
    light = ship.lightship
    return replace(
        ship, lightship=replace(light, vcg_m=light.vcg_m + rise_m * displacement_t / light.mass_t)
    )


@pytest.mark.parametrize("name", ["tanker", "bulk-carrier", "crane-barge", "ferry"])
def test_5_mm_inside_the_kg_margin_passes_and_5_mm_beyond_it_fails(name):
    ship, random = keelwatch.load_ship(EXAMPLES / name), np.random.default_rng(7)
    paths, tried = sorted((EXAMPLES / name).glob("conditions/*.toml")), 0
    for _ in range(16):
        entered = keelwatch.load_condition(paths[random.integers(len(paths))])
        fillings = tuple(
            each if each.grain else replace(each, value=each.value * random.uniform(0.8, 1))
            for each in entered.fillings
        )
        at = (
            0.48 * ship.lpp_m,
            random.normal() * ship.breadth_m / 30,
            ship.depth_m * random.uniform(1, 4),
        )
        extra = Weight("Extra", ship.lightship.mass_t * random.uniform(0, 0.2), *at, enclosed=True)
        condition = replace(entered, fillings=fillings, weights=(*entered.weights, extra))
        found = assess(ship, condition)
        if found.kg_margin_m is not None:
            lower, higher = (
                with_g_raised(ship, found.displacement_t, found.kg_margin_m + by)
                for by in (-0.005, 0.005)
            )
            assert (meets_criteria(lower, condition), meets_criteria(higher, condition)) == (
                True,
                False,
            )
            assert (found.kg_margin_m > 0) == meets_criteria(ship, condition)
            tried += 1
    assert tried >= 12


@pytest.mark.parametrize("name", ["tanker", "bulk-carrier", "crane-barge", "ferry"])
def test_5_mm_under_the_limit_curve_passes_and_5_mm_over_it_fails(name):
    ship, random = keelwatch.load_ship(EXAMPLES / name), np.random.default_rng(11)
    ship = replace(
        ship, cranes={}, rules=tuple(rule for rule in ship.rules if "lifting" not in rule)
    )
    for _ in range(6):
        draught_m, trim_m = (
            ship.summer_draught_m * random.uniform(0.55, 1),
            ship.lpp_m * random.uniform(0, 0.01),
        )
        point, at = limit_point(ship, draught_m, trim_m), ship.hull.at_draught(draught_m, trim_m)
        lcg_m = at.lcb_m + (point.max_kg_m - at.vcb_m) * trim_m / ship.lpp_m
        lower, higher = (
            assess(
                replace(
                    ship,
                    lightship=Weight("All", point.displacement_t, lcg_m, 0, point.max_kg_m + by),
                ),
                Condition("Limit"),
            )
            for by in (-0.005, 0.005)
        )
        assert (lower.draught_mid_m, lower.trim_m) == approx((draught_m, trim_m), abs=0.002)
        assert {each.status for each in lower.criteria} == {"pass"}
        assert point.governing in [each.id for each in higher.criteria if each.status == "fail"]


def test_the_margin_of_a_box_that_gm_governs_has_a_closed_form():
    km = 3.5 + 400 / 84
    for kg in (7.0, 8.3):
        found = assessed(box(depth=20, draught=7, kg=kg))
        assert (found.kg_margin_m, found.kg_margin_criterion) == (
            approx(km - 0.15 - kg, abs=5e-4),
            "gm",
        )


def test_there_is_no_margin_where_no_height_of_g_passes_or_the_verdict_is_unknown():
    low_vent = [{"id": "Vent", "point_m": [50, 8, 7]}]
    assert assessed(box(openings=low_vent)).kg_margin_m is None
    assert limit_point(box(openings=low_vent), 5, 0).max_kg_m is None
    assert assessed(table_box(heels=range(0, 21, 5))).kg_margin_m is None
    assert "draught" in limit_point(table_box(), 9.6, 0).reason
