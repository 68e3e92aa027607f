import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import keelwatch
from shipconfig import EXAMPLES
from stability.damage.comparison import with_only
from stability.damage.extents import generated_cases
from stability.geometry.waterplane import Waterplane
from stability.ship.damage_layout import DamageCase
from tests.support.ships import RHO, assessed, bisected, box, gz_at, table_box, wall_sided_gz
from tests.support.worked_box import WorkedBox


def space(id_, x, y=(-10, 10), z=(0, 10), permeability=1.0, kind="void"):
    return {"id": id_, "kind": kind, "box_m": [*x, *y, *z], "permeability": permeability}


def damaged(*spaces, breach=None, rule="marpol/28", fillings=(), **keys):
    cases = [{"id": "D", "spaces": breach or [spaces[0]["id"]]}]
    ship = box(spaces=list(spaces), damage_rule=rule, damage_cases=cases, **keys)
    found = assessed(ship, fillings=list(fillings))
    return found.damage[0], found


def value(case, id_):
    return next(each for each in case.criteria if each.id == id_)


def test_the_textbook_box_bilged_amidships():
    case, _ = damaged(
        space("M", (15, 25), (-3, 3), (0, 4)), length=40, breadth=6, depth=4, draught=2, kg=1.9
    )
    assert (case.draught_aft_m, case.draught_fore_m, case.heel_deg) == approx(
        (8 / 3, 8 / 3, 0), abs=1e-6
    )
    assert case.gm_m == approx(4 / 3 + 1.125 - 1.9, abs=1e-6)
    assert round(case.gm_m, 3) == 0.558


@pytest.mark.parametrize("permeability", [1.0, 0.6])
@pytest.mark.parametrize("cargo_t", [0, 1200])
def test_midship_damage_is_a_shorter_box(permeability, cargo_t):
    """Whatever the tank held has run out, so it makes no difference at the end."""
    fillings = [{"space": "M", "mass_t": cargo_t, "density_t_m3": 0.8}]
    case, _ = damaged(
        space("M", (40, 60), permeability=permeability, kind="cargo"), fillings=fillings
    )
    draught = 500 / (100 - 20 * permeability)
    assert (case.draught_aft_m, case.displacement_t, case.outflow_t) == approx(
        (draught, 10250, cargo_t), abs=1e-6
    )
    assert case.flood_water_t == approx(400 * draught * permeability * RHO)
    for heel_deg in (-20, 5, 15):
        assert gz_at(case, heel_deg) == approx(wall_sided_gz(20, draught, 6, heel_deg), abs=1e-6)


def wall_sided_balance(case, lost, permeability, centre, mass_t):
    """Sums the sloping prism over the waterplane that remains, and gives what is left unbalanced."""
    per_x, per_y = (
        (case.draught_fore_m - case.draught_aft_m) / 100,
        -math.tan(math.radians(case.heel_deg)),
    )
    total = np.zeros(4)
    for (x0, x1, y0, y1), share in (((0, 100, -10, 10), 1), (lost, -permeability)):
        x, y, length, breadth = (x0 + x1) / 2, (y0 + y1) / 2, x1 - x0, y1 - y0
        depth, lean_x, lean_y = (
            case.draught_aft_m + per_x * x + per_y * y,
            per_x * length**2 / 12,
            per_y * breadth**2 / 12,
        )
        moments = (
            depth,
            x * depth + lean_x,
            y * depth + lean_y,
            (depth**2 + per_x * lean_x + per_y * lean_y) / 2,
        )
        total += share * length * breadth * np.array(moments)
    x, y, z = np.array(centre) - total[1:] / total[0]
    return total[0] * RHO / mass_t - 1, x + per_x * z, y + per_y * z


