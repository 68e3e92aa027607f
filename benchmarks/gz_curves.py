"""Free-trim GZ curves beside navaltoolbox, through each program's public call."""

import gzip
import io
import tempfile
import time
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import manifold3d
import navaltoolbox
import numpy as np
import trimesh

import keelwatch
from benchmarks.timing import DATA, median_s, mesh_ship
from stability.quantities import Floats
from stability.ship.hulls.interface import Load

DTMB = DATA / "dtmb5415" / "dtmb5415.stl"
DTC, DTC_SCALE = DATA / "dtc" / "DTC-scaled.stl.gz", 59.407
HEELS_13 = [5.0 * step for step in range(13)]

Loading = tuple[float, tuple[float, float, float]]


def dtmb_loading(number: int) -> Loading:
    """Near the published loading, and different in every call so that nothing can be cached."""
    return 8635 + 0.37 * (number % 997), (70.24 + 1e-4 * (number % 991), 0.0, 7.555)


def peer_levers(
    calculator: navaltoolbox.StabilityCalculator,
    loading: Loading,
    heels: list[float],
) -> list[float]:
    return list(calculator.gz_curve(1000 * loading[0], loading[1], heels).values())


def peer_of(mesh: Path) -> navaltoolbox.StabilityCalculator:
    return navaltoolbox.StabilityCalculator(
        navaltoolbox.Vessel(navaltoolbox.Hull(str(mesh))), 1025.0
    )


@cache
def dtmb_peer() -> navaltoolbox.StabilityCalculator:
    return peer_of(DTMB)


def peer_curve_s() -> float:
    """The unit in which other work is measured: one of the peer's 13-angle DTMB curves."""
    return median_s(lambda number: peer_levers(dtmb_peer(), dtmb_loading(number), HEELS_13))


def dtc_loading(number: int) -> Loading:
    """At about her design draught of 14.5 m."""
    return 177_733 + 3.7 * (number % 997), (174.06 + 1e-4 * (number % 991), 0.0, 23.68)


def mesh_of(triangles: Floats) -> trimesh.Trimesh:
    return trimesh.Trimesh(triangles.reshape(-1, 3), np.arange(3 * len(triangles)).reshape(-1, 3))


def error_by_manifold_m(
    ship: keelwatch.Ship, loading: Loading, heel_deg: float, gz_m: float
) -> float:
    """Cuts the hull at our waterplane: the most by which draught, balance in trim or GZ is out."""
    assert ship.hull.solid
    plane = ship.hull.afloat(Load(*loading, 1.025)).waterplane(heel_deg)
    mesh = mesh_of(ship.hull.solid.triangles)
    solid = manifold3d.Manifold(
        manifold3d.Mesh64(np.array(mesh.vertices), np.array(mesh.faces, np.uint64))
    )
    cut = solid.trim_by_plane(tuple(-each for each in plane.up), -plane.offset_m).to_mesh64()
    below = trimesh.Trimesh(cut.vert_properties[:, :3], cut.tri_verts)
    port = np.array([0, np.cos(np.radians(heel_deg)), -np.sin(np.radians(heel_deg))])
    arm_m = np.array(loading[1]) - below.center_mass
    sinkage_m = (below.volume - loading[0] / 1.025) / (ship.lpp_m * ship.depth_m)
    return float(np.abs([sinkage_m, arm_m @ np.cross(port, plane.up), arm_m @ port - gz_m]).max())


def ten_times(triangles: Floats) -> Floats:
    """The same surface. Each triangle is cut in nine, and of every other one a ninth again in three."""

    def at(i: int, j: int) -> Floats:
        point: Floats = (
            i * triangles[:, 0] + j * triangles[:, 1] + (3 - i - j) * triangles[:, 2]
        ) / 3
        return point

    ninths = [(at(i + 1, j), at(i, j + 1), at(i, j)) for i in range(3) for j in range(3 - i)]
    ninths += [
        (at(i, j + 1), at(i + 1, j), at(i + 1, j + 1)) for i in range(2) for j in range(2 - i)
    ]
    *parts, last = (np.stack(corners, axis=1) for corners in ninths)
    a, b, c = last[::2].transpose(1, 0, 2)
    thirds = [np.stack((*edge, (a + b + c) / 3), axis=1) for edge in ((a, b), (b, c), (c, a))]
    return np.concatenate([*parts, last[1::2], *thirds])


