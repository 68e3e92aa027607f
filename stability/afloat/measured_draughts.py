"""Carries what the draught gauges read to the centreline, the perpendiculars and amidships."""

import math

import numpy as np

from stability.condition import Condition
from stability.ship.model import Ship

Draughts = tuple[float | None, float | None, float | None]


def measured_draughts_m(ship: Ship, condition: Condition, heel_deg: float | None) -> Draughts:
    """Aft, amidships and forward, as far as the working gauges tell.

    Gauges at one station cannot tell the trim, so they speak only for the nearest of the three.
    """
    points = centreline_draughts_m(ship, condition, heel_deg)
    if not points:
        return None, None, None
    xs, draughts = np.array(points).T
    if xs[-1] - xs[0] < ship.lpp_m / 4:
        aft, mid, fore = (
            float(draughts.mean()) if abs(xs.mean() / ship.lpp_m - share) <= 0.15 else None
            for share in (0.0, 0.5, 1.0)
        )
        return aft, mid, fore
    slope, middle_m = float((draughts[-1] - draughts[0]) / (xs[-1] - xs[0])), ship.lpp_m / 2
    aft_m = float(draughts[0] - slope * xs[0])
    # Between the end gauges a gauge amidships counts too, since she may hog or sag.
    mid_m = float(np.interp(middle_m, xs, draughts - slope * xs)) + slope * middle_m
    return aft_m, mid_m, aft_m + slope * ship.lpp_m


def centreline_draughts_m(
    ship: Ship, condition: Condition, heel_deg: float | None
) -> list[tuple[float, float]]:
    """(x, draught) for each station of gauges, from aft.

    Gauges abreast are reduced to the centreline between them, and one alone by the computed heel.
    """
    stations: list[list[tuple[float, float, float]]] = []
    for gauge in sorted(condition.measured_draughts, key=lambda each: each.x_m):
        if gauge.draught_m is not None:
            if not stations or gauge.x_m - stations[-1][0][0] > ship.lpp_m / 20:
                stations.append([])
            stations[-1].append((gauge.x_m, gauge.y_m, gauge.draught_m))
    points = []
    for gauges in stations:
        x_m, y_m, draught_m = np.array(gauges).T
        if np.ptp(y_m) > ship.breadth_m / 10:
            points.append((float(x_m.mean()), float(np.polyfit(y_m, draught_m, 1)[1])))
        elif heel_deg is not None or np.abs(y_m).max() < ship.breadth_m / 100:
            slope = math.tan(math.radians(heel_deg or 0.0))
            points.append((float(x_m.mean()), float((draught_m + y_m * slope).mean())))
    return points
