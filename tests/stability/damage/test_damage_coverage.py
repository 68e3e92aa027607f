"""No damage case, stage or side is left out of a verdict."""

import math
import random
import subprocess
import sys
from dataclasses import replace

import pytest
from pytest import approx

from shipconfig.schema.damage import ship_type_problem
from stability.advice.ballast import Proposal, ballast_advice
from stability.advice.ballast_target import Target
from stability.damage.comparison import added_cases, cases_of, damage_notices, with_only
from stability.damage.unassigned import unassigned_words
from stability.ship.damage_standards import SURVIVAL_RULES
from tests.support.ships import RHO, assessed, box, box_keys, condition, ship_from

ORDER = ("fail", "unknown", "pass")
APPROVED = {"damage_calculation": "Report 7, approved 2020"}


def space(id_, x, y=(-10, 10), z=(0, 10), kind="void", **keys):
    return {"id": id_, "kind": kind, "box_m": [*x, *y, *z], **keys}


def keys_of(spaces, listed, rule="marpol/28", **keys):
    cases = [{"id": "D", "spaces": listed}]
    return {
        "summer_draught_m": 7,
        "spaces": spaces,
        "damage_rule": rule,
        "damage_cases": cases,
    } | keys


def ship_with(*args, **keys):
    return box(**keys_of(*args, **keys))


PEAK = space("PEAK", (97, 100))
WINGS = [space("S", (30, 70), (-10, -5)), space("P", (30, 70), (5, 10))]
"""With G at 7.3 m one wing heels her past 25°, and both leave her upright and safe."""


def test_a_case_that_she_does_not_list_is_judged_too():
    sound, tender = (ship_with([PEAK, *WINGS], ["PEAK"], kg=kg) for kg in (5, 7.3))
    found = assessed(tender)
    assert [(each.id, each.verdict) for each in found.damage] == [
        ("D", "pass"),
        ("SA01-added", "fail"),
        ("PA01-added", "fail"),
    ]
    assert (assessed(sound).damage_verdict, found.verdict) == ("pass", "fail")
    assert "2 damage cases" in next(damage_notices(sound))


def test_an_approved_calculation_is_taken_as_it_is_and_named():
    ship = ship_with([PEAK, *WINGS], ["PEAK"], kg=7.3, **APPROVED)
    assert (assessed(ship).damage_verdict, unassigned_words(ship)) == ("pass", None)
    assert "Report 7" in next(damage_notices(ship))


def test_an_added_case_never_takes_the_id_of_one_of_hers():
    ship = ship_with([PEAK, *WINGS], [], damage_cases=[{"id": "SA01-added", "spaces": ["PEAK"]}])
    assert len({case.id for case in cases_of(ship)}) == 3


def test_a_copy_of_her_shares_the_comparison_and_a_search_gets_only_its_own_cases():
    ship = ship_with([PEAK, *WINGS], ["PEAK"])
    assert added_cases(replace(ship, name="Copy")) is added_cases(ship)
    assert cases_of(with_only(ship, added_cases(ship)[:1])) == added_cases(ship)[:1]


def test_ballast_advice_mends_an_added_case():
    ship = ship_with(
        [space("BOW", (90, 100)), space("AFT", (0, 10), (-5, 5), (0, 8), "ballast")],
        ["AFT"],
        openings=[{"id": "hatch", "point_m": [100, 0, 7.6], "closure": "weathertight"}],
    )
    assert assessed(ship).damage_verdict == "fail"
    assert isinstance(ballast_advice(ship, condition(), ["AFT"], Target()), Proposal)


@pytest.mark.parametrize(
    ("rule", "ship_type", "verdict"),
    [
        ("igc", "1G", "fail"),
        ("igc", "2PG", "pass"),
        ("igc", None, "unknown"),
        ("load-line/27", "B-100", "fail"),
        ("load-line/27", "holds", "pass"),
        ("load-line/27", None, "unknown"),
    ],
)
def test_a_case_that_only_a_stricter_type_needs_asks_for_her_type(rule, ship_type, verdict):
    """One hold leaves her 3.1 m of freeboard. Two would need a draught of 11.2 m."""
    holds = [space("A", (21, 50), kind="hold"), space("B", (50, 79), kind="hold")]
    found = assessed(ship_with(holds, ["A"], rule, kg=4, damage_ship_type=ship_type))
    assert found.damage_verdict == verdict
    assert ("damage_ship_type" in " ".join(found.reasons)) == (verdict == "unknown")


def test_a_type_must_belong_to_her_rule():
    assert ship_type_problem("igc", "2G") is ship_type_problem(None, None) is None
    assert "1G, 2G" in ship_type_problem("igc", "2")
    assert ship_type_problem("marpol/28", "2") and ship_type_problem(None, "2")


