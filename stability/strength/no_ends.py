"""The most that a mass with no ends could do, in any straight spread that fits within the hull."""

from collections.abc import Sequence

import numpy as np

from stability.quantities import GRAVITY_M_S2, Floats
from stability.strength.spreads import Endless, Trapezium, trapezia


def most_beyond(lcg_m: float, hull_m: tuple[float, float], x_m: Floats) -> Floats:
    """The greatest share of it that can lie on the far side of each place from its centre.

    That spread starts as far behind the centre as it can. It is half as long again as from its
    start to the place, if it is then still within the hull and no steeper than a triangle.
    """
    aft_m, fore_m = lcg_m - hull_m[0], hull_m[1] - lcg_m
    if min(aft_m, fore_m) <= 0:
        return np.zeros(len(x_m))
    aft_m, fore_m = min(aft_m, 2 * fore_m), min(fore_m, 2 * aft_m)
    behind_m = np.where(x_m > lcg_m, aft_m, fore_m)
    to_place_m = behind_m + np.abs(x_m - lcg_m)
    length_m = np.minimum(1.5 * to_place_m, aft_m + fore_m)
    t, tilt = np.minimum(to_place_m / length_m, 1), 12 * behind_m / length_m - 6
    beyond: Floats = (1 - t) * (1 + tilt * t / 2)
    return beyond


def allowances(endless: Sequence[Endless], hull_m: tuple[float, float], x_m: Floats) -> Floats:
    """How much further than under point loads she could go, in a row for each limit.

    The centres stay where they are, and so the buoyancy does.
    """
    found = np.zeros((4, len(x_m)))
    positive, negative, hogging, sagging = found
    together: dict[tuple[float, bool], float] = {}
    for each in endless:
        if hull_m[0] < each.lcg_m < hull_m[1]:
            key = each.lcg_m, each.mass_t > 0
            together[key] = together.get(key, 0.0) + abs(each.mass_t)
    for (lcg_m, is_added), mass_t in together.items():
        moved_t = mass_t * most_beyond(lcg_m, hull_m, x_m)
        raises = (x_m <= lcg_m) == is_added
        positive += moved_t * raises
        negative += moved_t * ~raises
        # Spreading a weight hogs her everywhere, and the widest spread does so most.
        aft_t, moment_tm = trapezia([Trapezium(mass_t, lcg_m, *hull_m)], x_m)
        bending = hogging if is_added else sagging
        bending += x_m * aft_t - moment_tm - mass_t * np.maximum(x_m - lcg_m, 0)
    return GRAVITY_M_S2 * found
