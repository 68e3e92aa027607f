"""A rule gives no pass, and no credit, outside what it was written for."""

import math

import pytest
from pytest import approx

from tests.support.ships import (
    GENERAL,
    RHO,
    WEATHER,
    assessed,
    box,
    box_keys,
    criterion,
    gz_at,
    section_gz,
    ship_from,
    table_box,
)
from tests.support.worked_box import WorkedBox

PROFILE = {"profile_m": [[0, 0], [100, 0], [100, 14], [0, 14]]}
TIMBER = "is-code-2008/timber"
BM, KM = 400 / 60, 2.5 + 400 / 60


def tcg_for(list_deg, gm):
    """Wall-sided."""
    tan = math.tan(math.radians(list_deg))
    return tan * (gm + BM * tan**2 / 2)


def on_a_curve(rows=((4, 1.0), (7, 1.0)), curve=None, **form):
    keys = box_keys(rules=["limit-curve"], limit_curve={"table": "l.csv", **(curve or {})}, **form)
    return assessed(ship_from(keys, {"l.csv": ("draught_m,min_gm_m", rows)}))


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize(
    ("list_deg", "gm", "verdict"),
    [
        (0.4, 1.01, "pass"),
        (2, 1.14, "unknown"),
        (2, 1.16, "pass"),
        (3.2, 3, "unknown"),
        (2, 0.9, "fail"),
    ],
)
def test_a_limit_curve_passes_a_small_list_only_with_gm_in_hand(side, list_deg, gm, verdict):
    """At 2°, G is off by 0.035 GM, which costs 3.73 times that: GM must be 1 / 0.87 of the limit."""
    assert on_a_curve(kg=KM - gm, tcg=side * tcg_for(list_deg, gm)).verdict == verdict


@pytest.mark.parametrize(
    ("draught", "curve", "summer", "verdict"),
    [
        (3.5, {}, 7, "unknown"),
        (3.5, {"hold_ends": True}, 7, "pass"),
        (2.5, {"hold_ends": True}, 7, "unknown"),
        (6.1, {}, 6, "pass"),
        (6.1, {}, 7, "unknown"),
        (6.1, {"hold_ends": True}, 7, "pass"),
    ],
)
def test_a_limit_curve_holds_its_ends_only_so_far(draught, curve, summer, verdict):
    found = on_a_curve([(4, 1), (6, 1)], curve, draught=draught, summer_draught_m=summer)
    scope = [each.status for each in found.criteria if each.id == "scope"]
    assert scope == ["unknown"] * (verdict == "unknown")


def test_a_limit_curve_answers_only_for_what_it_says_it_covers():
    silent, covering = (on_a_curve(curve={"covers": c}) for c in ([], ["weather", "damage"]))
    gained = {each.id for each in silent.not_checked} - {each.id for each in covering.not_checked}
    assert gained == {"weather", "damage"}


def test_a_deck_under_water_fails_though_she_is_upright_and_on_her_curve():
    low = {"box_m": [0, 100, -10, 10, 0, 10], "deck_edge_m": [[0, 10, 4.9], [100, 10, 10]]}
    assert criterion(on_a_curve(hull=low), "deck-dry").status == "fail"


def launch(rule, list_deg, **keys):
    """14 by 4 by 2 m, at a draught of 1 m, with a GM of 1 m."""
    tan = math.tan(math.radians(list_deg))
    tcg = tan * (1 + 4 / 3 * tan**2 / 2)
    return assessed(
        box(length=14, breadth=4, depth=2, draught=1, kg=5 / 6, tcg=tcg, rules=[rule], **keys)
    )


def test_a_small_boats_deck_edge_angle_is_measured_from_her_list():
    found = launch("usl/class-2-under-16m", 2)
    assert criterion(found, "deck-edge-angle").value == approx(math.degrees(math.atan(0.5)) - 2)
    assert [launch("usl/class-2-under-16m", deg).verdict for deg in (2, 6)] == ["pass", "unknown"]


