"""Each subject is checked, bounded, unknown, listed as not checked, or declared not applicable."""

import pytest
from pytest import approx

import keelwatch
from stability.rules.catalogue import RULE_SETS
from stability.verdict import findings
from tests.support.commands import keelwatch as run
from tests.support.ships import (
    GENERAL,
    WEATHER,
    assessed,
    box,
    box_keys,
    criterion,
    table_box,
    write_ship,
)

PROFILE = {"profile_m": [[0, 0], [100, 0], [100, 14], [0, 14]]}
VENTS = [{"id": f"Vent {y}", "point_m": [50, y, 14]} for y in (-3, 3)]
PEOPLE = {"most": 400, "centre_m": [50, 0, 11], "crowd_offset_m": 5}
KM = 2.5 + 400 / 60
SUBJECTS = ["flooding-angle", "weather", "load-line", "damage", "strength"]


def omitted(found):
    return [each.id for each in found.not_checked]


def standing(found):
    return {each.id: each.status for each in found.coverage}


def test_a_bare_hull_passes_with_every_silent_subject_listed():
    found = assessed(box())
    assert (found.verdict, omitted(found)) == ("pass", SUBJECTS)
    assert standing(found) == {"intact": "checked", **dict.fromkeys(SUBJECTS, "not-checked")}
    assert set(found.to_dict()["not_checked"][0]) == {"id", "title", "why"}


def test_data_take_a_subject_off_the_list():
    ship = box(rules=[GENERAL, WEATHER], windage=PROFILE, openings=VENTS, summer_draught_m=7)
    found = assessed(ship)
    assert omitted(found) == ["damage", "strength"]
    assert [standing(found)[id_] for id_ in SUBJECTS[:3]] == ["checked"] * 3


def test_a_declaration_takes_it_off_too_and_is_kept_with_its_reason():
    found = assessed(box(not_applicable=dict.fromkeys(SUBJECTS, "A closed harbour pontoon")))
    assert omitted(found) == [] and set(standing(found).values()) == {"checked", "not-applicable"}
    assert [each.why for each in found.not_applicable] == ["A closed harbour pontoon"] * 5


def test_a_declaration_never_switches_off_data_that_she_has():
    found = assessed(box(summer_draught_m=4.9, not_applicable={"load-line": "Inland"}))
    assert (found.verdict, standing(found)["load-line"]) == ("fail", "checked")


@pytest.mark.parametrize(
    ("declared", "words"),
    [
        ({"strenght": "Small"}, "strength"),
        ({"flooding_angle": "Closed"}, "flooding-angle"),
        ({"strength": " "}, "in words"),
        ({"strength": True}, "strength"),
        ({"intact": "Never sails"}, "unknown key"),
    ],
)
def test_a_declaration_needs_a_known_subject_and_a_reason(declared, words):
    with pytest.raises(keelwatch.BadInput, match=words):
        box(not_applicable=declared)


def test_a_subject_that_no_check_answers_for_is_unknown(monkeypatch):
    monkeypatch.setattr(findings.limits, "floating_limits", lambda _: [])
    found = assessed(box(summer_draught_m=7))
    assert found.verdict == "unknown" and "load line" in found.reasons[0]


def test_a_condition_that_cannot_be_worked_out_still_lists_them():
    found = assessed(table_box(draught=9.6))
    assert found.verdict == "unknown" and "strength" in omitted(found)


def test_check_lists_what_is_not_checked(tmp_path):
    write_ship(tmp_path, box_keys(not_applicable={"strength": "Under 65 m"}))
    printed = run("check", tmp_path).stdout
    assert "Not checked: Damage stability" in printed
    assert "Not applicable: Hull girder strength. Under 65 m" in printed


def test_every_rule_set_states_its_premises():
    assert [id_ for id_, each in RULE_SETS.items() if not each.premises] == []
    assert "- She is upright" in run("rules", "limit-curve").stdout


@pytest.mark.parametrize("make", [box, table_box])
def test_a_harbour_result_says_what_she_would_get_at_sea(make):
    ship = make(kg=KM - 0.1)
    harbour, sea = assessed(ship, state="harbour"), assessed(ship)
    assert (harbour.verdict, harbour.sea_verdict) == ("pass", "fail")
    assert harbour.sea_reasons == sea.reasons == sea.sea_reasons
    assert standing(harbour)["intact"] == "shown-only"


def test_the_sea_verdict_counts_limits_and_damage_that_hold_only_at_sea():
    slamming = box(limits={"min_draught_fore_m": 6})
    assert assessed(slamming, state="harbour").sea_verdict == "fail"
    wing = {"id": "W", "kind": "void", "box_m": [30, 70, -10, -5, 0, 10]}
    cases = [{"id": "D", "spaces": ["W"]}]
    found = assessed(
        box(kg=7.3, spaces=[wing], damage_rule="marpol/28", damage_cases=cases), state="harbour"
    )
    assert (found.verdict, found.sea_verdict) == ("pass", "fail")
    assert found.sea_reasons[0].startswith("Damage case D fails")


def test_the_gm_that_she_needs_in_harbour_she_needs_at_sea():
    ship = box(kg=KM - 1.5, limits={"min_harbour_gm_m": 1.6})
    assert [assessed(ship, state=state).verdict for state in ("harbour", "sea")] == ["fail"] * 2


@pytest.mark.parametrize(("length", "verdict"), [(100, "fail"), (50, "pass")])
def test_an_oil_tanker_of_5000_tonnes_needs_her_gm_in_port(length, verdict):
    ship = box(length=length, kg=KM - 0.1, type="oil-tanker", summer_draught_m=8)
    assert assessed(ship, state="harbour").verdict == verdict


