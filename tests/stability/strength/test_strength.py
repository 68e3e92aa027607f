import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import keelwatch
from shipconfig import EXAMPLES
from shipconfig.errors import BadInput
from stability.afloat.equilibrium import floated
from stability.assess import assess_without_damage_cases
from stability.condition import Weight
from stability.ship.strength_data import Readout
from stability.strength.girder import hold_limits, strength, strength_gap
from stability.strength.no_ends import allowances
from stability.strength.permissible import limit_lines
from stability.strength.spreads import Endless
from tests.support.ships import (
    assessed,
    bisected,
    box,
    box_keys,
    condition,
    criterion,
    ship_from,
    table_box_files,
)

G = 9.81
LIMITS = {"shear_kn": 1e5, "hogging_knm": 1e6, "sagging_knm": 1e6}


def girder(xs=(25, 50, 75), tables=False, limits=LIMITS, **keys):
    strength = {"readouts": [{"x_m": x, **limits} for x in xs]}
    if tables:
        bonjean = (
            "x_m,draught_m,area_m2",
            [(x, d, 20 * d) for x in range(0, 101, 10) for d in (0, 10)],
        )
        ship, files = table_box_files(
            heels=(30, 60),
            strength=strength | {"bonjean": "b.csv"},
            tables={"b.csv": bonjean},
            **keys,
        )
    else:
        ship, files = box_keys(strength=strength, **keys), {}
    ship["lightship"] |= {"aft_m": 0, "fore_m": 100}
    return ship_from(ship, files)


def block(mass, aft=None, fore=None, at=None):
    return {
        "name": "W",
        "mass_t": mass,
        "lcg_m": (aft + fore) / 2 if at is None else at,
        "vcg_m": 5,
        "aft_m": aft,
        "fore_m": fore,
    }


def loads(found):
    return np.array([(at.shear_kn, at.bending_knm) for at in found.strength]) / G


@pytest.mark.parametrize("tables", [False, True])
def test_a_block_amidships_sags_her_and_blocks_at_the_ends_hog_her(tables):
    ship = girder(tables=tables)
    assert loads(assessed(ship, weights=[block(2000, 40, 60)])) == approx(
        np.array([(-500, -6250), (0, -20000), (500, -6250)]), abs=1e-3
    )
    ends = [block(1000, 0, 10), block(1000, 90, 100)]
    assert loads(assessed(ship, weights=ends)) == approx(
        np.array([(500, 13750), (0, 20000), (-500, 13750)]), abs=1e-3
    )


@pytest.mark.parametrize("tables", [False, True])
def test_a_point_load_off_centre_is_met_by_a_sloping_buoyancy(tables):
    # Buoyancy of 10 t/m, rising by 12 · 1000 · 15 / 100³ = 0.18 t/m for each metre forward.
    found = assessed(girder(tables=tables), weights=[block(1000, at=65)])
    expected = [
        (1000 * (x > 65) - x - 0.09 * x**2, 1000 * max(x - 65, 0) - x**2 / 2 - 0.03 * x**3)
        for x in (25, 50, 75)
    ]
    assert loads(found) == approx(np.array(expected), abs=1e-2)


def test_a_tank_loads_her_in_its_real_shape():
    """Two wedges, each deepest amidships, make a triangular load of 40 m."""
    diamond = [[x, y, z] for x, y in ((30, 0), (50, 8), (70, 0), (50, -8)) for z in (0, 5)]
    ship = girder(xs=(40, 50), spaces=[{"id": "T", "kind": "ballast", "corners_m": diamond}])
    found = assessed(ship, fillings=[{"space": "T", "percent": 50, "density_t_m3": 1}])
    assert loads(found) == approx(
        np.array([(100 - 320, 100 * 10 / 3 - 6400), (0, 400 * 20 / 3 - 10000)]), abs=1e-3
    )


