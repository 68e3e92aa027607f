import math

import pytest
from pytest import approx

import keelwatch
from tests.support.ships import (
    RHO,
    assessed,
    bisected,
    box,
    criterion,
    gz_at,
    integral,
    section_gz,
    wall_sided_gz,
)

MICRON = 1e-6


def tan(degrees):
    return math.tan(math.radians(degrees))


def test_wall_sided_box_matches_the_closed_form():
    found = assessed(box())
    assert found.gm_m == approx(2.5 + 400 / 60 - 6, abs=MICRON)
    wall_sided = [point for point in found.gz if abs(point.heel_deg) < 26]
    assert len(wall_sided) == 21
    for point in wall_sided:
        assert point.gz_m == approx(wall_sided_gz(20, 5, 6, point.heel_deg), abs=MICRON)


@pytest.mark.parametrize("draught", [0.8, 3.0, 5.0, 9.3])
def test_box_matches_its_clipped_section_at_every_angle(draught):
    found = assessed(box(draught=draught, kg=5.0, tcg=0.2))
    for heel_deg in range(-90, 91, 5):
        assert gz_at(found, heel_deg) == approx(
            section_gz(20, 10, draught, 5, heel_deg, 0.2), abs=MICRON
        )


def test_area_under_a_wall_sided_curve_matches_the_closed_form():
    gm, bm, heel = 5 + 400 / 120 - 7, 400 / 120, math.radians(30)
    area = gm * (1 - math.cos(heel)) + bm / 2 * (1 / math.cos(heel) + math.cos(heel) - 2)
    assert criterion(assessed(box(depth=20, draught=10, kg=7)), "area-0-30").value == approx(
        area, abs=MICRON
    )


@pytest.mark.parametrize("gm", [-0.0005, -0.05, -0.4])
def test_angle_of_loll_matches_the_closed_form(gm):
    bm = 400 / 60
    found = assessed(box(kg=2.5 + bm - gm))
    assert tan(found.heel_deg) == approx(math.sqrt(-2 * gm / bm), abs=MICRON)
    assert found.lolls
    assert found.verdict == "fail"


def test_list_matches_the_wall_sided_equation():
    found = assessed(box(tcg=0.5))
    gm, bm, slope = found.gm_m, 400 / 60, tan(-found.heel_deg)
    assert found.heel_deg < 0, "a weight to port lists her to port"
    assert slope * (gm + bm * slope**2 / 2) == approx(0.5, abs=MICRON)


def test_trim_matches_the_wall_sided_equation():
    found = assessed(box(lcg=47.0))
    bml, slope = 100**2 / 60, found.trim_m / 100
    assert slope * (2.5 + bml - 6 + bml * slope**2 / 2) == approx(3.0, abs=MICRON)
    assert (found.draught_aft_m + found.draught_fore_m) / 2 == approx(5, abs=MICRON)


def test_liquid_shift_matches_the_closed_form():
    ship = box(draught=4, spaces=[{"id": "T", "kind": "ballast", "box_m": [30, 70, -5, 5, 1, 9]}])
    found = assessed(ship, fillings=[{"space": "T", "percent": 50, "density_t_m3": 0.9}])
    liquid_t, light_t = 40 * 10 * 4 * 0.9, 8000 * RHO
    total_t = liquid_t + light_t
    draught, kg = total_t / (2000 * RHO), (light_t * 6 + liquid_t * 3) / total_t
    gg0 = 0.9 * 40 * 10**3 / 12 / total_t
    for heel_deg in (5, 10, 15, 20, 25):
        loss = gg0 * math.sin(math.radians(heel_deg)) * (1 + tan(heel_deg) ** 2 / 2)
        assert gz_at(found, heel_deg) == approx(
            wall_sided_gz(20, draught, kg, heel_deg) - loss, abs=MICRON
        )


def test_flooding_and_deck_edge_angles_are_found_between_grid_points():
    openings = [
        {"id": "vent S", "point_m": [50, -8, 8.3]},
        {"id": "vent P", "point_m": [50, 8, 8.0]},
        {"id": "air pipe", "point_m": [50, 9, 6.0], "closure": "weathertight"},
    ]
    found = assessed(box(openings=openings))
    assert tan(found.flooding_angle_deg) == approx(3 / 8, abs=MICRON)
    assert (found.flooding_opening, found.flooding_side) == ("vent P", "port")
    assert tan(found.deck_edge_angle_deg) == approx(0.5, abs=MICRON)


def test_greatest_lever_and_vanishing_angle_are_on_the_curve():
    def gz(heel_deg):
        return section_gz(20, 10, 5, 6.5, heel_deg)

    found = assessed(box(kg=6.5))
    peak_deg = bisected(lambda heel: gz(heel + 1e-3) - gz(heel - 1e-3), 27, 60)
    assert criterion(found, "angle-max-gz").value == approx(peak_deg, abs=0.01)
    assert criterion(found, "gz-30").value == approx(gz(peak_deg), abs=1e-5)
    assert found.vanishing_angle_deg == approx(bisected(gz, 45, 89), abs=1e-3)
    assert criterion(found, "area-30-40").value == approx(integral(gz, 30, 40, 40), abs=1e-6)


def test_trim_is_free_as_she_heels():
    """A trimmed box loses reserve at her deep end. The levers are from a sum over 400 sections."""
    ship, heel = box(depth=8), math.radians(30)

    def buoyancy(offset, slope):
        volume = mx = my = mz = 0.0
        for x in ((i + 0.5) / 4 for i in range(400)):
            for y in ((j + 0.5) / 10 - 10 for j in range(200)):
                depth = min(max(offset - slope * (x - 50) - y * math.tan(heel), 0), 8) / 40
                volume, mx, my, mz = (
                    volume + depth,
                    mx + depth * x,
                    my + depth * y,
                    mz + depth * depth * 20,
                )
        return volume, mx / volume, my / volume, mz / volume

    volume, x, y, z = buoyancy(5.0, 0.04)
    # G lies on the centreline, in the vertical plane across the ship through B.
    pitch = math.atan(0.04 * math.cos(heel))
    lcg = x + math.tan(pitch) * (-y * math.sin(heel) + (5 - z) * math.cos(heel))
    expected = -y * math.cos(heel) - (5 - z) * math.sin(heel)
    assert keelwatch.gz_curve(ship, volume * RHO, (lcg, 0, 5), [30])[0] == approx(
        expected, abs=1e-4
    )
    assert abs(expected - section_gz(20, 8, volume / 2000, 5, 30)) > 0.02
