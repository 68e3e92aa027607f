"""The cases that a rule's extents give, against the rule's words and a count by brute force."""

import random
from itertools import combinations, pairwise

import pytest

from stability.damage.extents import generated_cases
from stability.ship.damage_standards import SURVIVAL_RULES
from tests.support.ships import box

LENGTH_M = 100 ** (2 / 3) / 3
"""Of a damage to the box: 7.18 m. It is 4 m deep from the side, or 1.33 m from below."""


def space(id_, x, y=(-10, 10), z=(0, 10), kind="void"):
    return {"id": id_, "kind": kind, "box_m": [*x, *y, *z]}


def generated(spaces, rule="marpol/28", ship_type=None, **keys):
    ship = box(spaces=spaces, **{"summer_draught_m": 7, **keys})
    return {" ".join(sorted(case.spaces)) for case in generated_cases(ship, rule, ship_type)}


def test_side_damage_takes_every_band_between_flats():
    tiers = [
        space(id_, (30, 70), (-10, -5), z)
        for id_, z in zip("ABC", pairwise((0, 4, 7, 10)), strict=True)
    ]
    assert generated(tiers) == {"A", "B", "C", "A B", "B C", "A B C"}


def test_side_damage_stops_at_every_bulkhead_within_a_fifth_of_her_breadth():
    skins = [
        space(id_, (30, 70), y, (2, 10))
        for id_, y in zip("ABCD", pairwise((-10, -9.5, -8, -6, 0)), strict=True)
    ]
    assert generated(skins) == {"A", "A B", "A B C"}


def test_bottom_damage_takes_a_narrow_keel_alone_and_with_what_is_over_it():
    bottom = [
        space("S", (30, 60), (-5, -0.4), (0, 2)),
        space("K", (30, 60), (-0.4, 0.4), (0, 1)),
        space("O", (30, 60), (-0.4, 0.4), (1, 2)),
    ]
    assert generated(bottom) == {"S", "K", "K O", "K S", "K O S"}


def random_boxes(seed):
    """Each length of her is cut up in its own way, so that her flats and sides are stepped."""
    pick = random.Random(seed)
    ends = [0, *sorted(pick.sample(range(60, 90, 2), 3)), 100]
    boxes = []
    for x in pairwise(ends):
        for z in pairwise([0, *sorted(pick.sample([0.5, 1, 2, 4, 7], 2)), 10]):
            cuts = sorted(pick.sample([-9, -8, -6.5, -5, -1, 0, 1, 5, 7, 9], 3))
            boxes += [(*x, *y, *z) for y in pairwise([-10, *cuts, 10])]
    return boxes


def by_brute_force(boxes):
    def spans(axis, greatest, least=-99):
        edges = {each[2 * axis + end] for each in boxes for end in (0, 1)}
        places = sorted(
            at for edge in edges | {least} for at in (edge - 0.01, edge + 0.01, edge + 0.02)
        )
        return {
            frozenset(
                i for i, b in enumerate(boxes) if b[2 * axis] < to and start < b[2 * axis + 1]
            )
            for start, to in combinations(places, 2)
            if to - start < greatest and start > least
        }

    def depths(depth_of, greatest):
        limits = {depth_of(each) for each in boxes if depth_of(each) < greatest}
        return [{i for i, b in enumerate(boxes) if depth_of(b) <= limit} for limit in limits]

    damages = [
        (spans(0, LENGTH_M), spans(2, 99), depths(lambda b: b[2] + 10, 4)),
        (spans(0, LENGTH_M), spans(2, 99), depths(lambda b: 10 - b[3], 4)),
        (spans(0, 5), spans(1, 20 / 6), depths(lambda b: b[4], 20 / 15)),
        (spans(0, LENGTH_M, 70), spans(1, 20 / 6), depths(lambda b: b[4], 20 / 15)),
    ]
    found = {
        a & b & c for along, across, deep in damages for a in along for b in across for c in deep
    }
    return {" ".join(sorted(f"T{i}" for i in each)) for each in found if each}


@pytest.mark.parametrize("seed", range(4))
def test_the_cases_are_all_that_any_box_of_damage_opens_and_mirror_with_her(seed):
    boxes = random_boxes(seed)
    mirrored = [(x0, x1, -y1, -y0, z0, z1) for x0, x1, y0, y1, z0, z1 in boxes]
    for each in (boxes, mirrored):
        spaces = [{"id": f"T{i}", "kind": "void", "box_m": list(b)} for i, b in enumerate(each)]
        assert generated(spaces, "ibc", "1") == by_brute_force(boxes)


def in_a_row(*ends):
    return [space(id_, x) for id_, x in zip("ABCDE", pairwise(ends), strict=False)]


@pytest.mark.parametrize(
    ("spaces", "expected"),
    [
        (in_a_row(0, 30, 60, 100), {"A", "B", "C"}),
        (in_a_row(0, 50, 53, 100), {"A", "B", "C", "A B", "B C", "A B C"}),
        (in_a_row(30, 33, 70), {"A", "B", "A B"}),
        ([space("A", (0, 50)), space("B", (52, 100))], {"A", "B", "A B"}),
    ],
)
def test_a_short_tankers_bulkheads_hold_only_if_a_damages_length_apart(spaces, expected):
    assert generated(spaces) == expected


