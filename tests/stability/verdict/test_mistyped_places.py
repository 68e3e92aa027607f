"""A weight, a hold or a connection that is not where it seems must not ease a verdict."""

import pytest
from pytest import approx

from stability.damage.extents import generated_cases
from stability.planning.sequence import check_sequence
from tests.support.ships import assessed, box, box_keys, condition, criterion, ship_from

STEEL = {"name": "Steel", "mass_t": 2500, "lcg_m": 50, "vcg_m": 3, "aft_m": 42, "fore_m": 58}


def space(id_, kind, *box_m):
    return {"id": id_, "kind": kind, "box_m": list(box_m)}


def with_holds(*holds):
    limit = {"holds": [each["id"] for each in holds], "curve": [[1, 0, 2000], [9, 0, 2000]]}
    return box(spaces=list(holds), hold_limits=[limit])


def test_a_weight_on_the_bulkhead_between_two_holds_abreast_counts_in_them():
    ship = with_holds(
        space("S", "hold", 40, 60, -10, 0, 1, 10), space("P", "hold", 40, 60, 0, 10, 1, 10)
    )
    found = criterion(assessed(ship, weights=[STEEL]), "hold-mass:S+P")
    assert (found.status, found.value) == ("fail", approx(2500))


def test_a_tall_piece_whose_top_puts_its_foot_in_the_hold_may_stand_there():
    ship = with_holds(space("H", "hold", 40, 60, -10, 10, 1, 10))
    found = assessed(ship, weights=[STEEL | {"vcg_m": 10.2, "top_m": 19}])
    assert criterion(found, "hold-mass:H").status == "unknown"


def test_an_end_far_beyond_her_hull_is_not_believed():
    keys = box_keys(strength={"readouts": [{"x_m": 50, "shear_kn": 1e6}]})
    keys["lightship"] |= {"aft_m": 0, "fore_m": 100}
    found = assessed(ship_from(keys), weights=[STEEL | {"fore_m": 580}])
    assert found.verdict == "unknown" and "Steel ends at 580 m" in found.reasons[0]


def test_a_tank_entered_as_a_weight_has_its_free_surface_from_the_start_of_a_sequence():
    bottom = {"name": "Bottom", "mass_t": 2050, "lcg_m": 50, "vcg_m": 0.5, "fsm_tm": 8500}
    ship, steps = box(depth=20, kg=8.3), [condition(), condition(weights=[bottom])]
    assert [assessed(ship, weights=each).verdict for each in ([], [bottom])] == ["pass", "pass"]
    assert 2.5 + 400 / 60 - 8.3 - 8500 / 10250 < 0.15
    assert check_sequence(ship, steps).verdict == "fail"


@pytest.mark.parametrize(
    ("door", "verdict"),
    [
        ({"point_m": [50, -8, 9.9]}, "pass"),
        ({"point_m": [50, 8, 9.9]}, "unknown"),
        ({"point_m": [50, -8, 99]}, "unknown"),
        ({"point_m": [50, -8, 9.9], "spaces": ["A", "A"]}, "unknown"),
    ],
)
def test_a_connection_far_from_its_spaces_is_not_believed(door, verdict):
    spaces = [
        space("A", "void", 48, 50, -10, -6, 0, 10),
        space("B", "void", 50, 52, -10, -6, 0, 10),
    ]
    way = {"id": "Door", "spaces": ["A", "B"], "kind": "opening", **door}
    assert assessed(box(spaces=spaces, damage_rule="ibc", connections=[way])).verdict == verdict


def test_a_bulk_carriers_hold_is_flooded_though_its_kind_is_cargo():
    keys = {"damage_rule": "load-line/27", "damage_ship_type": "holds"}
    found = assessed(box(spaces=[space("H", "cargo", 0, 40, -10, 10, 0, 10)], **keys))
    assert (found.verdict, found.damage[0].spaces) == ("fail", ("H",))
    assert "damage-spaces" in [each.id for each in assessed(box(**keys)).not_checked]