def test_a_barges_list_comes_off_the_angle_that_the_wind_may_use():
    keys = {"usl": {"area": "smooth"}, "service_speed_kn": 0}
    keys["windage"] = {"profile_m": [[0, 0], [14, 0], [14, 3], [0, 3]]}
    needed = 0.0274 * 28 * 1.5 / (56 * RHO) / math.tan(math.radians(5 - 2)) + 0.15
    assert criterion(launch("usl/barge", 2, **keys), "gm-wind").limit == approx(needed)


def test_a_turn_too_fast_for_the_formula_silences_nothing_else_and_can_be_supplied():
    keys = {"rules": ["usl/class-1-r"], "service_speed_kn": 45, "windage": PROFILE}
    keys["passengers"] = {"most": 400, "centre_m": [50, 0, 11], "crowd_offset_m": 5}
    found = assessed(box(usl={"area": "smooth"}, **keys))
    assert [each.id for each in found.criteria if each.status == "unknown"] == [
        "turning-heel",
        "combined-heel",
        "gz-at-combined-heel",
    ]
    given = assessed(box(usl={"area": "smooth", "turning_moment_tm": 1025}, **keys))
    assert given.verdict == "pass"
    assert criterion(given, "turning-heel").value == approx(
        WorkedBox(20, 10, 5, 6).heel(0.1), abs=0.01
    )


def with_timber(stow, mass_t=2000, **timber):
    ship = box(
        rules=[GENERAL, WEATHER, TIMBER],
        windage=PROFILE,
        summer_draught_m=7,
        timber={"summer_draught_m": 7.3, "max_top_m": 20, **timber},
    )
    found = assessed(ship, timber={"mass_t": mass_t, "box_m": stow})
    return TIMBER in {each.rule for each in found.criteria}, criterion(found, "load-line").limit


@pytest.mark.parametrize(
    ("stow", "more", "earned"),
    [
        ([15, 85, -10, 10, 10, 14], {}, (True, 7.3)),
        ([15, 85, -9.6, 9.6, 10, 14], {}, (True, 7.3)),
        ([15, 85, -10, 10, 10, 11], {}, (True, 7)),
        ([15, 85, -9.5, 9.5, 10, 14], {}, (False, 7)),
        ([15, 85, -12, 12, 10, 14], {}, (False, 7)),
        ([15, 85, -9, 11, 10, 14], {}, (False, 7)),
        ([60, 130, -10, 10, 10, 14], {}, (False, 7)),
        ([15, 85, -10, 10, 0, 14], {}, (False, 7)),
        ([30, 70, -10, 10, 10, 14], {}, (False, 7)),
        ([30, 70, -10, 10, 10, 14], {"stow_m": [30, 70]}, (True, 7.3)),
        ([15, 85, -10, 10, 10, 14], {"stow_m": [10, 85]}, (False, 7)),
        ([15, 85, -10, 10, 12.9, 13], {"mass_t": 20}, (False, 7)),
        ([15, 85, -10, 10, 10, 10.05], {"mass_t": 50}, (False, 7)),
        ([15, 85, -10, 10, 10, 14], {"mass_t": 5}, (False, 7)),
    ],
)
def test_only_a_full_stow_earns_the_timber_criteria_and_load_line(stow, more, earned):
    assert with_timber(stow, **more) == earned


def test_timber_that_overhangs_a_narrowing_hull_has_no_buoyancy_there():
    rows = [(x, z, y) for x, y in ((0, 5), (100, 10)) for z in (0, 10)]
    taller = [(x, z and 14, y) for x, z, y in rows]

    def lever(offsets, rules, kg, **entered):
        keys = box_keys(draught=5, kg=kg, lcg=55.5, rules=rules, hull={"offsets": "o.csv"})
        return gz_at(
            assessed(ship_from(keys, {"o.csv": ("x_m,z_m,half_breadth_m", offsets)}), **entered), 40
        )

    stow = {"mass_t": 1700, "absorption_percent": 0, "box_m": [0, 100, -10, 10, 10, 14]}
    bare, credited, whole = (
        lever(offsets, rules, 5, timber=stow)
        for offsets, rules in ((rows, [GENERAL]), (rows, [TIMBER]), (taller, [GENERAL]))
    )
    assert bare < credited < whole