def race(
    title: str,
    ship: keelwatch.Ship,
    peer: navaltoolbox.StabilityCalculator,
    loading: Callable[[int], Loading],
    heels: list[float],
) -> bool:
    """Where the two curves differ most, a third program says which is right."""
    own_m = keelwatch.gz_curve(ship, *loading(7), heels)
    apart_m = np.abs(own_m - peer_levers(peer, loading(7), heels))
    worst = int(apart_m.argmax())
    error_m = error_by_manifold_m(ship, loading(7), heels[worst], own_m[worst])
    own_s = median_s(lambda number: keelwatch.gz_curve(ship, *loading(number), heels))
    peer_s = median_s(lambda number: peer_levers(peer, loading(number), heels), least=3)
    print(
        f"{title}: {1e3 * own_s:.2f} ms against {1e3 * peer_s:.0f} ms, {peer_s / own_s:.0f} times as fast; "
        f"{1e3 * apart_m.max():.0f} mm from the peer, at {heels[worst]:g}°, and there {1e3 * error_m:.3f} "
        "mm from manifold3d"
    )
    return bool(peer_s / own_s >= 100 and error_m < 0.001)


def in_turns(ship: keelwatch.Ship, calls: int = 60) -> bool:
    """Call by call, so that each finds the processor's caches as the other left them."""
    own_s, peer_s = [], []
    for number in range(calls):
        started_s = time.perf_counter()
        peer_levers(dtmb_peer(), dtmb_loading(number), HEELS_13)
        between_s = time.perf_counter()
        keelwatch.gz_curve(ship, *dtmb_loading(number), HEELS_13)
        own_s.append(time.perf_counter() - between_s)
        peer_s.append(between_s - started_s)
    ratio = np.median(peer_s) / np.median(own_s)
    print(
        f"DTMB 5415, 13 angles, in turns: {1e3 * np.median(own_s):.2f} ms, {ratio:.0f} times as fast"
    )
    return bool(ratio >= 100)


def finer(ship: keelwatch.Ship, folder: Path) -> bool:
    assert ship.hull.solid
    mesh = mesh_of(ten_times(ship.hull.solid.triangles))
    mesh.export(folder / "fine.obj", digits=12)
    fine = mesh_ship(folder / "fine.obj", 142, 19.06, 12)

    def curve(which: keelwatch.Ship, number: int) -> Floats:
        return keelwatch.gz_curve(which, *dtmb_loading(number), HEELS_13)

    # In turns, since a machine's speed drifts over seconds.
    ratio = np.median(
        [
            median_s(partial(curve, fine), 0.1) / median_s(partial(curve, ship), 0.1)
            for _ in range(25)
        ]
    )
    apart_m = np.abs(curve(fine, 3) - curve(ship, 3)).max()
    print(f"10 times the triangles: {ratio:.1f} times the time; {1e3 * apart_m:.4f} mm apart")
    return bool(ratio <= 4 and apart_m < 1e-5)


def run() -> bool:
    ship = mesh_ship(DTMB, 142, 19.06, 12)
    exact_m = np.abs(
        keelwatch.gz_curve(ship, *dtmb_loading(0), [10, 30, 60]) - [0.3321, 0.9784, 0.5941]
    ).max()
    print(f"DTMB 5415 is {1e3 * exact_m:.2f} mm from the exact values")
    met = [
        exact_m < 0.001,
        race("DTMB 5415, 13 angles", ship, dtmb_peer(), dtmb_loading, HEELS_13),
        in_turns(ship),
        race(
            "DTMB 5415, 91 angles",
            ship,
            dtmb_peer(),
            dtmb_loading,
            [float(heel) for heel in range(91)],
        ),
    ]
    with tempfile.TemporaryDirectory() as name:
        full_size = Path(name) / "dtc.stl"
        model = trimesh.load_mesh(io.BytesIO(gzip.decompress(DTC.read_bytes())), "stl")
        model.vertices = model.vertices * DTC_SCALE
        model.export(full_size)
        dtc = mesh_ship(DTC, 355, 51, 32, DTC_SCALE)
        met += [
            race("DTC, 13 angles", dtc, peer_of(full_size), dtc_loading, HEELS_13),
            finer(ship, Path(name)),
        ]
    return all(met)