@pytest.mark.parametrize(("summer", "verdict"), [(6, "pass"), (9, "fail"), (None, "unknown")])
def test_with_no_summer_draught_the_extents_are_bounded(summer, verdict):
    """From 20,000 t deadweight, at a draught of 8.05 m, raking opens all three and dips the hatch."""
    bottom = [space(f"B{x}", (x, x + 25), (-16, 16), (0, 3)) for x in (125, 150, 175)]
    ship = ship_with(
        bottom,
        ["B175"],
        length=200,
        breadth=32,
        depth=18,
        summer_draught_m=summer,
        openings=[{"id": "hatch", "point_m": [200, 0, 7.7], "closure": "weathertight"}],
    )
    found = assessed(ship)
    assert found.damage_verdict == verdict
    assert ("summer_draught_m" in " ".join(found.reasons)) == (verdict == "unknown")


TABLE = {
    "t.csv": (
        "sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,inertia_m4",
        [(0, 0, 50, 0, 3, 4000), (1, 400, 50, 0, 3.5, 4000)],
    )
}


def with_table(spaces, listed, extent, **keys):
    tank = {"id": "T", "kind": "ballast", "table": "t.csv", "extent_m": extent}
    return ship_from(box_keys(**keys_of([*spaces, tank], listed, **keys)), TABLE)


@pytest.mark.parametrize(
    ("extent", "verdict"),
    [
        ([30, 70, -5, 5, 3, 4], "pass"),
        ([30, 70, -5, 6.1, 3, 4], "unknown"),
        ([30, 70, -5, 5, 1.3, 4], "unknown"),
        (None, "unknown"),
    ],
)
def test_a_tank_given_by_a_table_is_a_doubt_only_where_damage_may_reach_it(extent, verdict):
    found = assessed(with_table([PEAK], ["PEAK"], extent))
    assert found.damage_verdict == verdict
    assert ("damage_calculation" in " ".join(found.reasons)) == (verdict == "unknown")


def test_hull_in_no_space_is_measured_within_reach_of_damage(tanker):
    """Over 40 m: two sides of 4 × 10 m, and 12 × 1.33 m of bottom between, is 3840 m³."""
    words = unassigned_words(ship_with([space("A", (0, 60))], ["A"]))
    assert "3800 m³" in words and "x = 60 and 100 m" in words
    shell = [space("ALL", (0, 100), less=["IN"]), space("IN", (10, 90), (-5, 5), (2, 8))]
    plated = {"box_m": [0, 100, -10, 10, 0, 10], "shell_thickness_m": 0.03}
    assert unassigned_words(ship_with(shell, ["ALL"], hull=plated)) is None
    assert unassigned_words(tanker) is None and not list(damage_notices(tanker))


def test_the_comparison_loads_no_compiler():
    code = (
        "import sys, stability.damage.comparison, stability.damage.unassigned;"
        "sys.exit('numba' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize(
    ("rule", "ship_type", "kind", "permeability"),
    [
        ("marpol/28", None, "stores", 0.60),
        ("ibc", "1", "machinery", 0.85),
        ("igc", "1G", "hold", 0.95),
        ("load-line/27", "A", "stores", 0.95),
        ("load-line/27", "A", "machinery", 0.85),
        ("load-line/27", "B-60", "hold", 0.95),
        ("load-line/27", "holds", "hold", 0.90),
    ],
)
def test_each_rule_has_its_own_permeabilities(rule, ship_type, kind, permeability):
    ship = ship_with([space("M", (40, 60), kind=kind)], ["M"], rule, damage_ship_type=ship_type)
    cargo = [{"space": "M", "mass_t": 1000, "stowage_factor_m3_t": 1}] * (kind == "hold")
    volume = 10_000 + 1000 / RHO * len(cargo)
    case = assessed(ship, fillings=cargo).damage[0]
    assert case.draught_aft_m == approx(volume / (2000 - 400 * permeability))


def test_a_loaded_hold_that_passes_only_as_a_bulk_carriers_asks_for_her_type():
    """She draws 6.69 m at a permeability of 0.90, and 6.78 m at 0.95."""
    ship = ship_with(
        [space("M", (40, 60), kind="hold")],
        ["M"],
        "load-line/27",
        openings=[{"id": "O", "point_m": [80, 0, 6.73], "closure": "weathertight"}],
    )
    found = assessed(ship, fillings=[{"space": "M", "mass_t": 1000, "stowage_factor_m3_t": 1}])
    assert found.damage_verdict == "unknown" and "damage_ship_type" in " ".join(found.reasons)


def test_a_permeability_below_her_rules_is_noticed():
    ship = ship_with([space("M", (40, 60), permeability=0.5)], ["M"])
    assert "M a lower permeability" in next(damage_notices(ship))


def joined(*connections, spaces=WINGS, kg=7.3, **keys):
    numbered = [{"id": f"C{i}", **each} for i, each in enumerate(connections)]
    return ship_with(spaces, ["S"], kg=kg, connections=numbered or None, **APPROVED, **keys)


def duct(first="S", second="P", **keys):
    return {"spaces": [first, second], "kind": "cross-flooding", **keys}