@pytest.mark.parametrize("permeability", [1.0, 0.85])
@pytest.mark.parametrize(
    "lost", [(0, 8, -10, 10), (90, 100, -10, 10), (35, 65, -10, -6), (70, 85, 5, 10)]
)
@pytest.mark.parametrize("percent", [0, 60])
def test_end_and_wing_damage_balance_in_closed_form(lost, permeability, percent):
    tank = space("T", lost[:2], lost[2:], permeability=permeability, kind="cargo")
    case, _ = damaged(
        tank, draught=4, fillings=[{"space": "T", "percent": percent, "density_t_m3": 0.9}]
    )
    assert abs(case.trim_m) > 0.5 or abs(case.heel_deg) > 2
    assert wall_sided_balance(case, lost, permeability, (50, 0, 6), 8200) == approx(
        (0, 0, 0), abs=1e-6
    )


def test_losing_heavy_cargo_heels_her_away_from_the_damage():
    tanks = [
        space(side, (40, 60), y, kind="cargo") for side, y in (("S", (-10, -5)), ("P", (5, 10)))
    ]
    case, intact = damaged(
        *tanks,
        draught=3,
        kg=5,
        fillings=[{"space": side, "percent": 90, "density_t_m3": 1.4} for side in "SP"],
    )
    assert intact.heel_deg == 0 and case.heel_deg < -5
    assert value(case, "range").sign == -1


def test_each_stage_trades_a_sixth_of_the_cargo_for_a_sixth_of_the_water():
    fillings = [{"space": "M", "mass_t": 600, "density_t_m3": 0.75}]
    case, _ = damaged(space("M", (40, 60), kind="cargo"), fillings=fillings)
    assert [stage.stage for stage in case.stages] == [*(f"{i} of 6" for i in range(1, 6)), "final"]
    for i, stage in enumerate(case.stages[:5], 1):
        within_t, depth = 600 * (1 - i / 6) + 2500 * RHO * i / 6, 2 * (1 - i / 6) + 6.25 * i / 6
        total_t = 10250 + within_t
        draught = total_t / (2000 * RHO)
        assert stage.draught_aft_m == approx(draught, abs=1e-6)
        # The liquid's shift is the lever of a box of the tank's section, about its centre at rest.
        hull = WorkedBox(20, 10, draught, (10250 * 6 + within_t * depth / 2) / total_t)
        shift = WorkedBox(20, 10, depth, depth / 2)
        lever = (hull.at(20) * total_t - shift.at(20) * within_t) / (10250 + 600 * (1 - i / 6))
        assert stage.max_gz_m == approx(lever, abs=3e-4)


@pytest.mark.parametrize(
    ("id_", "worked", "keys"),
    [
        ("range", lambda b: b.second() - 20, {"depth": 6.6}),
        ("gz-max", lambda b: b.peak()[1] - 0.1, {"depth": 6.9}),
        ("area", lambda b: b.area(0, min(20, b.second())) - 0.0175, {"depth": 6.9}),
    ],
)
def test_the_residual_curve_on_either_side_of_its_limits(id_, worked, keys):
    kg = bisected(lambda kg: worked(WorkedBox(20, keys["depth"], 6.25, kg)), 3, 8.3, 24)
    found = [
        value(damaged(space("M", (40, 60)), kg=kg + by, **keys)[0], id_).status
        for by in (-0.01, 0.01)
    ]
    assert found == ["pass", "fail"]


@pytest.mark.parametrize(
    ("rule", "depth", "limit"),
    [
        ("marpol/28", 10, 25),
        ("marpol/28", 20, 30),
        ("ibc", 10, 25),
        ("igc", 10, 30),
        ("load-line/27", 8, 15),
        ("load-line/27", 20, 17),
    ],
)
def test_the_heel_is_allowed_more_while_the_deck_is_dry(rule, depth, limit):
    for heel_deg, status in ((limit - 0.1, "pass"), (limit + 0.1, "fail")):
        tcg = -WorkedBox(20, depth, 6.25, 5).at(heel_deg) / math.cos(math.radians(heel_deg))
        case, _ = damaged(space("M", (40, 60), z=(0, 30)), rule=rule, depth=depth, kg=5, tcg=tcg)
        assert (value(case, "heel").value, value(case, "heel").status) == (
            approx(heel_deg, abs=1e-3),
            status,
        )


