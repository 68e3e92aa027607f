import math

import pytest

import keelwatch
from stability.planning.leg_search import NARROWEST, possible_dips
from stability.planning.sequence import check_sequence
from tests.support.ships import box, box_keys, condition, ship_from

G = 9.81


def filled(percent, **keys):
    return condition(fillings=[{"space": "T", "percent": percent}], **keys)


def tank(**keys):
    return {"id": "T", "kind": "ballast", "box_m": [45, 55, -4, 4, 0, 8], **keys}


def weight(name, mass, aft, fore):
    place = {"lcg_m": (aft + fore) / 2, "vcg_m": 5, "aft_m": aft, "fore_m": fore}
    return {"name": name, "mass_t": mass, **place}


@pytest.mark.parametrize("run", [(0, 100), (90, 10)])
def test_a_barred_band_is_found_however_narrow_but_not_in_harbour(run):
    ship = box(spaces=[tank(barred_percent=[55.5, 55.51])])
    assert check_sequence(ship, [filled(each) for each in run]).verdict == "fail"
    assert check_sequence(ship, [filled(each, state="harbour") for each in run]).verdict == "pass"
    assert check_sequence(ship, [filled(0), filled(55)]).verdict == "pass"


def test_a_tank_that_is_only_just_slack_is_found():
    """Her GM is 0.15 m with the whole surface's loss once 1 % is in, and less before that."""
    mass, inertia_tm = 0.01 * 3690, 1.025 * 60 * 20**3 / 12
    draught = (10250 + mass) / 2050
    km = draught / 2 + 400 / 12 / draught
    kg = ((km - 0.15) * (10250 + mass) - mass * 0.015 - inertia_tm) / 10250
    ship = box(
        kg=kg, spaces=[tank(box_m=[20, 80, -10, 10, 0, 3])], limits={"min_harbour_gm_m": 0.15}
    )
    result = check_sequence(ship, [filled(each, state="harbour") for each in (0, 30)])
    assert result.verdict == "fail"


def test_a_thin_wide_layer_in_a_tank_is_found():
    rows = [
        (h, 100 * h, 50, 0, h / 2, inertia)
        for h, inertia in ((0, 10), (4.4, 10), (4.41, 4e4), (4.42, 10), (8, 10))
    ]
    keys = box_keys(spaces=[{"id": "T", "kind": "ballast", "table": "t.csv"}])
    ship = ship_from(keys, {"t.csv": ("sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,inertia_m4", rows)})
    result = check_sequence(ship, [filled(0), filled(100)])
    assert result.verdict == "fail" and 0.55 < result.worst.step < 0.5525


@pytest.mark.parametrize(("most", "verdict"), [(1159, "fail"), (1161, "pass")])
def test_a_dip_in_one_check_is_followed_while_another_is_nearer_its_limit(most, verdict):
    """The hold has 1160 t in it at the draught where its curve has a corner."""
    corner = 5 + 1160 / 2050
    curve = [[5, 0, 400], [corner, 0, most], [6.2, 0, 3000]]
    ship = box(
        spaces=[{"id": "H", "kind": "hold", "box_m": [40, 60, -8, 8, 1, 10]}],
        hold_limits=[{"holds": ["H"], "curve": curve}],
        summer_draught_m=5 + 2001 / 2050,
    )
    steps = [condition(), condition(weights=[weight("Ore", 2000, 40, 60)])]
    assert check_sequence(ship, steps).verdict == verdict


def test_a_boom_is_checked_square_to_the_ship_and_both_ways_round_a_half_turn():
    crane = {
        "id": "C",
        "pedestal_m": [50, 0, 10],
        "boom_length_m": 25,
        "boom_mass_t": 0,
        "load_chart": [[10, 500], [20, 500]],
        "max_heel_deg": 10,
    }
    # Wall-sided, with 100 t at 20 m to starboard and her own G 0.1 m to starboard.
    draught, kg = 10350 / 2050, (10250 * 6 + 100 * 25) / 10350
    bm, tan = 400 / 12 / draught, 0.0
    for _ in range(20):
        tan = (2000 + 1025) / 10350 / (draught / 2 + bm - kg + bm * tan**2 / 2)
    for spare_deg, verdict in ((-0.002, "fail"), (0.002, "pass")):
        limits = {"max_heel_deg": math.degrees(math.atan(tan)) + spare_deg}
        ship = box(tcg=-0.1, cranes=[crane], limits=limits)
        for slews in ((7, 150), (0, 180)):
            lifts = [
                {"crane": "C", "hook_load_t": 100, "slew_deg": s, "outreach_m": 20} for s in slews
            ]
            result = check_sequence(
                ship, [condition(state="harbour", lifts=[each]) for each in lifts]
            )
            heels = [e for at in result.passages for e in at.assessment.limits if e.id == "heel"]
            assert any(each.status == "fail" for each in heels) == (verdict == "fail")


def test_a_weight_that_is_moved_along_her_passes_amidships():
    """There it sags her by W·(100 − 10)/8, which is more than at either end of its way."""
    keys = box_keys(
        strength={"readouts": [{"x_m": 50, "hogging_knm": 1e6, "sagging_knm": 5500 * G}]}
    )
    keys["lightship"] |= {"aft_m": 0, "fore_m": 100}
    ship, start = ship_from(keys), condition(weights=[weight("Module", 500, 20, 30)])
    for name, verdict in (("Module", "fail"), ("Another", "pass")):
        end = condition(weights=[weight(name, 500, 70, 80)])
        assert check_sequence(ship, [start, end]).verdict == verdict


def test_a_margin_that_is_level_or_far_from_zero_is_not_searched():
    shares = [i / 8 for i in range(9)]
    assert not possible_dips({at: {"level": 1e-9, "far": 5 + at} for at in shares})
    assert not possible_dips({0.5: {"begins": 1.0}, 0.5 + NARROWEST: {}})
    assert possible_dips({0.5: {"begins": 1.0}, 0.75: {}}) == [0.625]


def test_only_the_last_step_speaks_for_the_sea_and_with_its_damage_cases():
    room = {"id": "R", "kind": "void", "box_m": [15, 85, -10, 10, 0, 10]}
    cases = [{"id": "Sinks", "spaces": ["R"]}]
    ship = box(spaces=[tank(), room], damage_rule="marpol/28", damage_cases=cases)
    steps = [filled(each, state="harbour") for each in (0, 50)]
    result, last = check_sequence(ship, steps), keelwatch.assess(ship, steps[-1])
    assert (result.sea_verdict, result.sea_reasons) == (last.sea_verdict, last.sea_reasons)
    assert result.passages[-1].assessment.damage_verdict == "fail"
    assert all(at.assessment.sea_verdict != "pass" for at in result.passages)
    assert "strength" in [each.id for each in result.not_checked]


def test_a_step_that_cannot_be_worked_out_leaves_the_sequence_unknown():
    ship, lost = box(spaces=[tank()]), condition(icing=1.0)
    assert check_sequence(ship, [filled(0), lost]).verdict == "unknown"
    assert check_sequence(ship, [filled(0)]).verdict == "pass"


def test_a_ballast_hold_is_emptied_before_ore_goes_in():
    ship = box(spaces=[tank(kind="hold", max_density_t_m3=1.03)])
    water = condition(fillings=[{"space": "T", "percent": 100, "density_t_m3": 1.025}])
    ore = condition(fillings=[{"space": "T", "percent": 30, "stowage_factor_m3_t": 0.4}])
    assert check_sequence(ship, [water, ore]).verdict == "pass"