@pytest.mark.parametrize(
    ("keys", "verdict"),
    [
        ({"seconds": 0}, "pass"),
        ({"seconds": 60, "point_m": [50, -6, 1]}, "pass"),
        ({"seconds": 61}, "fail"),
        ({}, "fail"),
        ({"seconds": 10, "point_m": [50, -6, 7.5]}, "fail"),
        ({"seconds": 10, "needs_valves": True}, "fail"),
        ({"kind": "opening", "point_m": [50, -6, 1]}, "fail"),
    ],
)
def test_only_a_quick_duct_that_stays_under_water_saves_her(keys, verdict):
    ship = joined(duct(**keys))
    assert assessed(ship).damage_verdict == verdict
    assert assessed(ship, flooded=["S"]).actual_damage.verdict == verdict


def test_a_sound_ship_passes_with_a_duct_of_no_time():
    assert assessed(joined(duct(), kg=5)).damage_verdict == "pass"


def test_she_is_judged_between_two_slow_ducts():
    """The tank beside the breach may fill before the far wing does."""
    spaces = [
        space("S", (45, 55), (-10, -5)),
        space("NEXT", (30, 70), (-10, -5), less=["S"]),
        WINGS[1],
    ]
    ducts = duct(seconds=300), duct(second="NEXT", seconds=300)
    case = assessed(joined(*ducts, spaces=spaces)).damage[0]
    assert (case.verdict, case.heel_deg, case.stages[-1].verdict) == ("fail", 0, "pass")


@pytest.mark.parametrize(("height", "verdict"), [(7.5, "fail"), (9.9, "pass")])
def test_a_duct_that_dips_within_her_range_floods_its_space(height, verdict):
    spaces = [space("S", (48, 52)), space("P", (10, 90), less=["S"])]
    ship = joined(duct(seconds=30, point_m=[52, -9, height]), spaces=spaces, kg=6)
    case = assessed(ship).damage[0]
    assert (case.flooded, case.verdict) == (("S",), verdict)


def test_an_opening_into_a_tables_tank_does_not_hide_a_failure():
    door = {"id": "C", "spaces": ["S", "T"], "kind": "opening", "point_m": [50, -5, 1]}
    ship = with_table(WINGS, ["S"], None, kg=7.3, connections=[door], **APPROVED)
    assert assessed(ship).damage_verdict == "fail"


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("by_table", [False, True])
def test_after_a_loll_an_opening_on_either_side_is_found(side, by_table):
    """A wall-sided box lolls to tan θ = √(-2 GM / BM). A slack tank's moment is near enough fixed."""
    slack_t = 10.25 * by_table
    displacement_t = 10_250 + slack_t
    draught = displacement_t / (1600 * RHO)
    bm = 400 / (12 * draught)
    kg = draught / 2 + bm + 0.1 - by_table * 4000 * RHO / displacement_t
    loll = math.atan(math.sqrt(0.2 / bm))
    ship = with_table(
        [space("M", (40, 60), z=(0, 14), permeability=1.0)],
        ["M"],
        None,
        depth=14,
        kg=(kg * displacement_t - slack_t * 3.0125) / 10_250,
        openings=[{"id": "O", "point_m": [80, 10 * side, 7.5], "closure": "weathertight"}],
        **APPROVED,
    )
    case = assessed(ship, fillings=[{"space": "T", "mass_t": slack_t}]).damage[0]
    height = (7.5 - draught - 10 * math.tan(loll)) * math.cos(loll)
    assert (case.verdict, case.criteria[0].value) == ("fail", approx(height, abs=1e-3))


def random_keys(pick, side=1):
    def placed(id_, x, y):
        return space(id_, x, sorted(side * each for each in y))

    wing, half = pick.uniform(2, 5), pick.uniform(5, 18)
    x = (50 - half, 50 + half)
    spaces = [
        placed("S", x, (-10, wing - 10)),
        placed("P", x, (10 - wing, 10)),
        placed("M", x, (wing - 10, 10 - wing)),
    ]
    opening = {"id": "O", "point_m": [80, side * 9, pick.uniform(7, 10)], "closure": "weathertight"}
    ducts = [
        duct(
            *pair,
            seconds=pick.choice([0, 30, 300]),
            point_m=pick.choice([None, [50, 0, pick.uniform(0, 8)]]),
        )
        for pair in pick.sample(["SP", "SM", "MP"], 2)
    ]
    door = {"spaces": list(pick.choice(["SP", "SM", "MP"])), "kind": "opening"}
    door["point_m"] = [50, side * pick.uniform(-8, 8), pick.uniform(3, 10)]
    return ducts, door, {"spaces": spaces, "kg": pick.uniform(6.5, 8.6), "openings": [opening]}


@pytest.mark.parametrize("seed", range(12))
def test_no_opening_missing_time_or_mirror_improves_her(seed):
    def rank(*connections, **keys):
        return ORDER.index(assessed(joined(*connections, **keys)).damage_verdict)

    ducts, door, keys = random_keys(random.Random(seed))
    own = rank(*ducts, **keys)
    assert rank(*ducts, door, **keys) <= own
    assert rank(ducts[0] | {"seconds": None}, ducts[1], **keys) <= own
    assert rank(*ducts, **random_keys(random.Random(seed), -1)[2]) == own


def test_every_rule_states_its_premises():
    assert all(rule.premises and not rule.unchecked for rule in SURVIVAL_RULES.values())