@pytest.mark.parametrize(("timber", "status"), [({}, "unknown"), ({"stow_m": [15, 85]}, "pass")])
def test_timber_cross_curves_count_in_full_only_for_the_stow_that_they_are_for(timber, status):
    rows = [(d, h, section_gz(20, 14, d, 0, h)) for d in (8.5, 9) for h in range(5, 61, 5)]
    ship = table_box(
        draught=8,
        kg=7.5,
        rules=[TIMBER],
        windage=PROFILE,
        timber=timber,
        hull={"timber_cross_curves": "t.csv", "timber_top_m": 14},
        tables={"t.csv": ("draught_m,heel_deg,kn_m", rows)},
    )
    stow = {"mass_t": 2050, "absorption_percent": 0, "box_m": [15, 85, -10, 10, 10, 14]}
    assert criterion(assessed(ship, timber=stow), "gz-max").status == status


def with_grain(percent, mark, **hold):
    space = {"id": "H", "kind": "hold", "box_m": [40, 60, -10, 10, 0, 10]}
    space |= {"grain_filled_m4": 500, "grain_untrimmed_m4": 900, **hold}
    filling = {"space": "H", "percent": percent, "stowage_factor_m3_t": 1.25, "grain": mark}
    return assessed(box(spaces=[space]), fillings=[filling])


@pytest.mark.parametrize("mark", ["filled", "untrimmed"])
def test_a_slack_hold_cannot_be_marked_as_full(mark):
    found = with_grain(92, mark)
    assert found.verdict == "unknown" and "partly-filled" in found.reasons[0]


def test_an_untrimmed_hold_is_full_at_the_volume_that_her_file_gives():
    assert with_grain(92, "untrimmed", grain_untrimmed_m3=3700).grain_moment_tm == approx(720)


def test_a_full_hold_marked_partly_filled_keeps_the_moment_of_its_voids():
    assert with_grain(100, "partly-filled").grain_moment_tm == approx(400)


def in_wind(**weather):
    return assessed(box(rules=[GENERAL, WEATHER], windage=PROFILE, weather=weather)).weather


@pytest.mark.parametrize("accepted", [{"roll_period_s": 18}, {"model_test_roll_deg": 5}])
def test_an_accepted_roll_counts_only_for_the_loadings_that_it_was_accepted_for(accepted):
    formula_deg = in_wind().roll_deg
    here = {"draught_range_m": [4.5, 5.5], "gm_range_m": [3, 3.5]}
    assert in_wind(**accepted, **here).roll_deg < 0.8 * formula_deg
    for elsewhere in ({}, here | {"gm_range_m": [0.3, 1]}, here | {"draught_range_m": [6, 7]}):
        assert in_wind(**accepted, **elsewhere).roll_deg == formula_deg
    assert in_wind(model_test_roll_deg=30).roll_deg == 30


def test_a_model_tests_wind_moment_holds_at_its_draughts_and_deck_cargo_adds_to_it():
    def moment_tm(top, draught):
        return 504 * 100 * (top - draught) * top / 2 / 9810

    assert in_wind(model_test_moment_tm=100).steady_lever_m == approx(moment_tm(14, 5) / 10250)
    tested = {"model_test_moment_tm": 100, "draught_range_m": [4, 6]}
    assert in_wind(**tested).steady_lever_m == approx(100 / 10250)
    cargo = {"name": "Boxes", "mass_t": 2050, "lcg_m": 50, "vcg_m": 12}
    found = assessed(
        box(rules=[GENERAL, WEATHER], windage=PROFILE, weather=tested),
        weights=[cargo | {"aft_m": 0, "fore_m": 100, "top_m": 18}],
    )
    assert found.weather.steady_lever_m == approx(
        (100 + moment_tm(18, 6) - moment_tm(14, 6)) / 12300
    )


CRANE = {
    "id": "C",
    "pedestal_m": [50, 0, 10],
    "boom_length_m": 20,
    "boom_mass_t": 0,
    "load_chart": [[2, 400], [20, 400]],
    "max_heel_deg": 2,
    "max_trim_deg": 0.05,
}


