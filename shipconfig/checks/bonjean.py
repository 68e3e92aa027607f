"""Tests that the Bonjean table adds up to the hull's volume and LCB."""

from collections.abc import Iterator

import numpy as np

from shipconfig.checks.findings import Finding
from stability.ship.model import Ship
from stability.unknown import NotKnown


def bonjean_findings(ship: Ship) -> Iterator[Finding]:
    stations = ship.strength.bonjean
    if not stations:
        return
    draught_m = ship.summer_draught_m or 0.6 * ship.depth_m
    try:
        hull = ship.hull.at_draught(draught_m)
    except NotKnown:
        return
    x_m = np.linspace(stations[0][0], stations[-1][0], 2000)
    at_stations_m2 = [
        np.interp(draught_m, table.keys, table.columns["area_m2"]) for _, table in stations
    ]
    section_areas_m2 = np.interp(x_m, [x for x, _ in stations], at_stations_m2)
    volume_m3 = float(np.trapezoid(section_areas_m2, x_m))
    lcb_m = float(np.trapezoid(section_areas_m2 * x_m, x_m)) / max(volume_m3, 1e-9)
    if abs(volume_m3 / hull.volume_m3 - 1) > 0.02 or abs(lcb_m - hull.lcb_m) > 0.005 * ship.lpp_m:
        yield Finding(
            "Bonjean table",
            f"at {draught_m:g} m it gives {volume_m3:.0f} m³ with LCB {lcb_m:.2f} m, and the hull "
            f"{hull.volume_m3:.0f} m³ with LCB {hull.lcb_m:.2f} m. Check the stations' positions, "
            "and that the areas are for both sides.",
        )
