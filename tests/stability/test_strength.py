import math

import numpy as np
import pytest
from pytest import approx

import keelwatch
from shipconfig import EXAMPLES
from stability.assess import assess_without_damage_cases
from tests.support.ships import assessed, box, box_keys, criterion, ship_from, table_box_files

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
    ship = box(spaces=[{"id": "H", "kind": "hold", "box_m": [40, 60, -8, 8, 1, 10]}],
               hold_limits=[{"holds": ["H"], "curve": [[4, 0, 500], [6, 200, 1500]]}])  # fmt: skip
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
