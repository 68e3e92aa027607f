"""A figure that is missing is taken at its worst: she passes there, or she is unknown."""

import math

import numpy as np
import pytest
import trimesh
from pytest import approx

import keelwatch
from stability.ship.hulls.box_section import box_dips_deg, box_kn_m
from tests.support.ships import (
    GENERAL,
    WEATHER,
    assessed,
    box,
    box_keys,
    criterion,
    section_gz,
    table_box,
    write_ship,
)
from tests.support.worked_box import WorkedBox

PROFILE = {"profile_m": [[0, 0], [100, 0], [100, 14], [0, 14]]}
IN_WIND = {"rules": [GENERAL, WEATHER], "windage": PROFILE}
CARGO = {"name": "Module", "mass_t": 2050, "lcg_m": 50, "vcg_m": 14}


def wind_heel_deg(kg, top_m):
    """Of the box with the module aboard, and her whole length standing this high."""
    ship = WorkedBox(20, 10, 6, (5 * kg + 14) / 6)
    return ship.heel(504 * 100 * (top_m - 6) * (top_m / 2) / (9810 * ship.mass))


def test_deck_cargo_with_no_side_view_passes_where_its_largest_would():
    found = assessed(box(kg=5, **IN_WIND), weights=[CARGO])
    heel = criterion(found, "wind-heel")
    assert found.verdict == "pass" and any("no side view of Module" in n for n in found.notices)
    assert heel.value == approx(wind_heel_deg(5, 14), abs=0.01)
    assert heel.limit - heel.worst_margin == approx(wind_heel_deg(5, 10 + 3 * 4), abs=0.01)


@pytest.mark.parametrize(
    ("more", "status"),
    [
        ({}, "unknown"),
        ({"profile_m": [[0, 0], [100, 0], [100, 8], [0, 8]]}, "unknown"),
        ({"enclosed": True}, "pass"),
        ({"aft_m": 48, "fore_m": 52}, "pass"),
        ({"aft_m": 0, "fore_m": 100, "top_m": 15}, "pass"),
        ({"aft_m": 0, "fore_m": 100, "top_m": 22}, "fail"),
    ],
)
def test_otherwise_she_is_unknown_until_it_is_described(more, status):
    low_door = [{"id": "Door", "point_m": [50, 10, 6.35], "closure": "weathertight"}]
    assert wind_heel_deg(5, 15) < 0.8 * math.degrees(math.atan(0.035)) < wind_heel_deg(5, 22)
    found = assessed(box(kg=5, openings=low_door, **IN_WIND), weights=[CARGO | more])
    assert criterion(found, "wind-heel").status == found.verdict == status


def test_a_light_weight_high_up_cannot_be_a_wall():
    lamp = {"name": "Lamp", "mass_t": 0.2, "lcg_m": 50, "vcg_m": 40}
    heel = criterion(assessed(box(**IN_WIND), weights=[lamp]), "wind-heel")
    assert heel.margin - heel.worst_margin < 0.02


def test_deck_cargo_with_no_side_view_may_hide_the_sea_from_the_bridge():
    bridge = {"eye_m": [5, 20], "bow_m": [100, 10], "length_overall_m": 100}
    found = [assessed(box(kg=5, bridge=bridge), weights=w) for w in ([], [CARGO])]
    assert [criterion(each, "visibility").status for each in found] == ["pass", "unknown"]


def test_ice_adds_a_twentieth_to_her_side_and_a_tenth_to_its_moment():
    deck = [{"name": "Deck", "area_m2": 2000, "centre_m": [50, 0, 10]}]
    found = assessed(box(exposed_decks=deck, **IN_WIND), icing=1.0)
    draught = found.draught_mid_m
    assert found.weather.area_m2 == approx(1.05 * 100 * (14 - draught))
    assert found.weather.lever_m == approx((14 + draught) / 2 * 1.10 / 1.05 - draught / 2)


