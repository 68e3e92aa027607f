"""Hull that damage can reach but that is in no space, so that no case floods it."""

from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from stability.damage.subdivision import (
    Subdivision,
    X,
    Y,
    Z,
    crossings_m,
    divided,
    half_breadth_m,
    subdivision_of,
)
from stability.loading.breach import rule_of
from stability.quantities import Floats
from stability.ship.damage_standards import SurvivalRule, side_damage
from stability.ship.model import Ship

PLATING_M = 0.05
"""A gap that is thinner is plating, and not a space."""
SLIGHT_SHARE = 0.002
"""Less than this share of her hull is not mentioned."""


def unassigned_words(ship: Ship) -> str | None:
    """How much of it there is, where, and the mend. None if there is none to speak of."""
    if not ship.damage_rule or ship.damage_calculation or ship.hull.solid is None:
        return None
    if ship.damage_ship_type == "holds":
        has_holds = any(space.kind in ("hold", "cargo") for space in ship.spaces.values())
        return None if has_holds else 'Her file has no space of kind = "hold" to flood.'
    return _words(subdivision_of(ship), rule_of(ship))


@lru_cache(maxsize=8)
def _words(ship: Subdivision, rule: SurvivalRule) -> str | None:
    edges_m = _cells(ship.boundaries_m(X), ship.lpp_m / 30)
    across_m = _cells(ship.boundaries_m(Y), ship.breadth_m / 60)
    flats_m = [z_m for z_m in ship.boundaries_m(Z) if 0 < z_m < ship.depth_m]
    up_m = _cells([0.0, *flats_m, ship.depth_m], ship.depth_m / 30)
    volumes_m3 = np.array(
        [
            _area_m2(ship, rule, (aft_m + fore_m) / 2, across_m, up_m) * (fore_m - aft_m)
            for aft_m, fore_m in edges_m.tolist()
        ]
    )
    total_m3 = volumes_m3.sum()
    if total_m3 <= SLIGHT_SHARE * ship.hull.volume_m3:
        return None
    where_m = edges_m[volumes_m3 >= 0.1 * volumes_m3.mean()]
    return (
        f"About {float(f'{total_m3:.2g}'):.0f} m³ of her hull within reach of damage, between "
        f"x = {where_m.min():.0f} and {where_m.max():.0f} m, is in no space, so no case floods it. "
        "Add it to [[spaces]], or name her approved damage_calculation."
    )


def _cells(boundaries_m: list[float], step_m: float) -> Floats:
    """The two ends of each."""
    stretches = (each for each in divided(boundaries_m, step_m) if np.ptp(each) > PLATING_M)
    return np.array([cell for places_m in stretches for cell in pairwise(places_m)])


def _area_m2(
    ship: Subdivision, rule: SurvivalRule, x_m: float, across_m: Floats, up_m: Floats
) -> float:
    at, y_m, z_m = ship.section(x_m), across_m.mean(axis=1), up_m.mean(axis=1)
    deep_m = side_damage(ship.length_m, ship.breadth_m).penetration_m
    starboard_m, port_m = (
        min(half_breadth_m(at, way, draught_m) for draught_m in ship.summer_draughts_m) - deep_m
        for way in (-1, 1)
    )
    high_m = rule.bottom(ship.length_m, ship.breadth_m)[0].penetration_m if rule.bottom else 0.0
    left = (y_m > port_m) | (-y_m > starboard_m) | (z_m[:, None] < high_m)
    left &= _inside(at.hull, y_m, z_m, -PLATING_M)
    for outline in at.spaces.values():
        left &= ~_inside(outline, y_m, z_m, PLATING_M)
    return float(np.diff(up_m)[:, 0] @ left @ np.diff(across_m)[:, 0])


def _inside(outline: Floats, y_m: Floats, z_m: Floats, wider_m: float) -> NDArray[np.bool_]:
    """For each height and each place across her, with the outline made so much wider each way."""
    met_m = np.sort(crossings_m(outline, Z, z_m), axis=0)
    pairs = int(np.isfinite(met_m).sum(axis=0).max()) // 2
    enters_m, leaves_m = met_m[0 : 2 * pairs : 2, :, None], met_m[1 : 2 * pairs : 2, :, None]
    return np.asarray(((enters_m - wider_m < y_m) & (y_m < leaves_m + wider_m)).any(axis=0))