def test_the_load_line_rule_needs_a_positive_gm():
    km = 6.25 / 2 + 400 / 75
    found = [
        value(damaged(space("M", (40, 60)), rule="load-line/27", kg=km + by)[0], "gm").status
        for by in (-0.002, 0.002)
    ]
    assert found == ["pass", "fail"]


def test_a_weathertight_opening_must_be_dry_and_an_unprotected_one_ends_the_range():
    def with_opening(z, **keys):
        return damaged(space("M", (40, 60)), openings=[{"id": "O", "point_m": [80, 8, z], **keys}])[
            0
        ]

    assert (
        with_opening(6.26, closure="weathertight").verdict,
        with_opening(6.24, closure="weathertight").verdict,
    ) == ("pass", "fail")
    assert with_opening(6.24, space="M").verdict == "pass", "it leads into the flooded space"
    case = with_opening(8.25)
    assert value(case, "opening-height").value == approx(2)
    assert (value(case, "range").value, case.flooding_opening) == (
        approx(math.degrees(math.atan(0.25))),
        "O",
    )
    assert case.verdict == "fail"


WINGS = [space("S", (35, 65), (-10, -6)), space("P", (35, 65), (6, 10)), space("NEXT", (65, 75))]


def connected(**keys):
    return damaged(
        *WINGS, connections=[{"id": "C", "spaces": ["P", "S"], "kind": "cross-flooding", **keys}]
    )[0]


def test_cross_flooding_counts_at_once_later_or_not_at_all():
    alone = damaged(*WINGS)[0]
    quick, slow, valved = (
        connected(seconds=60),
        connected(seconds=300),
        connected(needs_valves=True),
    )
    assert (quick.flooded, quick.heel_deg, quick.stages[2].heel_deg) == (("P", "S"), 0, 0)
    assert (slow.heel_deg, slow.stages[-2].stage, slow.stages[-2].heel_deg) == (
        0,
        "before cross-flooding",
        approx(alone.heel_deg),
    )
    assert valved.heel_deg == approx(alone.heel_deg) and alone.heel_deg > 5


def test_water_runs_on_through_an_opening_that_it_reaches():
    def through(z):
        return damaged(
            *WINGS,
            connections=[
                {"id": "Door", "spaces": ["S", "NEXT"], "kind": "opening", "point_m": [65, -8, z]}
            ],
        )[0]

    assert (through(5).flooded, through(5).verdict) == (("NEXT", "S"), "pass")
    assert "before water runs on" in [each.stage for each in through(5).stages]
    assert (through(9).flooded, through(9).flooding_opening) == (("S",), "Door")


@pytest.mark.parametrize(
    ("lost", "keys", "word"),
    [
        (space("X", (10, 90)), {}, "sinks"),
        (space("X", (20, 80), (-10, 0)), {"kg": 8}, "capsizes"),
        (space("X", (0, 38)), {}, "founders"),
    ],
)
def test_a_ship_that_is_lost_is_a_clear_fail(lost, keys, word):
    case, found = damaged(lost, **keys)
    assert (case.verdict, case.heel_deg, found.verdict) == ("fail", None, "fail")
    assert word in found.reasons[0]


def test_a_damage_rule_that_cannot_be_worked_gives_unknown():
    assert "damage_cases" in assessed(box(damage_rule="ibc")).reasons[0]
    found = assessed(
        table_box(
            damage_rule="ibc",
            spaces=[space("M", (40, 60))],
            damage_cases=[{"id": "D", "spaces": ["M"]}],
        )
    )
    assert found.verdict == "unknown" and "geometry" in found.reasons[0]


def test_actual_flooding_shows_the_ship_as_she_lies():
    case, _ = damaged(*WINGS)
    found = assessed(
        box(spaces=WINGS),
        flooded=["S"],
        fillings=[{"space": "S", "sounding_m": 99, "density_t_m3": 1}],
    )
    assert (found.heel_deg, found.draught_aft_m, found.gm_m) == approx(
        (case.heel_deg, case.draught_aft_m, case.gm_m), abs=1e-5
    )
    assert (found.verdict, found.actual_damage.verdict) == ("fail", "pass")