@pytest.mark.parametrize("rules", [[GENERAL], [GENERAL, "classnk/lifting"]])
@pytest.mark.parametrize(
    ("slew", "id_"), [(90, "crane-heel:C"), (-90, "crane-heel:C"), (0, "crane-trim:C")]
)
def test_a_cranes_own_limits_hold_under_the_threshold_and_without_the_annex(rules, slew, id_):
    lift = {"crane": "C", "hook_load_t": 80, "slew_deg": slew, "outreach_m": 20}
    found = assessed(box(rules=rules, cranes=[CRANE]), state="harbour", lifts=[lift])
    assert not found.lifting.applies
    assert (found.verdict, criterion(found, id_).status) == ("fail", "fail")
    assert ("lifting" in [each.id for each in found.not_checked]) == (rules == [GENERAL])


def lifted(area=50, boom=1, **plan):
    crane = CRANE | {"max_heel_deg": 15, "max_trim_deg": 2, "boom_width_m": boom}
    lift = {
        "crane": "C",
        "hook_load_t": 300,
        "slew_deg": 90,
        "outreach_m": 12,
        "load_area_m2": area,
    }
    ship = box(rules=[GENERAL, WEATHER, "classnk/lifting"], windage=PROFILE, cranes=[crane])
    return assessed(ship, lifts=[lift], lifting={"method": "limited", **plan})


@pytest.mark.parametrize(
    ("plan", "missing"),
    [
        ({"wind_speed_m_s": 10}, "wave_height_m"),
        ({"wave_height_m": 1}, "wind_speed_m_s"),
        ({"wave_height_m": 1, "wind_speed_m_s": 0}, "wind_speed_m_s"),
    ],
)
def test_the_limited_method_needs_its_limits_of_weather(plan, missing):
    found = lifted(**plan)
    assert found.verdict == "unknown" and missing in found.reasons[0]


def test_its_operating_limits_and_the_loads_area_are_listed_until_they_are_given():
    weather = {"wave_height_m": 1, "wind_speed_m_s": 10}
    vague, whole = lifted(0, **weather), lifted(**weather, duration_h=2, speed_kn=0, traffic="None")
    assert vague.verdict == whole.verdict == "pass"
    gained = {each.id for each in vague.not_checked} - {each.id for each in whole.not_checked}
    assert gained == {"lifting-limits", "load-windage"}
    assert "boom_width_m" in lifted(boom=0, **weather).not_checked[-1].why


def test_loads_that_balance_each_other_still_reach_the_threshold():
    cranes = [CRANE | {"id": id_, "max_heel_deg": 15} for id_ in "PS"]
    lifts = [
        {"crane": id_, "hook_load_t": 70, "slew_deg": slew, "outreach_m": 20}
        for id_, slew in (("P", -90), ("S", 90))
    ]
    found = assessed(box(kg=8.5, cranes=cranes), lifts=lifts).lifting
    assert found.applies and found.vcg_rise_percent < 1
    assert abs(found.heeling_moment_tm) == approx(1400)


@pytest.mark.parametrize(("most_deg", "governing"), [(5, "heel"), (None, "area-0-30")])
def test_the_kg_margin_ends_where_her_list_would_reach_its_limit(most_deg, governing):
    limits = {"max_heel_deg": most_deg} if most_deg else {}
    found = assessed(box(tcg=0.1, limits=limits))
    tan = math.tan(math.radians(5))
    at_5_deg = KM - 6 - (0.1 / tan - BM * tan**2 / 2)
    assert (found.kg_margin_m == approx(at_5_deg, abs=1e-3)) == (governing == "heel")
    assert (found.kg_margin_criterion == "heel") == (governing == "heel")


def test_a_ship_under_24_m_is_told_that_the_criteria_are_for_longer_ones():
    told = [any("24 m" in each for each in assessed(box(length=m)).notices) for m in (23, 24)]
    assert told == [True, False]


def test_a_reduced_pressure_scales_the_wind_lever():
    assert in_wind(pressure_pa=252).steady_lever_m == approx(252 * 900 * 7 / (9810 * 10250))


def test_a_category_s_vessel_may_use_category_r_in_a_wind_of_600_pa():
    people = {"most": 20, "centre_m": [50, 0, 11], "crowd_offset_m": 5}
    usl = {"area": "offshore", "measured_length_m": 19}
    found = assessed(
        box(
            rules=["usl/class-1-r"],
            usl=usl,
            passengers=people,
            windage=PROFILE,
            service_speed_kn=10,
        )
    )
    heel_deg = WorkedBox(20, 10, 5, 6).heel(1.02e-4 * 600 * 900 * 7 / 10250)
    assert (found.verdict, criterion(found, "wind-heel").value) == (
        "pass",
        approx(heel_deg, abs=0.01),
    )


