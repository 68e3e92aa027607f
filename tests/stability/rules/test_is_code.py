import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import keelwatch
from stability.maths.curve import spline
from tests.support.ships import (
    GENERAL,
    WEATHER,
    assessed,
    bisected,
    box,
    condition,
    criterion,
    integral,
    section_gz,
    wall_sided_gz,
)

DEEP = {"depth": 20, "draught": 10}
"""Wall-sided to 45°, with KM 8.333 m."""


def profile(top):
    return {"profile_m": [[0, 0], [100, 0], [100, top], [0, top]]}


def vents(angle_deg, draught=10):
    z = draught + 8 * math.tan(math.radians(angle_deg))
    return [{"id": f"vent {y}", "point_m": [50, y, z]} for y in (-8, 8)]


def on_either_side(id_, make, at_limit, step):
    """The criterion passes at the limit less the step, and fails at the limit plus the step."""
    statuses = [criterion(assessed(make(at_limit + each)), id_).status for each in (-step, step)]
    assert statuses == ["pass", "fail"]


@pytest.mark.parametrize(
    ("id_", "start", "end", "least"),
    [("area-0-30", 0, 30, 0.055), ("area-0-40", 0, 40, 0.09), ("area-30-40", 30, 40, 0.03)],
)
def test_each_area_on_either_side_of_its_limit(id_, start, end, least):
    # A list would move the start, so the box is one that keeps a positive GM at the limit.
    def area(kg):
        return integral(lambda heel: section_gz(20, 10, 8, kg, heel), start, end, 60) - least

    on_either_side(id_, lambda kg: box(draught=8, kg=kg), bisected(area, 5, 8.1), 0.002)


def test_gm_and_gz_on_either_side_of_their_limits():
    on_either_side("gm", lambda kg: box(**DEEP, kg=kg), 5 + 400 / 120 - 0.15, 0.001)
    kg = bisected(lambda kg: section_gz(20, 10, 8, kg, 30) - 0.2, 5, 8.1)
    on_either_side("gz-30", lambda kg: box(draught=8, kg=kg), kg, 0.001)


def test_angle_of_greatest_gz_on_either_side_of_its_limit():
    kg = bisected(
        lambda kg: section_gz(20, 10, 8, kg, 25.01) - section_gz(20, 10, 8, kg, 24.99), 4, 8.1
    )
    on_either_side("angle-max-gz", lambda kg: box(draught=8, kg=kg), kg, 0.005)


def test_with_a_list_areas_start_at_the_list_and_its_side_governs():
    def gz(heel_deg):
        return wall_sided_gz(20, 10, 7, heel_deg) - 0.2 * math.cos(math.radians(heel_deg))

    area = criterion(assessed(box(**DEEP, kg=7, tcg=0.2)), "area-0-30")
    assert area.value == approx(integral(gz, bisected(gz, 0, 30), 30), abs=1e-6)
    assert area.sign == -1


def test_flooding_cuts_the_areas():
    found = assessed(box(**DEEP, kg=7, openings=vents(34)))
    assert criterion(found, "area-30-40").value == approx(
        integral(lambda h: wall_sided_gz(20, 10, 7, h), 30, 34), abs=1e-6
    )
    assert criterion(found, "gz-30").value == approx(wall_sided_gz(20, 10, 7, 34), abs=1e-5)


@pytest.mark.parametrize("credit", [False, True])
def test_flooding_under_30_degrees_fails_even_where_the_booklet_credits_the_curve(credit):
    found = assessed(box(**DEEP, kg=6, openings=vents(22), credit_past_flooding=credit))
    assert (criterion(found, "area-30-40").value, found.verdict) == (0, "fail")
    assert {criterion(found, id_).status for id_ in ("gz-30", "angle-max-gz")} == {
        "pass" if credit else "fail"
    }


def test_of_two_humps_the_higher_is_the_maximum():
    heels = np.arange(0.0, 91, 5)
    levers = 0.4 * np.exp(-(((heels - 18) / 9) ** 2)) + 0.6 * np.exp(-(((heels - 52) / 9) ** 2))
    curve = spline(heels, levers, 0.0)
    assert curve.maximum(0, 90).heel_deg == approx(52, abs=0.3)
    assert curve.maximum(0, 40).heel_deg == approx(18, abs=0.3)