def test_a_lightship_table_and_an_uneven_weight_keep_their_centres():
    keys = box_keys(strength={"readouts": [{"x_m": 50, **LIMITS}]})
    keys["lightship"]["distribution"] = "l.csv"
    ship = ship_from(
        keys, {"l.csv": ("aft_m,fore_m,mass_t", [(0, 20, 3000), (20, 80, 4250), (80, 100, 3000)])}
    )
    assert loads(assessed(ship))[0] == approx((0, 3000 * 40 + 2125 * 15 - 5125 * 25), abs=1e-3)
    curve = assessed(
        ship, weights=[block(900, 10, 70, at=15), block(500, 40, 90, at=70)]
    ).strength_curve
    assert (curve.shear_kn[-1], curve.bending_knm[-1]) == approx((0, 0), abs=0.1)


@pytest.mark.parametrize(
    "path",
    [*EXAMPLES.glob("tanker/conditions/*"), *EXAMPLES.glob("bulk-carrier/conditions/*")],
    ids=lambda p: p.stem,
)
def test_the_examples_curves_close_at_both_ends(path):
    curve = assess_without_damage_cases(
        keelwatch.load_ship(path.parents[1]), keelwatch.load_condition(path)
    ).strength_curve
    for values in (curve.shear_kn, curve.bending_knm):
        assert max(abs(values[0]), abs(values[-1])) < 1e-4 * np.abs(values).max()


def test_limits_at_sea_and_in_harbour_and_between_the_read_outs():
    limits = {
        "shear_kn": 1e5,
        "hogging_knm": 1e6,
        "sagging_knm": 20000 * G,
        "harbour_sagging_knm": 3e5,
    }
    ship = girder(limits=limits)
    within, beyond = ([block(mass, 40, 60)] for mass in (1998, 2002))
    assert [assessed(ship, weights=each).verdict for each in (within, beyond)] == ["pass", "fail"]
    assert assessed(ship, weights=within).strength[1].bending_percent == approx(99.9)
    assert assessed(ship, weights=beyond, state="harbour").verdict == "pass"
    missed = assessed(girder(xs=(25, 75), limits=limits), weights=beyond)
    assert (missed.verdict, criterion(missed, "bending:greatest").note) == ("fail", "at 50.0 m")
    assert (
        assessed(girder(limits={"shear_kn": 499 * G}), weights=[block(2000, 40, 60)]).verdict
        == "fail"
    )


def test_without_the_lightships_extent_strength_is_unknown():
    found = assessed(box(strength={"readouts": [{"x_m": 50, **LIMITS}]}))
    assert (found.verdict, found.strength[0].shear_kn) == ("unknown", None)
    assert "lightship" in found.reasons[0]


@pytest.mark.parametrize(
    ("mass", "most", "least"),
    [(1220, "pass", "pass"), (1330, "fail", "pass"), (20, "pass", "fail")],
)
def test_a_holds_mass_is_held_to_its_curves_at_its_draught(mass, most, least):
    ship = box(
        spaces=[{"id": "H", "kind": "hold", "box_m": [40, 60, -8, 8, 1, 10]}],
        hold_limits=[{"holds": ["H"], "curve": [[4, 0, 500], [6, 200, 1500]]}],
    )
    found = assessed(ship, fillings=[{"space": "H", "mass_t": mass, "stowage_factor_m3_t": 0.5}])
    assert criterion(found, "hold-mass:H").limit == approx(1000 + 500 * mass / 2050)
    assert (
        criterion(found, "hold-mass:H").status,
        criterion(found, "least-hold-mass:H").status,
    ) == (most, least)