@pytest.mark.parametrize(
    "stow", [{"box_m": [15, 85, -10, 10, 0, 6]}, {"box_m": [15, 85, -10, 10, 10, 16], "vcg_m": 3}]
)
def test_timber_heights_that_are_measured_from_the_deck_are_not_believed(stow):
    found = assessed(box(), timber={"mass_t": 3000, **stow})
    assert found.verdict == "unknown" and "from the baseline" in found.reasons[0]


def test_a_stow_that_runs_into_the_forecastle_loses_only_the_overlap():
    forecastle = {"id": "Forecastle", "box_m": [90, 100, -10, 10, 10, 15]}
    ship = box(draught=7, rules=[TIMBER], superstructures=[forecastle])

    def lever(aft, fore):
        return gz_at(
            assessed(ship, timber={"mass_t": 2000, "box_m": [aft, fore, -10, 10, 10, 14]}), 40
        )

    assert lever(9.95, 90.05) == approx(lever(10, 90), abs=0.002)


def test_a_nearly_full_grain_hold_has_at_least_the_moment_of_a_filled_one():
    found = with_grain(97.9, "partly-filled", grain_filled_m4=5000)
    assert found.grain_moment_tm == approx(4000)
    assert "grain_filled_m4" in with_grain(97.9, "partly-filled", grain_filled_m4=0).reasons[0]


@pytest.mark.parametrize(
    ("usl", "verdict"), [({}, "unknown"), ({"measured_length_m": 15.9}, "pass")]
)
def test_a_hull_longer_than_her_lpp_needs_her_measured_length_near_a_threshold(usl, verdict):
    hull = {"box_m": [-1.5, 15.5, -2, 2, 0, 2]}
    found = launch("usl/class-2-under-16m", 0, hull=hull, usl={"area": "smooth", **usl})
    assert found.verdict == verdict


def test_a_gunwale_with_no_kind_of_deck_is_not_taken_as_a_flush_deck():
    people = {"most": 10, "centre_m": [7, 0, 2], "crowd_offset_m": 1, "breadth_m": 3}
    side = {"profile_m": [[0, 0], [14, 0], [14, 3], [0, 3]]}
    usl = {"area": "smooth", "gunwale_m": 2}
    found = launch("usl/class-1-t", 0, passengers=people, windage=side, usl=usl)
    assert found.verdict == "unknown" and "Give deck" in found.reasons[0]


@pytest.mark.parametrize(("curve", "listed"), [({}, True), ({"cargo_top_m": 20}, False)])
def test_a_limit_curve_covers_the_wind_only_on_the_deck_cargo_that_it_was_drawn_for(curve, listed):
    keys = box_keys(
        rules=["limit-curve"], limit_curve={"table": "l.csv", "covers": ["weather"], **curve}
    )
    ship = ship_from(keys, {"l.csv": ("draught_m,min_gm_m", [(4, 1), (7, 1)])})
    boxes = {
        "name": "Boxes",
        "mass_t": 500,
        "lcg_m": 50,
        "vcg_m": 14,
        "aft_m": 5,
        "fore_m": 95,
        "top_m": 18,
    }
    assert (
        "weather" in [each.id for each in assessed(ship, weights=[boxes]).not_checked]
    ) == listed


def test_a_boat_trimmed_by_the_head_loses_her_freeboard_at_her_side_and_not_at_her_stem():
    edge = [[0, 2, 2], [10, 2, 2], [14, 0.01, 1.99]]
    hull = {"box_m": [0, 14, -2, 2, 0, 2], "deck_edge_m": edge}
    people = {"most": 45, "centre_m": [7, 0, 2], "crowd_offset_m": 1, "breadth_m": 3}
    side = {"profile_m": [[0, 0], [14, 0], [14, 3], [0, 3]]}
    found = launch(
        "usl/class-1-t", 0, hull=hull, passengers=people, windage=side, usl={"area": "smooth"}
    )
    heel = math.radians(criterion(found, "test-heel").value)
    assert criterion(found, "freeboard-loss").value == approx(2 * math.tan(heel), abs=1e-4)