def test_oil_entered_as_a_loose_weight_does_not_excuse_her_damage_cases():
    tank = {"id": "C", "kind": "cargo", "box_m": [40, 60, -10, 10, 0, 10]}
    ship = box(
        type="oil-tanker",
        spaces=[tank],
        damage_rule="marpol/28",
        damage_cases=[{"id": "D", "spaces": ["C"]}],
    )
    oil = {"name": "Oil", "mass_t": 3000, "lcg_m": 50, "vcg_m": 4}
    assert [assessed(ship, weights=each).damage_decides for each in ([], [oil])] == [False, True]


@pytest.mark.parametrize("rules", [["is-code-2008/passenger"], [GENERAL]])
def test_a_passenger_ship_meets_a_2_2_and_a_2_3_and_a_3_1_whatever_she_selects(rules):
    keys = {"rules": rules, "type": "passenger", "passengers": PEOPLE, "service_speed_kn": 5}
    found = assessed(box(windage=PROFILE, **keys))
    assert found.verdict == "pass"
    assert {each.rule for each in found.criteria} == {GENERAL, WEATHER, "is-code-2008/passenger"}
    assert assessed(box(**keys)).verdict == "unknown"


def test_passengers_with_no_rule_for_them_are_listed():
    assert "passengers" in omitted(assessed(box(passengers=PEOPLE)))


@pytest.mark.parametrize(
    "keys",
    [
        {"rules": [WEATHER], "windage": PROFILE},
        {"rules": [], "criteria": [{"id": "mine", "quantity": "flooding-angle", "at_least": 20}]},
    ],
)
def test_a_set_that_only_adds_to_general_criteria_cannot_pass_her_alone(keys):
    assert assessed(box(**keys)).verdict == "pass"
    found = assessed(box(depth=20, draught=7, kg=3.5 + 400 / 84 - 0.1, **keys))
    general = criterion(found, "general-criteria")
    assert found.verdict != "pass" and general.status == "unknown" and "rules" in general.note


def test_with_no_rules_a_negative_gm_still_fails():
    found = assessed(box(rules=[], kg=KM + 0.05))
    assert (found.verdict, criterion(found, "least-gm").value) == ("fail", approx(-0.05))
    assert "intact" in omitted(found)


@pytest.mark.parametrize("declared", ["passengers", "weather"])
def test_a_passenger_ship_cannot_declare_away_what_she_has_data_for(declared):
    keys = {"type": "passenger", "passengers": PEOPLE, "service_speed_kn": 5, "windage": PROFILE}
    found = assessed(box(not_applicable={declared: "Sheltered"}, **keys), passengers=400)
    assert standing(found)[declared] == "checked"


def test_passengers_whose_number_is_not_given_are_listed():
    ship = box(type="passenger", passengers=PEOPLE, service_speed_kn=5, windage=PROFILE)
    assert "passengers" in omitted(assessed(ship))
    assert "passengers" not in omitted(assessed(ship, passengers=0))


def test_a_lift_is_listed_though_her_file_says_that_she_makes_none():
    crane = {"id": "C", "pedestal_m": [50, 0, 10], "boom_length_m": 20, "boom_mass_t": 5}
    crane |= {"load_chart": [[2, 400], [20, 400]], "max_heel_deg": 5}
    ship = box(cranes=[crane], not_applicable={"lifting": "A stores crane"})
    lift = {"crane": "C", "hook_load_t": 100, "slew_deg": 90, "outreach_m": 10}
    assert ["lifting" in omitted(assessed(ship, lifts=each)) for each in ([], [lift])] == [
        False,
        True,
    ]


@pytest.mark.parametrize(("vent", "side"), [(0, "port"), (1, "starboard")])
def test_openings_on_one_side_only_leave_the_other_unchecked(vent, side):
    (gap, *_) = assessed(box(openings=[VENTS[vent]])).not_checked
    assert gap.id == "flooding-angle" and side in gap.why


def test_a_crowd_aboard_is_listed_though_her_file_says_that_she_carries_none():
    ship = box(passengers=PEOPLE, not_applicable={"passengers": "Technicians only"})
    assert ["passengers" in omitted(assessed(ship, passengers=n)) for n in (12, 13)] == [
        False,
        True,
    ]


def test_a_centreline_opening_answers_for_neither_side():
    funnel = {"id": "Funnel", "point_m": [10, 0, 20]}
    assert "flooding-angle" in omitted(assessed(box(openings=[VENTS[0], funnel])))


def test_from_a_river_berth_the_verdict_at_sea_holds_in_sea_water_too():
    """She draws 5.125 m in fresh water and 5 m in the sea."""
    found = assessed(box(limits={"min_draught_fore_m": 5.1}), state="harbour", sea_density_t_m3=1.0)
    assert (found.verdict, found.sea_verdict) == ("pass", "fail")
    assert found.sea_reasons[0].startswith("In sea water: Draught forward is 5.000 m")


def test_her_own_criteria_do_not_take_a_2_2_from_a_passenger_ship():
    own = [
        {"id": "own-gm", "quantity": "gm", "at_least": 0.5},
        {"id": "own-gz", "quantity": "greatest-gz", "at_least": 0.25},
    ]
    keys = {"passengers": PEOPLE, "service_speed_kn": 5, "windage": PROFILE, "criteria": own}
    assert GENERAL in {
        c.rule for c in assessed(box(rules=["is-code-2008/passenger"], **keys)).criteria
    }
