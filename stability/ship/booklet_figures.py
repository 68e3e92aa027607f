"""The figures of a booklet's tables, worked out from a hull model."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from stability.quantities import SEA_WATER_T_M3, Floats
from stability.ship.hulls.interface import Floating, Load
from stability.ship.hulls.table_hull import TableHull
from stability.ship.model import Ship
from stability.unknown import attempt, or_none

ASSUMED_KG = 0.6
"""The height of G, as a share of the depth, with which the cross curves find their free trim."""


class HydrostaticRow(NamedTuple):
    trim_m: float
    draught_m: float
    displacement_t: float
    lcb_m: float
    vcb_m: float
    lcf_m: float | None
    kmt_m: float
    kml_m: float | None
    tpc_t_cm: float | None
    mct_tm_cm: float | None
    lwl_m: float | None


def hydrostatic_row(ship: Ship, draught_m: float, trim_m: float) -> HydrostaticRow:
    at = ship.hull.at_draught(draught_m, trim_m)
    return HydrostaticRow(
        trim_m,
        draught_m,
        at.volume_m3 * SEA_WATER_T_M3,
        at.lcb_m,
        at.vcb_m,
        at.lcf_m,
        at.kmt_m,
        at.kml_m,
        at.tpc_t_cm,
        at.mct_tm_cm,
        at.waterline_length_m,
    )


def load_for(ship: Ship, draught_m: float, trim_m: float, kg_m: float) -> Load:
    """The solid weight that floats her upright at this draught and trim."""
    at = ship.hull.at_draught(draught_m, trim_m)
    lcg_m = at.lcb_m + (kg_m - at.vcb_m) * trim_m / ship.lpp_m
    return Load(at.volume_m3 * SEA_WATER_T_M3, (lcg_m, 0.0, kg_m), SEA_WATER_T_M3)


def floating_at(ship: Ship, draught_m: float, trim_m: float) -> Floating:
    return ship.hull.afloat(load_for(ship, draught_m, trim_m, ASSUMED_KG * ship.depth_m))


def cross_curve_m(ship: Ship, floating: Floating, heels_deg: Floats) -> Floats:
    """KN of a ship that `floating_at` has floated."""
    return floating.levers_m(heels_deg) + ASSUMED_KG * ship.depth_m * np.sin(np.radians(heels_deg))


def service_draughts_m(ship: Ship, most: int = 16) -> list[float]:
    """Round figures from about her light draught, and her deepest."""
    deepest_m = (
        ship.particulars.timber.summer_draught_m or ship.summer_draught_m or 0.8 * ship.depth_m
    )
    step_m = next(
        (step for step in (0.05, 0.1, 0.2, 0.25, 0.5, 1.0) if deepest_m / step <= 1.3 * most), 2.0
    )
    draughts_m = [round(step_m * i, 2) for i in range(1, math.ceil(deepest_m / step_m - 1e-6))] + [
        deepest_m
    ]
    light_m3 = ship.lightship.mass_t / SEA_WATER_T_M3
    found = [or_none(attempt(partial(ship.hull.at_draught, each))) for each in draughts_m]
    above_light = [i for i, at in enumerate(found) if at and at.volume_m3 >= light_m3] or [1]
    first = above_light[0] - bool(above_light[0] and found[above_light[0] - 1])
    return draughts_m[first:]


def service_trims_m(ship: Ship) -> list[float]:
    """Those of her tables; else even keel, her limits, and for want of them 1 % by the stern."""
    if isinstance(ship.hull, TableHull):
        return list(ship.hull.hydrostatics.stations)
    stern_m = ship.limits.max_trim_by_stern_m or round(0.01 * ship.lpp_m, 1)
    return sorted({-(ship.limits.max_trim_by_head_m or 0.0) + 0.0, 0.0, stern_m / 2, stern_m})