def test_propeller_mast_and_view_follow_the_waterline():
    keys = {
        "propeller": {"centre_m": [2, 0, 3], "diameter_m": 5},
        "masthead_m": [20, 0, 30],
        "bridge": {"eye_m": [10, 25], "bow_m": [100, 10], "length_overall_m": 100},
    }
    found = assessed(box(**keys), max_air_draught_m=24.9)
    results = [
        (each.value, each.status)
        for each in (
            criterion(found, id_) for id_ in ("propeller-immersion", "air-draught", "visibility")
        )
    ]
    assert results == [
        (approx(90), "fail"),
        (approx(25), "fail"),
        (approx(90 * 20 / 15 - 90), "pass"),
    ]
    trimmed = assessed(box(lcg=48.0, **keys), max_air_draught_m=24.9)
    slope = trimmed.trim_m / 100
    assert criterion(trimmed, "propeller-immersion").value == approx(
        50 + 20 * (2 + 48 * slope) / math.hypot(1, slope)
    )
    assert trimmed.verdict == "pass"
    stack = {
        "name": "Stack",
        "mass_t": 0,
        "lcg_m": 70,
        "vcg_m": 15,
        "profile_m": [[60, 10], [80, 10], [80, 21], [60, 21]],
    }
    assert criterion(assessed(box(**keys), weights=[stack]), "visibility").value == approx(
        70 * 20 / 4 - 90
    )


def readouts(*rows):
    """A girder whose read-outs differ."""
    ship = girder()
    given = tuple(Readout(**row) for row in rows)
    return replace(ship, strength=replace(ship.strength, readouts=given))


def girder_of(ship, **keys):
    return strength(floated(ship, condition(**keys)))


def greatest(found, kind):
    return next(each for each in found.limits if each.id == f"{kind}:greatest")


@pytest.mark.parametrize("tables", [False, True])
def test_the_peak_of_bending_is_found_where_the_shear_is_zero(tables):
    # 1000 t over 64.3 m to 65.7 m, on a buoyancy of 1 + 0.18·x t/m.
    def shear(x):
        return 1000 * (x - 64.3) / 1.4 - x - 0.09 * x**2

    x = bisected(shear, 64.3, 65.7)
    peak = x**2 / 2 + 0.03 * x**3 - 1000 * (x - 64.3) ** 2 / 2.8
    found = girder_of(girder(xs=(10,), tables=tables), weights=[block(1000, 64.3, 65.7)])
    assert greatest(found, "bending").value == approx(100 * peak * G / 1e6, rel=1e-7)
    assert min(found.curve.bending_knm) == approx(-peak * G, abs=0.02)
    assert greatest(found, "shear").value == approx(100 * shear(65.7) * G / 1e5, rel=1e-7)


def test_a_cranes_couple_is_judged_on_both_sides_of_its_pedestal():
    hook = Weight("Hook", 100, 50, 0, 5, carried_at_m=30.37)
    found = strength(floated(girder(xs=(90,)), replace(condition(), weights=(hook,))))
    forward_tm = 100 * (50 - 30.37) + 30.37**2 / 2
    assert greatest(found, "bending").value == approx(100 * forward_tm * G / 1e6, rel=1e-6)
    assert greatest(found, "shear").value == approx(100 * (100 - 30.37) * G / 1e5, rel=1e-6)
    assert not any("at a point" in each for each in found.notices)


def test_a_read_out_on_a_point_load_holds_each_side_to_its_own_limit():
    ship = girder(xs=(65,), limits={"shear_positive_kn": 600 * G, "shear_negative_kn": 440 * G})
    (at,) = assessed(ship, weights=[block(1000, at=65)]).strength
    assert (at.status, at.shear_kn, at.shear_limit_kn) == (
        "fail",
        approx(-445.25 * G),
        approx(440 * G),
    )


@pytest.mark.parametrize(
    ("limits", "words"),
    [
        ({"shear_kn": 1, "shear_positive_kn": 1, "shear_negative_kn": 1}, "but not both"),
        ({"shear_positive_kn": 1}, "shear_negative_kn together"),
        ({"shear_kn": 1, "harbour_shear_negative_kn": 1}, "together"),
        ({"shear_positive_kn": 1, "shear_negative_kn": -1}, "minus sign"),
    ],
)
def test_signed_limits_of_shear_come_as_a_pair_of_magnitudes(limits, words):
    with pytest.raises(BadInput, match=words):
        girder(limits=limits)