def lifting_by(rules, load_t, **form):
    crane = CRANE | {"max_heel_deg": 30, "max_trim_deg": 2}
    ship = box(rules=[*rules, "classnk/lifting"], windage=PROFILE, cranes=[crane], **form)
    lift = {"crane": "C", "hook_load_t": load_t, "slew_deg": 90, "outreach_m": 12}
    found = assessed(ship, state="harbour", lifts=[lift], lifting={"waters": "sheltered"})
    return {each.rule for each in found.criteria if each.decides} - {"harbour"}


@pytest.mark.parametrize(
    ("rules", "added"),
    [
        (["marpol/27", WEATHER], []),
        (["usl/class-2"], ["classnk/weather"]),
        ([WEATHER], ["classnk/general"]),
    ],
)
def test_a_heavy_lift_in_harbour_is_held_to_general_criteria_and_the_wind(rules, added):
    assert lifting_by(rules, 300) == {*rules, *added, "classnk/lifting"}


def test_a_light_lift_brings_no_other_rules_with_it():
    crane_ship = box(rules=["usl/class-2", "classnk/lifting"], cranes=[CRANE])
    found = assessed(
        crane_ship, lifts=[{"crane": "C", "hook_load_t": 1, "slew_deg": 90, "outreach_m": 5}]
    )
    assert (found.verdict, {each.rule for each in found.criteria if each.decides}) == (
        "pass",
        {"usl/class-2"},
    )


def test_a_limit_curve_in_her_file_counts_though_its_set_is_not_selected():
    keys = box_keys(limit_curve={"table": "l.csv"})
    found = assessed(ship_from(keys, {"l.csv": ("draught_m,min_gm_m", [(4, 4), (7, 4)])}))
    assert (found.verdict, criterion(found, "min-gm").status) == ("fail", "fail")


LAUNCH = {
    "passengers": {"most": 45, "centre_m": [7, 0, 2], "crowd_offset_m": 1, "breadth_m": 4},
    "windage": {"profile_m": [[0, 0], [14, 0], [14, 3], [0, 3]]},
    "service_speed_kn": 0,
}


def test_no_rules_own_heeling_moment_may_flood_her():
    vents = [{"id": str(y), "point_m": [7, y, 1.05]} for y in (-2, 2)]
    floods_deg = math.degrees(math.atan(0.025))
    boat, barge = (
        launch(rule, 0, openings=vents, usl={"area": "smooth"}, **LAUNCH)
        for rule in ("usl/class-1-t", "usl/barge")
    )
    heel = criterion(boat, "test-heel")
    assert (heel.status, heel.limit) == ("fail", approx(floods_deg))
    assert criterion(barge, "gm-wind").limit == approx(0.0274 * 42 / (56 * RHO) / 0.025 + 0.15)


@pytest.mark.parametrize(
    ("people", "words"),
    [({"mass_kg": 65}, "75 outside"), ({"centre_m": [50, 0, 1]}, "from the baseline")],
)
def test_passengers_cannot_be_lighter_or_lower_than_they_are(people, words):
    aboard = {"most": 60, "centre_m": [50, 0, 11], "crowd_offset_m": 5, **people}
    keys = {"usl": {"area": "coastal"}, "windage": PROFILE, "service_speed_kn": 10}
    found = assessed(box(rules=["usl/class-1"], passengers=aboard, **keys), passengers=60)
    assert found.verdict == "unknown" and words in found.reasons[0]


def test_a_ship_with_grain_does_not_sail_with_a_list():
    hold = {"id": "H", "kind": "hold", "box_m": [40, 60, -10, 10, 0, 10], "grain_filled_m4": 500}
    wheat = [{"space": "H", "percent": 100, "stowage_factor_m3_t": 1.25, "grain": "filled"}]
    found = [assessed(box(spaces=[hold], tcg=tcg), fillings=wheat) for tcg in (0, 0.3)]
    assert [each.verdict for each in found] == ["pass", "unknown"]
