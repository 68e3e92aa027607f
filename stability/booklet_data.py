"""The figures of a booklet's tables, worked out from a hull model."""

from typing import NamedTuple

import numpy as np

from stability.hulls.interface import Floating, Load
from stability.quantities import SEA_WATER_T_M3, Floats
from stability.ship import Ship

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
        trim_m, draught_m, at.volume_m3 * SEA_WATER_T_M3, at.lcb_m, at.vcb_m, at.lcf_m, at.kmt_m,
        at.kml_m, at.tpc_t_cm, at.mct_tm_cm, at.waterline_length_m,
    )  # fmt: skip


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