@pytest.mark.parametrize(
    ("harbour", "in_harbour", "at_sea"),
    [
        ({}, (900, 400), (900, 400)),
        ({"harbour_shear_kn": 600}, (600, 600), (600, 400)),
        (
            {"harbour_shear_positive_kn": 950, "harbour_shear_negative_kn": 300},
            (950, 300),
            (900, 300),
        ),
    ],
)
def test_at_sea_she_is_held_to_the_lesser_of_both_limits(harbour, in_harbour, at_sea):
    ship = girder(xs=(25,), limits={"shear_positive_kn": 900, "shear_negative_kn": 400, **harbour})
    for state, expected in (("harbour", in_harbour), ("sea", at_sea)):
        (at,) = girder_of(ship, state=state).readouts
        assert (at.shear_positive_limit_kn, at.shear_negative_limit_kn) == expected


def test_a_limit_for_harbour_alone_or_a_second_read_out_in_one_place_raises_no_line():
    ends = [{"x_m": x, "hogging_knm": 1e5, "sagging_knm": 1e5} for x in (25, 75)]
    for added in (
        {"x_m": 50, "shear_kn": 1e5, "harbour_sagging_knm": 1e6},
        {"x_m": 25, "hogging_knm": 1e6, "sagging_knm": 1e6},
    ):
        found = girder_of(readouts(*ends, added), weights=[block(2000, 40, 60)])
        assert greatest(found, "bending").value == approx(100 * 20000 * G / 1e5)


def test_a_read_out_that_is_within_the_line_never_raises_it_and_harbour_is_never_stricter():
    chance, xs = np.random.default_rng(3), np.linspace(-5, 105, 221)
    keys = ("shear_kn", "hogging_knm", "sagging_knm", "harbour_shear_kn", "harbour_sagging_knm")
    for _ in range(200):
        given = [
            Readout(x, **{key: chance.uniform(1, 9) for key in keys if chance.random() < 0.7})
            for x in chance.uniform(0, 100, 4).tolist()
        ]
        sea, harbour = (limit_lines(given, state, xs) for state in ("sea", "harbour"))
        assert (sea <= harbour).all()
        i = chance.integers(len(xs))
        shear, _, hogging, sagging = np.minimum(sea[:, i] * chance.uniform(0.5, 1), 9).tolist()
        more = [*given, Readout(xs[i], None, shear, hogging, sagging)]
        assert (limit_lines(more, "sea", xs) <= sea + 1e-9).all()
        assert (limit_lines(more, "harbour", xs) <= harbour + 1e-9).all()


def test_a_missing_kind_of_limit_is_named():
    assert strength_gap(girder()) is None
    assert "hogging_knm" in strength_gap(girder(limits={"shear_kn": 1}))
    assert "shear_kn" in strength_gap(girder(limits={"hogging_knm": 1, "sagging_knm": 1}))


def test_read_outs_measured_from_amidships_give_no_pass():
    found = assessed(girder(xs=(-25, 0, 25)))
    assert found.verdict == "unknown" and "x_m" in found.reasons[0]


def test_a_bonjean_table_that_is_shifted_along_her_gives_no_pass():
    ship = girder(tables=True)
    shifted = tuple((x_m - 5, table) for x_m, table in ship.strength.bonjean)
    found = assessed(replace(ship, strength=replace(ship.strength, bonjean=shifted)))
    assert found.verdict == "unknown" and any("Bonjean" in each for each in found.reasons)