def worked_weather(kg, top, k=0.7):
    """A 2.3 by hand for the deep box, whose B/d of 2 and Cb of 1 make X1 and X2 both 1."""
    steady = 504 * 100 * (top - 10) * (top / 2) / (1000 * 9.81 * 20500)
    period = 2 * (0.373 + 0.023 * 2 - 0.043) * 20 / math.sqrt(5 + 400 / 120 - kg)
    s = np.interp(period, (8, 12, 14, 16, 18, 20), (0.093, 0.065, 0.053, 0.044, 0.038, 0.035))
    roll = 109 * k * math.sqrt((0.73 + 0.6 * (kg - 10) / 10) * s)

    def over_gust(heel_deg):
        return wall_sided_gz(20, 10, kg, heel_deg) - 1.5 * steady

    heel = bisected(lambda h: wall_sided_gz(20, 10, kg, h) - steady, 0, 44)
    first = bisected(over_gust, 0, 44)
    return (
        heel,
        -integral(over_gust, heel - roll, first),
        lambda end: integral(over_gust, first, end),
    )


@pytest.mark.parametrize(
    ("bilge", "k"),
    [({}, 0.7), ({"bilge": "round"}, 1.0), ({"bilge": "round", "bilge_keel_area_m2": 40}, 0.88)],
)
def test_weather_criterion_matches_a_calculation_by_hand(bilge, k):
    heel, a, b = worked_weather(7.0, 40, k)
    found = assessed(
        box(**DEEP, kg=7.0, rules=[WEATHER], windage=profile(40), openings=vents(40), **bilge)
    )
    assert criterion(found, "wind-heel").value == approx(heel, abs=1e-4)
    assert (criterion(found, "wind-area").limit, criterion(found, "wind-area").value) == approx(
        (a, b(40)), abs=1e-6
    )


def test_weather_criteria_on_either_side_of_their_limits():
    top = bisected(lambda top: worked_weather(7.8, top)[0] - 16, 20, 60)
    on_either_side(
        "wind-heel",
        lambda top: box(**DEEP, kg=7.8, rules=[WEATHER], windage=profile(top)),
        top,
        0.02,
    )
    _, a, b = worked_weather(7.0, 40)
    floods = bisected(lambda end: b(end) - a, 12, 44)
    on_either_side(
        "wind-area",
        lambda at: box(**DEEP, kg=7.0, rules=[WEATHER], windage=profile(40), openings=vents(at)),
        floods,
        -0.02,
    )


def test_a_low_deck_edge_lowers_the_limit_of_the_wind_heel():
    found = assessed(box(draught=8, rules=[WEATHER], windage=profile(14)))
    assert criterion(found, "wind-heel").limit == approx(0.8 * math.degrees(math.atan(0.2)))


def test_deck_cargo_adds_to_the_windage():
    cargo = {
        "name": "Boxes",
        "mass_t": 0,
        "lcg_m": 50,
        "vcg_m": 13,
        "profile_m": [[20, 10], [70, 10], [70, 16], [20, 16]],
    }
    found = assessed(box(rules=[WEATHER], windage=profile(10)), weights=[cargo])
    assert (found.weather.area_m2, found.weather.lever_m) == approx(
        (800, (500 * 7.5 + 300 * 13) / 800 - 2.5)
    )


def test_without_windage_the_weather_criterion_is_unknown():
    found = assessed(box(rules=[GENERAL, WEATHER]))
    assert (found.verdict, criterion(found, "wind-heel").status) == ("unknown", "unknown")
    assert "windage" in found.reasons[0]
    assert assessed(box(kg=9.1, rules=[GENERAL, WEATHER])).verdict == "fail", "a fail outranks it"


@pytest.mark.parametrize(
    ("keys", "word"),
    [
        ({"draught": 10.5}, "sinks"),
        ({"kg": 14.0}, "capsizes"),
        ({"tcg": 6.0}, "capsizes"),
        ({"draught": 8, "lcg": 20.0}, "founders"),
    ],
)
@pytest.mark.parametrize("state", ["sea", "harbour"])
def test_a_ship_that_cannot_float_upright_fails(keys, word, state):
    found = assessed(box(**keys), state=state)
    assert (found.verdict, found.heel_deg) == ("fail", None)
    assert word in found.reasons[0]


def test_a_ship_without_rules_never_passes_at_sea():
    assert assessed(box(rules=[], summer_draught_m=7)).verdict == "unknown"


def test_a_calculation_that_crashes_gives_unknown():
    found = keelwatch.assess(replace(box(), rules=("no/such-rule",)), condition())
    assert found.verdict == "unknown" and "calculation failed" in found.reasons[0]
