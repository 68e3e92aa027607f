"""Scope, missing inputs, and what a condition switches on."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import trimesh
from pytest import approx

import keelwatch
from shipconfig.meshes.mesh import box_mesh
from stability.criteria import Check
from stability.rules.catalogue import RULE_SETS, by_id
from stability.rules.rule_set import Premise, RuleSet
from stability.unknown import given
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
    write_ship,
)

PROFILE = {"profile_m": [[0, 0], [100, 0], [100, 14], [0, 14]]}
NEED_NOTHING = {
    GENERAL,
    "classnk/general",
    "marpol/27",
    "usl/class-2",
    "is-code-2008/fishing",
    "is-code-2008/container",
    "is-code-2008/offshore-supply",
}


@pytest.mark.parametrize("make", [box, table_box])
@pytest.mark.parametrize("rule", RULE_SETS)
def test_a_rule_without_its_inputs_or_out_of_its_range_says_so_and_never_passes(make, rule):
    found = assessed(
        make(
            rules=[rule],
            **({"heels": range(0, 91, 10), "trims": (-1, 1)} if make is table_box else {}),
        )
    )
    if rule in NEED_NOTHING:
        assert found.verdict == "pass"
    else:
        assert found.verdict == "unknown"
        assert rule in " ".join(found.reasons) or "windage" in found.reasons[0]


PEOPLE = {"most": 60, "centre_m": [50, 0, 11], "crowd_offset_m": 5, "breadth_m": 10}


@pytest.mark.parametrize(
    ("rule", "keys", "words"),
    [
        ("classnk/wide-beam", {}, "B/D is 2.00"),
        ("classnk/pontoon", {"windage": PROFILE}, "B/D is 2.00"),
        ("is-code-2008/container", {"length": 90}, "under 100 m"),
        ("is-code-2008/offshore-supply", {"length": 120}, "outside 24 to 100 m"),
        ("is-code-2008/fishing", {"length": 50, "fishing": {"min_gm_m": 0.2}}, "70 m"),
        ("usl/class-2-under-16m", {}, "not under 16 m"),
        ("usl/class-2-16-20m", {"length": 18}, "f/B is 0.25"),
        (
            "usl/class-1-t",
            {"usl": {"area": "smooth"}, "passengers": PEOPLE, "windage": PROFILE},
            "category R",
        ),
        (
            "usl/class-1-p",
            {
                "usl": {"area": "coastal"},
                "passengers": PEOPLE,
                "windage": PROFILE,
                "service_speed_kn": 41,
            },
            "V/√L is 4.1",
        ),
    ],
)
def test_a_ship_outside_the_range_of_validity_is_told_why(rule, keys, words):
    found = assessed(box(rules=[rule], **keys))
    assert found.verdict == "unknown" and rule in found.reasons[0] and words in found.reasons[0]


@pytest.mark.parametrize(
    ("area", "length", "most", "category"),
    [
        ("unlimited", 15, 10, "P"),
        ("offshore", 20, 10, "Q"),
        ("offshore", 19, 50, "Q"),
        ("offshore", 19, 49, "S"),
        ("smooth", 30, 50, "R"),
        ("smooth", 30, 49, "T"),
    ],
)
def test_the_usl_category_follows_from_her_particulars(area, length, most, category):
    usl = {"area": area, "measured_length_m": length}
    found = assessed(
        box(
            rules=["usl/class-1"],
            usl=usl,
            passengers=PEOPLE | {"most": most},
            windage=PROFILE,
            service_speed_kn=10,
        )
    )
    assert found.verdict == "pass" and f"category {category} " in " ".join(found.notices)


def test_a_rule_from_memory_says_so_on_its_results_and_in_the_manual():
    found = assessed(box(rules=["is-code-2008/container"]))
    own = [each for each in found.criteria if each.rule == "is-code-2008/container"]
    assert len(own) == 6 and all("not checked against the official text" in c.note for c in own)
    rows = (Path(__file__).parents[3] / "docs/rules.md").read_text().splitlines()
    for rule in RULE_SETS.values():
        row = next(line for line in rows if line.startswith("|") and f"`{rule.id}`" in line)
        assert ("not checked against the official text" in row.lower()) == bool(rule.unchecked)


def test_a_gas_carrier_keeps_the_sea_criteria_in_harbour():
    verdicts = [
        assessed(box(kg=9.1, type=kind), state="harbour").verdict
        for kind in ("general", "gas-carrier")
    ]
    assert verdicts == ["pass", "fail"]


TIMBER = "is-code-2008/timber"
STOW = {"mass_t": 2000, "box_m": [0, 100, -10, 10, 10, 14]}


def test_timber_switches_the_rules_absorbs_water_and_is_three_quarters_buoyant():
    ship = box(draught=7, kg=5, rules=[GENERAL, WEATHER, TIMBER], windage=PROFILE)
    assert {each.rule for each in assessed(ship).criteria} == {GENERAL, WEATHER}
    found = assessed(ship, timber=STOW)
    assert {each.rule for each in found.criteria} == {TIMBER}
    assert found.displacement_t == approx(14350 + 2200)
    # At 20° the low side is a wall to the top of the stow, less a quarter of the wet timber.
    tan, draught, kg = math.tan(math.radians(20)), 16550 / 2050, (14350 * 5 + 2200 * 12) / 16550
    level = draught
    for _ in range(50):
        wet = level + 10 * tan - 10
        level = draught + wet**2 / tan / 2 / 4 / 20
    lost = wet**2 / tan / 2 / 4
    y = (20**3 * tan / 12 - lost * (10 - wet / tan / 3)) / (20 * draught)
    z = (20 * level**2 / 2 + 20**3 * tan**2 / 24 - lost * (10 + wet / 3)) / (20 * draught)
    assert gz_at(found, 20) == approx(
        y * math.cos(math.radians(20)) + (z - kg) * math.sin(math.radians(20)), abs=1e-6
    )
    assert any("3 % of her breadth" in notice for notice in found.notices)


def test_a_narrow_stow_keeps_her_ordinary_criteria_and_a_high_one_breaks_its_limit():
    ship = box(rules=[GENERAL, TIMBER], timber={"max_top_m": 13.9})
    found = assessed(ship, timber=STOW | {"box_m": [0, 100, -9.5, 9.5, 10, 14]})
    assert {each.rule for each in found.criteria} == {GENERAL}
    assert criterion(found, "timber-height").status == "fail"


@pytest.mark.parametrize(("top", "depth"), [(14, 14), (13, 10)])
def test_a_tables_ship_takes_her_timber_curves_only_for_a_stow_as_high_as_theirs(top, depth):
    rows = [(d, h, section_gz(20, 14, d, 0, h)) for d in (6, 7) for h in range(10, 61, 10)]
    hull = {"timber_cross_curves": "t.csv", "timber_top_m": 14}
    ship = table_box(rules=[TIMBER], hull=hull, tables={"t.csv": ("draught_m,heel_deg,kn_m", rows)})
    found = assessed(
        ship, timber={"mass_t": 2050, "absorption_percent": 0, "box_m": [0, 100, -10, 10, 10, top]}
    )
    assert gz_at(found, 40) == approx(section_gz(20, depth, 6, found.vcg_m, 40), abs=1e-6)


def test_a_superstructure_is_buoyant_until_its_door_dips():
    house = {
        "id": "House",
        "box_m": [0, 100, -10, 10, 8, 20],
        "floods_at_m": [[50, -10, 10 + 10 * math.tan(math.radians(10))]],
    }
    found = assessed(box(draught=8, superstructures=[house]))
    dips_deg = math.degrees(math.atan(0.2 + math.tan(math.radians(10))))
    assert 20 < dips_deg < 22.5
    assert gz_at(found, 20) == approx(section_gz(20, 20, 8, 6, 20), abs=1e-6)
    assert gz_at(found, 22.5) == approx(section_gz(20, 10, 8, 6, 22.5), abs=1e-6)
    assert gz_at(found, -40) == approx(section_gz(20, 20, 8, 6, -40), abs=1e-6), (
        "the door is to starboard only"
    )
    assert criterion(found, "angle-max-gz").value == approx(dips_deg, abs=1e-4)


def test_ice_lies_on_the_decks_and_on_both_sides():
    ship = box(
        windage=PROFILE, exposed_decks=[{"name": "Deck", "area_m2": 2000, "centre_m": [50, 0, 10]}]
    )
    _, deck, sides = assessed(ship, icing=2.0).weights
    assert (deck.mass_t, sides.mass_t) == approx((120, 2 * 2 * 0.0075 * 900 * 1.05))
    assert sides.mass_t * sides.vcg_m == approx(2 * 2 * 0.0075 * 900 * 9.5 * 1.1)
    assert "exposed_decks" in assessed(box(windage=PROFILE), icing=1.0).reasons[0]


def test_gutter_bars_hold_a_wedge_of_water_at_sea():
    ship = box(gutter_bars={"aft_m": 20, "fore_m": 80, "breadth_m": 18, "height_m": 0.2})
    wide = 0.2 / math.tan(math.radians(5))
    mass = RHO * 60 * wide * 0.2 / 2
    assert assessed(ship).free_surface_tm == approx(
        mass * (9 - wide / 3) / math.tan(math.radians(5))
    )
    assert assessed(ship, state="harbour").free_surface_tm == 0


@pytest.mark.parametrize(
    ("entered", "limit"),
    [
        ({"load_line": "tropical"}, 7.2 + 0.15),
        ({"load_line": "winter"}, 7.2 - 0.15),
        ({"load_line": "winter-north-atlantic"}, 7.2 - 0.2),
        ({"load_line": "tropical", "sea_density_t_m3": 1.0}, 7.35 + 0.18),
        ({"load_line": "winter", "timber": STOW}, 7.56 - 0.21),
    ],
)
def test_load_line_zones(entered, limit):
    ship = box(summer_draught_m=7.2, timber={"summer_draught_m": 7.56, "max_top_m": 14})
    assert criterion(assessed(ship, **entered), "load-line").limit == approx(limit)


def test_a_catamaran_mesh_floats_on_two_hulls_and_then_on_one(tmp_path):
    hulls = [box_mesh((0, 40, y - 1, y + 1, 0, 4)) for y in (-5, 5)]
    trimesh.util.concatenate([trimesh.Trimesh(h.vertices, h.faces) for h in hulls]).export(
        tmp_path / "cat.stl"
    )
    keys = box_keys(
        40,
        12,
        4,
        hull={"mesh": "cat.stl"},
        rules=["hsc-2000/multihull"],
        service_speed_kn=30,
        windage={"profile_m": [[0, 0], [40, 0], [40, 7], [0, 7]]},
        high_speed={"wind_speed_m_s": 26, "turn_radius_m": 200, "lightest_draught_m": 1},
    )
    keys["lightship"] = {"mass_t": 160 * RHO, "lcg_m": 20, "vcg_m": 3}
    found = assessed(keelwatch.load_ship(write_ship(tmp_path, keys)))
    assert found.gm_m == approx(0.5 + 2 * (40 * 8 / 12 + 80 * 25) / 160 - 3)
    # With the weather hull in the air, she is one box of 2 by 4 m at a draught of 2 m, 5 m to one side.
    assert gz_at(found, 30) == approx(section_gz(2, 4, 2, 3, 30, tcg=5), abs=1e-6)
    assert found.verdict == "pass"


def limit_ship(header, rows, keys=None, **form):
    with_curve = box_keys(
        rules=["limit-curve"], limit_curve={"table": "l.csv", **(keys or {})}, **form
    )
    return ship_from(with_curve, {"l.csv": (header, rows)})


GM_CURVE = "trim_m,draught_m,min_gm_m", [(0, 4, 2.0), (0, 6, 1.0), (2, 4, 1.6), (2, 6, 1.8)]


@pytest.mark.parametrize(
    ("form", "keys", "limit"),
    [
        ({}, {}, 1.7),
        ({}, {"envelope": False}, 1.5),
        ({"draught": 3}, {}, 2.0),
        ({"draught": 7}, {}, 1.8),
    ],
)
def test_a_gm_curve_takes_its_envelope_and_holds_its_ends(form, keys, limit):
    km = form.get("draught", 5) / 2 + 400 / 12 / form.get("draught", 5)
    found = [
        criterion(assessed(limit_ship(*GM_CURVE, keys, kg=km - limit + by, **form)), "min-gm")
        for by in (-0.001, 0.001)
    ]
    assert [(each.limit, each.status) for each in found] == [
        (approx(limit), "pass"),
        (approx(limit), "fail"),
    ]


def test_a_limit_curve_does_not_reach_other_trims():
    assert "trim" in assessed(limit_ship(*GM_CURVE, lcg=51.5)).reasons[0]
    assert "draught" in assessed(limit_ship(*GM_CURVE, {"hold_ends": False}, draught=7)).reasons[0]


def test_a_kg_curve_is_linear_in_gm_and_a_deadweight_curve_in_its_moment():
    km = {d: d / 2 + 400 / 12 / d for d in (4, 5, 6)}
    limit = km[5] - np.mean([km[4] - 8, km[6] - 7.5])
    for by, status in ((-0.001, "pass"), (0.001, "fail")):
        found = criterion(
            assessed(limit_ship("draught_m,max_kg_m", [(4, 8), (6, 7.5)], kg=limit + by)), "max-kg"
        )
        assert (found.limit, found.status) == (approx(limit), status)
        cargo = {"name": "Cargo", "mass_t": 2050, "lcg_m": 50, "vcg_m": 9 + by, "fsm_tm": 1550}
        ship = limit_ship("draught_m,max_deadweight_moment_tm", [(4, 15000), (6, 25000)], draught=4)
        assert criterion(assessed(ship, weights=[cargo]), "deadweight-moment").status == status


def with_rule(monkeypatch, criteria, premises=(), fields=None, **keys):
    rule_set = RuleSet("own/trial", "A trial", "None", criteria, premises, **fields or {})
    monkeypatch.setitem(RULE_SETS, rule_set.id, rule_set)
    return replace(box(**keys), rules=(GENERAL, rule_set.id))


def test_a_check_that_is_used_for_several_items_keeps_its_worst_result(monkeypatch):
    vent = Check("vent", "", "Height of a vent", "m")
    ship = with_rule(monkeypatch, lambda side: [vent.at_least(m, 8) for m in (11, 6)[:: side.sign]])
    found = assessed(ship)
    assert (found.verdict, criterion(found, "vent").value) == ("fail", 6)


def test_a_greatest_gm_does_not_stand_in_for_the_least(monkeypatch):
    most = Check("gm", "", "GM", "m")
    ship = with_rule(
        monkeypatch, lambda side: [most.at_most(side.gm_m, 60)], limits={"min_harbour_gm_m": 20}
    )
    assert criterion(assessed(ship), "least-gm").status == "fail"


def test_any_rule_that_reads_her_windage_is_bounded_for_cargo_with_no_side_view(monkeypatch):
    area = Check("side-area", "", "Side area", "m²")
    ship = with_rule(
        monkeypatch, lambda side: [area.at_most(side.state.windage.area_m2, 1001)], windage=PROFILE
    )
    crate = keelwatch.Weight("Crate", 500.0, 50.0, 0.0, 18.0)
    assert keelwatch.assess(ship, keelwatch.Condition("Bare")).verdict == "pass"
    found = keelwatch.assess(ship, keelwatch.Condition("Laden", weights=(crate,)))
    assert criterion(found, "side-area").status == "unknown"


def test_a_rule_set_with_a_strange_subject_or_a_taken_id_is_refused():
    with pytest.raises(ValueError, match="wind"):
        RuleSet("own/trial", "A trial", "None", lambda _: (), (), covers=("wind",))
    with pytest.raises(ValueError, match=GENERAL):
        by_id(RULE_SETS[GENERAL], replace(RULE_SETS[WEATHER], id=GENERAL))


GM = Check("trial-gm", "", "GM", "m")


@pytest.mark.parametrize("state", ["sea", "harbour"])
@pytest.mark.parametrize(
    ("criteria", "premises"),
    [
        (lambda side: [GM.at_least(side.gm_m, 0.1)], (Premise("Short.", lambda _: "she is long"),)),
        (lambda side: [GM.at_least(side.gm_m, 0.1)], (Premise("Short.", lambda _: True),)),
        (lambda side: [GM.at_least(side.gm_m, 0.1)], (Premise("Short.", lambda _: False),)),
        (lambda side: [GM.at_least(side.gm_m, given(None, "her speed"))], ()),
        (lambda side: [GM.at_least(side.curve.at(120.0), 0.1)], ()),
        (lambda _: [], ()),
    ],
)
def test_a_set_that_cannot_judge_her_gives_no_pass_where_it_counts(
    monkeypatch, state, criteria, premises
):
    ship = with_rule(monkeypatch, criteria, premises, {"in_harbour": lambda each: each.id == GM.id})
    found = assessed(ship, state=state)
    assert found.verdict == "unknown" and "own/trial" in found.reasons[0]
