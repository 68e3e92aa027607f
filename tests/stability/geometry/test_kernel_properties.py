"""Seeded properties of the cut, on random solids and on planes that are hard to get right."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import keelwatch
from shipconfig.meshes.clipping import convex, manifold_of, mesh_of
from shipconfig.meshes.mesh import box_mesh
from stability.geometry.polygons import area_above
from stability.geometry.solid import Solid
from stability.geometry.waterplane import Waterplane

seeds = st.integers(0, 10_000)
heels = st.floats(-180, 180)
pitches = st.floats(-1.2, 1.2)


def random_body(seed):
    """A convex body with a bite taken out of it."""
    random = np.random.default_rng(seed)
    points = random.normal(size=(60, 3)) * (20, 5, 3) + (80, 1, 6)
    return convex(points) - convex(points[:8] + np.array([10, 3, 0]))


def solid_of(body):
    return Solid(mesh_of(body).triangles)


def plane_through(point, heel_deg, pitch_rad):
    return Waterplane(heel_deg, pitch_rad, Waterplane(heel_deg, pitch_rad, 0).height_m(point))


@given(seeds, heels, pitches, st.floats(-6, 6), st.booleans())
def test_cut_agrees_with_an_independent_boolean_library(seed, heel_deg, pitch_rad, rise, at_corner):
    body = random_body(seed)
    solid = solid_of(body)
    point = solid.triangles[seed % len(solid.triangles), 0] if at_corner else (80, 1, 6 + rise)
    # The library takes a plane that is very nearly level for a level one.
    plane = plane_through(point, round(heel_deg, 1), round(pitch_rad, 3))
    expected = body.trim_by_plane([-each for each in plane.up], -plane.offset_m).volume()
    assert solid.below(plane).volume_m3 == approx(expected, abs=1e-7)


@given(seeds, heels, pitches)
def test_volume_and_moment_are_conserved_across_a_plane(seed, heel_deg, pitch_rad):
    solid = solid_of(random_body(seed))
    plane = plane_through((80, 1, 6), heel_deg, pitch_rad)
    below, above = (
        solid.below(plane),
        solid.below(Waterplane(heel_deg + 180, -pitch_rad, -plane.offset_m)),
    )
    assert below.volume_m3 + above.volume_m3 == approx(solid.volume_m3)
    moment = sum(part.volume_m3 * np.array(part.centre) for part in (below, above))
    assert moment / solid.volume_m3 == approx(solid.whole.centre, abs=1e-9)
    assert below.area_m2 == approx(above.area_m2)


@given(seeds, heels, pitches)
def test_a_mirrored_solid_gives_the_mirrored_cut(seed, heel_deg, pitch_rad):
    solid = solid_of(random_body(seed))
    mirrored = Solid((solid.triangles * (1, -1, 1))[:, ::-1])
    plane = plane_through((80, 1, 6), heel_deg, pitch_rad)
    own, other = (
        solid.below(plane),
        mirrored.below(Waterplane(-heel_deg, pitch_rad, plane.offset_m)),
    )
    assert other.centre == approx(np.array(own.centre) * (1, -1, 1))
    assert other.transverse_inertia_m4 == approx(own.transverse_inertia_m4)


@given(seeds, heels, pitches, st.sampled_from([0, 1e-7, 0.02, 0.5, 0.98, 1 - 1e-7, 1]))
def test_liquid_keeps_its_volume_from_empty_to_full(seed, heel_deg, pitch_rad, share):
    solid = solid_of(random_body(seed))
    liquid = solid.holding(share * solid.volume_m3, Waterplane(heel_deg, pitch_rad, 0))
    assert liquid.volume_m3 == approx(share * solid.volume_m3, abs=1e-9 * solid.volume_m3)
    assert np.isfinite(liquid.centre).all()
    if share == 1:
        assert liquid.centre == approx(solid.whole.centre)


@pytest.mark.parametrize(
    ("height", "volume", "area"), [(0, 0, 0), (2, 160, 80), (3, 180, 20), (6, 240, 20), (7, 240, 0)]
)
def test_planes_along_the_faces_of_a_stepped_tank(height, volume, area):
    body = manifold_of(box_mesh((0, 10, 0, 8, 0, 6))) - manifold_of(box_mesh((0, 10, 0, 6, 2, 6)))
    part = solid_of(body).below(Waterplane(0, 0, height))
    assert (part.volume_m3, part.area_m2) == approx((volume, area), abs=1e-9)


def test_plane_through_two_edges_of_a_box_halves_it():
    part = Solid(box_mesh((0, 10, -4, 4, 0, 8)).triangles).below(plane_through((0, 4, 0), 45, 0))
    assert part.volume_m3 == approx(320)
    assert part.centre == approx((5, -4 / 3, 8 / 3))
    assert part.transverse_inertia_m4 == approx(10 * (8 * math.sqrt(2)) ** 3 / 12)


@given(st.floats(9_000, 50_000), st.floats(78, 90), st.floats(-1, 1), st.floats(5, 12))
def test_the_curve_of_a_mirrored_loading_is_the_mirror_image(tanker, mass, lcg, tcg, vcg):
    heels_deg = np.arange(-90.0, 91, 15)
    own = keelwatch.gz_curve(tanker, mass, (lcg, tcg, vcg), heels_deg)
    assert own == approx(-keelwatch.gz_curve(tanker, mass, (lcg, -tcg, vcg), -heels_deg), abs=1e-7)


def test_overlapping_side_views_count_once():
    hull = ((0, 0), (100, 0), (100, 10), (0, 10))
    cargo = ((20, 8), (60, 8), (60, 14), (20, 14))
    peak = ((50, 10), (80, 10), (50, 16))
    area, _, moment = area_above((hull, cargo), 4, 0)
    assert (area, moment) == approx((600 + 160, 600 * 7 + 160 * 12))
    assert area_above((hull, cargo, peak), 4, 0)[0] == approx(760 + 90 - 40)
    assert area_above((hull,), 5, -0.02)[0] == approx(600)
