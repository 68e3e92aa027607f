import math

import pytest
from pytest import approx

from tests.support.ships import assessed, box, gz_at, section_centre, table_box

TANK = [30, 70, -5, 5, 1, 6]
INERTIA = 40 * 10**3 / 12


def loaded(percent, kind="ballast", filling=None, **keys):
    ship = box(draught=4, spaces=[{"id": "T", "kind": kind, "box_m": TANK}], **keys)
    return assessed(
        ship, fillings=[{"space": "T", "percent": percent, "density_t_m3": 1.0, **(filling or {})}]
    )


def loss_tm(found, heel_deg):
    """The heeling moment of the liquid: GZ against that of the same mass frozen."""
    (row,) = found.spaces
    frozen = {"name": "Ice", "mass_t": row.mass_t, "lcg_m": 50, "vcg_m": row.vcg_m}
    return (
        gz_at(assessed(box(draught=4), weights=[frozen]), heel_deg) - gz_at(found, heel_deg)
    ) * found.displacement_t


def real_shift_tm(share, heel_deg):
    y, z = section_centre(10, 5, 5 * share, heel_deg)
    heel = math.radians(heel_deg)
    return 2000 * share * (-y * math.cos(heel) + (z - 2.5 * share) * math.sin(heel))


@pytest.mark.parametrize(
    ("percent", "moment"), [(0, 0), (1, INERTIA), (97.9, INERTIA), (98, 0), (100, 0)]
)
def test_a_ballast_tank_counts_below_98_percent(percent, moment):
    found = loaded(percent)
    assert found.free_surface_tm == approx(moment)
    assert found.gm_m == approx(found.gm_solid_m - moment / found.displacement_t)


@pytest.mark.parametrize("percent", [98, 100])
def test_a_nominally_full_cargo_tank_is_corrected_at_98_percent_and_5_degrees(percent):
    # The 2 % of air is a triangle of 1 m² in the high corner; its long side is the surface.
    heel = math.radians(5)
    width = math.sqrt(2 / math.tan(heel)) / math.cos(heel)
    found = loaded(percent, "cargo")
    assert found.free_surface_tm == approx(40 * width**3 / 12)
    assert loss_tm(found, 30) == approx(real_shift_tm(0.98, 30))


@pytest.mark.parametrize("heel_deg", [10, 30, 60])
def test_the_three_methods_for_the_lever(heel_deg):
    assert loss_tm(loaded(20), heel_deg) == approx(real_shift_tm(0.2, heel_deg))
    by_inertia = loaded(20, free_surface_method="inertia")
    assert loss_tm(by_inertia, heel_deg) == approx(INERTIA * math.sin(math.radians(heel_deg)))
    # Mfs is the real shift in a half-full box, whatever the filling. The misprinted cot θ is not.
    assert loss_tm(loaded(20, free_surface_method="mfs"), heel_deg) == approx(
        real_shift_tm(0.5, heel_deg)
    )


def test_a_consumable_takes_the_worst_filling_at_each_heel():
    assert loss_tm(loaded(10, "fuel"), 40) == approx(real_shift_tm(0.5, 40))
    assert loss_tm(loaded(10, "fuel", {"free_surface": "actual"}), 40) == approx(
        real_shift_tm(0.1, 40)
    )


def test_a_consumable_takes_its_widest_surface():
    vee = [[x, y, z] for x in (40, 60) for y, z in ((0, 1), (-6, 7), (6, 7))]
    ship = box(spaces=[{"id": "T", "kind": "fresh-water", "corners_m": vee}])
    assert assessed(ship, fillings=[{"space": "T", "percent": 25}]).free_surface_tm == approx(
        20 * 12**3 / 12, rel=1e-4
    )
    actual = assessed(ship, fillings=[{"space": "T", "percent": 25, "free_surface": "actual"}])
    assert actual.free_surface_tm == approx(20 * 6**3 / 12)


def test_the_worst_pair_of_each_consumable_is_slack_even_when_all_are_full():
    spaces = [
        {"id": "1P", "kind": "fuel", "box_m": [10, 20, 5, 10, 0, 3]},
        {"id": "1S", "kind": "fuel", "box_m": [10, 20, -10, -5, 0, 3]},
        {"id": "2C", "kind": "fuel", "box_m": [80, 90, -3, 3, 0, 3]},
        {"id": "FW", "kind": "fresh-water", "box_m": [48, 52, -1, 1, 0, 3]},
    ]
    found = assessed(
        box(spaces=spaces),
        fillings=[{"space": s["id"], "percent": 100, "density_t_m3": 1} for s in spaces],
    )
    assert [row.fsm_tm for row in found.spaces] == approx([1250 / 12, 1250 / 12, 0, 32 / 12])


def test_a_tank_that_will_be_filled_at_sea_counts_while_empty():
    assert loaded(0, filling={"free_surface": "maximum"}).free_surface_tm == approx(INERTIA)


@pytest.mark.parametrize(("length", "is_small"), [(26, True), (28, False)])
def test_a_small_tank_is_left_out_of_the_lever_but_not_of_gm(length, is_small):
    # Mfs at 30° is 16 · 4 · 0.0486 = 3.11 t·m for each metre; 0.01 of the lightship is 82 t·m.
    space = {"id": "T", "kind": "ballast", "box_m": [50 - length / 2, 50 + length / 2, -2, 2, 1, 5]}
    ship = box(draught=4, ignore_small_tanks=True, spaces=[space])
    found = assessed(ship, fillings=[{"space": "T", "percent": 50, "density_t_m3": 1.0}])
    assert (abs(loss_tm(found, 30)) < 1e-3) == is_small
    assert found.free_surface_tm == approx(length * 4**3 / 12)


def test_bulk_cargo_has_no_free_surface_and_its_level_follows_its_stowage_factor():
    ship = box(draught=4, spaces=[{"id": "H", "kind": "hold", "box_m": TANK}])
    (row,) = assessed(
        ship, fillings=[{"space": "H", "mass_t": 1000, "stowage_factor_m3_t": 1.2}]
    ).spaces
    assert (row.volume_m3, row.vcg_m, row.fsm_tm) == approx((1200, 2.5, 0))


def test_a_tables_ship_uses_the_upright_inertia_unless_told_to_shift():
    keys = {"draught": 4, "spaces": [{"id": "T", "kind": "ballast", "box_m": TANK}]}
    fillings = [{"space": "T", "percent": 20, "density_t_m3": 1.0}]
    usual = assessed(table_box(**keys), fillings=fillings)
    shifted = assessed(table_box(**keys, free_surface_method="shift"), fillings=fillings)
    gained_tm = (gz_at(shifted, 30) - gz_at(usual, 30)) * usual.displacement_t
    assert gained_tm == approx(INERTIA / 2 - real_shift_tm(0.2, 30))
