"""A mesh gives its true volume or is refused. The hull is a box of 100 × 20 × 10 m."""

import gzip

import numpy as np
import pytest
from pytest import approx

import keelwatch
from shipconfig.meshes.mesh import box_mesh
from tests.support.ships import box_keys, write_ship


def box(*ranges):
    return box_mesh(ranges).triangles


def quartered(triangles):
    a, b, c = triangles.transpose(1, 0, 2)
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    parts = ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))
    return np.concatenate([np.stack(part, axis=1) for part in parts])


def turned(triangles, which):
    return np.where(which[:, None, None], triangles[:, ::-1], triangles)


def loaded(folder, triangles, spaces=(), **hull):
    facets = (
        "facet normal 0 0 0\nouter loop\n"
        + "".join(f"vertex {x!r} {y!r} {z!r}\n" for x, y, z in corners)
        + "endloop\nendfacet\n"
        for corners in triangles.tolist()
    )
    (folder / "h.stl").write_text(f"solid h\n{''.join(facets)}endsolid h\n")
    keys = box_keys(hull={"mesh": "h.stl", **hull}, spaces=list(spaces))
    return keelwatch.load_ship(write_ship(folder, keys))


BOX = box(0, 100, -10, 10, 0, 10)
FINE = quartered(quartered(BOX))
IS_DECK = (FINE[:, :, 2] == 10).all(axis=1)
CRACKED = np.concatenate([BOX[:-2], quartered(BOX[-2:])])
HALF = quartered(box(0, 100, 0, 10, 0, 10))
BULKHEAD = box(40, 50, -10, 10, 0, 10)[:2]
RANDOM = np.random.default_rng(1)


@pytest.mark.parametrize(
    ("triangles", "keys"),
    [
        (turned(FINE, RANDOM.random(len(FINE)) < 0.5), {}),
        (FINE + RANDOM.normal(0, 1e-5, FINE.shape), {}),
        (np.concatenate([BOX, BOX]), {}),
        (np.concatenate([BOX, BOX[:3]]), {}),
        (CRACKED, {}),
        (turned(CRACKED, np.arange(len(CRACKED)) >= 10), {}),
        (np.concatenate([box(0, 60, -10, 10, 0, 10), box(40, 100, -10, 10, 0, 10)]), {}),
        (np.concatenate([box(0, 60, -10, 10, 0, 10), box(60, 100, -10, 10, 0, 10)]), {}),
        (np.concatenate([CRACKED, box(10, 20, -5, 5, 2, 8)[:, ::-1]]), {}),
        (FINE[~IS_DECK], {"cap_deck": True}),
        (HALF, {"half": True}),
        (
            HALF[HALF[:, :, 1].any(axis=1) & (HALF[:, :, 2] < 10).any(axis=1)],
            {"half": True, "cap_deck": True},
        ),
    ],
)
def test_a_flawed_mesh_is_mended_and_can_be_clipped_to(tmp_path, triangles, keys):
    tank = {"id": "T", "kind": "ballast", "box_m": [30, 70, 0, 50, -5, 50]}
    ship = loaded(tmp_path, triangles, [tank], **keys)
    assert ship.hull.solid.volume_m3 == approx(20_000, rel=1e-5)
    assert ship.hull.at_draught(5).kmt_m == approx(2.5 + 400 / 60, rel=1e-5)
    assert ship.spaces["T"].shape.capacity_m3 == approx(4000, rel=1e-5)


def test_axes_scale_and_origin_place_a_wedge_bow_first(tmp_path):
    wedge = BOX.copy()
    wedge[:, :, 1] *= 1 - wedge[:, :, 0] / 100
    x, y, z = wedge.transpose(2, 0, 1)
    drawn = 1000 * np.stack([50 - x, z, y], axis=2)
    hull = loaded(tmp_path, drawn, scale=0.001, axes=["-x", "z", "y"], origin_m=[50, 0, 0]).hull
    assert (hull.solid.volume_m3, *hull.solid.whole.centre) == approx((10_000, 100 / 3, 0, 5))


def test_a_capped_deck_follows_the_sheer(tmp_path):
    sheered = FINE[~IS_DECK].copy()
    sheered[:, :, 2] *= 1 + np.abs(sheered[:, :, 0] - 50) / 250
    assert loaded(tmp_path, sheered, cap_deck=True).hull.solid.volume_m3 == approx(22_000)


def test_plating_and_an_appendage_add_buoyancy_but_no_capacity(tmp_path):
    skeg = {"id": "Skeg", "box_m": [5, 15, -0.5, 0.5, -1.02, 3]}
    tank = {"id": "T", "kind": "ballast", "box_m": [0, 20, -50, 50, -5, 2]}
    ship = loaded(tmp_path, FINE, [tank], shell_thickness_m=0.02, appendages=[skeg])
    assert ship.hull.solid.volume_m3 == approx(100.04 * 20.04 * 10.02 + 10)
    assert ship.spaces["T"].shape.capacity_m3 == approx(800)


@pytest.mark.parametrize(
    ("triangles", "keys", "message"),
    [
        (FINE[1:], {}, "hole or an inner surface near x 0.00"),
        (FINE[1:], {"cap_deck": True}, "hole or an inner surface near x 0.00"),
        (np.concatenate([BOX, BULKHEAD]), {}, "inner surface near x 40.00, y 0.00, z 5.00"),
        (HALF[HALF[:, :, 1].any(axis=1)], {}, "set half = true"),
        (BOX, {"half": True}, "A half lies to one side"),
        (HALF, {}, "does not fit"),
        (BOX[:, :, [0, 2, 1]], {}, "Check the scale, axes"),
        (np.concatenate([BOX, box(0, 30, -10, 5, 0, 5)]), {}, "overlaps itself"),
        (BOX, {"appendages": [{"id": "A", "box_m": [5, 6, 0, 1, 20, 21]}]}, "from the hull"),
    ],
)
def test_a_mesh_in_doubt_is_refused_with_its_place(tmp_path, triangles, keys, message):
    with pytest.raises(keelwatch.BadInput, match=message):
        loaded(tmp_path, triangles, **keys)


def test_a_small_file_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("shipconfig.meshes.mesh.MAX_MESH_BYTES", 2**20)
    (tmp_path / "h.stl.gz").write_bytes(gzip.compress(bytes(2**21)) + gzip.compress(b"x"))
    with pytest.raises(keelwatch.BadInput, match="unpacks to more than the limit"):
        keelwatch.load_ship(write_ship(tmp_path, box_keys(hull={"mesh": "h.stl.gz"})))
