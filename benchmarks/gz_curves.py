"""Free-trim GZ curves beside navaltoolbox, through each program's public call."""

import gzip
import io
import tempfile
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import navaltoolbox
import numpy as np
import trimesh

import keelwatch
from benchmarks.timing import DATA, median_s, mesh_ship
from stability.quantities import Floats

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


def race(
    title: str,
    ship: keelwatch.Ship,
    peer: navaltoolbox.StabilityCalculator,
    loading: Callable[[int], Loading],
    heels: list[float],
) -> bool:
    """The two curves must also agree within Table 1 of Annex U1.2.2."""
    own_m = keelwatch.gz_curve(ship, *loading(7), heels)
    apart_m = np.abs(own_m - peer_levers(peer, loading(7), heels))
    own_s = median_s(lambda number: keelwatch.gz_curve(ship, *loading(number), heels))
    peer_s = median_s(lambda number: peer_levers(peer, loading(number), heels), least=3)
    print(
        f"{title}: {1e3 * own_s:.2f} ms against {1e3 * peer_s:.0f} ms, {peer_s / own_s:.0f} times as fast; "
        f"{1e3 * apart_m.max():.0f} mm from the peer, at {heels[apart_m.argmax()]:g}°"
    )
    return bool(peer_s / own_s >= 100 and (apart_m <= np.maximum(0.05, 0.05 * np.abs(own_m))).all())


def finer(ship: keelwatch.Ship, folder: Path) -> bool:
    """The same surface, with each triangle cut in sixteen: more than the ten times that are asked."""
    mesh = trimesh.load_mesh(DTMB).subdivide().subdivide()
    mesh.export(folder / "fine.obj", digits=12)
    fine = mesh_ship(folder / "fine.obj", 142, 19.06, 12)

    def curve(which: keelwatch.Ship, number: int) -> Floats:
        return keelwatch.gz_curve(which, *dtmb_loading(number), HEELS_13)

    ratio = median_s(partial(curve, fine)) / median_s(partial(curve, ship))
    apart_m = np.abs(curve(fine, 3) - curve(ship, 3)).max()
    print(f"16 times the triangles: {ratio:.1f} times the time; {1e3 * apart_m:.4f} mm apart")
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