@pytest.mark.parametrize(("step", "is_breached"), [(3.0, False), (3.1, True)])
def test_a_long_step_breaches_a_bulkhead(step, is_breached):
    spaces = [
        space("A", (0, 50), z=(0, 5)),
        space("B", (50, 100), z=(0, 5)),
        space("C", (0, 50 + step), z=(5, 10)),
        space("D", (50 + step, 100), z=(5, 10)),
    ]
    found = generated(spaces)
    assert {"A C", "B D"} <= found and ("A B C D" in found) == is_breached


@pytest.mark.parametrize(("wing", "is_breached"), [(5, False), (3, True)])
def test_a_wing_bulkhead_holds_unless_the_damage_reaches_a_tank_that_passes_it(wing, is_breached):
    spaces = [
        space("A", (20, 50), (-10, wing - 10)),
        space("B", (50, 80), (-10, wing - 10)),
        space("C", (20, 80), (wing - 10, 0), (2, 10)),
    ]
    assert ("A B" in generated(spaces)) == is_breached


def test_a_small_tank_in_a_corner_does_not_spoil_a_bulkhead():
    spaces = in_a_row(0, 50, 100)
    spaces[0]["less"] = ["T"]
    spaces.append(space("T", (48, 50), (-10, -8), (6, 10)))
    assert generated(spaces) == {"A", "B", "T", "A T"}


@pytest.mark.parametrize(
    ("rule", "ship_type", "expected"),
    [
        ("ibc", "1", {"A", "B", "C", "A B", "B C"}),
        ("ibc", "2", {"A", "B", "C", "B C"}),
        ("ibc", "3", {"B", "C", "B C"}),
        ("igc", "2PG", {"A", "B", "C"}),
        ("load-line/27", "B-60", {"B", "C"}),
        ("load-line/27", "B-100", {"B", "C", "B C"}),
        ("load-line/27", "holds", {"C"}),
    ],
)
def test_her_type_says_where_damage_is_assumed(rule, ship_type, expected):
    spaces = in_a_row(0, 20, 60, 100)
    spaces[0]["kind"], spaces[2]["kind"] = "machinery", "hold"
    assert generated(spaces, rule, ship_type) == expected


@pytest.mark.parametrize(
    ("volume", "depth"), [(1000, 0.8), (3000, 0.9), (5000, 1.0), (20_000, 1.6), (40_000, 2.0)]
)
def test_a_gas_carriers_local_damage_goes_by_the_tanks_volume(volume, depth):
    local_m = SURVIVAL_RULES["igc"].local_m
    assert (local_m(volume, "2G"), local_m(volume, "3G")) == pytest.approx((depth, 0.8))


@pytest.mark.parametrize(("ship_type", "is_reached"), [("2G", True), ("3G", False)])
def test_local_damage_reaches_a_large_tank_that_bottom_damage_does_not(ship_type, is_reached):
    """Its 20,520 m³ give 1.62 m. It stands 1.5 m up, and 4.3 m in from each side."""
    tank = space("T", (10, 110), (-5.7, 5.7), (1.5, 19.5), "cargo")
    found = generated([tank], "igc", ship_type, length=120, depth=20)
    assert found == ({"T"} if is_reached else set())


@pytest.mark.parametrize(
    ("summer", "expected"), [(7, set()), (9, {"C D E"}), (17, {"C D E", "B C D E"})]
)
def test_raking_goes_by_her_deadweight_and_only_through_the_shell(summer, expected):
    """Each metre over 5 m of draught is 6560 t. It runs aft to x = 120 m, or to 80 m."""
    bottom = [
        space(id_, x, (-16, 16), (0, 1))
        for id_, x in zip("ABCDE", pairwise((0, 70, 110, 140, 170, 200)), strict=True)
    ]
    over = space("O", (0, 200), (-5, 5), (1, 18), "cargo")
    found = generated([*bottom, over], length=200, breadth=32, depth=18, summer_draught_m=summer)
    assert {each for each in found if len(each.replace(" O", "").split()) > 2} == expected


def test_the_tankers_cases_are_alike_on_both_sides(tanker):
    def mirrored(id_):
        return id_[:-1] + {"P": "S", "S": "P"}.get(id_[-1], id_[-1])

    for rule in SURVIVAL_RULES:
        found = {frozenset(case.spaces) for case in generated_cases(tanker, rule)}
        assert {frozenset(map(mirrored, spaces)) for spaces in found} == found


@pytest.mark.parametrize(
    ("rule", "ship_type", "is_breached"),
    [("igc", "2PG", True), ("igc", "3G", True), ("igc", "2G", False)],
)
def test_an_engine_room_bulkhead_goes_by_its_spacing_unless_exempt(rule, ship_type, is_breached):
    spaces = in_a_row(0, 20, 22, 100)
    spaces[0]["kind"] = "machinery"
    assert ("A B C" in generated(spaces, rule, ship_type)) == is_breached


@pytest.mark.parametrize("ends", [(20, 44, 48, 68), (20, 40, 44, 68), (20, 44, 48)])
def test_a_long_double_bottom_does_not_hide_a_short_wing_tank(ends):
    wings = [
        space(id_, x, (-10, -5), (2, 10)) for id_, x in zip("ABC", pairwise(ends), strict=False)
    ]
    bottom = [space("X", (20, 44), z=(0, 2)), space("Y", (44, 68), z=(0, 2))]
    found = generated(wings + bottom)
    assert generated(wings) <= found and "A B" in found
    assert " ".join("ABC"[: len(wings)]) + " X Y" in found and "X Y" not in found