@pytest.mark.parametrize("make", [box, table_box])
@pytest.mark.parametrize(
    ("profile", "area"),
    [
        ([[0, 10], [100, 10], [100, 14], [0, 14]], 900),
        ([[0, 0], [20, 0], [20, 20], [0, 20]], 700),
        ([[0, 12], [20, 12], [20, 20], [0, 20]], 700),
    ],
)
def test_her_hull_is_in_the_wind_whatever_the_profile_leaves_out(make, profile, area):
    assert assessed(make(windage={"profile_m": profile})).weather.area_m2 == approx(area, abs=0.01)


def angles(degrees):
    return {"f.csv": ("draught_m,angle_deg", [(1, degrees), (9, degrees)])}


def test_a_tables_hull_with_no_flooding_angles_is_unknown_at_sea_however_high_her_side():
    ship = table_box(depth=20, not_applicable={})
    sea, harbour = assessed(ship), assessed(ship, state="harbour")
    assert sea.verdict == "unknown" and "hull.flooding_angles" in sea.reasons[0]
    assert (harbour.verdict, harbour.not_checked[0].id) == ("pass", "flooding-angle")


@pytest.mark.parametrize(("least", "verdict"), [(45, "pass"), (29, "fail")])
def test_a_least_flooding_angle_stands_for_the_table(least, verdict):
    found = assessed(table_box(hull={"least_flooding_angle_deg": least}))
    assert (found.verdict, found.flooding_angle_deg) == (verdict, least)


@pytest.mark.parametrize(("reach", "verdict"), [(1.5, "pass"), (0.7, "unknown")])
def test_a_flooding_table_holds_over_its_declared_trims(reach, verdict):
    hull = {"flooding_angles": [{"table": "f.csv", "trim_range_m": [-reach, reach]}]}
    assert assessed(table_box(lcg=48.3, hull=hull, tables=angles(50))).verdict == verdict


@pytest.mark.parametrize(
    ("table", "opening", "verdict"),
    [
        ({}, {"id": "Funnel", "point_m": [50, 3, 16]}, "pass"),
        ({"opening": "Funnel"}, {"id": "Funnel P", "point_m": [50, 3, 16]}, "pass"),
        ({"opening": "Funnel"}, {"id": "Mast", "point_m": [50, 3, 16]}, "unknown"),
        ({}, {"id": "Side vent", "point_m": [50, -10, 7]}, "unknown"),
        ({}, {"id": "Side vent", "point_m": [50, 10, 7]}, "unknown"),
        ({}, {"id": "Deck vent", "point_m": [50, 9.5, 10.6]}, "unknown"),
    ],
)
def test_an_opening_that_no_table_answers_for_is_bounded(table, opening, verdict):
    hull = {"flooding_angles": [{"table": "f.csv", **table}]}
    found = assessed(table_box(hull=hull, tables=angles(50), openings=[opening]))
    assert found.verdict == verdict and (verdict == "pass" or opening["id"] in found.reasons[0])


@pytest.mark.parametrize("draught", [1.0, 4.0, 5.0, 9.3])
def test_the_closed_form_of_a_boxs_kn_agrees_with_clipping_its_section(draught):
    heels = np.arange(2.0, 90, 7)
    expected = [section_gz(20, 10, draught, 0, heel) for heel in heels]
    assert box_kn_m(20, 10, draught, heels) == approx(expected, abs=1e-9)


def test_coarse_cross_curves_never_pass_a_low_pontoon_that_fails():
    form = {"length": 60, "depth": 4, "draught": 3.2, "rules": ["classnk/pontoon"]}
    form["windage"] = {"profile_m": [[0, 0], [60, 0], [60, 5], [0, 5]]}
    verdicts = set()
    for kg in np.arange(3.0, 6.6, 0.25).tolist():
        exact = WorkedBox(20, 4, 3.2, kg, length=60)
        found = assessed(table_box(kg=kg, heels=range(0, 81, 10), trims=(-1, 1), **form))
        is_met = exact.area(0, exact.peak()[0]) >= 0.08 - 0.0012
        assert is_met or criterion(found, "area-0-max").status != "pass"
        verdicts.add(found.verdict)
    assert verdicts == {"pass", "unknown", "fail"}