def tanker_condition(name):
    return keelwatch.load_condition(EXAMPLES / f"tanker/conditions/{name}.toml")


@pytest.mark.parametrize(
    "spaces", [("WB1S", "WB2S"), ("CO5P", "CO6P", "WB5P", "WB6P"), ("ER", "HFO1S")]
)
def test_the_tankers_lost_buoyancy_agrees_with_added_weight(tanker, spaces):
    """The sea in each breached space is a weight on the whole hull, moved until all balances."""
    condition = tanker_condition("part-load")
    condition = replace(
        condition,
        fillings=tuple(replace(each, free_surface="actual") for each in condition.fillings),
    )
    found = keelwatch.assess(with_only(tanker, [DamageCase("D", spaces)]), condition)

    def unbalanced(position):
        aft, fore, heel = position
        plane = Waterplane.through((0, 0, aft), heel, (aft - fore) / tanker.lpp_m)
        masses = [(each.mass_t, (each.lcg_m, each.tcg_m, each.vcg_m)) for each in found.weights]
        for row in found.spaces:
            if row.id not in spaces:
                masses.append(
                    (
                        row.mass_t,
                        tanker.spaces[row.id].shape.solid.holding(row.volume_m3, plane).centre,
                    )
                )
        for id_ in spaces:
            sea = tanker.spaces[id_].shape.solid.below(plane)
            masses.append((sea.volume_m3 * RHO * (0.85 if id_ == "ER" else 0.95), sea.centre))
        hull = tanker.hull.solid.below(plane)
        masses.append((-hull.volume_m3 * RHO, hull.centre))
        moment = sum(mass * np.array(centre) for mass, centre in masses)
        return np.array([sum(mass for mass, _ in masses), *np.cross(plane.up, moment)[:2]])

    position = np.array([10.0, 9.0, 0.0])
    for _ in range(25):
        slopes = np.array(
            [
                (unbalanced(position + step) - unbalanced(position)) / 1e-4
                for step in 1e-4 * np.eye(3)
            ]
        )
        position -= np.clip(np.linalg.solve(slopes.T, unbalanced(position)), -2, 2)
    (case,) = found.damage
    assert (case.draught_aft_m, case.draught_fore_m) == approx(position[:2], abs=0.001)
    assert case.heel_deg == approx(position[2], abs=0.01)


def test_a_heavy_part_load_passes_intact_but_fails_damaged(tanker):
    found = keelwatch.assess(tanker, tanker_condition("part-load-fails-damage"))
    assert {each.status for each in found.criteria + found.limits} == {"pass"}
    assert (found.verdict, found.damage_verdict) == ("fail", "fail")
    assert (
        keelwatch.assess(
            tanker, replace(tanker_condition("part-load-fails-damage"), state="harbour")
        ).verdict
        == "pass"
    )


def test_the_tankers_cases_are_those_that_her_rules_extents_give(tanker):
    cases = generated_cases(tanker, "marpol/28")
    assert tuple(cases) == tanker.damage_cases and len(cases) >= 60
    sets = {frozenset(case.spaces) for case in cases}
    assert (
        {"CO3S", "CO4S", "WB3S", "WB4S"} in sets
        and {"WB3P", "WB4P"} in sets
        and {"WB3P", "WB3S"} in sets
    )
    assert {"FPT", "COFF", "WB1S", "WB2S", "WB3S"} in sets, "raking, over 0.4 L"
    assert not any("ER" in spaces and "WB6S" in spaces for spaces in sets), "she is under 225 m"
    assert not any({"CO3S", "CO3P"} <= spaces or {"CO2S", "CO4S"} <= spaces for spaces in sets)
    assert any(
        "ER" in case.spaces and "WB6S" in case.spaces
        for case in generated_cases(tanker, "ibc", "1")
    )
    assert not any(
        {"WB3S", "WB4S"} <= set(case.spaces) for case in generated_cases(tanker, "load-line/27")
    )