@pytest.mark.parametrize("lcg", [4.0, 30.0, 41.0, 50.0, 88.0])
def test_the_bound_for_no_ends_is_the_worst_of_all_straight_spreads(lcg):
    xs = np.linspace(0.3, 99.3, 34)
    edges = np.linspace(0, 100, 20001)
    middles, worst = (edges[:-1] + edges[1:]) / 2, np.zeros((3, len(xs)))
    for aft in np.linspace(max(0, 3 * lcg - 200), lcg, 24, endpoint=False):
        for fore in np.linspace(lcg + (lcg - aft) / 2, min(100, lcg + 2 * (lcg - aft)), 16):
            middle, length = (aft + fore) / 2, fore - aft
            load = 1 + 12 * (lcg - middle) * (middles - middle) / length**2
            load *= (middles > aft) & (middles < fore)
            shear = np.append(0, np.cumsum(load / load.sum()))
            bending = np.interp(xs, edges, np.cumsum(shear) * 0.005) - np.maximum(xs - lcg, 0)
            more = np.interp(xs, edges, shear) - (xs > lcg)
            worst = np.maximum(worst, [more, -more, bending])
    added, taken = (allowances([Endless("W", m, lcg, True)], (0, 100), xs) / G for m in (1, -1))
    assert added[:2] == approx(worst[:2], abs=0.003)
    assert added[2] == approx(worst[2], abs=0.01)
    assert taken == approx(added[[1, 0, 3, 2]])


@pytest.mark.parametrize("tables", [False, True])
def test_withholding_a_weights_ends_never_lessens_the_load_that_she_is_judged_by(tables):
    chance = np.random.default_rng(5)
    ship = girder(tables=tables, limits={"shear_kn": 1500, "hogging_knm": 2e4, "sagging_knm": 3e4})
    for _ in range(60):
        ends = np.sort(chance.uniform(0, 100, (3, 3)), axis=1).tolist()
        weights = [
            block(chance.uniform(-100, 200), aft, fore, at) | {"name": "Unexplained weight"}
            for aft, at, fore in ends
        ]
        withheld = [each | {"aft_m": None, "fore_m": None} for each in weights[:2]]
        whole, bounded = (girder_of(ship, weights=w) for w in (weights, withheld + weights[2:]))
        for known, loose in zip(whole.limits, bounded.limits, strict=True):
            assert loose.status != "pass" or known.status == "pass"
            if loose.status != "fail" and "greatest" in known.id:
                assert loose.worst_margin <= known.margin + 1e-6


def test_a_weight_with_no_ends_passes_with_a_notice_or_names_its_keys():
    ship = girder(limits={"hogging_knm": 1e6, "sagging_knm": 12500 * G})
    within, beyond = (girder_of(ship, weights=[block(mass, at=50)]) for mass in (999, 1001))
    assert greatest(within, "bending").status == "pass" and "W at a point" in within.notices[0]
    assert greatest(beyond, "bending").status == "fail"
    assert "aft_m and fore_m" in greatest(beyond, "bending").note


def table_tank(id_, aft, fore, breadth, height, kind="ballast", floor=0, **keys):
    area = (fore - aft) * breadth
    rows = [
        (h, area * h, (aft + fore) / 2, 0, floor + h / 2, area * breadth**2 / 12)
        for h in np.linspace(0, height, 9).tolist()
    ]
    table = {f"{id_}.csv": ("sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,inertia_m4", rows)}
    return {"id": id_, "kind": kind, "table": f"{id_}.csv", **keys}, table


def with_tables(spaces, limits=LIMITS, **keys):
    ship = box_keys(
        spaces=[space for space, _ in spaces],
        strength={"readouts": [{"x_m": 50, **limits}]},
        **keys,
    )
    ship["lightship"] |= {"aft_m": 0, "fore_m": 100}
    return ship_from(ship, {name: rows for _, table in spaces for name, rows in table.items()})


