"""Free-trim GZ curves beside navaltoolbox, through each program's public call."""

from functools import cache

import navaltoolbox
import numpy as np

import keelwatch
from benchmarks.timing import DATA, median_s, mesh_ship

DTMB = DATA / "dtmb5415" / "dtmb5415.stl"
HEELS_13 = [5.0 * step for step in range(13)]


def dtmb_loading(number: int) -> tuple[float, tuple[float, float, float]]:
    """Near the published loading, and different in every call so that nothing can be cached."""
    return 8635 + 0.37 * (number % 997), (70.24 + 1e-4 * (number % 991), 0.0, 7.555)


def peer_levers(
    calculator: navaltoolbox.StabilityCalculator,
    loading: tuple[float, tuple[float, float, float]],
    heels: list[float],
) -> list[float]:
    return list(calculator.gz_curve(1000 * loading[0], loading[1], heels).values())


@cache
def dtmb_peer() -> navaltoolbox.StabilityCalculator:
    return navaltoolbox.StabilityCalculator(
        navaltoolbox.Vessel(navaltoolbox.Hull(str(DTMB))), 1025.0
    )


def peer_curve_s() -> float:
    """The unit in which other work is measured: one of the peer's 13-angle DTMB curves."""
    return median_s(lambda number: peer_levers(dtmb_peer(), dtmb_loading(number), HEELS_13))


def run() -> bool:
    ship = mesh_ship(DTMB, 142, 19.06, 12)
    exact_m = np.abs(
        keelwatch.gz_curve(ship, *dtmb_loading(0), [10, 30, 60]) - [0.3321, 0.9784, 0.5941]
    ).max()
    apart_m = np.abs(
        keelwatch.gz_curve(ship, *dtmb_loading(7), HEELS_13)
        - peer_levers(dtmb_peer(), dtmb_loading(7), HEELS_13)
    ).max()
    own_s = median_s(lambda number: keelwatch.gz_curve(ship, *dtmb_loading(number), HEELS_13))
    peer_s = peer_curve_s()
    print(
        f"DTMB 5415, 13 angles: {1e3 * own_s:.2f} ms against {1e3 * peer_s:.1f} ms, {peer_s / own_s:.0f} times as fast"
    )
    print(f"  {1e3 * exact_m:.2f} mm from the exact values, {1e3 * apart_m:.1f} mm from the peer")
    return bool(peer_s / own_s >= 20 and exact_m < 0.001)