def test_a_duct_keel_does_not_take_away_the_bulkheads_that_it_runs_through():
    tanks = [space(f"T{x}", "ballast", x, x + 25, -10, -1, 0, 10) for x in range(0, 100, 25)]
    ship = box(summer_draught_m=7, spaces=[*tanks, space("Keel", "void", 10, 90, -1, 1, 0, 1.5)])
    found = {frozenset(case.spaces) for case in generated_cases(ship, "marpol/28")}
    assert {"Keel", "T25"} in found and all(len(each - {"Keel"}) <= 1 for each in found)


def test_a_lightship_that_ends_far_beyond_her_hull_is_not_believed():
    keys = box_keys(strength={"readouts": [{"x_m": 50, "shear_kn": 1e6}]})
    keys["lightship"] |= {"aft_m": 0, "fore_m": 130}
    found = assessed(ship_from(keys))
    assert found.verdict == "unknown" and "lightship ends at 130 m" in found.reasons[0]


@pytest.mark.parametrize(
    ("view", "status"), [({"top_m": 17.8}, "pass"), ({}, "pass"), ({"vcg_m": 10.2}, "unknown")]
)
def test_a_stack_over_a_hold_is_out_of_it_unless_it_is_too_low_to_stand_on_deck(view, status):
    ship = with_holds(space("H", "hold", 40, 60, -10, 10, 1, 10))
    found = assessed(ship, weights=[STEEL | {"vcg_m": 13.2, **view}])
    assert criterion(found, "hold-mass:H").status == status


@pytest.mark.parametrize(("percent", "permeability"), [(0.1, 0.95), (30, 0.90)])
def test_sweepings_do_not_earn_a_loaded_holds_permeability(percent, permeability):
    keys = {"damage_rule": "load-line/27", "damage_ship_type": "holds"}
    ship = box(spaces=[space("H", "hold", 45, 55, -10, 10, 0, 10)], **keys)
    found = assessed(ship, fillings=[{"space": "H", "percent": percent, "stowage_factor_m3_t": 1}])
    draught_m = found.draught_mid_m * 100 / (100 - 10 * permeability)
    assert found.damage[0].draught_aft_m == approx(draught_m, abs=1e-4)


@pytest.mark.parametrize(("y_m", "is_believed"), [(-6, True), (6, False), (0, False)])
def test_an_opening_between_adjoining_spaces_lies_where_they_meet(y_m, is_believed):
    spaces = [space("S", "void", 48, 52, -10, -6, 0, 10), space("M", "void", 48, 52, -6, 6, 0, 10)]
    way = {"id": "Door", "spaces": ["S", "M"], "kind": "opening", "point_m": [50, y_m, 9.9]}
    found = assessed(box(spaces=spaces, damage_rule="ibc", connections=[way]))
    assert found.verdict == ("pass" if is_believed else "unknown")


@pytest.mark.parametrize(("length_m", "verdict"), [(96, "pass"), (69, "unknown"), (960, "unknown")])
def test_a_load_line_length_far_from_lpp_is_not_believed(length_m, verdict):
    found = assessed(box(load_line_length_m=length_m))
    assert found.verdict == verdict
    assert verdict == "pass" or "load_line_length_m" in found.reasons[0]


@pytest.mark.parametrize(("more", "status"), [({}, "unknown"), ({"fsm_tm": 100}, "pass")])
def test_a_solid_weight_under_the_holds_floor_may_stand_on_it(more, status):
    ship = with_holds(space("H", "hold", 40, 60, -10, 10, 1, 10))
    found = assessed(ship, weights=[STEEL | {"vcg_m": 0.9, **more}])
    assert criterion(found, "hold-mass:H").status == status


def test_a_weight_in_the_lower_hold_is_not_in_the_tween_deck():
    spaces = [space("L", "hold", 40, 60, -10, 10, 1, 6), space("T", "hold", 40, 60, -10, 10, 6, 10)]
    limit = {"holds": ["T"], "curve": [[1, 0, 2000], [9, 0, 2000]]}
    found = criterion(
        assessed(box(spaces=spaces, hold_limits=[limit]), weights=[STEEL]), "hold-mass:T"
    )
    assert (found.status, found.value) == ("pass", 0)