def test_many_small_tanks_with_no_ends_are_bounded_together():
    tanks = [table_tank(f"T{i}", 45, 55, 2, 4) for i in range(10)]
    ends = [block(500, 0, 10), block(500, 90, 100)]
    # The ends hog her by 10000 t·m. As points the tanks take 800 · 12.5 off that, and spread nothing.
    fillings = [{"space": f"T{i}", "percent": 100, "density_t_m3": 1} for i in range(10)]
    for limit_tm, verdict in ((9900, "unknown"), (10100, "pass")):
        ship = with_tables(tanks, {"hogging_knm": limit_tm * G, "sagging_knm": 1e6})
        found = assessed(ship, weights=ends, fillings=fillings)
        assert found.verdict == verdict
        assert verdict == "pass" or "aft_m and fore_m for space T0" in found.reasons[0]


def by_strips(percent, heel_deg=0.0):
    """Bending at 70 m, with 1500 t aft and a tank 60 m by 8 m by 8 m whose liquid lies level."""
    x, ys = np.arange(0.05, 100, 0.1), np.linspace(-3.9, 3.9, 40)[:, None]
    fixed = 102.5 + 75 * ((x > 5) & (x < 25))

    def net(slope):
        def liquid(height):
            depths = np.clip(height - slope * x + ys * math.tan(math.radians(heel_deg)), 0, 8)
            return 1.025 * 8 * depths.mean(axis=0) * ((x > 10) & (x < 70))

        height = bisected(lambda h: liquid(h).sum() / 10 - 39.36 * percent, -20, 30, 30)
        weight = fixed + liquid(height)
        return weight - weight.mean() + 20.5 * slope * (x - 50)

    load = net(bisected(lambda slope: net(slope) @ x, 0, 0.1, 24))
    return G * 0.1 * load @ np.maximum(70 - x, 0)


@pytest.mark.parametrize(("percent", "tcg"), [(5, 0), (50, 0), (95, 0), (15, 2)])
def test_slack_liquid_runs_with_the_trim_and_the_list(percent, tcg):
    tank = {"id": "T", "kind": "ballast", "box_m": [10, 70, -4, 4, 0, 8]}
    found = assessed(
        girder(xs=(70,), spaces=[tank], depth=14),
        weights=[block(1500, 5, 25) | {"tcg_m": tcg}],
        fillings=[{"space": "T", "percent": percent}],
    )
    assert found.strength[0].bending_knm == approx(by_strips(percent, found.heel_deg), abs=5)


@pytest.mark.parametrize("percent", [5, 50])
def test_the_run_in_a_tank_given_by_a_table_is_bounded(percent):
    ship = with_tables([table_tank("T", 10, 70, 8, 8, aft_m=10, fore_m=70)], depth=14)
    loading = {"weights": [block(1500, 5, 25)], "fillings": [{"space": "T", "percent": percent}]}
    run_knm = by_strips(percent)
    for share, status in ((0.98, "unknown"), (1.02, "pass")):
        limits = Readout(70, None, None, share * run_knm, 1e6)
        found = girder_of(
            replace(ship, strength=replace(ship.strength, readouts=(limits,))), **loading
        )
        assert found.limits[0].status == status


def test_bulk_cargo_does_not_run():
    hold = {"id": "H", "kind": "hold", "box_m": [55, 75, -8, 8, 1, 10]}
    ship = girder(xs=(65,), spaces=[hold])
    found = assessed(ship, fillings=[{"space": "H", "mass_t": 1000, "stowage_factor_m3_t": 1}])
    assert loads(found)[0] == approx((500 - 445.25, 2500 - 65**2 / 2 - 0.03 * 65**3), abs=1e-2)


def test_a_superstructure_that_is_in_the_water_bears_its_share():
    """The hull is 4 m deep, with a trunk of half her breadth from end to end, and she draws 6 m."""
    trunk = {"id": "Trunk", "box_m": [0, 100, -5, 5, 4, 10]}
    found = girder_of(girder(depth=4, kg=2, superstructures=[trunk]), weights=[block(2000, 40, 60)])
    assert found.readouts[1].bending_knm == approx(-20000 * G)


HOLD = {"id": "H", "kind": "hold", "box_m": [40, 60, -8, 8, 1, 10]}
HOLD_LIMIT = {"holds": ["H"], "curve": [[1, 200, 1000], [9, 200, 1000]]}