def test_a_curve_that_ends_early_passes_an_area_that_it_has_met_and_no_other():
    found = assessed(table_box(depth=20, draught=10, heels=range(0, 36, 5)))
    area = criterion(found, "area-0-40")
    assert (found.verdict, area.value) == (
        "pass",
        approx(WorkedBox(20, 20, 10, 6).area(0, 35), abs=2e-4),
    )
    short = assessed(table_box(heels=range(0, 31, 5)))
    assert [criterion(short, id_).status for id_ in ("area-0-40", "area-30-40")] == [
        "pass",
        "unknown",
    ]


def mesh_ship(folder, *boxes, **hull):
    parts = [trimesh.creation.box(bounds=np.reshape(each, (3, 2)).T) for each in boxes]
    trimesh.boolean.union(parts, engine="manifold").export(folder / "hull.stl")
    keys = box_keys(hull={"mesh": "hull.stl", **hull})
    return keelwatch.load_ship(write_ship(folder, keys))


@pytest.mark.parametrize(
    ("boxes", "deck"),
    [
        ([(0, 100, -10, 10, 0, 7), (30, 100, -10, 10, 0, 10)], 7),
        ([(0, 100, -10, 10, 0, 7), (0, 40, -10, 10, 0, 10), (60, 100, -10, 10, 0, 10)], 7),
        ([(0, 100, -10, 10, 0, 8), (0, 100, -6, 6, 0, 10)], 8),
        ([(0, 100, -10, 10, 0, 8), (0, 100, -10, 6, 0, 10)], 8),
        ([(0, 100, -10, 10, 0, 10), (99, 104, -1.5, 1.5, 1, 4.5)], 10),
        ([(0, 100, -10, 10, 0, 10), (30, 70, -10.4, 10.4, 6, 6.3)], 10),
        ([(0, 100, -10, 10, 0, 6), (0, 100, -10, -3, 0, 10), (0, 100, 3, 10, 0, 10)], 10),
    ],
    ids=["after deck", "well", "trunk", "one side", "bulb", "fender", "ramp"],
)
def test_a_deck_below_her_depth_is_her_deck_edge_but_a_bulb_or_fender_is_not(tmp_path, boxes, deck):
    found = assessed(mesh_ship(tmp_path, *boxes))
    assert found.freeboard_m == approx(
        deck - max(found.draught_aft_m, found.draught_fore_m), abs=0.02
    )


@pytest.mark.parametrize("make", [box, table_box])
@pytest.mark.parametrize("y", [-10, 10])
def test_an_opening_under_the_deck_is_the_deck_edge_on_its_own_side(make, y):
    door = {"id": "Door", "point_m": [50, y, 6], "closure": "weathertight"}
    heel = criterion(assessed(make(openings=[door], **IN_WIND)), "wind-heel")
    assert (heel.limit, heel.sign) == (approx(0.8 * math.degrees(math.atan(0.1))), -y / 10)


@pytest.mark.parametrize("draught", [2, 5, 8])
def test_the_angle_at_which_a_point_dips_on_a_box_agrees_with_the_solid(draught):
    vent = [{"id": "Vent", "point_m": [50, -8, 11]}]
    exact_deg = assessed(box(draught=draught, openings=vent)).flooding_angle_deg
    assert 0 <= box_dips_deg(20, 10, draught, 8, 11) - exact_deg + 1e-6 < 0.26


def test_her_superstructures_are_in_the_wind_whatever_the_profile_leaves_out():
    house = [{"id": "House", "box_m": [10, 90, -10, 10, 10, 22]}]
    found = assessed(box(windage=PROFILE, superstructures=house))
    assert found.weather.area_m2 == approx(900 + 80 * 8, abs=0.01)


def test_a_windage_centre_too_low_for_its_area_is_not_believed():
    table = {"w.csv": ("draught_m,area_m2,centre_m", [(4, 1000, 6), (6, 800, 6.5)])}
    found = assessed(table_box(rules=[GENERAL, WEATHER], windage={"table": "w.csv"}, tables=table))
    assert found.verdict == "unknown" and "centre_m" in found.reasons[0]


