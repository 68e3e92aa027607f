import math

import pytest
from pytest import approx

from stability.geometry.waterplane import LEVEL, Waterplane
from stability.unknown import NotKnown
from tests.support.ships import assessed, box, box_keys, ship_from

TANK = {"id": "T", "kind": "ballast", "box_m": [10, 30, 0, 8, 1, 7]}
HEADER = "sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,inertia_m4"
# As yards print it: no centre when empty, and no surface when empty or full.
ROWS = [
    (0, 0, 0, 0, 0, 0),
    *((h, 160 * h, 20, 4, 1 + h / 2, 853.3) for h in range(1, 6)),
    (6, 960, 20, 4, 4, 0),
]


def tabulated(tables=None, **keys):
    space = {"id": "T", "kind": "ballast", "table": "t.csv", **keys}
    return ship_from(box_keys(spaces=[space]), {"t.csv": (HEADER, ROWS), **(tables or {})})


def lying(heel_deg=0.0, trim_m=0.0):
    return Waterplane.through((0, 0, 0), heel_deg, trim_m / 100)


@pytest.mark.parametrize(
    "make", [lambda: box(spaces=[TANK]), lambda: tabulated(ullage_reference_m=6)]
)
@pytest.mark.parametrize(
    "measure",
    [{"percent": 50}, {"volume_m3": 480}, {"mass_t": 492}, {"sounding_m": 3}, {"ullage_m": 3}],
)
def test_every_measure_gives_the_same_contents(make, measure):
    (row,) = assessed(make(), fillings=[{"space": "T", **measure}]).spaces
    assert (row.mass_t, row.lcg_m, row.tcg_m, row.vcg_m, row.ullage_m) == approx(
        (492, 20, 4, 2.5, 3)
    )


def test_a_sounding_is_read_at_the_trim_and_heel_that_it_gives():
    found = assessed(
        box(kg=8.5, spaces=[{**TANK, "sounding_pipe_m": [10, 8, 1]}]),
        fillings=[{"space": "T", "sounding_m": 3}],
    )
    at_middle_m = 3 - 10 * found.trim_m / 100 + 4 * math.tan(math.radians(found.heel_deg))
    assert found.heel_deg < -3
    assert found.spaces[0].volume_m3 == approx(160 * at_middle_m, abs=0.01)


def test_a_space_is_clipped_to_the_hull_and_can_leave_out_another():
    spaces = [
        {"id": "IN", "kind": "cargo", "box_m": [0, 10, -8, 8, 2, 20]},
        {"id": "OUT", "kind": "ballast", "box_m": [-5, 10, -15, 15, -3, 20], "less": ["IN"]},
    ]
    ship = box(spaces=spaces)
    assert [space.shape.capacity_m3 for space in ship.spaces.values()] == approx([1280, 720])


def test_a_tables_zeros_neither_move_the_centre_nor_fade_the_free_surface():
    shape = tabulated().spaces["T"].shape
    assert shape.level(16).centre == approx((20, 4, 1.5))
    assert [shape.level(volume).inertia_m4 for volume in (16, 930)] == approx([853.3, 853.3])


def test_correction_tables_add_to_the_sounding_and_the_volume():
    tables = {
        "trim.csv": ("trim_m,sounding_m,correction_m", [(2, 0, -0.2), (2, 6, -0.2)]),
        "heel.csv": (
            "heel_deg,sounding_m,correction_m3",
            [(a, h, 11 * a) for a in (-3, 3) for h in (0, 6)],
        ),
    }
    shape = (
        tabulated(tables, trim_corrections="trim.csv", heel_corrections="heel.csv")
        .spaces["T"]
        .shape
    )
    assert shape.gauged_m3(3, False, None, lying(1.5, 1)) == approx(160 * 2.9 + 16.5)
    with pytest.raises(
        NotKnown, match=r"the trim, 2.50 m by the stern, is outside the trim corrections"
    ):
        shape.gauged_m3(3, False, None, lying(0, 2.5))
    with pytest.raises(NotKnown, match=r"the heel, 4.0° to port, is outside"):
        shape.gauged_m3(3, False, None, lying(-4, 0))


def test_an_ullage_table_over_trim_is_read_between_its_columns():
    rows = [
        (t, 7 - h, max(160 * h - 8 * t, 0), 20, 4, 1 + h / 2, 853.3)
        for t in (0, 2)
        for h in range(7)
    ]
    ship = tabulated({"t.csv": (f"trim_m,ullage_m,{HEADER.partition(',')[2]}", rows)})
    assert ship.spaces["T"].shape.gauged_m3(4.5, True, None, lying(0, 0.5)) == approx(400 - 4)


def test_a_gauge_away_from_the_pipe_is_carried_to_it():
    shape = tabulated(sounding_pipe_m=[20, 4, 1]).spaces["T"].shape
    assert shape.gauged_m3(5, True, (10, 4, 9), lying(0, 2)) == approx(160 * 2.8)


@pytest.mark.parametrize("make", [lambda: box(spaces=[TANK]), tabulated])
def test_a_sounding_beyond_the_tank_is_refused_and_not_clamped(make):
    ship = make()
    with pytest.raises(NotKnown, match="above its top"):
        ship.spaces["T"].shape.gauged_m3(6.2, False, None, LEVEL)
    found = assessed(ship, fillings=[{"space": "T", "volume_m3": 1000}])
    assert (found.verdict, found.displacement_t) == ("unknown", None)
    assert "T: 1000.0 m³ does not fit" in found.reasons[0]


def test_a_dry_pipe_on_the_high_side_says_what_it_could_hide():
    ship = box(
        tcg=-0.9, spaces=[{**TANK, "box_m": [10, 90, 0, 8, 1, 7], "sounding_pipe_m": [20, 8, 1]}]
    )
    found = assessed(ship, fillings=[{"space": "T", "sounding_m": 0}])
    wedge_m3 = 80 * 8 * (8 * math.tan(math.radians(found.heel_deg)) / 2 + 0.001)
    assert any(f"could hide {wedge_m3:.0f} m³" in notice for notice in found.notices)