def hold_statuses(ship, **keys):
    return tuple(each.status for each in hold_limits(floated(ship, condition(**keys))))


@pytest.mark.parametrize(
    ("weight", "statuses"),
    [
        (block(1100, 42, 58), ("fail", "pass")),
        (block(1990, 50, 70), ("pass", "pass")),
        (block(2010, 50, 70), ("fail", "pass")),
        (block(1100, 42, 58) | {"vcg_m": 11}, ("pass", "fail")),
        (block(500, 42, 58) | {"tcg_m": 9}, ("pass", "fail")),
        (block(500, 42, 58) | {"vcg_m": 0.5}, ("pass", "unknown")),
        (block(500, 42, 58) | {"vcg_m": 0.5, "fsm_tm": 50}, ("pass", "fail")),
        (block(1050, at=50), ("fail", "unknown")),
        (block(1100, at=50) | {"vcg_m": 11}, ("pass", "fail")),
        (block(2500, at=61), ("unknown", "fail")),
        (block(100, at=61), ("pass", "fail")),
        (block(1100, 42, 58) | {"name": "Unexplained weight", "vcg_m": 14}, ("unknown", "unknown")),
    ],
)
def test_a_weight_counts_towards_the_hold_that_it_stands_in(weight, statuses):
    assert hold_statuses(box(spaces=[HOLD], hold_limits=[HOLD_LIMIT]), weights=[weight]) == statuses


def test_a_weight_taken_away_by_the_draughts_does_not_lighten_a_hold():
    less = block(-200, 42, 58) | {"name": "Unexplained weight"}
    ship = box(spaces=[HOLD], hold_limits=[HOLD_LIMIT])
    assert hold_statuses(ship, weights=[block(1100, 42, 58), less]) == ("unknown", "pass")


def test_a_hold_given_by_its_ends_alone_takes_what_is_under_her_deck():
    lower = table_tank("H", 40, 60, 16, 9, "hold", 1, aft_m=40, fore_m=60)
    ship, cargo = with_tables([lower], hold_limits=[HOLD_LIMIT]), block(1100, 42, 58)
    assert hold_statuses(ship, weights=[cargo]) == ("fail", "pass")
    assert hold_statuses(ship, weights=[cargo | {"vcg_m": 11}]) == ("pass", "fail")
    beside = table_tank("B", 40, 60, 2, 9, "hold", 1, aft_m=40, fore_m=60)
    ship = with_tables([lower, beside], hold_limits=[HOLD_LIMIT])
    assert hold_statuses(ship, weights=[cargo]) == ("unknown", "unknown")


def test_at_sea_a_hold_is_held_to_the_stricter_of_its_curves():
    limit = HOLD_LIMIT | {"harbour_curve": [[1, 0, 800], [9, 0, 800]]}
    ship = box(spaces=[HOLD], hold_limits=[limit])
    assert hold_statuses(ship, weights=[block(900, 42, 58)]) == ("fail", "pass")
    assert hold_statuses(ship, weights=[block(100, 42, 58)]) == ("pass", "fail")
    assert hold_statuses(ship, weights=[block(100, 42, 58)], state="harbour") == ("pass",)


def test_two_holds_are_read_at_the_mean_of_their_draughts():
    short = {"id": "S", "kind": "hold", "box_m": [60, 64, -8, 8, 1, 10]}
    limit = {"holds": ["H", "S"], "curve": [[0, 0, 0], [10, 0, 1000]]}
    found = assessed(box(lcg=48.0, spaces=[HOLD, short], hold_limits=[limit]))
    assert criterion(found, "hold-mass:H+S").limit == approx(100 * (5 - 0.06 * found.trim_m))


def test_a_limit_of_nothing_is_refused_with_its_mend():
    with pytest.raises(BadInput, match="give 1 % of its greatest value"):
        box(strength={"readouts": [{"x_m": 0, "shear_kn": 0}]})