@pytest.mark.parametrize(
    ("make", "points"),
    [
        (box, [[40, 10, 10], [60, 10, 10]]),
        (table_box, [[40, 10, 10], [60, 10, 10]]),
        (box, [[0, 10, 11], [100, 10, 11]]),
    ],
)
def test_a_given_deck_edge_neither_leaves_out_her_ends_nor_floats_above_her(make, points):
    hull = {"deck_edge_m": points, **({"box_m": [0, 100, -10, 10, 0, 10]} if make is box else {})}
    found = assessed(make(lcg=48, hull=hull))
    assert found.freeboard_m == approx(10 - found.draught_aft_m, abs=0.002)


@pytest.mark.parametrize(
    ("duct", "percents", "across"),
    [
        ({}, (50, 50), 2 * 160 * 8**2),
        ({}, (50, 0), 2 * 160 * 8**2),
        ({"kind": "opening", "point_m": [50, 0, 1]}, (50, 50), 2 * 160 * 8**2),
        ({}, (98, 100), 0),
        ({"needs_valves": True}, (50, 50), 0),
        ({"point_m": [50, 0, 6]}, (50, 50), 0),
    ],
)
def test_liquid_runs_across_through_an_open_duct(duct, percents, across):
    wings = [
        {"id": id_, "kind": "ballast", "box_m": [30, 70, *y, 0, 10]}
        for id_, y in (("S", (-10, -6)), ("P", (6, 10)))
    ]
    way = {"id": "Duct", "spaces": ["S", "P"], "kind": "cross-flooding", **duct}
    fillings = [{"space": id_, "percent": each} for id_, each in zip("SP", percents, strict=True)]
    own = sum(40 * 4**3 / 12 for each in percents if each == 50)
    found = assessed(box(spaces=wings, connections=[way]), fillings=fillings)
    assert found.free_surface_tm == approx(1.025 * (own + across))


@pytest.mark.parametrize(("tcg", "status"), [(0.3, "pass"), (1.0, "unknown")])
def test_tables_do_not_vouch_for_her_trim_at_a_large_list(tcg, status):
    found = assessed(table_box(tcg=tcg, limits={"max_trim_by_stern_m": 1}), state="harbour")
    assert criterion(found, "trim-by-stern").status == status


def test_a_deck_edge_that_is_given_for_her_bow_leaves_her_low_after_deck_in_force(tmp_path):
    bow = [[80, 10, 10], [100, 10, 10]]
    ship = mesh_ship(tmp_path, (0, 100, -10, 10, 0, 7), (30, 100, -10, 10, 0, 10), deck_edge_m=bow)
    assert assessed(ship).freeboard_m == approx(2)


@pytest.mark.parametrize("make", [box, table_box])
def test_a_sheer_line_on_the_centreline_is_carried_out_to_her_side(make):
    hull = {"deck_edge_m": [[0, 0, 10], [50, 0, 10], [100, 0, 10]]}
    hull |= {"box_m": [0, 100, -10, 10, 0, 10]} if make is box else {}
    assert assessed(make(hull=hull)).deck_edge_angle_deg == approx(math.degrees(math.atan(0.5)))


@pytest.mark.parametrize(("tabulated", "used"), [(12, 12), (50, math.degrees(math.atan(0.2)))])
def test_a_table_of_deck_edge_angles_that_her_freeboard_belies_is_not_used(tabulated, used):
    found = assessed(
        table_box(draught=8, hull={"deck_edge_angles": "f.csv"}, tables=angles(tabulated))
    )
    assert found.deck_edge_angle_deg == approx(used)


@pytest.mark.parametrize("state", ["sea", "harbour"])
@pytest.mark.parametrize(("gm", "status"), [(0.13, "unknown"), (0.17, "pass")])
def test_km_between_rows_that_are_far_apart_is_taken_as_it_could_sag(state, gm, status):
    """The rows are at 2 m and 3 m, where a straight line overstates her KM at 2.5 m by 0.56 m."""
    kg = 1.25 + 400 / 30 - gm
    ship = table_box(depth=20, draught=2.5, kg=kg, limits={"min_harbour_gm_m": 0.15})
    found = assessed(ship, state=state)
    assert found.gm_m == approx(gm + 0.556, abs=1e-3)
    assert criterion(found, "gm" if state == "sea" else "harbour-gm").status == status
